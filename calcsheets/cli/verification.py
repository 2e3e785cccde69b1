"""What `verify` prints."""

from __future__ import annotations

from datetime import UTC
from typing import TYPE_CHECKING

from calcsheets.cli.terminal import say

if TYPE_CHECKING:
    from calcsheets.signing.verifying.verdict import AfterSeal, PageCheck, SignatureReport, Verification

_PAGE_METHODS = {
    "redrawn": "drawn again from the record, and compared",
    "digests": "compared with their digests only, and not drawn again",
    "count": "only counted, and not compared with the record",
}


def _print_pages(pages: PageCheck) -> None:
    say(f"Pages: {_PAGE_METHODS[pages.method]}{f': {pages.reason}' if pages.reason else ''}.")
    for line in pages.remedy.splitlines():
        say(f"  {line.strip()}")


def print_additions(after: AfterSeal) -> None:
    changes = [addition for addition in after.additions if addition.kind == "content"]
    if changes:
        print("CONTENT CHANGED after the seal. This file does not show what was sealed:")
    for change in changes:
        say(f"  - {change.detail}")
    if others := [addition for addition in after.additions if addition.kind != "content"]:
        print("Added after the seal, and not covered by it:")
    for addition in others:
        say(f"  - {f'page {addition.page}, {addition.kind}: ' if addition.page else ''}{addition.detail}")


def _print_after_seal(after: AfterSeal, verified: bool) -> None:
    standing = "and verifies" if after.sealed_verified else "but does not verify, for the reasons above"
    print(f"\nThe sealed package inside this file is intact, {standing}.")
    print_additions(after)
    if not after.content_changed:
        print("No page's own content was changed, though a stamp or a markup can hide what lies under it.")
    print("`calcsheets extract IN.pdf --sealed OUT.pdf` writes out the package as it was sealed.")
    if after.sealed_verified and not (verified or after.content_changed):
        print("With --allow-additions, this file passes.")


def _print_signature(report: SignatureReport) -> None:
    standing = "trusted" if report.trusted else "NOT TRUSTED" if report.intact else "BROKEN"
    say(f"{report.role.capitalize() or 'Archival timestamp'}: {report.name}, {standing}")
    when = f"{report.time.astimezone(UTC):%Y-%m-%d %H:%M} UTC" if report.time else "at an unknown time"
    clock = (
        f"timestamped by {report.timestamped_by}" if report.timestamped_by else "by the signer's own clock"
    )
    say(f"  Signed {when}, {clock}. Revocation {'checked' if report.revocation_checked else 'not checked'}.")
    say(f"  Certificate SHA-256 {report.fingerprint}")


def print_verification(found: Verification) -> None:
    from calcsheets.record import VERDICTS

    if package := found.package:
        job = package.number and f"job {package.number}"
        revision = package.revision and f"revision {package.revision}"
        say(", ".join(filter(None, (package.title, job, package.package, revision, package.status))))
        counts = [(package.results[status], verdict) for status, verdict in VERDICTS.items()]
        print("Results:", ", ".join(f"{count} {verdict}" for count, verdict in counts if count))
        for accepted in package.accepted:
            say(f"  Failure accepted: {accepted}")
        print()
    for report in (*found.signatures, *found.timestamps):
        _print_signature(report)
    if found.pages:
        _print_pages(found.pages)
    if recheck := found.recheck:
        print(f"Source files compared with their hashes: {recheck.sources}")
        print(f"Steps worked again from the record: {recheck.steps_checked}")
        print(f"Steps that could not be, such as values computed in code: {recheck.steps_not_checked}")
    if again := found.recomputation:
        print("Scripts run again:", "NOT the same results" if again.differences else "the same results")
        for remark in (*again.versions, *again.reworded):
            say(f"  {remark}")
    for note in found.notes:
        say(f"Note: {note}.")
    if found.verified and found.after_seal:
        print("\nVERIFIED, apart from the additions below: every required signer is there and trusted.")
    elif found.verified:
        print("\nVERIFIED: every required signer is there and trusted, and the file is as they signed it.")
    else:
        print("\nNOT VERIFIED:")
    for problem in found.problems:
        say(f"  - {problem}")
    if found.after_seal:
        _print_after_seal(found.after_seal, found.verified)

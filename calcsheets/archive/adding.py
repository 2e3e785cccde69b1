"""Adds a package to an archive."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from msgspec.structs import replace

from calcsheets import limits
from calcsheets.archive.index import Entry, describe, keep
from calcsheets.archive.naming import (
    first_path,
    identity,
    is_approved_copy,
    next_approved_path,
    original_of,
    parts_of,
)
from calcsheets.archive.searching import search
from calcsheets.archive.store import Store
from calcsheets.errors import CalcsheetsError
from calcsheets.files import checksum, read_bytes
from calcsheets.record.embedded import parse_embedded
from calcsheets.signing.verifying.seal_obstacles import abridged
from calcsheets.signing.verifying.trust import Trust
from calcsheets.signing.verifying.verdict import AfterSeal, PageCheck, Verification
from calcsheets.signing.verifying.verifier import require_verified, verify_bytes


@dataclass(frozen=True)
class Added:
    """Without `is_new`, the archive already had this very file.

    `approved` is the path of the approved copy, and `after_seal` what that copy adds to the package.
    """

    entry: Entry
    is_new: bool
    approved: str = ""
    after_seal: AfterSeal | None = None
    warnings: tuple[str, ...] = ()


def _warnings(store: Store, entry: Entry) -> Iterator[str]:
    """Two packages that share a name are taken for revisions of one."""
    for other in search(store.folder, job=entry.job):
        is_sibling = parts_of(other.path)[:2] == parts_of(entry.path)[:2] and other.revision != entry.revision
        differs = identity(other.title) != identity(entry.title) or not set(other.members) & set(
            entry.members
        )
        if (
            is_sibling
            and other.title
            and differs
            and (other.current or other.superseded_by == entry.revision)
        ):
            yield (
                f"{other.path} ({other.title}) counts as a revision of the same package, but has "
                "another title or other sheets. If it is another package, name each with [project] package"
            )


def _keep_sealed(store: Store, entry: Entry, data: bytes, name: str, *, or_a_stage: bool) -> Added:
    """With `or_a_stage`, a file that has only more or fewer archival timestamps will do."""
    files = [
        (p, d) for p, d in store.listed().items() if original_of(p) == entry.path and not is_approved_copy(p)
    ]
    kept = {digest: path for path, digest in files}
    if or_a_stage and entry.sha256 not in kept:
        for path in filter(store.has, kept.values()):
            if (ours := store.read(path)).startswith(data) or data.startswith(ours):
                return Added(describe(path, ours), is_new=False)
    if kept and entry.sha256 not in kept:
        revision = f"revision {entry.revision}" if entry.revision else "with no revision"
        package = f", package {entry.package}" if entry.package else ""
        raise CalcsheetsError(
            f"the archive has a different file for job {entry.job}{package}, {revision}: {entry.path}",
            "Add a revision to the project or, if this is another package of that job, name it with "
            '[project] package = "...". Then build and sign it again.',
            file=name,
        )
    entry = replace(entry, path=kept.get(entry.sha256, entry.path))
    is_new = not (kept and store.has(entry.path))
    keep(store, entry, data)
    return Added(entry, is_new, warnings=tuple(_warnings(store, entry)) if is_new else ())


def _keep_approved(store: Store, original: str, data: bytes, changed: bool) -> tuple[str, bool]:
    copies = {d: p for p, d in store.listed().items() if original_of(p) == original and is_approved_copy(p)}
    path = copies.get(checksum(data)) or next_approved_path(original, copies.values(), changed=changed)
    is_new = not store.has(path)
    store.put(path, data)
    return path, is_new


def _undrawn_warning(pages: PageCheck | None) -> Iterator[str]:
    if pages and pages.remedy:
        yield f"its pages were not drawn again from its record: {pages.reason}\n  {pages.remedy}"


def _after_seal(
    found: Verification, data: bytes, name: str, trust: Trust, allow_changed_content: bool
) -> AfterSeal:
    if not (after := found.after_seal):
        require_verified(data, name, trust)
        raise CalcsheetsError(
            "nothing was added to this file after its seal", "Leave out --approved.", file=name
        )
    if not after.sealed_verified:
        require_verified(data[: after.sealed_bytes], name, trust)
    if after.content_changed and not allow_changed_content:
        changes = [addition.detail for addition in after.additions if addition.kind == "content"]
        raise CalcsheetsError(
            f"this copy does not show what was sealed: {'; '.join(abridged(changes))}",
            "A stamp that was flattened, or a cover sheet, does that too. Compare the pages; "
            "then to keep the copy, add --allow-changed-content.",
            file=name,
        )
    return after


def add(
    archive: str | Path,
    pdf: str | Path,
    trust: Trust,
    *,
    approved: bool = False,
    allow_changed_content: bool = False,
) -> Added:
    """Verify a package, and keep a copy of it. The archive's folder is made if there is none.

    With `approved`, the file has been stamped or signed by others since its seal. The sealed package inside
    it is verified and kept, and the whole file beside that.
    """
    store, name = Store(Path(archive)), str(pdf)
    store.refuse_other_use()
    data = read_bytes(Path(pdf), limits.PDF_BYTES)
    found = (verify_bytes if approved else require_verified)(data, name, trust)
    after = _after_seal(found, data, name, trust, allow_changed_content) if approved else None
    sealed = data[: after.sealed_bytes] if after else data
    entry = describe(first_path(parse_embedded(sealed, name).package), sealed)
    with store.locked():
        added = _keep_sealed(store, entry, sealed, name, or_a_stage=approved)
        copy, is_new = (
            _keep_approved(store, entry.path, data, after.content_changed) if after else ("", False)
        )
    warnings = (*added.warnings, *_undrawn_warning(found.pages))
    return Added(added.entry, is_new or added.is_new, copy, after, warnings)

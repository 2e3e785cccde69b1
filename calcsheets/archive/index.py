"""What searches need to know of each PDF. index.json only saves reading them all again."""

from __future__ import annotations

from collections.abc import Mapping
from datetime import UTC, datetime

import msgspec
from msgspec import Struct

from calcsheets.archive.naming import job_of, parts_of
from calcsheets.archive.store import INDEX, Store
from calcsheets.errors import CalcsheetsError
from calcsheets.files import checksum, write_atomically
from calcsheets.record import Status
from calcsheets.record.codec import json_bytes


class Entry(Struct, frozen=True, kw_only=True):
    """One archived PDF. `signers` has the certificates' names by role; `signed` is the last one's time.

    `search` fills in the rest. One revision of each package is `current`. Others are `superseded_by` a later
    one, unless they are drafts that no issue has followed. `approved` has the paths of approved copies, and
    `faults` says which of the revision's files are missing or changed.
    """

    path: str
    sha256: str
    job: str
    title: str
    revision: str
    revision_date: str
    earlier_revisions: tuple[str, ...]
    status: str
    result: Status
    signed: datetime | None
    signers: dict[str, str]
    members: tuple[str, ...]
    sections: tuple[str, ...]
    package: str = ""
    superseded_by: str | None = None
    current: bool = False
    approved: tuple[str, ...] = ()
    faults: tuple[str, ...] = ()

    @property
    def is_lost(self) -> bool:
        """Whether its own file is at fault, and not just an earlier stamping or an approved copy."""
        return any(fault.startswith(f"{self.path} ") for fault in self.faults)


def describe(path: str, data: bytes) -> Entry:
    """Raises unless the file is whole and fully signed. Whether its signers are trusted is not asked."""
    # Loading pyHanko takes longer than all the rest of a search.
    from calcsheets.signing.verifying.inspection import inspect
    from calcsheets.signing.verifying.verifier import absences

    inspection = inspect(data, path)
    faults = [*inspection.faults, *absences(inspection)]
    if faults or inspection.embedded is None:
        raise CalcsheetsError("; ".join(faults), "Restore it from a backup.", file=path)
    package = inspection.embedded.package
    last = inspection.by_role[package.signers[-1]]
    signed = (last.timestamp or last.signing).time
    sections = [name for sheet in package.sheets for name in sheet.sections]
    sections += [sheet.member.section for sheet in package.sheets if sheet.member]
    return Entry(
        path=path,
        sha256=checksum(data),
        job=job_of(package),
        package=package.project.package.strip(),
        title=package.project.title,
        revision=package.revision,
        revision_date=package.revisions[-1].date if package.revisions else "",
        earlier_revisions=tuple(revision.mark for revision in package.revisions[:-1]),
        status=package.project.status,
        result=package.status,
        signed=signed.astimezone(UTC) if signed else None,
        signers={role: signature.name for role, signature in inspection.by_role.items()},
        members=tuple(sheet.id for sheet in package.sheets),
        sections=tuple(dict.fromkeys(sections)),
    )


def from_path(path: str, digest: str) -> Entry:
    """All that is known of a file that cannot be read and is not in the index."""
    job, package, revision = parts_of(path)
    return Entry(
        path=path,
        sha256=digest,
        job=job,
        package=package,
        title="",
        revision=revision,
        revision_date="",
        earlier_revisions=(),
        status="unknown",
        result="unchecked",
        signed=None,
        signers={},
        members=(),
        sections=(),
    )


def read_index(store: Store) -> dict[str, Entry]:
    """By path. An index that is missing or damaged is simply empty."""
    try:
        entries = msgspec.json.decode((store.folder / INDEX).read_bytes(), type=list[Entry])
    except (OSError, ValueError, msgspec.MsgspecError):
        return {}
    return {entry.path: entry for entry in entries}


def write_index(store: Store, entries: Mapping[str, Entry]) -> None:
    write_atomically(store.folder / INDEX, json_bytes([entries[path] for path in sorted(entries)]))


def keep(store: Store, entry: Entry, data: bytes) -> None:
    """Store a file and index it. The caller holds the lock."""
    store.put(entry.path, data)
    write_index(store, read_index(store) | {entry.path: entry})

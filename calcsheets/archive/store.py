"""The archive's folder and its list of checksums, SHA256SUMS.

A file is added in three steps: its line is noted in `.pending`, the file is renamed into place, and the
line joins the list. The rename is what counts: readers take a pending line as listed exactly when its
file exists, so an interruption at any point leaves the file wholly added or not at all.
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path

import filelock

from calcsheets import limits
from calcsheets.errors import CalcsheetsError
from calcsheets.file_names import is_clutter
from calcsheets.files import checksum, patiently, read_bytes, read_text, write_atomically

CHECKSUMS = "SHA256SUMS"
INDEX = "index.json"
_README = "README.txt"
_PENDING = ".pending"
_LOCK = ".lock"
_SECONDS_TO_WAIT = 300
_READ_ONLY = 0o444
_LINE = re.compile(r"([0-9a-fA-F]{64}) [ *](job-[\w.-]+/[\w-][\w.-]*\.pdf)", re.ASCII)
_PARTIAL = re.compile(r"\.[0-9a-f]{32}\.partial")
_README_TEXT = """\
This folder holds signed calculation packages: one folder for each job, one PDF for each revision.
Each PDF stands alone. A PDF reader that checks signatures can verify it, and its source files and
results are attached to it. A name that ends in _restamp-N is the same package with a later timestamp,
and one that ends in _approved-N is that package with what an authority added to it after the seal.

SHA256SUMS lists every PDF. To check them all, run: sha256sum -c SHA256SUMS
index.json only speeds up searches, and can be rebuilt from the PDFs.

Add packages with `calcsheets archive add`. Do not edit, rename or delete them.
"""


def is_listable(path: str, digest: str = "0" * 64) -> bool:
    return _LINE.fullmatch(f"{digest}  {path}") is not None


def _lines(checksums: dict[str, str]) -> bytes:
    return "".join(f"{digest}  {path}\n" for path, digest in sorted(checksums.items())).encode()


def _read_list(file: Path) -> dict[str, str]:
    checksums = {}
    for number, line in enumerate(read_text(file, limits.FILE_BYTES).splitlines(), 1):
        if not line.strip():
            continue
        if not (match := _LINE.fullmatch(line.strip())):
            raise CalcsheetsError(
                "this is not a checksum and a package's path",
                "Restore the file from a backup, or move it away and run `calcsheets archive reindex`.",
                file=str(file),
                line=number,
            )
        checksums[match[2]] = match[1].lower()
    return checksums


@dataclass(frozen=True)
class Store:
    """Paths are from `folder`, with forward slashes. Only the holder of `locked` may write."""

    folder: Path

    def _not_an_archive(self) -> CalcsheetsError:
        return CalcsheetsError(
            f"this is not an archive: it has no {CHECKSUMS}",
            "Check the path. `archive add` starts one in a new or empty folder, and `archive reindex` "
            "rebuilds a lost list.",
            file=str(self.folder),
        )

    def files(self) -> list[str]:
        """All that is in the folder, listed or not, other than the archive's own records."""
        found = (
            path.relative_to(self.folder).as_posix()
            for path in self.folder.rglob("*")
            if not (path.is_dir() or _PARTIAL.fullmatch(path.name) or is_clutter(path.name))
        )
        return sorted(set(found) - {CHECKSUMS, INDEX, _README, _PENDING, _LOCK})

    def exists(self) -> bool:
        return (self.folder / CHECKSUMS).is_file()

    def listed(self) -> dict[str, str]:
        """Each file's SHA-256, by path."""
        if not self.exists():
            raise self._not_an_archive()
        pending: dict[str, str] = {}
        # Read before the list: if a writer has just removed it, the list has its line.
        with suppress(CalcsheetsError):
            pending = _read_list(self.folder / _PENDING)
        arrived = {path: digest for path, digest in pending.items() if (self.folder / path).is_file()}
        return arrived | _read_list(self.folder / CHECKSUMS)

    def read(self, path: str) -> bytes:
        return read_bytes(self.folder / path, limits.PDF_BYTES)

    def read_unchanged(self, path: str, digest: str) -> bytes:
        data = self.read(path)
        if checksum(data) != digest:
            raise CalcsheetsError(
                "this file has changed since it was archived",
                "Restore it from a backup; `calcsheets archive audit` checks the rest.",
                file=str(self.folder / path),
            )
        return data

    def has(self, path: str) -> bool:
        return (self.folder / path).is_file()

    def refuse_other_use(self) -> None:
        """An archive is started only where there is nothing else."""
        occupied = self.folder.is_file() or any(
            not (path.name.startswith(".") or is_clutter(path.name)) for path in self.folder.glob("*")
        )
        if occupied and not self.exists():
            raise self._not_an_archive()

    @contextmanager
    def locked(self) -> Iterator[None]:
        """Waits for other writers, then tidies after any that was interrupted. Starts a new archive."""
        self.folder.mkdir(parents=True, exist_ok=True)
        # The system releases this lock when its holder dies. Every user must be able to take it.
        lock = filelock.FileLock(self.folder / _LOCK, timeout=_SECONDS_TO_WAIT, mode=0o666)
        try:
            lock.acquire()
        except filelock.Timeout:
            raise CalcsheetsError(
                "someone else is still writing to the archive", "Try again later.", file=str(self.folder)
            ) from None
        try:
            self._tidy()
            yield
        finally:
            lock.release()

    def _tidy(self) -> None:
        if not self.exists():
            write_atomically(self.folder / CHECKSUMS, b"")
        if not (self.folder / _README).exists():
            write_atomically(self.folder / _README, _README_TEXT.encode())
        if (self.folder / _PENDING).exists():
            self.relist(self.listed())
        for path in (*self.folder.glob(".*.partial"), *self.folder.glob("job-*/.*.partial")):
            if _PARTIAL.fullmatch(path.name):
                patiently(path.unlink)

    def relist(self, checksums: dict[str, str]) -> None:
        write_atomically(self.folder / CHECKSUMS, _lines(checksums))
        patiently(lambda: (self.folder / _PENDING).unlink(missing_ok=True))

    def put(self, path: str, data: bytes) -> None:
        """Keep a file under a name that no other has had. The same bytes again do no harm."""
        file, digest, listed = self.folder / path, checksum(data), self.listed()
        if listed.get(path, digest) != digest or (file.exists() and self.read(path) != data):
            raise CalcsheetsError(
                "a different file has this name, and nothing here is overwritten",
                "If `calcsheets archive audit` finds it changed, move it out of the archive and add again.",
                file=str(file),
            )
        if not file.exists():
            write_atomically(self.folder / _PENDING, _lines({path: digest}))
            write_atomically(file, data)
            # Some shared drives have no permissions to set.
            with suppress(OSError):
                file.chmod(_READ_ONLY)
        self.relist(listed | {path: digest})

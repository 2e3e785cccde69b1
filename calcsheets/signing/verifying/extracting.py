"""Restores the project that a package was built from."""

from __future__ import annotations

import shutil
import sys
from pathlib import Path

from calcsheets.errors import CalcsheetsError
from calcsheets.file_names import is_barred_on_windows, is_clutter
from calcsheets.files import remedy_for
from calcsheets.record.embedded import Embedded, device_names, read_embedded, stays_inside
from calcsheets.signing.verifying.record_arithmetic import source_faults

_REMEDY = "Use another copy of the package."
_BY_HAND = "Save the attachments under other names with a PDF reader."


def _is_a_device(path: str) -> bool:
    """Release 1 built packages from files such as aux.py, which only Windows cannot hold."""
    return any(sys.platform == "win32" or "." not in name for name in device_names(path))


def _create(file: Path, data: bytes) -> None:
    """Where letter case does not count, one file may have been embedded under two spellings."""
    file.parent.mkdir(parents=True, exist_ok=True)
    if not (file.is_file() and file.read_bytes() == data):
        with file.open("xb") as stream:
            stream.write(data)


def _remove_all_but(folder: Path, kept: list[Path]) -> None:
    for entry in set(folder.iterdir()).difference(kept):
        if entry.is_dir():
            shutil.rmtree(entry)
        else:
            entry.unlink()


def restore(embedded: Embedded, folder: Path, name: str) -> Path:
    """Write the sources into a new or empty folder. Gives the path there that was built."""
    target = embedded.package.target
    if faults := source_faults(embedded):
        raise CalcsheetsError(faults[0], _REMEDY, file=name)
    for path in [*embedded.sources, *([] if target == "." else [target])]:
        if _is_a_device(path):
            cause = f"on Windows, the source {path} would go to a device outside the folder"
            raise CalcsheetsError(cause, _BY_HAND, file=name)
        if not stays_inside(path):
            raise CalcsheetsError(f"the source {path} would lie outside the folder", _REMEDY, file=name)
        if sys.platform == "win32" and any(map(is_barred_on_windows, path.split("/"))):
            raise CalcsheetsError(f"Windows cannot hold a file named {path}", _BY_HAND, file=name)
    existed, before = folder.exists(), list(folder.iterdir()) if folder.is_dir() else []
    if existed and not (folder.is_dir() and all(is_clutter(e.name) and not e.is_symlink() for e in before)):
        raise CalcsheetsError("this is not an empty folder", "Name a new or empty one.", file=str(folder))
    folder.mkdir(parents=True, exist_ok=True)
    try:
        for path, data in embedded.sources.items():
            _create(folder / path, data)
    except OSError as error:
        _remove_all_but(folder, before)
        if not existed:
            folder.rmdir()
        remedy = remedy_for(error, "Check the folder's permissions and free space.")
        if isinstance(error, FileExistsError):
            remedy = f"This system takes two of the sources' names for one. {_BY_HAND}"
        raise CalcsheetsError(f"cannot write {path}: {error.strerror}", remedy, file=str(folder)) from None
    return folder / target


def extract(pdf: str | Path, folder: str | Path) -> Path:
    """Restore a package's project into a new or empty folder. Gives the path to pass to `build`."""
    return restore(read_embedded(Path(pdf)), Path(folder), str(pdf))

"""Every path that a run looked at, found or not, so that a kept result can be told from a stale one."""

from __future__ import annotations

import os
from importlib.machinery import all_suffixes
from pathlib import Path

from calcsheets.file_names import as_on_disk

Lookups = dict[str, str]
# A lookup that went wrong in a way that no later look can confirm.
UNSURE = "unsure"
_MODULE = "import "
_ANY_CASE = "any case "


def _state(path: Path) -> str:
    if not os.path.lexists(path):
        return ""
    kind = "folder" if path.is_dir() else "file" if os.access(path, os.R_OK) else "other"
    return f"{kind} {os.path.realpath(path)}"


def _found(key: str) -> str:
    if key.startswith(_ANY_CASE):
        return _state(Path(as_on_disk(Path(), key.removeprefix(_ANY_CASE))))
    if not key.startswith(_MODULE):
        return _state(Path(key))
    stem = key.removeprefix(_MODULE)
    states = [_state(Path(stem + ending)) for ending in ("", *all_suffixes())]
    inside = [_state(Path(stem, f"__init__{ending}")) for ending in all_suffixes()] if states[0] else []
    return "\n".join(states + inside).rstrip()


def note_file(lookups: Lookups, path: Path) -> None:
    """`path` is as it was asked for, with its links unresolved."""
    if str(path) not in lookups:
        lookups[str(path)] = _state(path)


def exists_in_any_case(lookups: Lookups, path: Path) -> bool:
    key = f"{_ANY_CASE}{path.as_posix()}"
    return bool(lookups.setdefault(key, _found(key)))


def note_module(lookups: Lookups, folder: str, name: str) -> None:
    if (key := f"{_MODULE}{Path(folder, name)}") not in lookups:
        lookups[key] = _found(key)


def still_hold(lookups: Lookups) -> bool:
    return all(_found(key) == state for key, state in lookups.items())


def modules_found(lookups: Lookups, files: list[Path]) -> set[str]:
    """The names whose import led to one of these files."""
    states = {f"file {file}" for file in files}
    imports = ((key, found) for key, found in lookups.items() if key.startswith(_MODULE))
    return {Path(key).name for key, found in imports if states.intersection(found.split("\n"))}

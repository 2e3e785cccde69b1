"""Deciding which saves matter, and refreshing the session for them."""

from __future__ import annotations

import threading
from collections.abc import Iterable, Iterator
from contextlib import suppress
from pathlib import Path

import watchfiles

from calcsheets.errors import CalcsheetsError
from calcsheets.file_names import is_clutter
from calcsheets.files import PROJECT_FILE, stands_for
from calcsheets.preview.reuse import content_of
from calcsheets.preview.session import Session
from calcsheets.review.log import LOG_FILE

# Long enough for an editor to finish writing, and short enough not to be felt.
_QUIET_MILLISECONDS = 15
# Files are stamped by a clock that moves in ticks, and a warm worker can write one within a tick.
_FILE_CLOCK_LAG_SECONDS = 0.02
_POLL_MILLISECONDS = 500
_IGNORED_FOLDERS = ("__pycache__", "build", "venv", "node_modules")
_IGNORED_ENDINGS = ("~", ".pdf", ".tmp", ".bak", ".pyc", ".ipynb")
_TYPED_ENDINGS = (".py", ".ipynb", ".toml")

_Stamp = tuple[int, int] | None


def _is_scratch(name: str) -> bool:
    """Editors' working files, and outputs."""
    parts = name.split("/")
    hidden = any(part.startswith((".", "~", "#")) or part in _IGNORED_FOLDERS for part in parts)
    return hidden or is_clutter(parts[-1]) or name.lower().endswith(_IGNORED_ENDINGS)


def _stamp(path: Path) -> _Stamp:
    with suppress(OSError):
        status = path.stat()
        return status.st_mtime_ns, status.st_size
    return None


class Watcher:
    """Events give speed. Polling the known files as well covers network folders, where events get lost."""

    def __init__(self, session: Session, stop: threading.Event) -> None:
        self._session, self._stop, self._root = session, stop, session.project.root
        self._stamps: dict[str, _Stamp] = {}
        self._contents: dict[str, bytes | None] = {}

    def _listed(self) -> set[str]:
        names = {PROJECT_FILE, LOG_FILE}
        with suppress(CalcsheetsError, OSError):
            names |= {path.relative_to(self._root).as_posix() for path in self._session.project.sheet_files()}
        return names

    def _events(self) -> Iterator[set[str]]:
        try:
            for changes in watchfiles.watch(
                self._root,
                watch_filter=None,
                step=_QUIET_MILLISECONDS,
                rust_timeout=_POLL_MILLISECONDS,
                yield_on_timeout=True,
                stop_event=self._stop,
                # A lone script may lie in a folder with everything else that its owner has.
                recursive=(self._root / PROJECT_FILE).is_file(),
                ignore_permission_denied=True,
            ):
                paths = (Path(path) for _, path in changes)
                yield {p.relative_to(self._root).as_posix() for p in paths if p.is_relative_to(self._root)}
        except (OSError, RuntimeError):
            # The system has no watches left, or none for this folder.
            while not self._stop.wait(_POLL_MILLISECONDS / 1000):
                yield set()

    def _written_by_run(self, name: str) -> bool:
        """A script that writes a file must not set off its own next run."""
        stamp, (started, ended) = _stamp(self._root / name), self._session.last_run
        is_during = stamp is not None and started - _FILE_CLOCK_LAG_SECONDS <= stamp[0] / 1e9 <= ended
        return is_during and not name.endswith(_TYPED_ENDINGS)

    def _differs(self, name: str, *, noticed: bool) -> bool:
        """Whether a known file is other than the last run found it."""
        stamp = _stamp(self._root / name)
        if not noticed and name in self._stamps and self._stamps[name] == stamp:
            return False
        self._stamps[name] = stamp
        before, self._contents[name] = self._contents.get(name), content_of(self._root / name)
        if self._contents[name] == before:
            return False
        return name in self._session.sources or not self._written_by_run(name) or name in self._listed()

    def _unaccounted(self, names: Iterable[str]) -> bool:
        """Whether a file appeared or changed that no sheet is known to read: a script may yet seek it."""
        return any(
            not _is_scratch(name) and (self._root / name).is_file() and not self._written_by_run(name)
            for name in names
        )

    def _refresh(self, *, reuse: bool) -> None:
        self._session.refresh(reuse=reuse)
        for name, data in self._session.sources.items():
            # A run that failed may have read two versions of a file, so a save during it still counts.
            if self._session.state.error and name in self._contents:
                continue
            if not stands_for(data, self._contents.get(name)):
                self._contents[name] = data
                self._stamps.pop(name, None)

    def run(self) -> None:
        self._contents = {name: content_of(self._root / name) for name in self._listed()}
        self._refresh(reuse=False)
        for names in self._events():
            known = {*self._listed(), *self._contents}
            changed = [name for name in known if self._differs(name, noticed=name in names)]
            if (unaccounted := self._unaccounted(names - known)) or changed:
                self._refresh(reuse=not unaccounted)

"""The state of a previewed project: its record, or the error that stands in the way of one."""

from __future__ import annotations

import threading
import time
import traceback
from concurrent.futures import Future
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from calcsheets.cache import Cache
from calcsheets.errors import CalcsheetsError
from calcsheets.files import PROJECT_FILE, project_root
from calcsheets.preview.reuse import ReusingBatch
from calcsheets.project.building import make_pdf
from calcsheets.project.calculating import run_project
from calcsheets.project.jobs import Batch
from calcsheets.project.settings import Project, Settings, load_project
from calcsheets.record import Package, ProjectInfo
from calcsheets.workers.pool import Workers


@dataclass(frozen=True)
class State:
    """With neither a package nor an error, the scripts are running. Nothing older is ever kept here."""

    version: int = 0
    package: Package | None = None
    error: CalcsheetsError | None = None


class Session:
    """`sources` has the files as the last run read them, and `last_run` the times of its start and end."""

    def __init__(self, path: Path, workers: Workers) -> None:
        self._path, self._workers = path.resolve(), workers
        self._jobs: dict[str, Future[Any]] = {}
        self._changed = threading.Condition()
        self.project = _project_at(path)
        self.state = State()
        # Only for its styles, which the browser may ask for after the state has moved on.
        self.last_package: Package | None = None
        self.sources: dict[str, bytes] = {}
        self.last_run = (0.0, 0.0)

    def _publish(self, package: Package | None = None, error: CalcsheetsError | None = None) -> None:
        with self._changed:
            self.state = State(self.state.version + 1, package, error)
            self._changed.notify_all()

    def state_after(self, version: int, seconds: float) -> State:
        """Wait for a state other than that version, or until the time is up."""
        with self._changed:
            self._changed.wait_for(lambda: self.state.version != version, seconds)
            return self.state

    def _calculate(self, *, reuse: bool) -> Package:
        self.project = load_project(self._path)
        batch = ReusingBatch(
            self.project, self._workers, Cache.of_user(), earlier=self._jobs if reuse else {}
        )
        try:
            calculated = run_project(batch)
        finally:
            self._jobs, self.sources = batch.jobs, batch.sources()
        self.sources = calculated.sources
        return calculated.package

    def refresh(self, *, reuse: bool = True) -> None:
        self._publish()
        self.sources = {}
        started, package, error = time.time(), None, None
        try:
            package = self.last_package = self._calculate(reuse=reuse)
        except CalcsheetsError as fault:
            error = fault
        except Exception as fault:
            # Were this thread to die, the page would wait for it forever.
            traceback.print_exc()
            error = CalcsheetsError(f"{type(fault).__name__}: {fault}", "Save the file again.")
        self.last_run = (started, time.time())
        self._publish(package, error)

    def pdf(self) -> bytes:
        """The package as `build` would write it: every script runs again."""
        return make_pdf(Batch(load_project(self._path), self._workers, Cache.of_user()))[1]


def _project_at(path: Path) -> Project:
    """A faulty project file is for the page to show. Only a path that is no project's is refused."""
    try:
        return load_project(path)
    except CalcsheetsError as error:
        if error.file != PROJECT_FILE or not path.exists():
            raise
    resolved = path.resolve()
    root = project_root(resolved if resolved.is_dir() else resolved.parent)
    return Project(root, ".", Settings(project=ProjectInfo(title=root.name)), None)

"""Runs users' code in worker processes, so that no sheet can alter the build or another sheet.

Only the workers import pint and handcalcs. This process is free to load the page layout meanwhile.
"""

from __future__ import annotations

import functools
import importlib
import pkgutil
import sys
from collections.abc import Callable, Iterable, Sequence
from concurrent.futures import Future
from dataclasses import dataclass, field
from importlib import metadata
from pathlib import Path
from typing import TYPE_CHECKING, Any

import msgspec

from calcsheets.cache import Cache, key_of
from calcsheets.errors import CalcsheetsError, combined
from calcsheets.installed import is_installed
from calcsheets.lookups import Lookups
from calcsheets.project.reach import Reach, reach_of
from calcsheets.project.settings import Project
from calcsheets.record import Sheet, UnitSystem
from calcsheets.sheet_memory import forget_last_sheet
from calcsheets.workers.pool import Workers
from calcsheets.workers.tasks import Isolation, TaskLost

if TYPE_CHECKING:
    from calcsheets.script.workspace import Workspace

_MOST_CACHED_FORMULAS = 5000
FOR_ANY_JOB = "calcsheets.script.links"

# Told the stage, how much of it is done, and how much there is.
Progress = Callable[[str, int, int], None]


def no_progress(stage: str, done: int, total: int) -> None:
    """For callers that show none."""


@dataclass(frozen=True)
class Outcome:
    """What a job gave: its `result`, the project files that it read, the sheets that it used, the
    paths that it looked at, and what else it could have reached.
    """

    result: Any
    sources: dict[str, bytes] = field(default_factory=dict)
    linked: tuple[Sheet, ...] = ()
    lookups: Lookups = field(default_factory=dict)
    reach: Reach = field(default_factory=Reach)


@dataclass(frozen=True)
class _Job:
    function: str
    item: Any
    file: str
    root: Path
    system: UnitSystem
    figures: int
    follows_inputs: bool
    cache: Cache


@dataclass(frozen=True)
class _Done:
    """An outcome, and the formulas that handcalcs rendered for it."""

    outcome: Outcome
    formulas: dict[str, str]


@dataclass(frozen=True)
class _Lesson:
    """The slow things that a process has done, which the next one need not do again."""

    formulas: dict[str, str]
    modules: list[str]
    procedures: list[tuple[tuple[str, int, str], tuple[str, ...]]]


@functools.cache
def _formulas_key() -> str:
    source = (Path(__file__).parent.parent / "formula" / "templates.py").read_bytes()
    return key_of("formulas", source, metadata.version("handcalcs"), metadata.version("pyparsing"))


def _cached_formulas(cache: Cache) -> dict[str, str]:
    return msgspec.json.decode(cache.get(_formulas_key()) or b"{}", type=dict[str, str])


def _warm(job: _Job, lesson: _Lesson | None) -> None:
    from calcsheets.formula.templates import KNOWN
    from calcsheets.script.rewriting.twins import compiled_at

    lesson = lesson or _Lesson({}, [], [])
    for module in FOR_ANY_JOB, job.function.partition(":")[0], *lesson.modules:
        importlib.import_module(module)
    KNOWN.update(lesson.formulas)
    if not KNOWN:
        KNOWN.update(_cached_formulas(job.cache))
    for address, free_names in lesson.procedures:
        compiled_at(address, free_names)


def _lesson() -> _Lesson:
    from calcsheets.formula.templates import KNOWN
    from calcsheets.script.rewriting.twins import COMPILED

    return _Lesson(
        KNOWN,
        [
            name
            for name, module in sys.modules.items()
            if name.startswith(("calcsheets.", "handcalcs.")) and getattr(module, "__spec__", None)
        ],
        [
            (address, compiled.free_names)
            for address, (_, compiled) in COMPILED.items()
            if is_installed(Path(address[0]))
        ],
    )


def _perform(job: _Job) -> _Done:
    from calcsheets.formula.line_units import Style
    from calcsheets.formula.templates import KNOWN
    from calcsheets.script.workspace import Workspace

    function, formulas = pkgutil.resolve_name(job.function), set(KNOWN)
    # An earlier job in this process may have looked for a helper before it was written.
    for folder in [folder for folder in sys.path_importer_cache if Path(folder).is_relative_to(job.root)]:
        del sys.path_importer_cache[folder]
    forget_last_sheet()
    workspace = Workspace(job.root, Style(job.system, job.figures, job.follows_inputs))
    result = function(job.item, workspace)
    linked = tuple(run.sheet for run in workspace.linked.values())
    reach = reach_of(job.root, workspace.sources, workspace.lookups)
    return _Done(
        Outcome(result, workspace.sources, linked, workspace.lookups, reach),
        {source: latex for source, latex in KNOWN.items() if source not in formulas},
    )


def _is_harmless(done: _Done) -> bool:
    return done.outcome.reach.is_harmless


def script_sheets(path: Path, workspace: Workspace) -> list[Sheet]:
    from calcsheets.script.runner import run_script

    return [run_script(path, workspace).sheet]


@dataclass
class Batch:
    """One run of a project. With `verdicts_only`, nobody will read the sheets' steps.

    With `recalls`, a script or a member whose result is in the cache need not run. `meanwhile` is work for
    this process to do, a step at a time, while it waits for the workers.
    """

    project: Project
    workers: Workers
    cache: Cache
    progress: Progress = no_progress
    verdicts_only: bool = False
    recalls: bool = False
    meanwhile: Iterable[object] = ()
    _started: int = 0
    _finished: int = 0
    _formulas: dict[str, str] = field(default_factory=dict)

    @property
    def results(self) -> Cache:
        return self.cache if self.recalls else Cache()

    def start(
        self, function: str, items: Sequence[tuple[str, Any]], *, processes: int | None = None
    ) -> list[tuple[str, Future[_Done]]]:
        """Start `function(item, workspace)` on each `(file, item)`. `function` is "module:name".

        The file is the one to name if the job hangs or crashes. Hand what this returns to `finish`.
        """
        info = self.project.settings.project
        jobs = [
            _Job(
                function,
                item,
                file,
                self.project.root,
                info.units,
                info.significant_figures,
                self.project.file is None,
                self.cache,
            )
            for file, item in items
        ]
        self._started += len(jobs)
        isolation = Isolation(self.project.settings.timeout, _warm, _is_harmless, _lesson)
        futures = self.workers.submit(_perform, jobs, isolation, processes=processes)
        return [(job.file, future) for job, future in zip(jobs, futures, strict=True)]

    def finish(self, started: list[tuple[str, Future[_Done]]]) -> list[Outcome]:
        """The outcomes in order, or one error with the faults of all the jobs."""
        outcomes, errors = [], []
        for file, future in started:
            for _ in () if future.done() else self.meanwhile:
                if future.done():
                    break
            try:
                done = future.result()
            except TaskLost as lost:
                errors.append(self._explained(lost, file))
            except CalcsheetsError as error:
                errors.append(error)
            else:
                outcomes.append(done.outcome)
                self._formulas.update(done.formulas)
            self._finished += 1
            self.progress("Calculating", self._finished, self._started)
        if errors:
            raise combined(errors)
        return outcomes

    def _explained(self, lost: TaskLost, file: str) -> CalcsheetsError:
        if lost.timed_out:
            return CalcsheetsError(
                f"stopped after running for {self.project.settings.timeout:g} seconds",
                "Look for an endless loop, or raise `timeout` in calcsheets.toml.",
                file=file,
            )
        return CalcsheetsError(
            "it crashed Python, or ended the process", "Run it with python to see where.", file=file
        )

    def keep_formulas(self) -> None:
        if self._formulas:
            known = list({**_cached_formulas(self.cache), **self._formulas}.items())
            self.cache.put(_formulas_key(), msgspec.json.encode(dict(known[-_MOST_CACHED_FORMULAS:])))

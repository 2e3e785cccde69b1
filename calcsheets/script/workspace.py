"""The project that a script runs in, and the files that it reads there."""

from __future__ import annotations

import ast
import contextlib
import functools
import importlib.machinery
import linecache
import os
import sys
from collections.abc import Iterator
from contextvars import ContextVar
from dataclasses import dataclass, field
from pathlib import Path
from types import FrameType, ModuleType
from typing import Any

from calcsheets import limits
from calcsheets.errors import CalcsheetsError
from calcsheets.files import decode, named_file, read_bytes, refuse_escapes
from calcsheets.formula.line_units import Style
from calcsheets.installed import STANDARD_LIBRARY, is_installed
from calcsheets.lookups import UNSURE, Lookups, exists_in_any_case, note_file, note_module
from calcsheets.script.recording.frames.catching import Frame
from calcsheets.script.rewriting.capture import Capture
from calcsheets.script.rewriting.comments import Comments
from calcsheets.script.rewriting.guarding import guarded
from calcsheets.script.rewriting.sites import Plan
from calcsheets.script.rewriting.syntax import FRAME


def keep_lines(file: str, source: str) -> None:
    """Procedures are compiled from linecache, which must hold what ran and not what is on disk later."""
    linecache.cache[file] = (len(source), None, [f"{line}\n" for line in source.split("\n")], file)


@dataclass
class Workspace:
    """`sources` has each project file that was read, by path from `root`, exactly as it was read."""

    root: Path
    style: Style = field(default_factory=Style)
    sources: dict[str, bytes] = field(default_factory=dict)
    lookups: Lookups = field(default_factory=dict)
    read_outside: list[str] = field(default_factory=list)
    # Scripts that are running, outermost first; and those that `use` has run, with what each gave.
    running: list[Path] = field(default_factory=list)
    linked: dict[Path, Any] = field(default_factory=dict)

    def name_of(self, path: Path) -> str:
        return path.relative_to(self.root).as_posix()

    def owns(self, path: Path) -> bool:
        return path.is_relative_to(self.root) and not is_installed(path)

    def find(self, name: str | os.PathLike[str]) -> Path:
        """A file that a script names: beside the script, or else from the project's root."""
        refuse_escapes(os.fspath(name))
        path = Path(os.fspath(name).replace("\\", "/"))
        beside = (self.running[-1].parent if self.running else self.root) / path
        found = beside if beside.exists() else self.root / path
        for looked_at in beside, found:
            note_file(self.lookups, looked_at)
        if not found.exists():
            found = next((each for each in (beside, found) if exists_in_any_case(self.lookups, each)), found)
        try:
            return named_file(self.root, found)
        except CalcsheetsError as error:
            raise CalcsheetsError(f"{name} is outside the project", error.remedy) from None

    def read(self, path: Path, limit: int = limits.FILE_BYTES) -> bytes:
        name = self.name_of(path)
        if name not in self.sources:
            try:
                with _entered(None):
                    self.sources[name] = read_bytes(path, limit)
            except CalcsheetsError:
                self.lookups[str(path)] = UNSURE
                raise
        return self.sources[name]

    def read_code(self, path: Path) -> str:
        source = decode(self.read(path, limits.SCRIPT_BYTES), self.name_of(path))
        keep_lines(str(path), source)
        return source

    @contextlib.contextmanager
    def entered(self, folder: Path) -> Iterator[None]:
        """Run code as `python script.py` would from `folder`, noting the files that it reads."""
        _watch_files()
        search_path, modules = sys.path[:], set(sys.modules)
        sys.path[:0] = [str(folder), str(self.root)]
        sys.meta_path.insert(0, finder := _ProjectFinder(self))
        try:
            with _entered(self), contextlib.chdir(folder):
                yield
        finally:
            sys.path[:] = search_path
            sys.meta_path.remove(finder)
            for name in set(sys.modules) - modules:
                if isinstance(getattr(sys.modules[name], "__loader__", None), _ProjectLoader):
                    del sys.modules[name]


_ACTIVE: ContextVar[Workspace | None] = ContextVar("workspace", default=None)
active_workspace = _ACTIVE.get


@contextlib.contextmanager
def _entered(workspace: Workspace | None) -> Iterator[None]:
    token = _ACTIVE.set(workspace)
    try:
        yield
    finally:
        _ACTIVE.reset(token)


class _ProjectLoader(importlib.machinery.SourceFileLoader):
    """Loads a helper module in any encoding, never from bytecode, and with its checks' sides caught."""

    workspace: Workspace

    def exec_module(self, module: ModuleType) -> None:
        path, plan = Path(self.path).resolve(), Plan(is_users=True)
        source = self.workspace.read_code(path)
        tree = ast.parse(source, path)
        tree = guarded(Capture(plan, Comments(source)).closed(tree))
        vars(module)[FRAME] = Frame(plan)
        exec(compile(ast.fix_missing_locations(tree), str(path), "exec", dont_inherit=True), vars(module))


@dataclass
class _ProjectFinder:
    workspace: Workspace

    def find_spec(
        self, name: str, path: Any = None, target: Any = None
    ) -> importlib.machinery.ModuleSpec | None:
        for folder in sys.path if path is None else path:
            if Path(folder).is_relative_to(self.workspace.root) and not is_installed(Path(folder)):
                note_module(self.workspace.lookups, folder, name.rpartition(".")[2])
        spec = importlib.machinery.PathFinder.find_spec(name, path)
        if spec is None or not spec.origin or not spec.origin.endswith(".py"):
            return None
        if not self.workspace.owns(Path(spec.origin).resolve()):
            return None
        spec.loader = loader = _ProjectLoader(name, spec.origin)
        loader.workspace = self.workspace
        return spec


def _asked_by_project(workspace: Workspace) -> bool:
    """Whether the project's own code opened the file, rather than a library going about its business."""
    frame: FrameType | None = sys._getframe(2)
    while frame and (file := frame.f_code.co_filename).startswith(("<frozen", STANDARD_LIBRARY)):
        if "site-packages" in file:
            return False
        frame = frame.f_back
    return frame is not None and workspace.owns(Path(frame.f_code.co_filename))


def _on_audit(event: str, arguments: tuple[Any, ...]) -> None:
    if event != "open" or (workspace := _ACTIVE.get()) is None:
        return
    name, _, flags = arguments
    if isinstance(name, int) or flags & (os.O_WRONLY | os.O_TRUNC):
        return
    asked = Path(os.fsdecode(name)).absolute()
    path = asked.resolve()
    if asked.is_relative_to(workspace.root) and not is_installed(path):
        note_file(workspace.lookups, asked)
    if is_installed(path) or not path.is_file():
        return
    if path.is_relative_to(workspace.root):
        workspace.read(path)
    elif _asked_by_project(workspace):
        workspace.read_outside.append(path.name)


@functools.cache
def _watch_files() -> None:
    sys.addaudithook(_on_audit)

"""`use`: the results of another sheet."""

from __future__ import annotations

import inspect
import os
from pathlib import Path
from typing import Any

from calcsheets.errors import InputError, did_you_mean
from calcsheets.files import project_root
from calcsheets.formula.symbols import symbol_of
from calcsheets.record import Input, Link, Step
from calcsheets.script.calls.content import printer, warn
from calcsheets.script.calls.judgments import refuse
from calcsheets.script.notebooks.reading import NOTEBOOK_SUFFIX
from calcsheets.script.recording.rows import add_input
from calcsheets.script.recording.wording import literal
from calcsheets.script.rewriting.comments import Remark
from calcsheets.script.runner import Run, run_script
from calcsheets.script.workspace import Workspace, active_workspace
from calcsheets.units import ureg
from calcsheets.units.registry import adopted, unit_powers


class _NoSuchValue(InputError, AttributeError):
    """`hasattr` and `getattr` need the second kind."""


class LinkedSheet:
    """The top-level names of another sheet, as attributes."""

    _run: Run

    def __init__(self, run: Run) -> None:
        vars(self)["_run"] = run

    def __setattr__(self, name: str, value: object) -> None:
        raise InputError(
            f"{self._run.sheet.source} has run already, so a new {name} would change none of its results",
            "Change it in that sheet, or give the value a name of its own here.",
        )

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_"):
            raise AttributeError(name)
        if name not in self._run.variables:
            remedy = did_you_mean(name, self._run.sheet.values) or "Define it there."
            raise _NoSuchValue(f"{self._run.sheet.source} has no value {name}", remedy)
        return self._run.variables[name]

    def __getitem__(self, name: str) -> Any:
        return getattr(self, name)

    def explain(self, name: str) -> None:
        recorder, sheet, value = printer(), self._run.sheet, adopted(getattr(self, name))
        rows: list[Any] = [
            block for block in sheet.blocks if isinstance(block, Input | Step) and block.name == name
        ]
        if recorder is None or not rows or name not in sheet.values:
            return
        printed_as = recorder.subscripted(name)
        if not recorder.showing(symbol_of(printed_as), value):
            row = rows[-1]
            unit = ureg.Unit(row.value.unit)
            # The record spells psf as lbf/ft², but kPa·m², which arithmetic left, is no better than kN.
            is_alike = getattr(value, "units", None) and 1 * value.units == 1 * unit
            typed = value.units if is_alike and len(unit_powers(value)) <= len(unit_powers(unit)) else unit
            add_input(recorder, printed_as, value, Remark(row.description), Link(sheet.id, row.key), typed)


def _workspace_of_caller() -> Workspace:
    """For `python c4.py`, where no build says what the project is."""
    file = inspect.stack()[2].frame.f_globals.get("__file__")
    script = Path(file).resolve() if file else Path.cwd() / "notebook"
    return Workspace(project_root(script.parent), running=[script])


def use(script: str | os.PathLike[str]) -> LinkedSheet:
    """Another sheet's results. Each one that a formula uses prints with a link to where it was derived."""
    workspace = active_workspace() or _workspace_of_caller()
    path = workspace.find(script)
    if path in workspace.running:
        cycle = [*workspace.running[workspace.running.index(path) :], path]
        raise InputError(
            f"the sheets use each other in a cycle: {' -> '.join(map(workspace.name_of, cycle))}",
            "Move what they share to a third sheet.",
        )
    if path.suffix.lower() not in (".py", NOTEBOOK_SUFFIX) or not path.is_file():
        raise InputError(
            f"there is no script {script}", "Name a .py or .ipynb file beside this one or in the project."
        )
    if path not in workspace.linked:
        workspace.linked[path] = run_script(path, workspace)
    run: Run = workspace.linked[path]
    if run.stopped:
        refuse(f"The linked sheet {literal(run.sheet.id)} is within its own limits of scope")
    if run.sheet.status == "fail":
        warn(f"The linked sheet {literal(run.sheet.id)} fails.")
    return LinkedSheet(run)

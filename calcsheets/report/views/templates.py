"""Filling in templates. A project's own run in a sandbox, since they may come from someone else."""

from __future__ import annotations

import traceback
from collections.abc import Mapping
from functools import lru_cache
from pathlib import Path
from typing import Any

from jinja2 import Environment, FunctionLoader, StrictUndefined, TemplateNotFound, TemplateSyntaxError
from jinja2.sandbox import ImmutableSandboxedEnvironment
from msgspec import Struct

from calcsheets.errors import CalcsheetsError
from calcsheets.files import read_text
from calcsheets.record import VERDICTS
from calcsheets.report.overrides import FOLDER, locate, override_files
from calcsheets.report.part import THIS_PAGE, anchor, signature_anchor
from calcsheets.report.views import member_view, sheet_view, tables
from calcsheets.report.views.medium import Medium
from calcsheets.typeset.plain import markdown_text

# Lets an override extend the template that it replaces.
_SHIPPED_PREFIX = "shipped/"
_TOOLS = (
    "text",
    "prose",
    "math",
    "formula",
    "needs_width",
    "on_one_line",
    "gauge",
    "gauge_of",
    "strip",
    "direct",
    "image_url",
    "page_of",
)
_REMEDY = "Correct the template, or delete it to use the shipped one."


class _Sandbox(ImmutableSandboxedEnvironment):
    def getattr(self, obj: Any, attribute: str) -> Any:
        # A record's fields are plain data, and vetting each read costs a tenth of a sheet's time.
        if isinstance(obj, Struct) and attribute in obj.__struct_fields__:
            return getattr(obj, attribute)
        return super().getattr(obj, attribute)


@lru_cache(maxsize=4)
def _environment(root: Path | None, _overrides: tuple[bytes, ...]) -> Environment:
    def load(name: str) -> tuple[str, str, None] | None:
        own = not name.startswith(_SHIPPED_PREFIX)
        file = f"{FOLDER}/{name.removeprefix(_SHIPPED_PREFIX)}"
        path = locate(root if own else None, file)
        return (read_text(path), file, None) if path.is_file() else None

    # Vetting each call takes time, and the shipped templates need none.
    environment = (_Sandbox if root else Environment)(
        loader=FunctionLoader(load),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.globals.update(
        anchor=anchor,
        arranged=sheet_view.arranged,
        elements=member_view.elements,
        input_share=member_view.input_share,
        comparison=sheet_view.comparison,
        equation=sheet_view.equation,
        figure_width=sheet_view.figure_width,
        kind_of=sheet_view.kind_of,
        not_checked=sheet_view.not_checked,
        panels=tables.panels,
        plain=markdown_text,
        room_for=tables.room_for,
        runs=sheet_view.runs,
        signature_anchor=signature_anchor,
        THIS_PAGE=THIS_PAGE,
        VERDICTS=VERDICTS,
    )
    return environment


def environment(root: Path | None) -> Environment:
    """Compiled templates are kept for as long as the project's own stay the same."""
    files = [path for path in override_files(root) if path.suffix == ".html"] if root else []
    contents = tuple(f"{path}\0{read_text(path)}".encode() for path in files)
    return _environment(root if files else None, contents)


def _fault(error: Exception) -> CalcsheetsError:
    if isinstance(error, TemplateSyntaxError):
        return CalcsheetsError(error.message or "", _REMEDY, file=error.filename or "", line=error.lineno)
    cause = f"there is no template {error}" if isinstance(error, TemplateNotFound) else str(error)
    frames = [
        frame for frame in traceback.extract_tb(error.__traceback__) if frame.filename.startswith(FOLDER)
    ]
    file, line = (frames[-1].filename, frames[-1].lineno) if frames else ("", None)
    return CalcsheetsError(cause, _REMEDY, file=file, line=line)


def fill(template: str, context: Mapping[str, object], medium: Medium) -> str:
    tools = {name: getattr(medium, name) for name in _TOOLS}
    try:
        compiled = environment(medium.resources.root).get_template(template)
        return compiled.render({**tools, "paper": medium.paper, **context})
    except CalcsheetsError:
        raise
    except Exception as error:
        raise _fault(error) from error


def css(root: Path | None, *names: str) -> str:
    """The named style sheets as one, with the project's additions last."""
    paths = [locate(root, f"{FOLDER}/{name}") for name in (*names, "custom.css")]
    return "\n".join(read_text(path) for path in paths if path.is_file())

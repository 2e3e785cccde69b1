"""A check that no sheet hears: one under plain Python, or in a process that a script started."""

from __future__ import annotations

import os
import sys
import tempfile
import uuid
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path

from calcsheets.files import patiently
from calcsheets.record import Block, Check, Notice, Sheet
from calcsheets.typeset.plain import markdown_text

# Names the file in which a script's child processes list their checks.
_STRAYS = "CALCSHEETS_STRAY_CHECKS"


def _words(block: Block) -> str:
    return " ".join(markdown_text(getattr(block, "label", None) or getattr(block, "text", "")).split())


def report_off_sheet(blocks: Sequence[Block], *, is_quiet: bool = False) -> None:
    sheet = Sheet(id="", title="", source="", blocks=tuple(blocks))
    if path := os.environ.get(_STRAYS):
        if verdicts := [*sheet.failures, *sheet.checks]:
            with Path(path).open("a", encoding="utf-8") as strays:
                strays.write(f"{_words(verdicts[0])}\n")
    elif not is_quiet and "ipykernel" not in sys.modules:
        for failure in sheet.failures:
            ratio = (
                f", utilization {failure.shown_utilization}"
                if isinstance(failure, Check) and failure.utilization
                else ""
            )
            print(
                f"NOT OK: {'not checked: ' * isinstance(failure, Notice)}{_words(failure)}{ratio}",
                file=sys.stderr,
            )


@contextmanager
def listening_for_strays() -> Iterator[list[str]]:
    """Afterward, the list has the label of each check that ran in another process."""
    path, outer = Path(tempfile.gettempdir(), f"calcsheets-{uuid.uuid4().hex}"), os.environ.get(_STRAYS)
    labels: list[str] = []
    os.environ[_STRAYS] = str(path)
    try:
        yield labels
    finally:
        os.environ.pop(_STRAYS, None)
        os.environ.update({_STRAYS: outer} if outer else {})
        if path.exists():
            labels.extend(dict.fromkeys(path.read_text(encoding="utf-8").splitlines()))
            patiently(path.unlink)

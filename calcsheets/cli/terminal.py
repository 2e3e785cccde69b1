"""What the commands share: dates as typed, safe text, tables, JSON and a progress bar."""

from __future__ import annotations

import argparse
import json
import re
import sys
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import ExitStack, contextmanager
from datetime import date
from typing import Any

PATH_HELP = "a script, a notebook, a schedule or a project's folder"

_CONTROL = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069]")
_SECONDS_BEFORE_BAR = 0.5


def day(text: str) -> date:
    try:
        return date.fromisoformat(text)
    except ValueError:
        raise argparse.ArgumentTypeError(f"{text} is not a date such as 2026-01-31") from None


def printable(text: str) -> str:
    """Text from a file, without the characters that could move the cursor or reverse a line."""
    return _CONTROL.sub("?", text)


def say(line: str) -> None:
    """Text from a file stays on its line, where it cannot pose as a verdict."""
    print(printable(" ".join(line.splitlines())))


def warn(text: str) -> None:
    print(printable(f"warning: {text}"), file=sys.stderr)


def print_table(header: Sequence[str], rows: Sequence[Sequence[str]]) -> None:
    lines = [[" ".join(printable(cell).split()) for cell in row] for row in (header, *rows)]
    widths = [max(map(len, column)) for column in zip(*lines, strict=True)]
    for line in lines:
        print("  ".join(cell.ljust(width) for cell, width in zip(line, widths, strict=True)).rstrip())


def print_json(data: bytes) -> None:
    """JSON is UTF-8, whatever the terminal's encoding. On Windows it keeps to ASCII, by escapes, since
    PowerShell and other readers take a pipe to be in their own code page.
    """
    if sys.platform == "win32":
        data = re.sub(r"[^\0-\x7f]+", lambda text: json.dumps(text[0])[1:-1], data.decode()).encode()
    sys.stdout.flush()
    sys.stdout.buffer.write(data)
    sys.stdout.flush()


def print_as_json(value: object) -> None:
    from calcsheets.record.codec import json_bytes

    print_json(json_bytes(value))


@contextmanager
def progress_bar() -> Iterator[Callable[[str, int, int], None]]:
    """A bar on standard error, which appears only on a terminal and only once the work has taken a while."""
    started = time.monotonic()
    bars: list[Any] = []

    def report(stage: str, done: int, total: int) -> None:
        if (
            not bars
            and sys.stderr.isatty()
            and time.monotonic() - started > _SECONDS_BEFORE_BAR
            and total > 2
        ):
            from rich.console import Console
            from rich.progress import Progress

            bars.append(stack.enter_context(Progress(console=Console(stderr=True), transient=True)))
            bars[0].add_task(stage)
        for bar in bars:
            bar.update(bar.task_ids[0], description=stage, completed=done, total=total)

    with ExitStack() as stack:
        yield report

"""The command `diff`."""

from __future__ import annotations

import argparse
from itertools import groupby
from pathlib import Path
from typing import Any

from calcsheets.cli.terminal import print_as_json, printable

_HEADINGS = {
    "review": "Gone from the review log",
    "sheet": "Sheets added or removed",
    "project": "Project",
    "text": "Text",
}


def register(commands: Any) -> None:
    diff = commands.add_parser("diff", help="list what changed since an earlier package")
    diff.add_argument("old", metavar="OLD.pdf", type=Path)
    diff.add_argument("new", metavar="NEW.pdf|PATH", type=Path, help="a later package, or a project as it is")
    diff.add_argument("--json", action="store_true", help="print the changes as JSON")
    diff.set_defaults(run=_diff)


def _diff(options: argparse.Namespace) -> int:
    from calcsheets.project.comparing import diff
    from calcsheets.record import FORMAT

    changes = diff(options.old, options.new)
    if options.json:
        print_as_json({"format": FORMAT, "since": changes.since, "changes": changes.items})
        return 0
    for kind, items in groupby(changes.items, lambda change: change.kind):
        print(_HEADINGS.get(kind, f"{kind.capitalize()}s"))
        for change in items:
            place = ", ".join(filter(None, (change.sheet, change.subject)))
            print("  " + " ".join(printable(f"{place}: {change.old} -> {change.new}").split()))
        print()
    count = len(changes.items)
    since = f" since revision {changes.since}" if changes.since else ""
    print(printable(f"{count or 'No'} change{'s' * (count != 1)}{since}."))
    return 0

"""The table of a member's load cases, and the line that counts those which it leaves out."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import Any

from calcsheets.formula.symbols import symbol_of
from calcsheets.loads.trying import Case, Tried
from calcsheets.member.actions import ACTIONS, OTHER_NAMES, in_print, unit_in_print
from calcsheets.record import VERDICTS
from calcsheets.script.calls.content import note, shown, table
from calcsheets.script.recording.wording import literal
from calcsheets.units import Unit
from calcsheets.units.notation import unit_text
from calcsheets.units.registry import is_number, magnitude_in

_MOST_WITH_UNITS = 3


def _cell(value: Any, unit: Unit | None) -> str:
    """Without its unit, where the heading has that."""
    if isinstance(value, tuple):
        return ", ".join(_cell(end, unit) for end in value)
    if unit is not None and value is not None:
        return shown(magnitude_in(value, unit))
    return in_print(value) if is_number(value) else "" if value is None else literal(str(value))


def _outcome_cells(tried: Tried | None) -> tuple[str, str, str]:
    if tried is None or (tried.leaves_tension and not tried.severity[0]):
        return "", "not checked", "Net tension"
    return tried.sheet.shown_utilization, VERDICTS[tried.sheet.status], tried.sheet.reason


def print_case_table(
    cases: Sequence[Case], tried: dict[int, Tried], governing: int | None, what: str, caption: str
) -> None:
    listed = dict.fromkeys(name for case in cases for name in case.shown)
    names = sorted(listed, key=lambda name: (name != "P", not name.startswith("M_"), name))
    # A wide table has no room for a unit in each cell.
    actions = [name for name in names if name in ACTIONS or name in OTHER_NAMES]
    samples = {name: value for case in cases for name, value in case.shown.items() if name in actions}
    units = {
        name: unit_in_print(value[0] if isinstance(value, tuple) else value)
        for name, value in samples.items()
        if len(actions) > _MOST_WITH_UNITS
    }
    rows = [
        (
            literal(case.label),
            *(_cell(case.shown.get(name), units.get(name)) for name in names),
            *_outcome_cells(tried.get(index)),
        )
        for index, case in enumerate(cases)
    ]
    summary = next((each.summary for each in tried.values() if each.summary), None)
    symbols = summary.standard.symbols if summary else {}
    has_ends = {name for case in cases for name, value in case.shown.items() if isinstance(value, tuple)}
    titles = (
        f"${symbol_of(symbols.get(name, name))}${', bottom and top' * (name in has_ends)}"
        + (f" ({unit_text(units[name])})" if name in units else "")
        for name in names
    )
    header = (what.capitalize(), *titles, "Utilization", "Verdict", "Governing")
    table(rows, header, f"{caption}, with the governing one marked", marked_row=governing)


def count_the_rest(rest: Sequence[Case], rated: Sequence[tuple[bool, float]], what: str) -> None:
    """`rated` says of each that was checked whether it fails, and its greatest ratio."""
    failing, unchecked = sum(fails for fails, _ in rated), len(rest) - len(rated)
    most = max((ratio for _, ratio in rated), default=0.0)
    parts = {
        f"{len(rated) - failing} pass": len(rated) - failing,
        f"{failing} fail": failing,
        f"{unchecked} are in net tension": unchecked,
    }
    counted = ", ".join(words for words, count in parts.items() if count)
    note(
        f"Of the other {len(rest)} {what}s, {counted}. "
        f"None has a utilization over {math.ceil(100 * most) / 100:.2f}."
    )

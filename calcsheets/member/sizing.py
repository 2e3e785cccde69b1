"""Choosing the lightest shape that passes."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from typing import TypeVar

from calcsheets.errors import InputError
from calcsheets.materials.wood_table import NoValues
from calcsheets.record import VERDICTS, Sheet
from calcsheets.script.calls.content import display_unit, heading, note, printing, shown, table
from calcsheets.script.calls.judgments import refuse, trial
from calcsheets.script.recording.wording import literal
from calcsheets.sections import Section, family
from calcsheets.sections import section as named
from calcsheets.units import inch, kN, m, plf
from calcsheets.units.registry import in_si

_Result = TypeVar("_Result")
_MOST_LISTED = 15


def _print_search(name: str, tried: list[tuple[Section, Sheet]], found: bool) -> None:
    heading(f"Lightest section: {name}")
    unlisted = tried[: -_MOST_LISTED - found]
    if unlisted:
        first, last = (literal(unlisted[end][0].name) for end in (0, -1))
        ratios = [
            sheet.shown_utilization for _, sheet in sorted(unlisted, key=lambda p: p[1].utilization or 0)
        ]
        least = next(filter(None, ratios), "")
        why = f"a utilization of {least} or more, or a limit of scope" if least else "a limit of scope"
        note(
            f"The {len(unlisted)} lightest, from {first} to {last}, each fail by {why}. The next are listed."
        )
    by_weight = all(section.weight is not None for section, _ in tried)
    unit = (plf if display_unit(1 * inch) == inch else kN / m) if by_weight else None
    rows = [
        (
            literal(section.name),
            shown(section.weight if by_weight else section.A, unit),
            sheet.shown_utilization,
            VERDICTS[sheet.status],
            sheet.reason,
        )
        for section, sheet in tried[len(unlisted) :]
    ]
    header = ("Section", "Weight" if by_weight else "Area", "Utilization", "Verdict", "Governing")
    table(rows, header, "Candidates, lightest first", marked_row=len(rows) - 1 if found else None)


def lightest(candidates: str | Iterable[Section | str], check: Callable[[Section], _Result]) -> _Result:
    """Check the lightest section that passes, and give that result. The sheet lists those that did not.

    `candidates` is a family of the catalog, such as "W" or "W12", or any sections or their names.
    """
    return size_by(candidates, check, lambda section: None)


def _tried(check: Callable[[Section], object], section: Section) -> Sheet:
    with trial() as attempt:
        check(section)
    return attempt.sheet


def size_by(
    candidates: str | Iterable[Section | str],
    check: Callable[[Section], _Result],
    part: Callable[[Section], object],
) -> _Result:
    """As `lightest`. `part` makes some of the checks, so a section that fails those needs no more."""
    if isinstance(candidates, str):
        name, sections = literal(candidates), family(candidates)
    else:
        name, sections = (
            "those given",
            [named(each) if isinstance(each, str) else each for each in candidates],
        )
        if not sections or not all(isinstance(section, Section) for section in sections):
            raise InputError(
                "lightest needs sections to choose from", 'Name a family such as "W12", or a list.'
            )
        by_weight = all(section.weight is not None for section in sections)
        sections.sort(key=lambda section: in_si(section.weight if by_weight else section.A))
    tried, ruled_out, skipped = list[tuple[Section, Sheet]](), set[int](), list[str]()
    for section in sections:
        try:
            is_ruled_out = bool((sheet := _tried(part, section)).failures)
            sheet = sheet if is_ruled_out else _tried(check, section)
        except NoValues:
            skipped.append(literal(section.name))
            if len(skipped) == len(sections):
                raise
            continue
        ruled_out |= {len(tried)} if is_ruled_out else set()
        tried.append((section, sheet))
        if sheet.status == "unchecked":
            raise InputError("lightest has nothing to choose by: no check was made", "Give check_column a P.")
        if sheet.status == "pass":
            break
    found = tried[-1][1].status == "pass"
    if printing():
        for index in ruled_out.intersection(range(len(tried))[-_MOST_LISTED - found :]):
            tried[index] = tried[index][0], _tried(check, tried[index][0])
        _print_search(name, tried, found)
    if skipped:
        note(f"Skipped, since the grade has no values in that size: {', '.join(skipped)}.")
    if not found:
        refuse(f"A section passes, among {name}")
    return check(tried[-1][0])

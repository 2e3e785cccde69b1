"""Several load cases of one member: all are checked and tabulated, and the governing one is worked."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

from calcsheets.errors import InputError, OutOfScope
from calcsheets.formula.symbols import symbol_of
from calcsheets.loads.screening import Rating, all_pass, screened
from calcsheets.loads.trying import Case, Tried
from calcsheets.member.account import Account, Doubt, Outcome, Summary, envelope, keeping
from calcsheets.member.actions import ACTIONS, OTHER_NAMES, in_print, unit_in_print
from calcsheets.member.first_page import deliver
from calcsheets.member.keywords import place_checked
from calcsheets.member.limit_states import Standard
from calcsheets.member.result import Result
from calcsheets.member.unchecked_tension import tension_notice
from calcsheets.record import VERDICTS, Notice
from calcsheets.script.calls.content import heading, note, printing, shown, table
from calcsheets.script.calls.judgments import not_checked, refuse
from calcsheets.script.recording.recorder import current
from calcsheets.script.recording.wording import literal
from calcsheets.units import Unit
from calcsheets.units.notation import unit_text
from calcsheets.units.registry import in_si, is_number, magnitude_in

# More cases than this are not all listed, but only the leading ones.
_MOST_LISTED, _LEADING = 40, 12
_MOST_PLOTTED = 300
_MOST_WITH_UNITS = 3


class Variant(NamedTuple):
    """An input of the loads that was left out, and the further cases that it makes at its safe bound."""

    doubt: Doubt
    cases: Callable[[], Iterable[Case]]


def signed_axial(actions: Mapping[str, Any]) -> dict[str, Any]:
    """With tension as a negative P."""
    pull = actions.get("P_t")
    others = {name: value for name, value in actions.items() if name != "P_t"}
    return others if pull is None or actions.get("P") else others | {"P": -pull}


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


def _count_the_rest(rest: Sequence[Case], rated: Sequence[tuple[bool, float]], what: str) -> None:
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


def _print_cases(
    cases: Sequence[Case],
    tried: dict[int, Tried],
    others: Mapping[int, Rating],
    order: Sequence[int],
    what: str,
) -> None:
    """All of them in their own order or, of many, the leading ones with the worst first."""
    if len(cases) <= _MOST_LISTED:
        _print_table(cases, tried, order[0] if order else None, what, f"Every {what}")
        return
    worst = {outcome.case for outcome in _whole([tried[index] for index in order], ()).outcomes}
    listed = [index for place, index in enumerate(order) if place < _LEADING or cases[index].label in worst]
    aside = [index for index, case in enumerate(cases) if case.is_set_aside]
    listed += sorted(aside, key=lambda index: in_si(cases[index].shown["P"]))[:1]
    leading = {place: tried[index] for place, index in enumerate(listed) if index in tried}
    caption = f"The leading {len(listed)} of {len(cases)} {what}s"
    _print_table([cases[index] for index in listed], leading, 0 if order else None, what, caption)
    rated = [(rating.fails, max(rating.severity[2], default=0.0)) for rating in others.values()]
    rated += [
        (bool(tried[i].sheet.failures), max(tried[i].severity[2], default=0.0)) for i in {*order} - {*listed}
    ]
    _count_the_rest([case for index, case in enumerate(cases) if index not in listed], rated, what)


def _print_table(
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


def _set_aside(cases: Sequence[Case], place: str) -> list[Summary]:
    """Say that these are in tension, which the method knows nothing of."""
    if not cases:
        return []
    not_checked(tension_notice(place), fails=not place)
    worst = min(cases, key=lambda case: in_si(case.shown["P"]))
    outcome = Outcome(
        "Tension", "", "not checked", None, -worst.shown["P"], None, tension_notice(place), fails=not place
    )
    return [Summary(Standard("", ()), None, None, (outcome,)).named(worst.label)]


def _whole(ranked: Sequence[Tried], aside: Sequence[Summary]) -> Summary:
    summaries = [each.summary for each in ranked if each.summary]
    return envelope([*summaries, *aside]) if summaries else Summary(Standard("", ()), None, None, ())


def _holds(variant: Variant, place: str) -> bool:
    try:
        cases = list(variant.cases())
        checked = [case for case in cases if not case.is_set_aside]
        return bool(place or len(checked) == len(cases)) and all_pass(checked)
    except InputError:
        return False


def _work_in_full(ranked: Sequence[Tried], what: str) -> Any:
    """The governing case, and then each that has a check or a finding which none before it has.

    So is the one that governs the interaction, whose ratio a checker cannot get from the loads alone.
    """
    governing, *others = ranked
    most_combined = max(ranked, key=lambda tried: tried.interaction)
    with keeping(Account(tries_bounds=False)):
        heading(f"Governing {what}: {literal(governing.case.label)}")
        result, found = governing.case.work(), governing.matters
        for tried in others:
            new, found = {key for key, _ in tried.matters - found}, found | tried.matters
            notices = [
                notice
                for notice in tried.sheet.all_of(Notice)
                if notice.key in new and notice.topic == "not checked"
            ]
            if tried.leaves_tension and len(notices) == len(new) and tried is not most_combined:
                # Its working would show nothing that the table does not.
                for notice in notices:
                    not_checked(notice.text, fails=notice.fails, reference=notice.reference)
            elif new or tried is most_combined:
                heading(f"Further {what}: {literal(tried.case.label)}")
                note("This is worked too, since it governs another check or raises another matter.")
                tried.case.work()
    return result


def _copy_findings(ranked: Sequence[Tried]) -> Any:
    """Where nothing is printed, the cases that were tried have all that working them again would give."""
    recorder = current()
    assert recorder is not None
    seen = {(block.key, False) for block in recorder.blocks}
    for tried in ranked:
        failures = tried.sheet.failures
        found = {(block.key, block in failures): block for block in tried.sheet.blocks}
        recorder.blocks += (block for matter, block in found.items() if matter not in seen)
        recorder.sections += tried.sheet.sections
        seen |= found.keys()


def work_cases(
    cases: Sequence[Case],
    what: str,
    tension_checked: str,
    chosen: Callable[[Case], None],
    variants: Sequence[Variant] = (),
    start: int = 0,
    *,
    verdict_only: bool = False,
) -> Any:
    """The result of the governing case, with the worst outcome of each limit state among them all.

    `what` is "combination" or "load case". `chosen` is told which case governs before it is worked, since a
    limit of scope may end the sheet there. `start` is where the member's working began. With `verdict_only`,
    there may be no result, and a limit state that does not govern may not show its worst case.
    """
    place = place_checked(tension_checked)
    checked = {index: case for index, case in enumerate(cases) if not case.is_set_aside}
    leading = 1 if not printing() else _LEADING if len(cases) > _MOST_LISTED else len(cases)
    tried, others = screened(checked, leading, of_each_check=not verdict_only)
    order = sorted(tried, key=lambda index: tried[index].severity, reverse=True)
    if printing():
        _print_cases(cases, tried, others, order, what)
    aside = _set_aside([case for case in cases if case.is_set_aside], place)
    if not order:
        refuse(f"A {what} puts the member in compression")
    ranked = [tried[index] for index in order]
    whole = _whole(ranked, aside)
    points = [point for rating in others.values() for point in rating.points]
    whole = replace(whole, points=(*whole.points, *points[:: 1 + len(points) // _MOST_PLOTTED]))
    if not any(each.sheet.failures for each in ranked) and (place or not aside):
        holding = [(variant.doubt, _holds(variant, place)) for variant in variants]
        harmless, unconfirmed = (
            [doubt for doubt, holds in holding if holds == side] for side in (True, False)
        )
        whole = replace(
            whole, harmless=(*whole.harmless, *harmless), unconfirmed=(*whole.unconfirmed, *unconfirmed)
        )
    chosen(ranked[0].case)
    try:
        # A limit of scope ends the sheet, and only the working can do that.
        is_copied = verdict_only and not ranked[0].standing[1]
        result = _copy_findings(ranked) if is_copied else _work_in_full(ranked, what)
    except OutOfScope:
        deliver(whole, start, stopped=True)
        raise
    deliver(whole, start)
    return replace(result, limit_states=whole.outcomes) if isinstance(result, Result) else result

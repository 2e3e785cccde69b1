"""The area that holes or a connection leave of a section."""

from __future__ import annotations

from calcsheets.errors import InputError
from calcsheets.member.bounds import left_out
from calcsheets.member.column import Column
from calcsheets.member.loading import Loading
from calcsheets.script.calls.content import given
from calcsheets.sections.base import adopt
from calcsheets.units import Number, expect, inch


def is_over_gross(area: Number, gross: Number) -> bool:
    """A gross area that was rounded up is still the gross area."""
    return bool(area > 1.005 * gross)


def part_of_area(column: Column, symbol: str, area: Number, description: str) -> Number:
    """An area that was given, which the section must be able to hold."""
    expect(symbol, area, inch**2)
    if is_over_gross(area, column.section.A):
        raise InputError(
            f"{symbol} is {area:.4g~P}, over the section's {column.section.A.to(area.units):.4g~P}",
            f"Correct {symbol}.",
        )
    given(symbol, area, description)
    adopt(symbol, area)
    return area


def doubt_whole_area(column: Column, loading: Loading, symbol: str, least_share: float) -> None:
    """Where no net area is given, and the tension is not said to be checked elsewhere."""
    if loading.P_t is not None and not loading.tension_checked:
        assumed = "The connections leave the whole section to carry the tension."
        bound = {symbol: least_share * column.section.A}
        left_out(symbol, assumed, f"{least_share:g} of its area in tension", column=None, **bound)

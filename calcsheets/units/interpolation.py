"""`interpolate`: a value from a table, on the straight line between two of its rows."""

from __future__ import annotations

from collections.abc import Iterable
from itertools import pairwise

from calcsheets.errors import InputError
from calcsheets.units.registry import Number, adopted, expect, is_number, quantity_of, unit_powers

_Row = tuple[Number, Number]


def _column(name: str, values: Iterable[Number]) -> list[Number]:
    if is_number(adopted(values)) or isinstance(values, str | dict | set) or not isinstance(values, Iterable):
        raise InputError(f"interpolate needs a list as {name}", "Write interpolate(x, xs, ys).")
    column = [adopted(value) for value in values]
    for value in column:
        like = quantity_of(column[0]).units if is_number(column[0]) else None
        expect(f"each of {name}", value, like if like is not None and unit_powers(like) else None, sign="any")
    return column


def neighbors(x: Number, xs: Iterable[Number], ys: Iterable[Number]) -> tuple[_Row, _Row]:
    """The two rows that `x` lies between."""
    x, xs, ys = adopted(x), _column("xs", xs), _column("ys", ys)
    if len(xs) != len(ys) or len(xs) < 2:
        raise InputError(
            f"interpolate has {len(xs)} values of x and {len(ys)} of y",
            "Give one y for each x, and two rows at least.",
        )
    like = quantity_of(xs[0]).units
    expect("x", x, like if unit_powers(like) else None, sign="any")
    if not (all(a < b for a, b in pairwise(xs)) or all(a > b for a, b in pairwise(xs))):
        raise InputError(
            "the table's values of x do not rise or fall in order", "Sort its rows, with no repeats."
        )
    for first, second in pairwise(zip(xs, ys, strict=True)):
        if min(first[0], second[0]) <= x <= max(first[0], second[0]):
            return first, second
    here, start, end = (f"{quantity_of(value):.6g~P}".strip() for value in (x, xs[0], xs[-1]))
    raise InputError(
        f"{here} is outside the table, which runs from {start} to {end}",
        "interpolate does not extrapolate. Extend the table, or limit the value with min or max.",
    )


def interpolate(x: Number, xs: Iterable[Number], ys: Iterable[Number]) -> Number:
    """The `y` at `x`, between two rows of a table, which a sheet shows. Outside the table is an error."""
    (x_1, y_1), (x_2, y_2) = neighbors(x, xs, ys)
    return y_1 + float((adopted(x) - x_1) / (x_2 - x_1)) * (y_2 - y_1)

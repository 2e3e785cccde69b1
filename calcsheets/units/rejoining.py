"""Lanes that part inside a function rejoin at its end, so that only that function is run twice."""

from __future__ import annotations

import functools
import operator
from collections.abc import Callable, Sequence
from typing import Any, ParamSpec, TypeVar

from calcsheets.units.lanes import RUN, Ids, Lanes, Run, Texts, Varied, values_of, varied
from calcsheets.units.registry import Quantity, quantity_of, raw_number, unit_powers

_Parameters = ParamSpec("_Parameters")
_Result = TypeVar("_Result")
_NUMBERS, _TEXTS = {float, int, Lanes}, {str, Texts}


class Unlike(Exception):
    """The values differ in more than their numbers and their words."""


class Restart(BaseException):  # No `except Exception` in a method may catch it.
    """Lanes have left a record that is not true of the others. The run must begin again, with these alone."""

    def __init__(self, ids: Ids) -> None:
        self.ids = ids


def _in_one_unit(values: Sequence[Any]) -> tuple[Any, list[Any]]:
    quantities = list(map(quantity_of, values))
    first = quantities[0]
    magnitudes = []
    for each in quantities:
        if unit_powers(each) is unit_powers(first):
            magnitudes.append(raw_number(each))
        elif pair := first._paired(each):
            magnitudes.append(pair[1])
        else:
            raise Unlike
    return first, magnitudes


def merged(run: Run, groups: Sequence[Ids], values: Sequence[Any]) -> Any:
    """One value that is each of `values` in its group of lanes."""
    first, kinds = values[0], set(map(type, values))
    if all(value is first for value in values):
        return first
    if kinds <= _NUMBERS or kinds <= _TEXTS:
        ids = tuple(lane for group in groups for lane in group)
        own = values if len(ids) == len(groups) and not kinds & {Lanes, Texts} else None
        return varied(
            run, ids, own or [x for pair in zip(values, groups, strict=True) for x in values_of(*pair)]
        )
    if all(issubclass(kind, Quantity) for kind in kinds - _NUMBERS):
        like, magnitudes = _in_one_unit(values)
        return like._of(merged(run, groups, magnitudes), unit_powers(like))
    if len(kinds) == 1 and isinstance(first, tuple) and len(set(map(len, values))) == 1:
        parts = [merged(run, groups, column) for column in zip(*values, strict=True)]
        return tuple.__new__(type(first), parts)
    if kinds == {dict} and all(list(value) == list(first) for value in values):
        return {key: merged(run, groups, [value[key] for value in values]) for key in first}
    raise Unlike


def in_lanes(value: Any, ids: Ids) -> Sequence[Any]:
    """The value that each of these lanes has."""
    if isinstance(value, Quantity):
        return [value._of(magnitude, unit_powers(value)) for magnitude in values_of(raw_number(value), ids)]
    if isinstance(value, tuple) and value:
        columns = zip(*(in_lanes(part, ids) for part in value), strict=True)
        return [tuple.__new__(type(value), parts) for parts in columns]
    if not isinstance(value, Varied | float | int | str | None):
        raise Unlike
    return values_of(value, ids)


def lane_by_lane(function: Callable[..., _Result], *arguments: Any) -> _Result:
    """For an iteration in plain numbers, whose lanes would all part."""
    if (run := RUN.get()) is None:
        return function(*arguments)
    results = list(map(function, *(in_lanes(argument, run.active) for argument in arguments)))
    whole: _Result = merged(run, [(lane,) for lane in run.active], results)
    return whole


def _is_unchanged(run: Run, effects: list[object]) -> bool:
    now = run.effects()
    return len(now) == len(effects) and all(map(operator.is_, now, effects))


def _rerun(run: Run, call: Callable[[], Any], effects: list[object], kept: Ids) -> Any:
    try:
        result = call()
    except Exception:
        raise Restart(kept) from None
    if not _is_unchanged(run, effects):
        raise Restart(kept)
    return result


def rejoined(run: Run, call: Callable[[], _Result]) -> _Result:
    """A call that records anything is true only of the lanes that stayed, so the others stay out."""
    entered, effects = run.active, run.effects()
    first = call()
    if run.active is entered or not _is_unchanged(run, effects):
        return first
    groups, results, done = [run.active], [first], set(run.active)
    while len(done) < len(entered):
        run.active = tuple(lane for lane in entered if lane not in done)
        result = _rerun(run, call, effects, groups[0])
        done.update(run.active)
        try:
            merged(run, [groups[0][:1], run.active[:1]], [first, result])
        except Unlike:
            continue
        groups.append(run.active)
        results.append(result)
    kept = {lane for group in groups for lane in group}
    run.active = entered if len(kept) == len(entered) else tuple(filter(kept.__contains__, entered))
    try:
        whole: _Result = merged(run, groups, results)
    except Unlike:
        run.active, whole = groups[0], first
    return whole


def rejoining(function: Callable[_Parameters, _Result]) -> Callable[_Parameters, _Result]:
    """For a function that branches on the load, and changes none of its arguments."""

    @functools.wraps(function)
    def call(*args: _Parameters.args, **kwargs: _Parameters.kwargs) -> _Result:
        run = RUN.get()
        return rejoined(run, lambda: function(*args, **kwargs)) if run else function(*args, **kwargs)

    return call


@rejoining
def greatest(values: Sequence[_Result], key: Callable[[Any], Any] = lambda value: value) -> _Result | None:
    """`max`, or None if there are none, without parting the lanes."""
    return max(values, key=key, default=None)

"""The units of a product, a quotient or a power. Each is remembered, since pint works them out slowly."""

from __future__ import annotations

import operator
from collections.abc import Callable
from typing import Any, TypeVar

from pint.util import UnitsContainer

from calcsheets.units import angles
from calcsheets.units.scales import NO_UNITS, Marked, identity, marked, scale_in, unmarked

_Result = TypeVar("_Result")
_POWERS = UnitsContainer, Marked
_MOST_REMEMBERED = 4096


def by_spelling(function: Callable[..., _Result]) -> Callable[..., _Result]:
    """As `lru_cache`, for a function of units. It tells kip·ft from ft·kip, which are equal to pint."""
    known: dict[tuple[Any, ...], _Result] = {}

    def call(*arguments: Any) -> _Result:
        key = tuple([tuple(each.unit_items()) if type(each) in _POWERS else each for each in arguments])
        try:
            return known[key]
        except KeyError:
            if len(known) > _MOST_REMEMBERED:
                known.clear()
        known[key] = function(*arguments)
        return known[key]

    return call


def by_identity(function: Callable[[Any, Any, Any], _Result]) -> Callable[[Any, Any, Any], _Result]:
    """Remembers a function of a registry and two units, as `scale_at` does that of one."""
    known: dict[tuple[int, int], tuple[Any, Any, Any, _Result]] = {}

    def call(registry: Any, left: Any, right: Any) -> _Result:
        found = known.get(key := (identity(left), identity(right)))
        if found is None or found[0] is not registry:
            if len(known) > _MOST_REMEMBERED:
                known.clear()
            found = known[key] = registry, left, right, function(registry, left, right)
        return found[3]

    return call


@by_spelling
def combined(
    registry: Any, left: Any, operation: Callable[[Any, Any], Any], right: Any, leftover: bool
) -> tuple[Any, float] | None:
    """The units of a product or quotient, and the factor left over when ft/in cancels to a number."""
    if scale_in(registry, left).offset or scale_in(registry, right).offset:
        return None
    units = operation(unmarked(left), right)
    scale = scale_in(registry, units)
    if scale.angle * scale.hertz < 0:
        angles.refuse_mixed_rates(scale_in(registry, left), scale_in(registry, right))
    has_angle = any(not scale_in(registry, UnitsContainer({name: 1})).dimensions for name in units)
    if not has_angle and not scale.dimensions:
        return NO_UNITS, scale.factor if units else 1
    return marked(units, leftover=True) if leftover else units, 1


@by_identity
def are_of_one_size(registry: Any, left: Any, right: Any) -> bool:
    is_angle = any(getattr(units, "is_angle", False) for units in (left, right))
    is_percent = "percent" in left or "percent" in right
    scale = scale_in(registry, left)
    return not (is_angle or is_percent or scale.offset or scale.angle) and scale == scale_in(registry, right)


@by_identity
def product(registry: Any, left: Any, right: Any) -> tuple[Any, float] | None:
    return combined(registry, left, operator.mul, right, True) if left and right else None


@by_identity
def quotient(registry: Any, left: Any, right: Any) -> tuple[Any, float] | None:
    return combined(registry, left, operator.truediv, right, True) if left and right else None


@by_spelling
def raised(units: Any, exponent: float, leftover: bool) -> Any:
    return marked(units**exponent, leftover=True) if leftover else units**exponent

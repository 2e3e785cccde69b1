"""Math functions that understand units."""

from __future__ import annotations

import math
from collections.abc import Callable
from typing import Any

from calcsheets.errors import InputError
from calcsheets.units.lanes import each
from calcsheets.units.registry import (
    Number,
    Quantity,
    adopted,
    in_si,
    is_number,
    quantity_of,
    unit_powers,
    ureg,
)
from calcsheets.units.scales import NO_UNITS, marked, snapped

pi = math.pi
_RADIANS = marked(NO_UNITS, is_angle=True)


def _of_ratio(name: str, function: Callable[[float], float], x: Number) -> Any:
    x = adopted(x)
    if getattr(x, "ndim", 0):
        import numpy

        return numpy.array([_of_ratio(name, function, element) for element in x])
    if isinstance(x, Quantity) and x.dimensionality:
        raise InputError(
            f"{name} needs a plain number or an angle, but was given {x:.4g~P}",
            "Check the formula: the units of its argument must cancel.",
        )
    try:
        return each(function, in_si(x))
    except ValueError:
        raise InputError(f"{name} of {in_si(x):.4g} has no real value", "Check the inputs.") from None


def sqrt(x: Number) -> Any:
    """The square root, of the unit too."""
    ours = adopted(x)
    if is_number(ours) and quantity_of(ours).magnitude < 0:
        shown = f"{quantity_of(ours):.4g~P}".strip()
        raise InputError(f"the square root of {shown} is a complex number", "Check the inputs and signs.")
    return each(math.sqrt, x) if is_number(x) and not isinstance(x, Quantity) else x**0.5


def hypot(*sides: Number) -> Any:
    """The square root of the sum of the squares."""
    return sqrt(sum((side**2 for side in sides[1:]), sides[0] ** 2))


def sin(x: Number) -> Any:
    """The sine of an angle, in radians unless it has a unit."""
    return _of_ratio("sin", math.sin, x)


def cos(x: Number) -> Any:
    """The cosine of an angle, in radians unless it has a unit."""
    return _of_ratio("cos", math.cos, x)


def tan(x: Number) -> Any:
    """The tangent of an angle, in radians unless it has a unit."""
    return _of_ratio("tan", math.tan, x)


def sec(x: Number) -> Any:
    """The secant of an angle, in radians unless it has a unit."""
    return 1 / _of_ratio("sec", math.cos, x)


def asin(x: Number) -> Any:
    """The arcsine in radians; `.to(deg)` gives degrees."""
    return ureg.Quantity(_of_ratio("asin", math.asin, x), _RADIANS)


def acos(x: Number) -> Any:
    """The arccosine in radians; `.to(deg)` gives degrees."""
    return ureg.Quantity(_of_ratio("acos", math.acos, x), _RADIANS)


def atan(x: Number) -> Any:
    """The arctangent in radians; `.to(deg)` gives degrees."""
    return ureg.Quantity(_of_ratio("atan", math.atan, x), _RADIANS)


def exp(x: Number) -> Any:
    """e to the power of a ratio."""
    return _of_ratio("exp", math.exp, x)


def log(x: Number) -> Any:
    """The natural logarithm of a ratio."""
    return _of_ratio("log", math.log, x)


def log10(x: Number) -> Any:
    """The common logarithm of a ratio."""
    return _of_ratio("log10", math.log10, x)


def _rounded(direction: Callable[[Any], Any], x: Number) -> Any:
    x = adopted(x)
    if isinstance(x, Quantity) and unit_powers(rounded := direction(x)):
        return rounded
    return direction(snapped(in_si(x)))


def floor(x: Number) -> Any:
    """Round down. A quantity rounds in the unit shown, and `floor(d.to(inch))` gives whole inches."""
    return _rounded(math.floor, x)


def ceil(x: Number) -> Any:
    """Round up. A quantity rounds in the unit shown, and `ceil(d.to(inch))` gives whole inches."""
    return _rounded(math.ceil, x)

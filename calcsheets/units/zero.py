"""An argument may be a bare 0, which is the same in any unit."""

from __future__ import annotations

from calcsheets.units.registry import Number, Unit, adopted, expect


def zero_in(unit: Unit, value: Number) -> Number:
    """Any value but a bare 0 stays as it is."""
    return 0 * unit if type(value) in (int, float) and not value else value


def signed_quantity(name: str, value: Number, unit: Unit, sign: str = "any") -> Number:
    value = adopted(zero_in(unit, value))
    expect(name, value, unit, sign=sign)
    return value

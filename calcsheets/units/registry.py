"""The one pint registry, and how to ask a value for its number."""

from __future__ import annotations

import copyreg
import operator
import re
import sys
from collections.abc import Callable
from decimal import Decimal
from functools import lru_cache
from typing import Any, TypeAlias

import pint

from calcsheets.errors import InputError
from calcsheets.units.foreign import is_physical_unit, unit_of_size
from calcsheets.units.lanes import as_float, is_finite
from calcsheets.units.quantity import (
    Quantity,
    Registry,
    Unit,
    converted,
    defer_to,
    in_si,
    is_number,
    raw_number,
    raw_state,
    registry_of,
    unit_powers,
)
from calcsheets.units.scales import NO_UNITS, WIDTH_OF, Scale, per_width, scale_at

__all__ = [
    "Quantity",
    "Unit",
    "in_si",
    "is_number",
    "raw_number",
    "registry_of",
    "unit_powers",
]

# Units that pint lacks, each with the spelling that a default registry parses.
ADDED_UNITS = {
    "psf": "lbf / foot ** 2",
    "ksf": "kip / foot ** 2",
    "plf": "lbf / foot",
    "klf": "kip / foot",
    "pcf": "lbf / foot ** 3",
    "kcf": "kip / foot ** 3",
    **{width: length for length, width in WIDTH_OF.items()},
}
# pint multiplies the parts of 2 1/2 in and 12 ft 6 in, subtracts those of 12'-6", and drops a comma.
MISREAD_BY_PINT = re.compile(
    r"""\d[ -]+\d+ */|\d *['"′″]|\d,\d|\d \d|[\d ](?:ft|feet|foot)\.?[ -]*\d|[¼-¾⅐-⅞]"""
)

# A sheet knows a value by its identity, so one foreign object must always give one of ours.
_ADOPTED: dict[int, tuple[object, tuple[object, object], Any]] = {}
_MOST_ADOPTED = 50_000


class _EngineersRegistry(Registry):
    usual_unit: Callable[[Any], Any]
    read_typed: Callable[[str], Any]

    def parse_expression(self, input_string: str, *arguments: Any, **values: Any) -> Any:
        if MISREAD_BY_PINT.search(input_string):
            return self.read_typed(input_string)
        return super().parse_expression(input_string, *arguments, **values)

    __call__ = parse_expression

    def as_unit(self, unit: Any) -> Any:
        """What `.to` was given, which may be text such as "kip*ft/ft" or a unit of another library."""
        if isinstance(unit, str) and (width := re.fullmatch(r"(.+)/ *(ft|foot|m|meter) *", unit)):
            return per_width(unit_powers(self.Unit(width[1])), unit_powers(self.Unit(width[2])))
        return adopted(unit)


ureg: Any = _EngineersRegistry()
ureg.serve_base_classes()
for _name, _definition in ADDED_UNITS.items():
    ureg.define(f"{_name} = {_definition}")
for _kind in pint.Quantity, pint.Unit, getattr(sys.modules.get("forallpeople"), "Physical", None):
    if _kind:
        defer_to(ureg, _kind)


def _make(magnitude: Any, units: Any) -> Quantity:
    quantity: Quantity = ureg.Quantity._of(magnitude, units)
    return quantity


# Left to pint, a pickled quantity would come back in another registry.
for _kind in Quantity, ureg.Quantity:
    copyreg.pickle(_kind, lambda quantity: (_make, (raw_number(quantity), unit_powers(quantity))))


def scale_of(value: Quantity | Unit) -> Scale:
    return scale_at(ureg, unit_powers(value))


@lru_cache(maxsize=1024)
def _may_be_foreign(kind: type) -> bool:
    if issubclass(kind, pint.Quantity | pint.Unit):
        return not issubclass(kind, Quantity | Unit)
    return kind.__name__ in ("Physical", "Decimal", "ndarray") or kind.__module__.startswith("sympy")


def adopted(value: Any) -> Any:
    """A quantity or unit of another pint registry, or of forallpeople, as ours. All else stays as it is."""
    if not _may_be_foreign(type(value)):  # type: ignore[arg-type]
        return value
    if isinstance(value, Decimal) or getattr(value, "is_comparable", False) is True:
        return float(value)
    if type(value).__name__ == "ndarray":
        return value if value.ndim else adopted(value.item())
    state = raw_state(value)
    known = _ADOPTED.get(id(value))
    if known and all(map(operator.is_, known[1], state)):
        return known[2]
    ours = converted(value, ureg)
    if is_physical_unit(value):
        ours = unit_of_size(ureg, value.value, ours.dimensionality) or ours
    if ours is not value and not getattr(ours, "ndim", 0):
        if len(_ADOPTED) > _MOST_ADOPTED:
            _ADOPTED.clear()
        _ADOPTED[id(value)] = value, state, ours
    return ours


# A quantity or a plain number. Dimensions are checked as a formula runs, which no type checker can do.
Number: TypeAlias = Any


def quantity_of(value: Number | Unit) -> Quantity:
    if isinstance(value, Quantity):
        return value
    return _make(1, unit_powers(value)) if isinstance(value, Unit) else _make(value, NO_UNITS)


def magnitude_in(value: Number | Unit, unit: Unit) -> float:
    """The number of `unit` in `value`."""
    quantity = quantity_of(value)
    pair = quantity_of(unit)._paired(quantity)
    return as_float(quantity.m_as(unit) if pair is None else pair[1])


def expect(name: str, value: Any, like: Unit | None = None, *, sign: str = "positive") -> None:
    """Refuse, by name, a value that is not finite or lacks the dimension of `like` (None for a ratio).

    `sign` is "positive", "not negative" or "any".
    """
    wanted = scale_at(ureg, NO_UNITS if like is None else unit_powers(like)).dimensions
    if not is_number(value) or scale_of(quantity_of(value)).dimensions != wanted:
        kind = "a plain number" if like is None else f"a quantity in units such as {like:~P}"
        shown = f"{value:.6g~P}" if isinstance(value, Quantity) else repr(value)
        raise InputError(f"{name} must be {kind}, but it is {shown}", f"Correct the unit of {name}.")
    size = in_si(value)
    if not is_finite(size):
        raise InputError(f"{name} is not a finite number", f"Correct {name}.")
    if (sign == "positive" and size <= 0) or (sign == "not negative" and size < 0):
        wording = "greater than zero" if sign == "positive" else "zero or more"
        shown = f"{quantity_of(value):.6g~P}".strip()
        raise InputError(f"{name} must be {wording}, but it is {shown}", f"Correct {name}.")

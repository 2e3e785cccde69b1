"""What a product of units measures, and what is known of how a quantity came by it."""

from __future__ import annotations

import math
from functools import lru_cache, partial
from typing import Any, NamedTuple

from pint.util import UnitsContainer, to_units_container

from calcsheets.units.lanes import Lanes, each

# Converting units costs a few parts in 1e16. Values this close are the same value.
SAME = 1e-12
NO_UNITS = UnitsContainer()
# kip·ft/ft would cancel to kip, so the foot that it is divided by is a unit of its own.
WIDTH_OF = {"foot": "foot_of_width", "meter": "meter_of_width"}

_TURNS = ("turn", "revolutions_per_minute", "revolutions_per_second")


_are_close = partial(math.isclose, rel_tol=SAME)


def same(a: Any, b: Any) -> bool:
    if type(a) is Lanes or type(b) is Lanes:
        if type(b) is not Lanes and a.is_apart_from(b):
            return False
        return bool(each(_are_close, a, b))
    return math.isclose(a, b, rel_tol=SAME)


def snapped(number: float) -> float:
    """The whole number that `number` is, if only conversion noise keeps it from being one."""
    return round(number) if same(number, round(number)) else number


class Scale(NamedTuple):
    """A unit's size in SI base units. For an `offset` unit, such as °F, it is the size of one degree.

    pint gives angles and cycles no dimension, so `angle`, `turns` and `hertz` keep their powers.
    """

    factor: float
    dimensions: Any
    offset: bool
    angle: float
    turns: float
    hertz: float
    in_degrees: bool

    @property
    def is_ratio(self) -> bool:
        return not self.dimensions and not self.angle


def root_of(registry: Any, units: Any) -> tuple[Any, Any]:
    """The size of `units` in a registry's root units, and the powers of those."""
    factor, root = registry.get_root_units(units, check_nonmult=False)
    return factor, to_units_container(root)


@lru_cache(maxsize=4096)
def scale_in(registry: Any, units: Any) -> Scale:
    factor, root = root_of(registry, units)
    angle = root.get("radian", 0)
    return Scale(
        # pint's root unit of mass is the gram.
        float(factor) / 1000 ** root.get("gram", 0),
        registry.get_dimensionality(units),
        any(map(registry.has_offset, units)),
        angle,
        sum(power for name, power in units.items() if name in _TURNS),
        sum(power for name, power in units.items() if name.endswith("hertz")),
        bool(angle) and not any(name.endswith("radian") for name in units),
    )


# As `id`, but it does not call the audit hook that watches a script's files.
identity = object.__hash__
_MOST_SCALES = 4096
_BY_IDENTITY: dict[int, tuple[Any, Any, Scale]] = {}


def scale_at(registry: Any, units: Any) -> Scale:
    """`scale_in`, found by identity, since pint hashes and compares its units in Python."""
    known = _BY_IDENTITY.get(identity(units))
    if known is None or known[1] is not registry:
        if len(_BY_IDENTITY) > _MOST_SCALES:
            _BY_IDENTITY.clear()
        known = _BY_IDENTITY[identity(units)] = units, registry, scale_in(registry, units)
    return known[2]


class Marked(UnitsContainer):
    """Units that carry their history through sums, signs and plain factors. A conversion clears it."""

    # Arithmetic left these units, as it leaves klf·ft⁴/(ksi·in⁴) for a deflection. Nobody chose them.
    leftover = False
    # The unit that the sheet showed the value in, where that is of another size.
    shown: Any = None
    # It is in radians that go unwritten: what atan gives, or √(k/m).
    is_angle = False

    def __copy__(self) -> UnitsContainer:
        return UnitsContainer(self.unit_items())

    def __mul__(self, other: Any) -> Any:
        return self.__copy__() * other

    def __truediv__(self, other: Any) -> Any:
        return self.__copy__() / other


def marked(units: Any, **marks: Any) -> Marked:
    result = Marked(units)
    vars(result).update(getattr(units, "__dict__", ()), **marks)
    return result


def unmarked(units: Any) -> Any:
    return units.__copy__() if type(units) is Marked else units


def unshown(units: Any) -> Any:
    """With every mark but that of the unit which a sheet showed."""
    marks = {name: mark for name, mark in getattr(units, "__dict__", {}).items() if name != "shown" and mark}
    return marked(unmarked(units), **marks) if marks else unmarked(units)


def as_differences(units: Any, registry: Any) -> Any:
    """In a product, °F can only mean a change of temperature."""
    for name in [name for name in units if registry.has_offset(name)]:
        if f"delta_{name}" in registry:
            units = units.rename(name, f"delta_{name}")
    return units


def per_width(above: Any, below: Any) -> Any:
    """`above / below`, where a foot or a meter below the line stays there."""
    name = next(iter(below), "")
    if name in WIDTH_OF and below == UnitsContainer({name: 1}) and above.get(name, 0) > 0 and above != below:
        return above / UnitsContainer({WIDTH_OF[name]: 1})
    return above / below

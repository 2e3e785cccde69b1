"""Quantities of another pint registry, or of forallpeople, as quantities of ours.

forallpeople is never imported here: a value can be one of its own only if the user has imported it.
"""

from __future__ import annotations

import builtins
import functools
import sys
from decimal import Decimal
from typing import Any

import pint
from pint.util import UnitsContainer, to_units_container

from calcsheets.errors import InputError
from calcsheets.units.scales import root_of, same, scale_in

_BASE_UNITS = ("kilogram", "meter", "second", "ampere", "candela", "kelvin", "mole")
_COMMON_UNITS = """
    mm cm m inch ft yard mile N kN MN lbf kip Pa kPa MPa GPa psi ksi psf ksf plf klf pcf kcf
    N*m kN*m N*mm lbf*ft lbf*inch kip*ft kip*inch N/m kN/m lbf/inch kip/inch N/m**3 kN/m**3 lbf/inch**3
    kip/inch**3 N*m**2 lbf*ft**2 kip*ft**2 kgf tf kg pound s minute hour day Hz K W
"""


def is_physical(value: object) -> bool:
    """Whether the value is one of forallpeople's."""
    return type(value).__name__ == "Physical" and type(value).__module__ == "forallpeople"


def is_physical_unit(value: object) -> bool:
    """forallpeople's `kN` is a quantity like any other, and only its identity tells that it is a unit."""
    homes = (sys.modules["forallpeople"], builtins) if is_physical(value) else ()
    return any(value is known for home in homes for known in vars(home).values())


@functools.cache
def _common_units(registry: Any) -> list[Any]:
    return [registry.Unit(name) for name in _COMMON_UNITS.split()]


def unit_of_size(registry: Any, factor: float, dimensions: Any) -> Any:
    """The common unit that is `factor` SI base units, if there is one."""
    for unit in _common_units(registry):
        scale = scale_in(registry, to_units_container(unit))
        if scale.dimensions == dimensions and same(scale.factor, factor):
            return unit
    return None


def from_pint(value: Any, theirs: Any, registry: Any) -> Any:
    units, factor = UnitsContainer(), 1.0
    powers: Any = to_units_container(value)
    for name, power in powers.items():
        single = UnitsContainer({name: 1})
        size, root = root_of(theirs, theirs.UnitsContainer({name: 1}))
        if unknown := [base for base in root if base not in registry]:
            raise InputError(
                f"the unit {unknown[0]} of another pint registry cannot be converted",
                "Define it from units that pint knows, or leave it out and use a plain number.",
            )
        base = registry.Quantity(float(size), UnitsContainer({key: float(p) for key, p in root.items()}))
        wanted = scale_in(registry, to_units_container(base))
        size = base.magnitude * wanted.factor
        own = scale_in(registry, single) if name in registry and registry.get_name(name) == name else None
        if own is None or own.dimensions != wanted.dimensions or not same(own.factor, size):
            common = unit_of_size(registry, size, wanted.dimensions)
            single = to_units_container(base.to_base_units() if common is None else common)
            factor *= (size / scale_in(registry, single).factor) ** float(power)
        units *= single ** (power if isinstance(power, int) else float(power))
    if isinstance(value, pint.Unit) and same(factor, 1):
        return registry.Unit(units)
    magnitude = 1 if isinstance(value, pint.Unit) else value.magnitude
    magnitude = float(magnitude) if isinstance(magnitude, Decimal) else magnitude
    scale = scale_in(registry, units)
    if len(units) > 1 and scale.is_ratio:
        units, factor = UnitsContainer(), factor * scale.factor
    return registry.Quantity(magnitude if same(factor, 1) else magnitude * factor, units)


def from_physical(value: Any, registry: Any) -> Any:
    powers = {name: power for name, power in zip(_BASE_UNITS, value.dimensions, strict=True) if power}
    quantity = registry.Quantity(value.value, UnitsContainer(powers))
    if value.factor != 1 and (unit := unit_of_size(registry, 1 / value.factor, quantity.dimensionality)):
        return quantity.to(unit)
    force, length, time, *others = value.dimensions
    if time != -2 * force or any(others):
        return quantity
    length -= force
    if value.factor == 1:
        is_small = not force and abs(value.value) ** (1 / length) < 1 if length and value.value else False
        forces, lengths = ["kilonewton"], ["millimeter" if is_small else "meter"]
    else:
        forces, lengths = ["kip", "force_pound"], ["inch", "foot"]
    choices = [
        UnitsContainer({name: power for name, power in ((f, force), (l, length)) if power})
        for f in forces
        for l in lengths
    ]
    held = [units for units in choices if same(scale_in(registry, units).factor * value.factor, 1)]
    quantity = quantity.to((held or choices)[0])
    return quantity.to(registry.usual_unit(quantity))

"""Which units a line is shown in.

A checker keys the printed numbers straight into a calculator, so the operands of one formula are shown
in one unit of force and one of length, and the result follows from them.
"""

from __future__ import annotations

import math
from functools import lru_cache
from typing import Any, NamedTuple, cast

from calcsheets.record import UnitSystem, Value
from calcsheets.units.named import (
    GPa,
    MPa,
    N,
    Pa,
    deg,
    ft,
    inch,
    kcf,
    kip,
    klf,
    kN,
    kPa,
    ksf,
    ksi,
    lbf,
    m,
    mm,
    pcf,
    plf,
    psf,
    psi,
    rad,
    s,
)
from calcsheets.units.products import by_spelling
from calcsheets.units.registry import (
    ADDED_UNITS,
    Number,
    Unit,
    magnitude_in,
    raw_number,
    scale_of,
    unit_powers,
    ureg,
)
from calcsheets.units.scales import WIDTH_OF

NO_UNIT: Unit = ureg.dimensionless

_FORCES = {"US": (lbf, kip), "SI": (N, kN)}
_LENGTHS = {"US": (inch, ft), "SI": (mm, m)}
_NAMED: dict[tuple[Unit, Unit, float], Unit] = {
    (kip, inch, -2): ksi,
    (lbf, inch, -2): psi,
    (kip, ft, -1): klf,
    (kip, ft, -2): ksf,
    (kip, ft, -3): kcf,
    (lbf, ft, -1): plf,
    (lbf, ft, -2): psf,
    (lbf, ft, -3): pcf,
    (N, mm, -2): MPa,
    (kN, mm, -2): GPa,
    (kN, m, -2): kPa,
    (N, m, -2): Pa,
}
_METRIC_ENDINGS = ("meter", "newton", "pascal", "gram", "metric_ton", "bar", "joule", "liter")
_PARTS_OF_NAMED = {named: (force, length) for (force, length, _), named in _NAMED.items()}


class Basis(NamedTuple):
    """The units that one line is worked in. With a `width`, values for each foot or meter of it stay so."""

    system: UnitSystem
    force: Unit
    length: Unit
    width: Unit | None = None

    def unit_like(self, unit: Unit) -> Unit:
        """The unit of this basis with the dimension of `unit`; one of time or heat stays as it is."""
        return unit if (like := _unit_like(self, unit)) is None else like


@lru_cache(maxsize=1024)
def powers_of(unit: Unit) -> tuple[float, float] | None:
    """The powers of force and length that make up the unit's dimension, if those two do."""
    dimensions = scale_of(unit).dimensions
    force = dimensions["[mass]"]
    if set(dimensions) - {"[mass]", "[length]", "[time]"} or dimensions["[time]"] != -2 * force:
        return None
    return force, dimensions["[length]"] - force


@lru_cache(maxsize=1024)
def _unit_like(basis: Basis, unit: Unit) -> Unit | None:
    """None for one that is not made of forces and lengths."""
    powers = powers_of(unit)
    if powers is None or not any(powers):
        return None
    if basis.width is not None and width_of(unit) is not None:
        return _for_each_width(unit, basis)
    force, length = powers
    if force == 1 and (basis.force, basis.length, length) in _NAMED:
        return _NAMED[basis.force, basis.length, length]
    composed: Any = NO_UNIT
    for part, power in (basis.force, force), (basis.length, length):
        if power:
            composed = composed * part**power
    return cast(Unit, composed)


@lru_cache(maxsize=1024)
def width_of(unit: Unit) -> Unit | None:
    """The foot in kip·ft/ft or in²/ft. A line load is no such unit."""
    powers, held = powers_of(unit), unit_powers(unit)
    for name, width in WIDTH_OF.items():
        if powers and held.get(width) == -1:
            return cast(Unit, ureg.Unit(name))
        lengths = [n for n, power in held.items() if power > 0 and powers_of(ureg.Unit(n)) == (0, 1)]
        if powers and any(powers) and held.get(name) == -1 and lengths:
            return cast(Unit, ureg.Unit(name))
    return None


def _for_each_width(unit: Unit, basis: Basis) -> Unit:
    return cast(Unit, basis._replace(width=None).unit_like(unit * basis.length) / basis.width)


@lru_cache(maxsize=1024)
def _parts(unit: Unit) -> frozenset[Unit]:
    width = width_of(unit)
    singles = [ureg.Unit(n) for n, power in unit_powers(unit).items() if power > 0 or width is None]
    return frozenset(part for single in singles for part in _PARTS_OF_NAMED.get(single, (single,)))


@lru_cache(maxsize=1024)
def system_of(unit: Unit) -> UnitSystem | None:
    """The system of the unit's forces and lengths. None if it has neither, or has both systems."""
    names = [str(part) for part in _parts(unit) if any(powers_of(part) or ())]
    metric = {name.endswith(_METRIC_ENDINGS) for name in names}
    return None if len(metric) != 1 else "SI" if metric.pop() else "US"


@lru_cache(maxsize=4096)
def basis_for(system: UnitSystem, units: frozenset[Unit], leading: frozenset[Unit] = frozenset()) -> Basis:
    """The operands' own units where they agree and belong to the system; otherwise the system's.

    A force or a length among the `leading` units outvotes the others.
    """
    parts, first = ({part for unit in some for part in _parts(unit)} for some in (units, leading))
    forces, lengths = (
        {part for part in first if powers_of(part) == kind} or {p for p in parts if powers_of(p) == kind}
        for kind in ((1, 0), (0, 1))
    )
    if system == "SI" and any(powers_of(part) is None and "[mass]" in part.dimensionality for part in parts):
        # Only newtons and meters go with kilograms.
        return Basis(system, N, m)
    small, large = _LENGTHS[system]
    length = large if lengths and lengths <= {ft, m} else small
    if len(forces) == 1 and forces <= set(_FORCES[system]) and GPa not in units:
        return Basis(system, next(iter(forces)), length)
    if system == "US":
        return Basis(system, lbf if psi in units and ksi not in units else kip, length)
    has_stress = any(powers_of(unit) == (1, -2) for unit in units)
    return Basis(system, N if length == mm and has_stress else kN, length)


def result_unit(value: Number, unit: Unit, basis: Basis) -> Unit:
    """The unit for a result: that of the basis, made handier by a power of ten at most."""
    powers = powers_of(unit)
    if scale_of(unit).offset:
        return unit
    if powers is None:
        return _without_repeats(unit, basis)
    if not any(powers):
        return NO_UNIT
    if basis.width is not None:
        whole = value * basis.width
        return cast(Unit, result_unit(whole, whole.units, basis._replace(width=None)) / basis.width)
    natural = basis.unit_like(unit)
    size = abs(magnitude_in(value, natural))
    small, large = _FORCES[basis.system]
    if natural == small and size >= 1000:
        return large
    if basis.system == "SI" and powers == (1, 1):
        return kN * m if abs(magnitude_in(value, kN * m)) >= 0.01 else natural
    if natural in (GPa, Pa) or (natural == kPa and size >= 1000):
        return MPa if abs(magnitude_in(value, MPa)) >= 0.1 else kPa
    return natural


def _without_repeats(unit: Unit, basis: Basis) -> Unit:
    """A unit of time, mass or heat, with its forces and lengths put in the basis."""
    scale = scale_of(unit)
    has_force = any("[mass]" in part.dimensionality for part in _parts(unit))
    if has_force and set(scale.dimensions) <= {"[length]", "[time]"}:
        # A force over a mass, as in √(k/m), is no force at all.
        powers = (basis.length, scale.dimensions["[length]"]), (s, scale.dimensions["[time]"])
        return cast(Unit, math.prod((part**power for part, power in powers if power), start=NO_UNIT))
    mechanical, other = NO_UNIT, NO_UNIT
    for name, power in unit_powers(unit).items():
        if powers_of(ureg.Unit(name)) is None:
            other = other * ureg.Unit(name) ** power
        else:
            mechanical = mechanical * ureg.Unit(name) ** power
    merged: Unit = (
        ureg.Quantity(1.0, other).to_reduced_units().units if len(unit_powers(other)) > 1 else other
    )
    return merged * basis.unit_like(mechanical) if mechanical.dimensionality else merged


def unit_in(system: UnitSystem, value: Number) -> Unit:
    """The system's unit for a quantity that has no formula to take one from."""
    unit: Unit = value.units
    if unit in (deg, rad):
        return unit
    if not isinstance(raw_number(value), int | float) and hasattr(raw_number(value), "size"):
        value = abs(raw_number(value)).max(initial=0) * unit
    is_chosen = not getattr(unit_powers(value), "leftover", False)
    basis = basis_for(system, frozenset([unit]))
    if is_chosen and width_of(unit) is not None and system_of(unit) == system:
        return unit
    return result_unit(value, unit, basis)


def usual_unit(value: Number) -> Unit:
    """The unit for a quantity in the system that it was made in, whatever sheet there may be."""
    return unit_in(system_of(value.units) or "US", value)


@lru_cache(maxsize=1024)
def customary_unit(unit: Unit) -> Unit | None:
    """A second unit worth showing: tables give moments in kip·ft, though formulas need kip·in."""
    return {kip * inch: kip * ft, kip * inch / ft: kip * ft / ft}.get(unit)


@by_spelling
def _portable_name(powers: Any) -> str:
    factors = [(f"({ADDED_UNITS[n]})" if n in ADDED_UNITS else n, p) for n, p in powers.items()]
    return " * ".join(name if power == 1 else f"{name} ** {power:.15g}" for name, power in factors)


def stored(value: Number, unit: Unit) -> Value:
    return Value(magnitude_in(value, unit), _portable_name(unit_powers(unit)))

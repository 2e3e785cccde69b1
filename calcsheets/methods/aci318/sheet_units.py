"""The units in which a sheet shows the plain numbers of the mechanics."""

from __future__ import annotations

from typing import NamedTuple

from calcsheets.member.column import Column
from calcsheets.script.calls.content import display_unit, printing
from calcsheets.units import MPa, Number, Unit, ft, inch, kip, kN, ksi, m, mm
from calcsheets.units.display import system_of
from calcsheets.units.registry import in_si


class Units(NamedTuple):
    """`force_by_arm` is for a moment that a checker finds from a force and a length in these units."""

    length: Unit
    force: Unit
    stress: Unit
    moment: Unit
    force_by_arm: Unit


US, SI = Units(inch, kip, ksi, kip * ft, kip * inch), Units(mm, kN, MPa, kN * m, kN * m)


def sheet_units(column: Column) -> Units:
    """Those of the sheet that is printing, or else of the column's length."""
    is_metric = system_of(display_unit(column.length) if printing() else column.length.units) == "SI"
    return SI if is_metric else US


def in_unit(si: float, unit: Unit) -> Number:
    return si / in_si(unit) * unit

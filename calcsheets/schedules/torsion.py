"""Torsion that an analysis reports, for a method that takes none. It is never dropped in silence."""

from __future__ import annotations

from typing import Any

from calcsheets.member.actions import in_print
from calcsheets.member.column import Column
from calcsheets.member.keywords import place_checked
from calcsheets.member.loading import keywords_of
from calcsheets.schedules.entry import Entry
from calcsheets.script.calls.content import note
from calcsheets.script.calls.judgments import not_checked
from calcsheets.script.recording.wording import literal
from calcsheets.sections.hollow import Box, Tube
from calcsheets.units import Number, psi
from calcsheets.units.functions import sqrt

# Of the material's strength in shear.
_SLIGHT = 0.1
# For one that gives no such strength. It is below what cracks an ordinary concrete.
_LEAST_STRENGTH = 100 * psi


def goes_to_method(entry: Entry) -> bool:
    return "T" in keywords_of(entry.shared["method"]) and not place_checked(
        entry.shared.get("torsion_checked")
    )


def _slight_torque(column: Column) -> Number | None:
    """By T r / J, with a lever r that is no less than the section's own. None where J is not known."""
    s: Any = column.section
    m = column.material
    try:
        lever = 2 * sqrt((s.I_x + s.I_y) / s.A) if isinstance(s, Box | Tube) else s.thickness
        strength = m.F_v or (0.6 * m.F_y if m.kind in ("steel", "aluminum") and m.F_y else _LEAST_STRENGTH)
        return _SLIGHT * strength * s.J / lever
    except (AttributeError, TypeError, ValueError):
        return None


def account_for_torsion(entry: Entry, column: Column, T: Number) -> None:
    """`T` is the greatest in any case."""
    if not T or goes_to_method(entry):
        return
    if place := place_checked(entry.shared.get("torsion_checked")):
        not_checked(f"Torsion of up to {in_print(T)}. It is checked in {literal(place)}.")
    elif (slight := _slight_torque(column)) is not None and T <= slight:
        share = f"{_SLIGHT:.0%} of the strength in shear"
        note(
            f"Torsion is at most {in_print(T)}, and is neglected: "
            f"it takes {in_print(slight)} to reach {share}."
        )
    else:
        not_checked(
            f"Torsion of up to {in_print(T)}. If it is checked elsewhere, give `torsion_checked`.", fails=True
        )

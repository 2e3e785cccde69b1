"""D2: the available tensile strength."""

from __future__ import annotations

from dataclasses import replace
from typing import NamedTuple

from calcsheets.member.bounds import left_out
from calcsheets.member.column import Column
from calcsheets.member.diagrams import plot
from calcsheets.member.introduction import state_once
from calcsheets.member.loading import Loading
from calcsheets.member.repeats import once
from calcsheets.member.rows import least_of
from calcsheets.methods.aisc360.limit_states import RUPTURE, TENSION, YIELDING
from calcsheets.script.calls.content import given, warn
from calcsheets.script.calls.judgments import check
from calcsheets.script.calls.procedures import procedure
from calcsheets.script.recording.wording import literal
from calcsheets.sections.solid import Circle, Rectangle
from calcsheets.units import Number
from calcsheets.units.registry import in_si

# About what holes and the least shear lag factor of Table D3.1, 0.60, leave together.
_LOW_SHARE = 0.5
_ADVISED_SLENDERNESS = 300
_ENDS = (
    "The connections and the anchorage for the tension are the designer's, with block shear (AISC 360-22 J4) "
    "and any bolt holes in a flange that bends (F13.1, H4)."
)


class Tension(NamedTuple):
    T_c: Number
    governing: str


@procedure
def _rupture(column: Column, A_e: Number, basis: str | None) -> Number:
    s, m = column.section, column.material
    if A_e is None:
        A_e = s.A  # Effective net area: the gross area, since none is given [AISC 360-22 D3]
    else:
        given("A_e", A_e, "Effective net area")
    if basis == "LRFD":  # silent
        T_rupture = 0.75 * m.F_u * A_e  # Rupture, with $\phi_t = 0.75$ [AISC 360-22 Eq. D2-2]
    else:
        T_rupture = m.F_u * A_e / 2.00  # Rupture, with $\Omega_t = 2.00$ [AISC 360-22 Eq. D2-2]
    return T_rupture


@once
@procedure
def tensile_strength(column: Column, A_e: Number, basis: str | None) -> Tension:
    """Tensile strength"""
    s, m = column.section, column.material
    if basis == "LRFD":  # silent
        T_yield = 0.90 * m.F_y * s.A  # Yielding, with $\phi_t = 0.90$ [AISC 360-22 Eq. D2-1]
    else:
        T_yield = m.F_y * s.A / 1.67  # Yielding, with $\Omega_t = 1.67$ [AISC 360-22 Eq. D2-1]
    modes = {"yielding": T_yield, "rupture": None if m.F_u is None else _rupture(column, A_e, basis)}
    return Tension(*least_of("T_c", modes, "Available tensile strength", "AISC 360-22 D2"))


def _doubt_rupture(column: Column, A_e: Number) -> None:
    m, least = column.material, _LOW_SHARE * column.section.A
    if m.F_u is None:
        assumed = "Rupture of the net section does not govern: the material has no $F_u$."
        weakest = {"material": replace(column.stated["material"], F_u=m.F_y)}
        left_out("F_u", assumed, "$F_u = F_y$ on half of the gross area", column=weakest, A_e=least)
    elif A_e is None:
        assumed = "The ends have no holes and no shear lag, so that $A_e$ is the gross area."
        left_out("A_e", assumed, "an effective net area of half the gross", A_e=least)


def _advise_on_slenderness(column: Column) -> None:
    s = column.section
    if not isinstance(s, Circle | Rectangle) and column.height / s.r_min > _ADVISED_SLENDERNESS:
        warn("The slenderness is over 300, which the standard advises against.", reference="AISC 360-22 D1")


@procedure
def _check(loading: Loading, t: Tension) -> None:
    check(loading.P_t <= t.T_c, TENSION.of(loading.P_t, t.T_c, t.governing.capitalize()))  # [AISC 360-22 D2]


def check_tension(column: Column, loading: Loading, A_e: Number) -> Number:
    """Gives T_c. What `tension_checked` names is taken to settle the net section."""
    if A_e is not None and column.material.F_u is None:
        column.material.need("aisc360 with A_e", "F_u")
    strength, place = tensile_strength(column, A_e, loading.basis), loading.tension_checked
    _check(loading, strength)
    plot((0.0, in_si(loading.P_t / strength.T_c)))
    YIELDING.included("Governs" if strength.governing == "yielding" else "Does not govern")
    if column.material.F_u is None:
        RUPTURE.not_checked("Tensile rupture, since the material has no $F_u$.", fails=False)
    else:
        RUPTURE.included("On the gross area" if A_e is None else "On the effective net area given")
    if place:
        state_once(f"The net section and the anchorage for the tension are checked in {literal(place)}.")
    else:
        state_once(_ENDS)
        _doubt_rupture(column, A_e)
    _advise_on_slenderness(column)
    return strength.T_c

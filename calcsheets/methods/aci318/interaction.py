"""The check of axial load with bending (22.4), at constant axial load."""

from __future__ import annotations

import math
from collections.abc import Mapping

from calcsheets.member.column import Column
from calcsheets.member.rows import Shown
from calcsheets.methods.aci318.demands import CENTER, Rated
from calcsheets.methods.aci318.limit_states import COMBINED
from calcsheets.methods.aci318.proof import prove
from calcsheets.methods.aci318.properties import Strengths
from calcsheets.methods.aci318.sheet_units import Units, in_unit
from calcsheets.methods.aci318.slenderness import Moment
from calcsheets.script.calls.content import computed, heading, note, printing, shown
from calcsheets.script.calls.judgments import check
from calcsheets.script.calls.procedures import procedure, subscripted
from calcsheets.units import Number, deg
from calcsheets.units.functions import sqrt
from calcsheets.units.registry import in_si

_DEFINITION = (
    r"The utilization is $M_u / \phi M_n$ at this axial load, so it is over 1 just when the load is outside "
    r"the design surface. The neutral axis is found by iteration: $\phi P_n$ must equal the load, and $M_n$ "
    r"point as $M_u$ does. Positive $M_x$ and $M_y$ compress +y and +x."
)
_OFF_CENTER = (
    "With these unsymmetrical bars, zero moment is near to the surface or outside it. So both moments are "
    "measured from $M_o$, which the load has where the strain is uniform."
)
_NOISE = 1e-9


@procedure
def _without_minimum(delta: Number, M: Shown) -> Number:
    M_u = delta * M.value  # Magnified moment, without the minimum [ACI 318-19 6.6.4.5.4]
    return M_u


@procedure
def _check(M_u: Number, phi_M_n: Number, regime: str) -> None:
    check(M_u <= phi_M_n, COMBINED.of(M_u, phi_M_n, regime.capitalize()))  # [ACI 318-19 10.5.1.1]


@procedure
def _about_one(phi: Number, M_n: Number, is_negative: bool) -> Number:
    if is_negative:  # silent
        phi_M_n = phi * abs(M_n)  # Design strength
    else:
        phi_M_n = phi * M_n  # Design strength
    return phi_M_n


@procedure
def _about_both(
    M_u_x: Number, M_u_y: Number, phi: Number, M_n_x: Number, M_n_y: Number
) -> tuple[Number, Number]:
    M_u = sqrt(M_u_x**2 + M_u_y**2)  # Resultant moment
    phi_M_n = phi * sqrt(M_n_x**2 + M_n_y**2)  # Design strength
    return M_u, phi_M_n


@procedure
def _off_center(
    M_u_x: Number, M_u_y: Number, phi: Number, M_n_x: Number, M_n_y: Number, M_o_x: Number, M_o_y: Number
) -> tuple[Number, Number]:
    M_u = sqrt((M_u_x - M_o_x) ** 2 + (M_u_y - M_o_y) ** 2)  # Resultant moment
    phi_M_n = sqrt((phi * M_n_x - M_o_x) ** 2 + (phi * M_n_y - M_o_y) ** 2)  # Design strength
    return M_u, phi_M_n


def _required(axis: str, size: float, moment: Moment, where: str, units: Units) -> Number:
    if moment.is_least and moment.M_2 and math.isclose(size, in_si(moment.delta * moment.M_2)):
        return subscripted(_without_minimum, axis)(moment.delta, Shown(moment.M_2))
    computed(f"M_u_{axis}", M_u := in_unit(size, units.moment), f"Required, {where}")
    return M_u


def _direction(x: float, y: float) -> str:
    return shown(round(math.degrees(math.atan2(y, x)), 2) * deg)


def check_interaction(
    column: Column, strengths: Strengths, moments: Mapping[str, Moment], rated: Rated, units: Units
) -> str:
    """Gives the regime. Where nothing prints, the solver's own sums stand for the proof."""
    if printing():
        return _work(column, strengths, moments, rated, units)
    phi_M_n = in_unit(rated.strength, units.moment)
    _check(rated.ratio * phi_M_n, phi_M_n, rated.regime)
    return rated.regime


def _work(
    column: Column, strengths: Strengths, moments: Mapping[str, Moment], rated: Rated, units: Units
) -> str:
    state, (moment, where), (x_o, y_o) = rated.state, rated.demand, rated.origin
    is_centered, size = rated.origin == CENTER, math.hypot(state.M_x, state.M_y)
    parts = zip("xy", moment, (state.M_x, state.M_y), strict=True)
    axes = "".join(axis for axis, M_u, M_n in parts if M_u or abs(M_n) > _NOISE * size or not is_centered)
    heading("Axial load with bending")
    note(_DEFINITION)
    required = {a: _required(a, moment["xy".index(a)], moments[a], where, units) for a in axes}
    M_n_x, M_n_y, phi, regime = prove(column, strengths, state, axes, units)
    if len(axes) == 1:
        M_n = M_n_x if axes == "x" else M_n_y
        phi_M_n, M_u = subscripted(_about_one, axes)(phi, M_n, in_si(M_n) < 0), required[axes]
        if in_si(M_u) < 0:
            computed(f"M_u_{axes}", M_u := abs(M_u), "Its size")
        subscripted(_check, axes)(M_u, phi_M_n, regime)
        return regime
    if is_centered:
        sides = _about_both(required["x"], required["y"], phi, M_n_x, M_n_y)
    else:
        note(_OFF_CENTER)
        computed("M_o_x", M_o_x := in_unit(x_o, units.moment), "About x")
        computed("M_o_y", M_o_y := in_unit(y_o, units.moment), "About y")
        sides = _off_center(required["x"], required["y"], phi, M_n_x, M_n_y, M_o_x, M_o_y)
    wanted = _direction(moment[0] - x_o, moment[1] - y_o)
    found = _direction(state.phi * state.M_x - x_o, state.phi * state.M_y - y_o)
    note(rf"Their directions, $\arctan(M_y / M_x)$, are {wanted} and {found}.")
    _check(*sides, regime)
    return regime

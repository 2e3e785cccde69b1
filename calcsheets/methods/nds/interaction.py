"""Axial load with bending about both axes (3.9.2), and with eccentricity (15.4.1).

With no eccentricity the equation of 15.4.1 is that of 3.9.2, so each term is written once for both.
"""

from __future__ import annotations

from collections.abc import Mapping
from typing import NamedTuple

from calcsheets.member.diagrams import Interaction
from calcsheets.member.limit_states import LimitState
from calcsheets.member.loading import Loading
from calcsheets.member.rows import show_in_unit_of
from calcsheets.methods.nds.compression import Mode, buckling_value
from calcsheets.methods.nds.flexure import Bending
from calcsheets.methods.nds.limit_states import FLEXURE
from calcsheets.script.calls.judgments import check, require
from calcsheets.script.calls.procedures import procedure, subscripted, under_clause
from calcsheets.sections.base import Section
from calcsheets.sections.solid import Rectangle
from calcsheets.units import Number

_LIMIT = tuple((1 - (step / 20) ** 2, step / 20) for step in range(21))


class Stresses(NamedTuple):
    """Of bending about one axis. A formula that reads them from here prints each by its own symbol.

    `stress` is from the moment, `eccentric` from the eccentricity, and `total` from whichever act.
    """

    stress: Number
    eccentric: Number
    total: Number
    allowed: Number


@procedure
def _share_of_buckling(f_c: Number, s: Number, E_min_prime: Number) -> Number:
    if not s:  # silent
        alpha = 0  # Braced about this axis, so nothing is amplified
    else:
        F_cE = buckling_value(Mode(s), E_min_prime)
        alpha = f_c / F_cE  # Axial stress over the buckling value
    return alpha


class _Geometry(NamedTuple):
    """These too print by their own symbols. `depth` is None, but for one solid rectangle."""

    modulus: Number
    area: Number
    depth: Number


@procedure
def _bending_stresses(f_c: Number, M: Number, e: Number, g: _Geometry, allowed: Number) -> Stresses:
    f_b = f_e = None
    if M is not None:
        f_b = abs(M) / g.modulus  # Bending stress from the moment
        show_in_unit_of(f_b, allowed)
    if e is not None and g.depth is not None:
        f_e = f_c * (6 * abs(e) / g.depth)  # Bending stress from the eccentricity, $f_c (6e/d)$
    elif e is not None:
        f_e = f_c * g.area * abs(e) / g.modulus  # Bending stress from the eccentricity
    if f_b is None or f_e is None:
        return Stresses(f_b, f_e, f_e if f_b is None else f_b, allowed)
    f_be = f_b + f_e  # Bending stress from both
    return Stresses(f_b, f_e, f_be, allowed)


@procedure
def _check_bending(state: LimitState, v: Stresses) -> None:
    check(v.total <= v.allowed, state.of(v.total, v.allowed))


@procedure
def _edgewise(v: Stresses, alpha: Number) -> Number:
    require(alpha < 1, "The axial stress is below $F_{cE1}$")  # [NDS 2018 3.9.2]
    if v.eccentric is None:
        R = v.stress / (v.allowed * (1 - alpha))  # Edgewise term
    elif v.stress is None:
        R = v.eccentric * (1 + 0.234 * alpha) / (v.allowed * (1 - alpha))  # Edgewise term
    else:
        R = (v.stress + v.eccentric * (1 + 0.234 * alpha)) / (v.allowed * (1 - alpha))  # Edgewise term
    return R


@procedure
def _lateral_share(v: Stresses | None, F_bE: Number) -> Number:
    if v is None or F_bE is None:
        beta = 0  # Share of lateral buckling: there is none
    else:
        beta = (v.total / F_bE) ** 2  # Share of lateral buckling
    return beta


@procedure
def _flatwise(v: Stresses | None, alpha: Number, beta: Number) -> Number:
    require(alpha + beta < 1, "The member is stable sideways")  # [NDS 2018 Eq. 3.9-4, 15.4-2]
    if v is None:
        return None
    if v.eccentric is None:
        R = v.stress / (v.allowed * (1 - alpha - beta))  # Flatwise term
    elif v.stress is None:
        R = (
            v.eccentric * (1 + 0.234 * alpha + 0.234 * beta) / (v.allowed * (1 - alpha - beta))
        )  # Flatwise term
    else:
        R = (v.stress + v.eccentric * (1 + 0.234 * alpha + 0.234 * beta)) / (
            v.allowed * (1 - alpha - beta)
        )  # Flatwise term
    return R


@procedure
def _axial_stress(P: Number, A: Number) -> Number:
    f_c = P / A  # Axial stress
    return f_c


@procedure
def _sum_of_terms(
    f_c: Number,
    F_c_prime: Number,  # Adjusted compression value that governs
    R_x: Number,
    R_y: Number,
) -> Interaction:
    if R_y is None:
        ratio = (f_c / F_c_prime) ** 2 + R_x  # Interaction
    elif R_x is None:
        ratio = (f_c / F_c_prime) ** 2 + R_y  # Interaction
    else:
        ratio = (f_c / F_c_prime) ** 2 + R_x + R_y  # Interaction
    return Interaction(ratio, f_c / F_c_prime, ratio - (f_c / F_c_prime) ** 2, _LIMIT)


def bending_stresses(
    solid: Section, loading: Loading, bending: Bending, f_c: Number, *, checked: bool
) -> dict[str, Stresses]:
    """About each axis that bends."""
    found = {}
    for axis in loading.axes:
        M, e = loading.largest_moment(axis), loading.eccentricity(axis)
        depth = (solid.h if axis == "x" else solid.b) if type(solid) is Rectangle else None
        g = _Geometry(bending.moduli[axis], solid.A, depth)
        found[axis] = subscripted(_bending_stresses, axis)(f_c, M, e, g, bending.adjusted_about(axis))
        if checked:
            under_clause(_check_bending, FLEXURE[axis].reference)(FLEXURE[axis], found[axis])
    return found


def interaction(
    solid: Section,
    loading: Loading,
    F_c_prime: Number,
    E_min_prime: Number,
    slenderness: Mapping[str, Number],
    bending: Bending,
    P: Number,
) -> Interaction:
    f_c = _axial_stress(P, solid.A)
    show_in_unit_of(f_c, F_c_prime)
    stresses = bending_stresses(solid, loading, bending, f_c, checked=P is loading.P)
    strong, weak = bending.strong, bending.weak
    R = dict.fromkeys("xy")
    if strong in stresses:
        alpha = subscripted(_share_of_buckling, strong)(f_c, slenderness[strong], E_min_prime)
        R[strong] = subscripted(_edgewise, strong)(stresses[strong], alpha)
    beta = _lateral_share(stresses.get(strong), bending.F_bE)
    alpha = subscripted(_share_of_buckling, weak)(f_c, slenderness[weak], E_min_prime)
    R[weak] = subscripted(_flatwise, weak)(stresses.get(weak), alpha, beta)
    return _sum_of_terms(f_c, F_c_prime, R["x"], R["y"])

"""Steel columns by AISC's allowable stress design of 1989, which is superseded."""

from __future__ import annotations

from dataclasses import replace
from functools import partial
from typing import Unpack

from calcsheets.member.allowable import (
    Stress,
    allowable_load,
    check_axial,
    result_of,
    stated_bending_stress,
    stresses,
    textbook_interaction,
)
from calcsheets.member.bending import amplified_axes, moment_factor, stated_moment_factors
from calcsheets.member.classical_states import (
    CLASSICAL,
    COMBINED,
    COMPRESSION,
    FLEXURE,
    state_other_actions,
    superseded,
)
from calcsheets.member.column import Column
from calcsheets.member.design_wall import with_design_wall
from calcsheets.member.diagrams import Curve, Interaction
from calcsheets.member.interaction import check_interaction
from calcsheets.member.introduction import expect_column, introduce
from calcsheets.member.keywords import flag
from calcsheets.member.loading import Loading, Shared
from calcsheets.member.method import method_of
from calcsheets.member.result import Result
from calcsheets.member.slenderness import governing_slenderness
from calcsheets.methods.asd89.elements import local_buckling, screen_twisting
from calcsheets.script.calls.content import given, heading
from calcsheets.script.calls.judgments import require
from calcsheets.script.calls.procedures import procedure, subscripted, under_clause
from calcsheets.sections.base import adopt
from calcsheets.sections.flanged import IShape
from calcsheets.sections.solid import Circle, Rectangle
from calcsheets.units import Number, expect, ksi
from calcsheets.units.functions import pi, sqrt

# It is customary to take 0.66 × 36 ksi as 24 ksi.
_ROUNDED_UP = 1.011


@procedure
def _allowable_stress(lambda_: Number, E: Number, F_y: Number, Q: Number | None) -> tuple[Number, str]:
    """Allowable stress"""
    if Q is None:
        C_c = sqrt(2 * pi**2 * E / F_y)  # Transition slenderness [ASD 1989 E2]
    else:
        C_c = sqrt(2 * pi**2 * E / (Q * F_y))  # Transition slenderness [ASD 1989 App. B5]
    if lambda_ <= C_c:  # Inelastic buckling
        FS = (
            5 / 3 + 3 * lambda_ / (8 * C_c) - lambda_**3 / (8 * C_c**3)
        )  # Factor of safety [ASD 1989 Eq. E2-1]
        if Q is None:
            F_a = (1 - lambda_**2 / (2 * C_c**2)) * F_y / FS  # Allowable stress [ASD 1989 Eq. E2-1]
        else:
            F_a = Q * (1 - lambda_**2 / (2 * C_c**2)) * F_y / FS  # Allowable stress [ASD 1989 App. B5]
        return F_a, "inelastic buckling"
    else:  # Elastic buckling
        F_a = 12 * pi**2 * E / (23 * lambda_**2)  # Allowable stress [ASD 1989 Eq. E2-2]
        return F_a, "elastic buckling"


@procedure
def _bending_ratio(f_b: Number, allowed: Stress) -> Number:
    if f_b is None:
        R = 0  # No bending about this axis
    else:
        R = f_b / allowed.f_b  # Bending ratio [ASD 1989 H1]
    return R


@procedure
def _amplified(
    R: Number, f_a: Number, C_m: Number | None, K: Number, L: Number, r: Number, E: Number
) -> Number:
    if C_m is None:
        R_m = R  # Nothing to amplify about this axis
    else:
        F_e_prime = 12 * pi**2 * E / (23 * (K * L / r) ** 2)  # Euler's stress, with safety [ASD 1989 H1]
        require(f_a < F_e_prime, "The amplifier's denominator is above zero")
        R_m = C_m * R / (1 - f_a / F_e_prime)  # Amplified bending ratio [ASD 1989 Eq. H1-1]
    return R_m


@procedure
def _interaction(
    column: Column, loading: Loading, F_a: Number, F_b: dict[str, Number], C_m: dict[str, Number], P: Number
) -> Interaction:
    c, s, m = column, column.section, column.material
    f_a, f_b_x, f_b_y = stresses(s, loading, P)
    R_x = subscripted(_bending_ratio, "x")(f_b_x, Stress(F_b.get("x")))
    R_y = subscripted(_bending_ratio, "y")(f_b_y, Stress(F_b.get("y")))
    if f_a / F_a <= 0.15:  # The axial load is too small to amplify the moments [ASD 1989 H1]
        ratio = f_a / F_a + R_x + R_y  # Interaction [ASD 1989 Eq. H1-3]
        return Interaction(ratio, f_a / F_a, R_x + R_y)
    R_m_x = subscripted(_amplified, "x")(R_x, f_a, C_m.get("x"), c.K_x, c.L_x, s.r_x, m.E)
    R_m_y = subscripted(_amplified, "y")(R_y, f_a, C_m.get("y"), c.K_y, c.L_y, s.r_y, m.E)
    ratio_1 = f_a / F_a + R_m_x + R_m_y  # Stability [ASD 1989 Eq. H1-1]
    ratio_2 = f_a / (0.60 * m.F_y) + R_x + R_y  # Strength at the ends [ASD 1989 Eq. H1-2]
    ratio = max(ratio_1, ratio_2)  # Governing interaction
    return _governing(ratio, ratio_1, f_a / F_a, R_m_x + R_m_y, R_x + R_y)


def _governing(
    ratio: Number, stability: Number, axial: Number, amplified: Number, plain: Number
) -> Interaction:
    return (
        Interaction(ratio, axial, amplified)
        if ratio == stability
        else Interaction(ratio, ratio - plain, plain)
    )


@procedure
def _capped(F_y: Number, is_solid_or_weak_axis: bool) -> Number:
    if is_solid_or_weak_axis:  # silent
        F_b = 0.75 * F_y  # Allowable bending stress: the most that the rules give [ASD 1989 F2]
    else:
        F_b = 0.66 * F_y  # Allowable bending stress: the most that the rules give [ASD 1989 F1]
    return F_b


def _bending_stress(column: Column, loading: Loading, axis: str, F_b_y: Number = None) -> Number:
    """As given, but no more than a compact, braced section is allowed."""
    s, F_y = column.section, column.material.F_y
    if axis == "y" and F_b_y is not None:
        expect("F_b_y", F_b := F_b_y, ksi)
        adopt("F_b_y", F_b_y)
        given("F_b_y", F_b_y, "Allowable bending stress, about y")
    else:
        F_b = stated_bending_stress(column, loading)
    is_higher = isinstance(s, Circle | Rectangle) or (isinstance(s, IShape) and axis == "y")
    if F_b <= (0.75 if is_higher else 0.66) * F_y * _ROUNDED_UP:
        return F_b
    return subscripted(_capped, f"{axis}_max")(F_y, is_higher)


def _beam_column(
    column: Column, loading: Loading, F_a: Number, P_c: Number, F_b_y: Number, C_m: dict[str, Number]
) -> dict[str, Number]:
    if loading.combined:
        return textbook_interaction(column, loading, F_a, P_c, partial(_bending_stress, axis=loading.axes[0]))
    heading("Allowable bending stress")
    F_b = {axis: _bending_stress(column, loading, axis, F_b_y) for axis in loading.axes}
    factors = {
        axis: under_clause(moment_factor, "ASD 1989 H1")(column, loading, axis, C_m[axis], 0.85)
        for axis in amplified_axes(column, loading)
    }
    heading("Axial load with bending")
    for axis in loading.axes:
        FLEXURE[axis].included()
    interact = partial(_interaction, column, loading, F_a, F_b, factors)
    return check_interaction(replace(COMBINED, reference="ASD 1989 H1"), loading, P_c, interact)


@method_of(CLASSICAL)
def check_column(
    column: Column,
    P: Number | None = None,
    *,
    C_m: Number | None = None,
    C_m_y: Number | None = None,
    F_b_y: Number | None = None,
    design_wall: bool = False,
    **shared: Unpack[Shared],
) -> Result:
    """Steel column by allowable stress design, 1989"""
    loading = Loading.read("asd89", P, shared)
    expect_column("asd89", column)
    column = with_design_wall(column, flag("design_wall", design_wall))
    m = column.material
    m.must_be("steel", "asd89")
    factors = stated_moment_factors(loading, C_m, C_m_y)
    superseded("AISC 360-22")
    introduce(column, loading, "asd89", "E", "F_y")
    lambda_ = governing_slenderness(column)
    require(lambda_ <= 200, "The slenderness is within the method's range")  # [ASD 1989 B7]
    Q = local_buckling(column.section, m.F_y)
    screen_twisting(column, lambda_)
    curve = Curve.through(lambda x: _allowable_stress(x, m.E, m.F_y, Q), lambda_)
    P_c = allowable_load(curve.stress, column.section.A)
    if loading.compresses:  # silent
        under_clause(check_axial, "ASD 1989 E2")(loading.P, P_c, COMPRESSION, curve.regime.capitalize())
    values = {"F_a": curve.stress}
    if loading.bends():  # silent
        values |= _beam_column(column, loading, curve.stress, P_c, F_b_y, factors)
    state_other_actions(column, loading)
    return result_of(column, loading, P_c, curve, values)

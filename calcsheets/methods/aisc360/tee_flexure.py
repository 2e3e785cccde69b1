"""F9: flexure of tees and double angles. Each gives M_n, and the mode that governs."""

from __future__ import annotations

from calcsheets.member.bending import Bracing
from calcsheets.member.column import Column
from calcsheets.member.rows import least_of
from calcsheets.member.twisting import shear_modulus
from calcsheets.methods.aisc360.angle_flexure import Toe, leg_buckling, sideways_buckling
from calcsheets.methods.aisc360.elements import Element
from calcsheets.methods.aisc360.flanged_flexure import minor_axis
from calcsheets.methods.aisc360.flexure_terms import NOMINAL, SIDEWAYS, is_within
from calcsheets.script.calls.content import note
from calcsheets.script.calls.judgments import quiet
from calcsheets.script.calls.procedures import procedure
from calcsheets.sections.angles import DoubleAngle
from calcsheets.sections.compound import TwoChannels
from calcsheets.sections.flanged import Tee
from calcsheets.units import Number
from calcsheets.units.functions import pi, sqrt

Stemmed = Tee | DoubleAngle


@procedure
def _critical_moment(s: Stemmed, E: Number, b: Bracing, stem: str) -> Number:
    if stem == "tension":  # silent
        B = 2.3 * (s.d / b.L_b) * sqrt(s.I_y / s.J)  # With the stem in tension [AISC 360-22 Eq. F9-11]
    else:
        B = -2.3 * (s.d / b.L_b) * sqrt(s.I_y / s.J)  # With the stem in compression [AISC 360-22 Eq. F9-12]
    M_cr = (
        1.95 * E / b.L_b * sqrt(s.I_y * s.J) * (B + sqrt(1 + B**2))
    )  # Elastic critical moment [AISC 360-22 Eq. F9-10]
    return M_cr


@procedure
def _sideways_in_tension(
    s: Stemmed, M_p: Number, M_y: Number, E: Number, F_y: Number, b: Bracing
) -> Number | None:
    L_p = 1.76 * s.r_y * sqrt(E / F_y)  # Limiting length for yielding [AISC 360-22 Eq. F9-8]
    if is_within(b.L_b, L_p):  # silent
        if b.L_b <= L_p:  # No lateral-torsional buckling [AISC 360-22 F9.2]
            return None
    L_r = (
        1.95 * (E / F_y) * sqrt(s.I_y * s.J) / s.S_x * sqrt(2.36 * (F_y / E) * s.d * s.S_x / s.J + 1)
    )  # Limiting length for inelastic buckling [AISC 360-22 Eq. F9-9]
    if L_p < b.L_b <= L_r:  # Inelastic buckling [AISC 360-22 F9.2]
        M_LTB = M_p - (M_p - M_y) * (b.L_b - L_p) / (L_r - L_p)  # Buckling [AISC 360-22 Eq. F9-6]
        return M_LTB
    else:  # Elastic lateral-torsional buckling [AISC 360-22 Eq. F9-7]
        M_cr = _critical_moment(s, E, b, "tension")
        return M_cr


@procedure
def _flange_buckling(s: Stemmed, f: Element, M_p: Number, E: Number, F_y: Number) -> Number | None:
    if f.kind == "compact":  # silent
        return None
    S_c = s.I_x / s.y_bar  # Section modulus, to the flange [AISC 360-22 F9.3]
    if isinstance(s, DoubleAngle):
        M_LLB = leg_buckling(Toe(f, S_c), E, F_y)
        return M_LLB
    if f.kind == "noncompact":  # silent
        M_FLB = M_p - (M_p - 0.7 * F_y * S_c) * (f.ratio - f.lambda_p) / (
            f.lambda_r - f.lambda_p
        )  # Flange local buckling [AISC 360-22 Eq. F9-14]
    else:
        M_FLB = 0.7 * E * S_c / f.ratio**2  # Flange local buckling [AISC 360-22 Eq. F9-15]
    return M_FLB


@procedure
def _stem_buckling(s: Tee, w: Element, E: Number, F_y: Number) -> Number | None:
    if w.kind == "compact":  # silent
        return None
    if w.kind == "noncompact":  # silent
        F_cr = (1.43 - 0.515 * w.ratio * sqrt(F_y / E)) * F_y  # Critical stress [AISC 360-22 Eq. F9-18]
    else:
        F_cr = 1.52 * E / w.ratio**2  # Critical stress [AISC 360-22 Eq. F9-19]
    M_SLB = F_cr * s.S_x  # Local buckling of the stem [AISC 360-22 Eq. F9-16]
    return M_SLB


@procedure
def _with_stem_in(
    stem: str, s: Stemmed, f: Element, w: Element, E: Number, F_y: Number, bracing: Bracing | None
) -> tuple[Number, str]:
    M_y = F_y * s.S_x  # Yield moment [AISC 360-22 Eq. F9-3]
    if stem == "tension":  # silent
        M_p = min(F_y * s.Z_x, 1.6 * M_y)  # Yielding, with the stem in tension [AISC 360-22 Eq. F9-2]
        modes = {
            SIDEWAYS: bracing and _sideways_in_tension(s, M_p, M_y, E, F_y, bracing),
            "flange local buckling": _flange_buckling(s, f, M_p, E, F_y),
        }
    elif isinstance(s, Tee):
        M_p = M_y  # Yielding, with the stem in compression [AISC 360-22 Eq. F9-4]
        modes = {
            SIDEWAYS: bracing and _critical_moment(s, E, bracing, stem),
            "stem local buckling": _stem_buckling(s, w, E, F_y),
        }
    else:
        M_p = 1.5 * M_y  # Yielding, with the web legs in compression [AISC 360-22 Eq. F9-5]
        modes = {
            SIDEWAYS: bracing and sideways_buckling(M_y, _critical_moment(s, E, bracing, stem)),
            "leg local buckling": leg_buckling(Toe(w, s.S_x), E, F_y),
        }
    return least_of("M_n", {"yielding": M_p, **modes}, NOMINAL, "AISC 360-22 F9")


def in_plane_of_symmetry(
    s: Stemmed, f: Element, w: Element, E: Number, F_y: Number, bracing: Bracing | None, stem: str | None
) -> tuple[Number, str]:
    """With the `stem` in tension or in compression or, where that is not known, whichever is the weaker."""
    if stem is None:
        with quiet():
            stem = min(
                "compression", "tension", key=lambda way: _with_stem_in(way, s, f, w, E, F_y, bracing)[0]
            )
        note(f"The stem may be stressed either way. It is weaker in {stem}, which is worked.")
    M_n, mode = _with_stem_in(stem, s, f, w, E, F_y, bracing)
    return M_n, f"{mode}, stem in {stem}"


@procedure
def sideways_about_y(column: Column, s: Stemmed | TwoChannels, b: Bracing) -> Number:
    m = column.material
    G = shear_modulus(column)
    M_y = m.F_y * s.S_y  # Yield moment [AISC 360-22 Commentary F9]
    M_cr = pi / b.L_b * sqrt(m.E * s.I_x * G * s.J)  # Elastic critical moment [AISC 360-22 Commentary F9]
    M_LTB = sideways_buckling(M_y, M_cr)
    return M_LTB


def about_axis_of_symmetry(
    column: Column, s: Stemmed, f: Element, bracing: Bracing | None
) -> tuple[Number, str]:
    note("The standard does not cover bending about y. This follows its Commentary on F9.")
    M_n, mode = minor_axis(s, f, column.material.E, column.material.F_y)
    if bracing is None:
        return M_n, mode
    modes = {mode: M_n, SIDEWAYS: sideways_about_y(column, s, bracing)}
    return least_of("M_n", modes, NOMINAL, "AISC 360-22 Commentary F9")

"""Local and torsional buckling under the 1989 rules. Only a rolled tee's slender stem is worked out."""

from __future__ import annotations

from dataclasses import replace

from calcsheets.member.classical_states import LOCAL, TWISTING, state_omissions_of_old_rules
from calcsheets.member.column import Column
from calcsheets.member.twisting import cannot_twist, twisting_stress
from calcsheets.methods.euler import euler_stress
from calcsheets.script.calls.procedures import procedure, subscripted
from calcsheets.sections.base import Section
from calcsheets.sections.flanged import Channel, Flanged, IShape, Tee, TwoFlanged
from calcsheets.sections.hollow import Box, Tube
from calcsheets.units import Number, ksi
from calcsheets.units.functions import sqrt

_LOCAL = replace(LOCAL, reference="ASD 1989 App. B5")
_TWISTING = replace(TWISTING, reference="ASD 1989 E3")


@procedure
def _screen(
    element: str,
    lambda_: Number,  # Width over thickness
    lambda_r: Number,  # Limit for a noncompact element [ASD 1989 Table B5.1]
) -> None:
    if lambda_ > lambda_r:  # The element is slender
        _LOCAL.not_checked(f"Local buckling of the slender {element}.", fails=True)


@procedure
def _stem_reduction(s: Tee, F_y: Number) -> Number | None:
    lambda_w = s.d / s.t_w  # Depth over thickness of the stem
    if lambda_w <= 127 / sqrt(F_y / ksi):  # The stem is not slender [ASD 1989 Table B5.1]
        return None
    elif lambda_w < 176 / sqrt(F_y / ksi):  # The stem buckles inelastically
        Q = 1.908 - 0.00715 * lambda_w * sqrt(F_y / ksi)  # Reduction factor [ASD 1989 App. B5]
    else:  # The stem buckles elastically
        Q = 20000 * ksi / (F_y * lambda_w**2)  # Reduction factor [ASD 1989 App. B5]
    return Q


@procedure
def local_buckling(s: Section, F_y: Number) -> Number | None:
    """Local buckling"""
    if isinstance(s, Flanged | Box | Tube):
        _LOCAL.included()
    if isinstance(s, IShape | Tee):
        subscripted(_screen, "f")("flange", s.b_f / (2 * s.t_f), 95 / sqrt(F_y / ksi))
    elif isinstance(s, Channel):
        subscripted(_screen, "f")("flange", s.b_f / s.t_f, 95 / sqrt(F_y / ksi))
    elif isinstance(s, Box):
        subscripted(_screen, "w")("wall", max(s.b_i, s.h_i) / s.t, 238 / sqrt(F_y / ksi))
    elif isinstance(s, Tube):
        subscripted(_screen, "w")("wall", s.d / s.t, 3300 * ksi / F_y)
    else:
        state_omissions_of_old_rules(s)
    if isinstance(s, TwoFlanged):
        subscripted(_screen, "w")("web", s.h / s.t_w, 253 / sqrt(F_y / ksi))
    if isinstance(s, Tee) and not s.is_rolled:  # silent
        subscripted(_screen, "w")("stem", s.d / s.t_w, 127 / sqrt(F_y / ksi))
    elif isinstance(s, Tee):
        Q = _stem_reduction(s, F_y)
        return Q
    return None


@procedure
def screen_twisting(column: Column, lambda_: Number) -> None:
    if not isinstance(column.section, Flanged):
        return
    if why := cannot_twist(column):  # silent
        _TWISTING.not_applicable(why)
        return
    # %% Torsional and flexural-torsional buckling
    F_et = twisting_stress(column, column.section, column.material.E)
    F_e = euler_stress(lambda_, column.material.E)
    if F_et < F_e:  # The member twists before it buckles in flexure
        _TWISTING.not_checked("Torsional or flexural-torsional buckling.", fails=True)
    else:  # It buckles in flexure first
        _TWISTING.included("Does not govern")

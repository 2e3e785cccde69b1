"""The limit states of a method that works from one allowable stress, and those of them that it leaves out."""

from __future__ import annotations

from calcsheets.member.column import Column
from calcsheets.member.limit_states import (
    LimitState,
    Standard,
    combined,
    compression,
    flexure,
    shear,
    tension,
)
from calcsheets.member.loading import Loading
from calcsheets.member.shear import leave_shear_unchecked, leave_small_shear
from calcsheets.member.unchecked_tension import leave_tension_unchecked
from calcsheets.script.calls.content import assume, warn
from calcsheets.sections.angles import DoubleAngle
from calcsheets.sections.base import Section
from calcsheets.sections.compound import BuiltUp
from calcsheets.sections.flanged import TwoFlanged
from calcsheets.sections.hollow import Box, Tube
from calcsheets.sections.lumber import Plies
from calcsheets.sections.solid import Circle, Rectangle
from calcsheets.sections.unknown_shape import Custom
from calcsheets.units.functions import pi, sqrt

# One over the usual factor of safety on buckling.
_SMALL_SHARE = 0.6
_HIGH_F_B = (
    "$F_b$ is right for this unbraced length, though the moment is over 60% of the elastic critical one. "
    "Give any closer bracing, or use a current standard, to settle it."
)
_STOCKY = "The section has no slender elements, and twisting does not govern."
_UNKNOWN = "Local and torsional buckling, since the section's shape is not known."


def _has_parts(section: Section) -> bool:
    return isinstance(section, DoubleAngle | Plies) or (
        isinstance(section, BuiltUp) and not section.is_one_piece
    )


def _stated_stocky(column: Column) -> str:
    return "the section is stated to be stocky" * (
        isinstance(column.section, Custom) and column.section.stocky
    )


def has_plates(column: Column, loading: Loading) -> str:
    return "a solid section" if isinstance(column.section, Circle | Rectangle) else _stated_stocky(column)


def is_open(column: Column, loading: Loading) -> str:
    return "a closed section" if isinstance(column.section, Box | Tube) else has_plates(column, loading)


def is_built_up(column: Column, loading: Loading) -> str:
    return "the section is one piece" * (not _has_parts(column.section))


def _bends_open_section(column: Column, loading: Loading) -> str:
    s = column.section
    if not loading.bends():
        return "no bending"
    if isinstance(s, Box | Tube | Circle) or s.is_alike_both_ways:
        return "a closed, round or square section"
    return "bent about its minor axis" * (not loading.bends("x" if s.r_x >= s.r_y else "y"))


COMPRESSION = compression()
TWISTING = LimitState("Torsional buckling", unless=is_open, within=COMPRESSION)
LOCAL = LimitState("Local buckling", unless=has_plates, within=COMPRESSION)
CONNECTORS = LimitState("Lacing or connectors", unless=is_built_up)
TENSION = tension()
COMBINED = combined()
FLEXURE = {axis: flexure(axis, within=COMBINED) for axis in "xy"}
LATERAL = LimitState("Lateral-torsional buckling", unless=_bends_open_section)
SHEAR = {axis: shear(axis) for axis in "xy"}
CLASSICAL = Standard(
    "",
    (
        COMPRESSION,
        TWISTING,
        LOCAL,
        CONNECTORS,
        TENSION,
        COMBINED,
        *FLEXURE.values(),
        LATERAL,
        *SHEAR.values(),
    ),
)


def superseded(by: str) -> None:
    warn(f"These rules are superseded. For new work, use {by}.")


def _may_buckle_sideways(column: Column, loading: Loading) -> bool:
    """Whether the moment is a large share of the elastic critical moment of an I-shape or a channel."""
    s, E = column.section, column.material.E
    L = max(column.L_y, column.L_z) if column.states_length_z else column.L_y
    if not (
        isinstance(s, TwoFlanged) and E is not None and L and loading.P is not None and loading.bends("x")
    ):
        return False
    M = abs(loading.M_x or 0 * loading.P * L) + loading.P * abs(loading.e_x or 0 * L)
    return bool(M > _SMALL_SHARE * pi / L * sqrt(E * s.I_y * (E / 2.6 * s.J + (pi / L) ** 2 * E * s.C_w)))


def state_other_actions(column: Column, loading: Loading) -> None:
    """These methods have no rule for tension, for lateral-torsional buckling or for shear."""
    m = column.material
    leave_tension_unchecked(loading, TENSION, COMBINED)
    if not LATERAL.unless(column, loading):
        fails = _may_buckle_sideways(column, loading)
        if fails and loading.F_b is not None:
            # The user's F_b may rest on a moment gradient, which is not known here.
            assume(_HIGH_F_B, confirmed=False)
            fails = False
        LATERAL.not_checked(f"Lateral-torsional buckling{', which could govern' * fails}.", fails=fails)
    if m.E is not None and m.F_y is not None:
        leave_small_shear(SHEAR, column, loading, m.E, m.F_y)
        return
    for axis, state in SHEAR.items():
        leave_shear_unchecked(state, column, loading, axis, None)


def state_unknown_shape(section: Custom, *states: LimitState, fails: bool) -> None:
    if section.stocky:
        assume(_STOCKY)
    for state in () if section.stocky else states:
        state.not_checked(_UNKNOWN, fails=fails)


def state_omissions(section: Section, *, fails: bool = False) -> None:
    """For a method that checks flexural buckling of the whole section and nothing else."""
    if _has_parts(section):
        CONNECTORS.not_checked(
            "The lacing or connectors that make the parts act as one, and their shear.", fails=fails
        )
    if isinstance(section, Custom):
        state_unknown_shape(section, TWISTING, LOCAL, fails=fails)
    elif isinstance(section, Box | Tube):
        LOCAL.not_checked("Local buckling of the walls.", fails=fails)
    elif not isinstance(section, Circle | Rectangle):
        for state in TWISTING, LOCAL:
            state.not_checked("Local buckling, and torsional or flexural-torsional buckling.", fails=fails)


def state_omissions_of_old_rules(section: Section) -> None:
    """Textbooks give a section by its properties alone. That can pass, but cannot be sealed unconfirmed."""
    state_omissions(section, fails=not isinstance(section, Custom))
    if isinstance(section, Custom) and not section.stocky:
        assume(_STOCKY, confirmed=False)

"""Chapter F: the available flexural strength about x and y, by the section of it that suits the shape."""

from __future__ import annotations

from collections.abc import Sequence

from calcsheets.member.bending import Bracing
from calcsheets.member.column import Column
from calcsheets.member.introduction import state_once
from calcsheets.member.loading import Loading
from calcsheets.member.repeats import once
from calcsheets.methods.aisc360.angle_flexure import about_geometric_axis, restrained_throughout
from calcsheets.methods.aisc360.bar_flexure import bar_strength, rod_strength
from calcsheets.methods.aisc360.connectors import Connected
from calcsheets.methods.aisc360.details import Details
from calcsheets.methods.aisc360.elements import Elements
from calcsheets.methods.aisc360.flanged_flexure import major_axis, minor_axis
from calcsheets.methods.aisc360.flexure_terms import SIDEWAYS, Flexure, available_moment
from calcsheets.methods.aisc360.girder_flexure import noncompact_web, slender_web
from calcsheets.methods.aisc360.hollow_flexure import box_strength, round_strength
from calcsheets.methods.aisc360.lateral_bracing import unbraced_length, with_gradient
from calcsheets.methods.aisc360.limit_states import LATERAL_BUCKLING
from calcsheets.methods.aisc360.paired_flexure import channels_about_x, channels_about_y
from calcsheets.methods.aisc360.tee_flexure import Stemmed, about_axis_of_symmetry, in_plane_of_symmetry
from calcsheets.script.calls.content import computed, heading, note
from calcsheets.script.calls.judgments import refuse
from calcsheets.script.calls.procedures import subscripted
from calcsheets.sections.angles import Angle
from calcsheets.sections.base import Section
from calcsheets.sections.compound import TwoChannels
from calcsheets.sections.flanged import IShape, TwoFlanged
from calcsheets.sections.hollow import Box, Tube
from calcsheets.sections.solid import Circle, Rectangle
from calcsheets.units import Number
from calcsheets.units.registry import in_si
from calcsheets.units.rejoining import rejoining

_COVERED = TwoFlanged | Stemmed | Angle | TwoChannels | Box | Tube | Rectangle | Circle


def _why_never_sideways(s: Section, axis: str) -> str:
    if isinstance(s, Angle) or (axis == "x" and isinstance(s, TwoFlanged | Stemmed | TwoChannels)):
        return ""
    own, other = (s.I_x, s.I_y) if axis == "x" else (s.I_y, s.I_x)
    return "bent about its minor axis" if own < other else "as stiff one way as the other" * (own == other)


def _bracing(column: Column, loading: Loading, axis: str, details: Details) -> Bracing | None:
    """None where the member cannot buckle sideways."""
    s = column.section
    if why := _why_never_sideways(s, axis):
        LATERAL_BUCKLING[axis].not_applicable(why)
        return None
    # Where both axes can buckle sideways, the length that is given is for bending about x.
    is_second = axis == "y" and loading.bends("x") and isinstance(s, Stemmed | TwoChannels)
    if not (L_b := unbraced_length(column, loading, axis, None if is_second else details.L_b)):
        return None
    if isinstance(s, Stemmed) or (isinstance(s, TwoChannels) and axis == "y"):
        if details.C_b is not None:
            note("The $C_b$ that is given has no part in the equations for this section.")
        return Bracing(L_b, 1)
    return with_gradient(column, loading, axis, L_b, details)


def _stem(loading: Loading, stated: str | None) -> str | None:
    """What is stated holds for a positive moment. Under any other, the stem is taken either way."""
    moments = (*loading.end_moments.get("M_x", ()), loading.M_x, loading.e_x)
    if stated is None or any(in_si(M) < 0 for M in moments if M is not None):
        return None
    state_once(f"A positive moment about x puts the stem in {stated}, all along the member.")
    return stated


def _of_flanged(
    column: Column, s: TwoFlanged, axis: str, elements: Elements, bracing: Bracing | None
) -> tuple[Number, str]:
    E, F_y, flange = column.material.E, column.material.F_y, elements.bent_flange[axis]
    if axis == "y":
        if s.I_y > s.I_x:
            refuse("y is the minor axis, as F6 needs", "AISC 360-22 F6")
        return minor_axis(s, flange, E, F_y)
    web = elements.bent_web[axis]
    if not isinstance(s, IShape):
        _refuse_thin_channel(elements)
    elif web.kind != "compact":
        return (noncompact_web if web.kind == "noncompact" else slender_web)(s, flange, web, E, F_y, bracing)
    return major_axis(s, flange, E, F_y, bracing)


def _refuse_thin_channel(elements: Elements) -> None:
    if {elements.bent_flange["x"].kind, elements.bent_web["x"].kind} != {"compact"}:
        refuse("The channel's flanges and web are compact, as F2 needs", "AISC 360-22 F2")


def _clause(s: Section, axis: str, elements: Elements) -> str:
    if isinstance(s, TwoFlanged) and axis == "x":
        compact = "F2" if elements.bent_flange[axis].kind == "compact" else "F3"
        return {"compact": compact, "noncompact": "F4", "slender": "F5"}[elements.bent_web[axis].kind]
    if isinstance(s, TwoChannels):
        return "F2" if axis == "x" else "F12"
    if isinstance(s, Stemmed):
        return "F9" if axis == "x" else "Commentary F9"
    by_kind = ((TwoFlanged, "F6"), (Box, "F7"), (Tube, "F8"), (Angle, "F10"))
    return next((clause for kind, clause in by_kind if isinstance(s, kind)), "F11")


def _moduli(s: Box | Rectangle, axis: str) -> tuple[Number, Number]:
    subscripted(s.show, "")(f"Z_{axis}", f"S_{axis}")
    return (s.Z_x, s.S_x) if axis == "x" else (s.Z_y, s.S_y)


@once
def _nominal_strength(
    column: Column,
    axis: str,
    elements: Elements,
    bracing: Bracing | None,
    stem: str | None,
    connected: Connected | None,
    is_restrained_at_peak: bool,
) -> tuple[Number, str]:
    s, E, F_y = column.section, column.material.E, column.material.F_y
    flanges, webs = elements.bent_flange, elements.bent_web
    if isinstance(s, TwoFlanged):
        return _of_flanged(column, s, axis, elements, bracing)
    if isinstance(s, Box):
        return box_strength(s, axis, *_moduli(s, axis), flanges[axis], webs[axis], E, F_y, bracing)
    if isinstance(s, Tube):
        return round_strength(s, webs[axis], E, F_y)
    if isinstance(s, Stemmed) and axis == "x":
        return in_plane_of_symmetry(s, flanges[axis], webs[axis], E, F_y, bracing, stem)
    if isinstance(s, Stemmed):
        return about_axis_of_symmetry(column, s, flanges[axis], bracing)
    if isinstance(s, Angle) and bracing:
        return about_geometric_axis(s, axis, webs["x"], E, F_y, bracing, is_restrained_at_peak)
    if isinstance(s, Angle):
        return restrained_throughout(s, axis, flanges["x"], webs["x"], E, F_y)
    if isinstance(s, TwoChannels) and axis == "x":
        _refuse_thin_channel(elements)
        return channels_about_x(column, s, elements, bracing)
    if isinstance(s, TwoChannels):
        assert connected is not None
        return channels_about_y(column, s, elements, bracing, connected)
    if isinstance(s, Rectangle):
        return bar_strength(s, axis, *_moduli(s, axis), E, F_y, bracing)
    assert isinstance(s, Circle)
    return rod_strength(s, F_y)


def show_tabulated(s: Section, axes: Sequence[str]) -> None:
    """The figures that the working will take from a table, in one place."""
    needed = ["k", "h"] if isinstance(s, TwoFlanged) else []
    needed += [
        f"{symbol}_{axis}"
        for axis in axes
        for symbol in ("I" if s.is_alike_both_ways and axis != axes[0] else "IZS")
    ]
    needed += ["J", "h_o", "r_ts"] if "x" in axes and isinstance(s, TwoFlanged) else []
    for symbol in filter(s.is_stated, needed):
        s.show(symbol)


@rejoining
def _share_of_buckling(governing: str) -> str:
    return "Governs" if SIDEWAYS in governing else "Does not govern"


def flexural_strengths(
    column: Column, loading: Loading, elements: Elements, details: Details, connected: Connected | None
) -> dict[str, Flexure]:
    """About each axis that bends. An angle must be one that F10 lets bend about these."""
    s, found = column.section, dict[str, Flexure]()
    if not isinstance(s, _COVERED):
        refuse("In flexure, the section's shape is one that Chapter F has equations for", "AISC 360-22 F12")
    heading(f"Flexure about {' and '.join(loading.axes)}")
    for axis in loading.axes:
        bracing = _bracing(column, loading, axis, details)
        if found and s.is_alike_both_ways and (not isinstance(s, Box | Rectangle) or s.Z_x == s.Z_y):
            found[axis] = found["x"]
            computed("M_c_y", found[axis].M_c, "Available strength: the section is the same both ways")
            continue
        stem = _stem(loading, details.stem) if axis == "x" else None
        M_n, governing = subscripted(_nominal_strength, axis)(
            column, axis, elements, bracing, stem, connected, details.restrained_at_peak
        )
        found[axis] = Flexure(
            subscripted(available_moment, axis)(M_n, loading.basis), governing, _clause(s, axis, elements)
        )
        if bracing:
            LATERAL_BUCKLING[axis].included(_share_of_buckling(governing))
    return found

"""E4: the elastic stress at which a member twists, for each kind of section and of bracing."""

from __future__ import annotations

from calcsheets.member.bounds import left_out
from calcsheets.member.column import Column
from calcsheets.member.rows import least_of
from calcsheets.member.twisting import (
    angle_twisting_stress,
    cannot_twist,
    doubt_brace_offset,
    flexural_torsional,
    is_braced_off_center,
    polar_radius,
    singly_symmetric,
    twisting_about_center,
    twisting_alone,
    twisting_stress,
    twisting_terms,
)
from calcsheets.methods.aisc360.connectors import Connected
from calcsheets.methods.aisc360.details import Details
from calcsheets.script.calls.content import given, note
from calcsheets.script.calls.judgments import refuse
from calcsheets.script.calls.procedures import procedure, subscripted
from calcsheets.sections.angles import Angle, DoubleAngle
from calcsheets.sections.compound import TwoChannels
from calcsheets.sections.flanged import Channel, Flanged, IShape, Tee
from calcsheets.units import Number
from calcsheets.units.functions import pi, sqrt

Open = Flanged | Angle | DoubleAngle | TwoChannels
_BY_ANALYSIS = (
    "The standard leaves twisting about these braces to analysis. It is worked by the energy method that "
    "gives Eq. E4-10, with the section turning about the line of the braces."
)


def offset_along_x(column: Column, details: Details) -> Number:
    """Of the braces that shorten L_x and let the section twist. It is None where they are on its center."""
    s, stated = column.section, details.brace_offset_x
    if column.L_x >= column.L_z or not isinstance(s, Open) or isinstance(s, Angle):
        return None
    if stated is None and isinstance(s, IShape):
        assumed = "The braces that shorten $L_x$ act at the shear center."
        left_out("brace_offset_x", assumed, "those braces at the flanges' tips", brace_offset_x=s.b_f / 2)
    if stated and not isinstance(s, IShape):
        refuse("Braces off the shear center along x are on an I-shape", "AISC 360-22 E4(f)")
    return stated or None


@procedure
def _why_angle_is_steady(s: Angle, E: Number, F_y: Number) -> str:
    if s.d / s.t <= 0.71 * sqrt(E / F_y):  # The angle is too stocky to twist [AISC 360-22 E4]
        return "the legs are stocky"
    else:  # The angle may twist
        return ""


def why_no_twisting(column: Column, x_a: Number) -> str:
    """For an open section. It is nothing where twisting must be worked."""
    s, m = column.section, column.material
    if x_a is None and (why := cannot_twist(column)):
        return why
    return _why_angle_is_steady(s, m.E, m.F_y) if isinstance(s, Angle) else ""


@procedure
def _about_major_braces(column: Column, s: IShape, x_a: Number) -> Number:
    c, m = column, column.material
    L_cz, G = twisting_terms(c)
    given("x_a", x_a, "Offset from the shear center of the braces that shorten $L_x$")
    if not is_braced_off_center(c):  # silent
        r_o = sqrt(s.r_x**2 + s.r_y**2 + x_a**2)  # Polar radius, about the braces [AISC 360-22 Eq. E4-11]
        F_et = (pi**2 * m.E * s.I_y / L_cz**2 * (s.h_o**2 / 4 + s.I_x / s.I_y * x_a**2) + G * s.J) / (
            s.A * r_o**2
        )  # Elastic stress, twisting about the braces [AISC 360-22 Eq. E4-12]
        return F_et
    note(_BY_ANALYSIS)
    r_o = sqrt(s.r_x**2 + s.r_y**2 + x_a**2 + c.y_a**2)  # About the braces [AISC 360-22 Eq. E4-11]
    F_et = (pi**2 * m.E / L_cz**2 * (s.C_w + s.I_x * x_a**2 + s.I_y * c.y_a**2) + G * s.J) / (
        s.A * r_o**2
    )  # Elastic stress, twisting about the braces [AISC 360-22 E4(f)]
    return F_et


@procedure
def _about_braces(
    column: Column, s: Tee | Channel | DoubleAngle | TwoChannels, E: Number, G: Number, L_cz: Number
) -> Number:
    c = column
    note(_BY_ANALYSIS)
    if isinstance(s, Channel):
        r_o = sqrt(s.r_x**2 + s.r_y**2 + s.x_o**2 + c.y_a**2)  # Polar radius [AISC 360-22 E4(f)]
    elif isinstance(s, TwoChannels):
        r_o = sqrt(s.r_x**2 + s.r_y**2 + c.y_a**2)  # Polar radius, about the braces [AISC 360-22 E4(f)]
    else:
        r_o = sqrt(
            s.r_x**2 + s.r_y**2 + (s.y_o + c.y_a) ** 2
        )  # Polar radius, with the braces on the side away from the centroid [AISC 360-22 E4(f)]
    F_ez = (pi**2 * E * (s.C_w + s.I_y * c.y_a**2) / L_cz**2 + G * s.J) / (
        s.A * r_o**2
    )  # Twisting about the braces [AISC 360-22 E4(f)]
    if isinstance(s, Channel):
        H = 1 - s.x_o**2 / r_o**2  # Flexural constant [AISC 360-22 E4(f)]
        F_es = pi**2 * E / (c.K_x * c.L_x / s.r_x) ** 2  # About the axis of symmetry [AISC 360-22 Eq. E4-5]
        F_et = flexural_torsional(F_es, F_ez, H)
        return F_et
    return F_ez


@procedure
def _of_double_angle(s: DoubleAngle, E: Number, G: Number, L_cz: Number, connected: Connected) -> Number:
    r_o, H = polar_radius(s)
    F_ez = twisting_alone(s, E, G, L_cz, r_o)
    F_es = pi**2 * E / connected.lambda_m**2  # About the axis of symmetry [AISC 360-22 Eq. E4-6]
    F_et = flexural_torsional(F_es, F_ez, H)
    return F_et


@procedure
def _of_angle(column: Column, s: Angle, E: Number) -> Number:
    c = column
    L_cz, G = twisting_terms(c)
    L_c = max(c.K_x * c.L_x, c.K_y * c.L_y)  # Effective length, about either principal axis [AISC 360-22 E2]
    F_et = angle_twisting_stress(s, E, G, L_c, L_cz)
    return F_et


def _about_shear_center(
    column: Column, s: Open, G: Number, L_cz: Number, connected: Connected | None
) -> Number:
    E = column.material.E
    if isinstance(s, Tee | Channel):
        return singly_symmetric(column, s, E, G, L_cz)
    if isinstance(s, TwoChannels):
        return twisting_about_center(s, E, G, L_cz)
    assert isinstance(s, DoubleAngle) and connected is not None
    if not connected.lambda_m:
        return twisting_alone(s, E, G, L_cz, polar_radius(s)[0])
    return _of_double_angle(s, E, G, L_cz, connected)


def elastic_twisting(column: Column, s: Open, connected: Connected | None, x_a: Number) -> Number:
    E = column.material.E
    if isinstance(s, Angle):
        return _of_angle(column, s, E)
    if isinstance(s, IShape) and x_a is not None:
        doubt_brace_offset(column, s)
        return _about_major_braces(column, s, x_a)
    if not isinstance(s, Tee | Channel | DoubleAngle | TwoChannels):
        return twisting_stress(column, s, E)
    doubt_brace_offset(column, s)
    L_cz, G = twisting_terms(column)
    F_et = _about_shear_center(column, s, G, L_cz, connected)
    if not is_braced_off_center(column):
        return F_et
    about_braces = subscripted(_about_braces, "a")(column, s, E, G, L_cz)
    modes = {"about the shear center": F_et, "about the braces": about_braces}
    return least_of("F_et", modes, "Elastic stress for twisting", "AISC 360-22 E4")[0]

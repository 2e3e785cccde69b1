"""D3: the effective net area of two common kinds of end connection, worked on the sheet."""

from __future__ import annotations

from calcsheets.errors import InputError
from calcsheets.member.keywords import flag
from calcsheets.script.calls.content import given
from calcsheets.script.calls.judgments import require
from calcsheets.script.calls.procedures import procedure
from calcsheets.sections.base import Section
from calcsheets.sections.hollow import Box, Tube
from calcsheets.units import Number, expect, inch


def _expect_lengths(**lengths: Number) -> None:
    for name, length in lengths.items():
        expect(name, length, inch, sign="not negative" if name == "x_bar" else "positive")


def _expect_holes(section: Section, holes: Number, d_h: Number, t: Number) -> None:
    if not isinstance(section, Section) or isinstance(section, Box | Tube):
        raise InputError(
            "effective_net_area needs a section that is not hollow", "For an HSS, use slotted_net_area."
        )
    if type(holes) is not int or holes < 0:
        raise InputError(
            f"holes must be a count, but it is {holes!r}", "Give those that one cross-section cuts."
        )
    if (d_h is None or t is None) if holes else (d_h is not None or t is not None):
        raise InputError("holes, d_h and t go together", "Give all three, or none for a welded end.")
    if holes:
        _expect_lengths(d_h=d_h, t=t)


@procedure
def _after_shear_lag(A_n: Number, x_bar_c: Number, l: Number) -> Number:
    require(x_bar_c < l, "The connection is longer than its eccentricity")  # [AISC 360-22 Table D3.1]
    U = 1 - x_bar_c / l  # Shear lag factor [AISC 360-22 Table D3.1]
    A_e = A_n * U  # Effective net area [AISC 360-22 Eq. D3-1]
    return A_e


def _given_connection(x_bar: Number, l: Number) -> None:
    given("x_bar_c", x_bar, "Eccentricity of the connection")
    given("l", l, "Length of the connection")


@procedure
def effective_net_area(
    section: Section,
    x_bar: Number,
    l: Number,
    *,
    holes: int = 0,  # Holes in one cross-section
    d_h: Number = None,  # Diameter of a hole
    t: Number = None,  # Thickness at the holes
) -> Number:
    """Effective net area

    The end is bolted, with holes that are not staggered, or has both longitudinal and transverse welds.
    """
    _expect_lengths(x_bar=x_bar, l=l)
    _expect_holes(section, holes, d_h, t)
    _given_connection(x_bar, l)
    if d_h is None:
        A_n = section.A  # Net area, with no holes [AISC 360-22 B4.3b]
    else:
        A_n = section.A - holes * (d_h + 0.0625 * inch) * t  # Net area [AISC 360-22 B4.3b]
        require(A_n > 0 * inch**2, "The holes leave some of the section")  # [AISC 360-22 B4.3b]
    A_e = _after_shear_lag(A_n, x_bar, l)
    return A_e


def _expect_slotted(section: Section, t_p: Number, l: Number, design_wall: bool) -> None:
    _expect_lengths(t_p=t_p, l=l)
    if not isinstance(section, Box):
        raise InputError("slotted_net_area needs a rectangular HSS", "For another, work A_e by Table D3.1.")
    if not (flag("design_wall", design_wall) or section.is_rolled or section.is_stated("A")):
        raise InputError(
            "the wall of a box may be nominal, and rupture takes the design wall (AISC 360-22 B4.2)",
            "Use an HSS of the catalog, or give the design wall and design_wall=True.",
        )
    if t_p >= section.b_i:
        raise InputError("the gusset is too thick for the HSS", "Correct t_p.")


@procedure
def slotted_net_area(
    section: Box,
    t_p: Number,  # Thickness of the gusset
    l: Number,  # Length of the connection
    *,
    design_wall: bool = False,
) -> Number:
    """Effective net area

    One gusset is welded into slots in the HSS, on its center and along its depth $h$.
    The slots are 1/16 in wider than the gusset.
    """
    s = section
    _expect_slotted(s, t_p, l, design_wall)
    A_n = s.A - 2 * (t_p + 0.0625 * inch) * s.t  # Net area [AISC 360-22 B4.3b]
    b_g = (s.b - t_p) / 2  # From the face of the gusset to the outer wall [AISC 360-22 Table D3.1 case 5]
    x_bar_c = b_g - (2 * b_g**2 + s.t * s.h - 2 * s.t**2) / (
        2 * s.h + 4 * b_g - 4 * s.t
    )  # Eccentricity of the connection [AISC 360-22 Table D3.1 case 5]
    A_e = _after_shear_lag(A_n, x_bar_c, l)
    return A_e

"""Columns for the tests of methods."""

from calcsheets import Column, Material, material, section
from calcsheets.methods import (
    adm,
    aisc360,
    aluminum_asd,
    asd89,
    euler,
    johnson,
    nds,
    rankine,
    secant,
    timber_asd,
)
from calcsheets.sections import box, circle, rectangle
from calcsheets.units import inch, kip, ksi

STEEL = Material(name="Steel", E=29000 * ksi, F_y=50 * ksi)


def rod(slenderness, of=STEEL):
    """Its radius of gyration is 1 in."""
    return Column(circle(4 * inch), of, slenderness * inch)


def post(slenderness, of):
    return Column(rectangle(5.5 * inch, 5.5 * inch), of, 5.5 * slenderness * inch)


# Each method with a section and a material that suit it, what it must be told, and a load that passes.
EVERY_METHOD = {
    "euler": (euler, section("W8x31"), STEEL, {}, 20 * kip),
    "johnson": (johnson, section("W8x31"), STEEL, {}, 20 * kip),
    "rankine": (rankine, section("W8x31"), STEEL, {}, 20 * kip),
    "secant": (secant, section("W8x31"), STEEL, {"e_x": 1 * inch}, 20 * kip),
    "asd89": (asd89, section("W8x31"), STEEL, {"F_b": 30 * ksi}, 40 * kip),
    "aluminum_asd": (aluminum_asd, box(5 * inch, 6 * inch, 0.4 * inch), material("2014-T6"), {}, 5 * kip),
    "timber_asd": (timber_asd, section("8x8"), material("Timber"), {}, 5 * kip),
    "aisc360": (aisc360, section("W8x31"), STEEL, {"basis": "LRFD"}, 20 * kip),
    "nds": (nds, section("6x8"), material("DF-L No. 1"), {"basis": "ASD"}, 3 * kip),
    "adm": (adm, box(4 * inch, 6 * inch, 0.25 * inch), material("6061-T6"), {"basis": "ASD"}, 5 * kip),
}


def states_of(result):
    return {state.name: state for state in result.limit_states}

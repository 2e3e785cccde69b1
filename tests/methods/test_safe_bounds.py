"""A member that passes with no unconfirmed assumption also passes with each omitted input at its safe bound.

The bounds are written out here, apart from those that the methods declare.
"""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from calcsheets import Column, Loads, check_combinations, material, section, trial
from calcsheets.methods import adm, aisc360, asd89, johnson, nds
from calcsheets.record import Notice
from calcsheets.sections import i_shape, rectangle
from calcsheets.units import ft, inch, kip, ksi

STEEL, FIR = material("A992"), material("DF-L No. 2")
PLATES = i_shape(8 * inch, 5 * inch, 0.35 * inch, 0.23 * inch)
MEMBERS = [
    *(
        (aisc360, section(name), STEEL, {"basis": "LRFD"})
        for name in ("W18x35", "W10x49", "C10x20", "HSS8x4x1/4")
    ),
    (asd89, section("W10x49"), STEEL, {"F_b": 30 * ksi}),
    (johnson, section("W10x49"), STEEL, {}),
    (adm, PLATES, material("6061-T6"), {"basis": "ASD"}),
    (nds, section("4x8"), FIR, {"basis": "ASD"}),
    (nds, section("6x8"), FIR, {"basis": "LRFD"}),
    (nds, rectangle(3 * inch, 7.25 * inch), FIR, {"basis": "ASD"}),
]


def bounds_of(method, shape, column, keywords):
    """Changes to the column and to the keywords, for each input that was left out."""
    length, bends = column["length"], "M_x" in keywords
    if "K" in column:
        yield {"K_y": 1}, {}
    if "length_y" in column and hasattr(shape, "d"):
        yield {"brace_offset": shape.d / 2}, {}
    if bends and method in (aisc360, adm, nds):
        yield {}, {"l_u" if method is nds else "L_b": length}
        yield {}, {"V_y": 4 * keywords["M_x"] / length}
    if method is aisc360:
        yield {}, {"stability": "direct-analysis"}
    if method is johnson:
        yield {}, {"FS": 3}
    if method is adm:
        yield {}, {"welded": True, "filler": "4043"}
    if method is nds:
        yield {}, {"bearing_plate": False}
        yield {}, {"C_D": 0.9} if keywords["basis"] == "ASD" else {"lambda_": 0.6}
        yield {}, {"wet": True}
        if not shape.source_of("b"):
            yield {}, {"fastening": "nailed"}


def verdict(method, shape, of, column, keywords):
    with trial() as attempt:
        method.check_column(Column(shape, of, **column), **keywords)
    return attempt.sheet


@pytest.mark.parametrize(("method", "shape", "of", "needed"), MEMBERS)
@settings(max_examples=25)
@given(
    st.floats(3, 14),
    st.sampled_from([1, 1 / 2, 1 / 3, 0]),
    st.booleans(),
    st.floats(0.05, 1),
    st.floats(0, 0.6),
)
def test_a_quiet_pass_holds_at_every_bound(method, shape, of, needed, feet, braced, has_K, axial, bending):
    column = (
        {"length": feet * ft}
        | ({"length_y": braced * feet * ft} if braced < 1 else {})
        | ({"K": 0.8} if has_K else {})
    )
    with trial() as unloaded:
        capacity = method.check_column(Column(shape, of, **column), **needed).capacity
    if unloaded.sheet.failures:
        return
    keywords = {"P": axial * capacity, **needed}
    if bending > 0.1:
        keywords["M_x"] = (bending * capacity * shape.r_x).to(kip * ft)
    sheet = verdict(method, shape, of, column, keywords)
    if sheet.status == "pass" and not sheet.unconfirmed:
        for of_column, of_method in bounds_of(method, shape, column, keywords):
            bounded = verdict(method, shape, of, column | of_column, keywords | of_method)
            assert bounded.status == "pass", (of_column, of_method)


@pytest.mark.parametrize(
    ("method", "shape", "of", "keywords"),
    [
        (aisc360, "W8x31", STEEL, {"P": 200 * kip, "basis": "LRFD"}),
        (
            aisc360,
            "W10x49",
            STEEL,
            {"P": 200 * kip, "M_x": 48 * kip * ft, "M_y": 16 * kip * ft, "basis": "LRFD"},
        ),
        (nds, "6x6", FIR, {"P": 7 * kip, "basis": "ASD"}),
    ],
)
def test_an_ordinary_column_is_quiet(method, shape, of, keywords):
    sheet = method.check_column(Column(section(shape), of, 14 * ft), **keywords).sheet()
    assert (sheet.status, sheet.reservations) == ("pass", ())
    assert not [notice for notice in sheet.all_of(Notice) if notice.topic == "warning"]


def test_a_harmless_default_is_named_in_a_line():
    sheet = nds.check_column(Column(section("6x6"), FIR, 10 * ft), P=5 * kip, basis="ASD").sheet()
    assert any(
        "also passes with a permanent load; wet service" in getattr(b, "text", "") for b in sheet.blocks
    )


@pytest.mark.parametrize(("stated", "doubts"), [({}, 1), ({"reversible": False}, 0)])
def test_wind_is_tried_from_the_other_side(stated, doubts):
    column, loads = Column(section("W8x31"), STEEL, 14 * ft), Loads(D=150 * kip, W=-100 * kip)
    result = check_combinations(aisc360, column, loads, basis="LRFD", **stated)
    assert result.passed and len(result.unconfirmed) == doubts

"""In every method, a K that the stated ends cannot give is doubted."""

import pytest

from calcsheets import Column, material, section
from calcsheets.methods import adm, aisc360, asd89, euler, eurocode3, nds
from calcsheets.sections import box
from calcsheets.units import ft, inch, kip

FLAGPOLE = Column(section("W8x31"), material("A992"), 14 * ft, ends="fixed-free", K=1, K_y=1)


def doubted_axes(result):
    assert result.passed
    return [axis for axis in "xy" for text in result.unconfirmed if f"$K_{axis}$ that is given" in text]


@pytest.mark.parametrize("second_order", [False, True])
@pytest.mark.parametrize(
    ("method", "keywords"), [(aisc360, {"basis": "LRFD"}), (euler, {"FS": 2}), (asd89, {}), (eurocode3, {})]
)
def test_a_cantilever_given_the_K_of_a_pinned_column(method, keywords, second_order):
    # At K = 2, Euler's load is π² × 29,000 × 37.1 / 336² = 94 kip, so 150 kip cannot stand.
    column = FLAGPOLE
    if method is eurocode3:
        column = Column(section("HEB160"), material("S355"), 14 * ft, ends="fixed-free", K=1, K_y=1)
    sheet = method.check_column(column, P=150 * kip, second_order=second_order, **keywords).sheet()
    assert sheet.status == "pass"
    assert any("ends give more" in assumption.text for assumption in sheet.unconfirmed)


@pytest.mark.parametrize("stability", ["direct", "direct-analysis", "Direct Analysis"])
def test_a_direct_analysis_excuses_it(stability):
    assert not aisc360.check_column(FLAGPOLE, P=150 * kip, basis="LRFD", stability=stability).unconfirmed


def test_second_order_moments_do_not_excuse_it_where_the_standard_still_needs_K():
    moments = {"M_x": 0.1 * kip * ft, "M_y": 0.1 * kip * ft, "second_order": True}
    steel = aisc360.check_column(FLAGPOLE, P=150 * kip, basis="LRFD", stability="effective-length", **moments)
    # At K = 2, F_cE A is 0.822 × 580 ksi / (240 / 5.5)² × 30.25 in² = 7.6 kip.
    post = Column(section("6x6"), material("DF-L No. 1"), 10 * ft, ends="fixed-free", K=1, K_y=1)
    wood = nds.check_column(post, P=12 * kip, basis="ASD", **moments)
    assert "y" in doubted_axes(steel) and doubted_axes(wood) == ["x", "y"]


def test_a_second_order_moment_excuses_its_own_axis_alone():
    # At K = 2, Euler's load is π² × 10,100 × 8.83 / 192² = 24 kip.
    shape = box(4 * inch, 4 * inch, 0.25 * inch)
    post = Column(shape, material("6061-T6"), 8 * ft, ends="fixed-free", K=1, K_y=1)
    loads = {"P": 30 * kip, "M_x": 0.1 * kip * ft, "basis": "ASD", "welded": False}
    assert doubted_axes(adm.check_column(post, **loads, second_order=True)) == ["y"]

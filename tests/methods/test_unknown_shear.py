"""A shear that is not given. By statics, a uniform load on a pinned span has V = wL/2 and M = wL²/8."""

import pytest

from calcsheets import Column, material, section
from calcsheets.materials import concrete
from calcsheets.methods import aci318, adm, aisc360, eurocode3, nds
from calcsheets.sections import box
from calcsheets.units import ft, inch, kip, ksi
from tests.concrete.columns import shape

TUBE, FIR = box(4 * inch, 6 * inch, 0.25 * inch), material("DF-L No. 1")
MEMBERS = {
    aisc360: (section("W14x90"), material("A992"), {"basis": "LRFD", "stability": "direct-analysis"}),
    nds: (section("6x8"), FIR, {"basis": "ASD", "C_D": 1, "wet": False}),
    adm: (TUBE, material("6061-T6"), {"basis": "ASD", "welded": False}),
    eurocode3: (section("HEB300"), material("S355"), {}),
    aci318: (shape(spacing=6 * inch), concrete(5 * ksi, f_y=60 * ksi), {"beta_dns": 0.6}),
}


def checked(method, length, P=1 * kip, **loads):
    made_in, made_of, keywords = MEMBERS[method]
    return method.check_column(Column(made_in, made_of, length), P, **keywords, **loads)


def shear_of(result):
    name = "Shear along z" if "N_c_Rd" in result.values else "Shear along y"
    return next(state for state in result.limit_states if state.name == name)


@pytest.mark.parametrize("method", [aisc360, nds, adm, eurocode3])
def test_it_is_estimated_as_that_of_a_uniform_load(method):
    w, L = 0.05 * kip / ft, 14 * ft
    shear = shear_of(checked(method, L, M_major=w * L**2 / 8))
    assert (shear.status, shear.demand.m_as(kip)) == ("pass", pytest.approx(0.05 * 14 / 2))


@pytest.mark.parametrize("method", [aisc360, nds, adm, eurocode3])
def test_an_eccentricity_causes_no_more_than_opposed_end_moments(method):
    shear = shear_of(checked(method, 14 * ft, 3 * kip, e_x=2 * inch))
    assert shear.demand.m_as(kip) == pytest.approx(2 * 3 * 2 / 168)


@pytest.mark.parametrize("method", [nds, adm])
def test_end_moments_leave_no_room_for_a_load_between_the_ends(method):
    shear = shear_of(checked(method, 14 * ft, 3 * kip, e_x=2 * inch, M_x=(0, 12 * kip * inch)))
    assert shear.demand.m_as(kip) == pytest.approx(2 * (12 + 3 * 2) / 168)


@pytest.mark.parametrize("method", MEMBERS)
def test_a_member_that_only_carries_half_of_it_asks_for_the_shear(method):
    L = 1 * ft
    M = checked(method, L, M_major=1 * kip * inch).V_c_y * L / 3
    result = checked(method, L, M_major=M)
    assert result.passed and shear_of(result).status == "not checked"
    assert sum("a shear of $4M/L$" in text for text in result.unconfirmed) == 1
    assert not checked(method, L, M_major=M, V_major=4 * M / L).passed


def test_in_steel_the_estimate_never_sets_the_utilization():
    """In a W14x90 of 10 ft, 4 φM_n / L is 230 kip and φV_n is 185 kip."""
    column = checked(aisc360, 10 * ft, 500 * kip, M_x=100 * kip * ft)
    assert shear_of(column).demand.m_as(kip) == pytest.approx(40)
    assert shear_of(column).utilization < column.utilization == pytest.approx(column.ratio)
    beam = checked(aisc360, 10 * ft, M_x=100 * kip * ft)
    assert shear_of(beam).status == "not checked" and not beam.unconfirmed
    assert beam.utilization == pytest.approx(beam.ratio)

"""Aluminum members. Expected values are worked here from the clauses, in kips and inches."""

from itertools import pairwise
from math import cos, isfinite, pi, sin, sqrt

import pytest

from calcsheets import Column, InputError, Loads, Material, check_combinations, material, section, trial
from calcsheets.methods import adm
from calcsheets.methods.adm.angle_flexure import monosymmetry
from calcsheets.methods.adm.compression import compressive_strength
from calcsheets.methods.adm.welds import welds_of
from calcsheets.sections import angle, box, built_up, channel, circle, family, i_shape, part, rectangle, tube
from calcsheets.units import ft, inch, kip, ksi
from calcsheets.units.registry import in_si
from tests.methods.members import states_of
from tests.methods.test_limit_states import assert_accounted_for
from tests.methods.test_properties import assert_a_checker_can_follow
from tests.methods.test_wood import asks_for

E, KIP_IN = 10100, kip * inch
SQUARE, A = box(4 * inch, 4 * inch, 0.25 * inch), 3.75
CHANNEL = channel(6 * inch, 3 * inch, 0.2 * inch, 0.17 * inch)


def post(shape, inches, column=(), alloy="6061-T6", **keywords):
    of = material(alloy) if isinstance(alloy, str) else alloy
    return adm.check_column(Column(shape, of, inches * inch, **dict(column)), **{"basis": "ASD", **keywords})


def kips(value, unit=kip):
    return pytest.approx(value.m_as(unit), rel=1e-6)


def buckling(slenderness, F_cy, welded):
    B = F_cy * (1 + sqrt(F_cy / (1000 if welded else 2250)))
    D = B / 20 * sqrt(6 * B / E) if welded else B / 10 * sqrt(B / E)
    C, first = (2 / 3 if welded else 0.41) * B / D, (B - F_cy) / D
    if slenderness >= C:
        return 0.85 * pi**2 * E / slenderness**2
    return min(F_cy, (B - D * slenderness) * (0.85 + 0.15 * (C - slenderness) / (C - first)))


PLAIN, WELDED = (buckling(96 / sqrt((4**2 + 3.5**2) / 12), *of) for of in ((35, False), (15, True)))


@pytest.mark.parametrize(
    ("keywords", "column", "P_n"),
    [
        ({"welded": False}, {}, PLAIN * A),
        ({"welded": "ends"}, {}, 15 * A),
        ({"welded": "ends"}, {"ends": "fixed-guided", "K": 1}, WELDED * A),
        ({"welded": "transverse"}, {}, WELDED * A),
        ({"welded": True}, {}, WELDED * A),
        ({"welded": "longitudinal"}, {}, WELDED * A),
        ({"welded": "longitudinal", "A_wz": 1 * inch**2}, {}, PLAIN * (A - 1) + WELDED),
        ({"welded": "ends", "A_wz": 3 * inch**2}, {}, PLAIN * (A - 3) + 3 * WELDED),
    ],
)
def test_where_the_weld_is_decides_the_column(keywords, column, P_n):
    assert kips(post(SQUARE, 96, column, **keywords).capacity) == P_n / 1.65


def test_a_short_member_yields_at_its_welds():
    assert kips(post(circle(2 * inch), 6, welded="ends").capacity) == 15 * pi / 1.65
    assert kips(post(SQUARE, 6, welded="longitudinal", A_wz=1 * inch**2).capacity) == (35 * A - 20) / 1.65


def test_unwelded_is_the_users_statement():
    assert asks_for(post(SQUARE, 96, P=35 * kip)) == {"welded"}
    assert not post(SQUARE, 96, P=35 * kip, welded=False).unconfirmed
    assert not post(SQUARE, 96, P=5 * kip).unconfirmed
    assert asks_for(post(SQUARE, 96, alloy="2014-T6", P=5 * kip)) == {"welded"}


def test_thick_6061_depends_on_its_filler():
    def bar(**keywords):
        return post(rectangle(1 * inch, 1 * inch), 3, P=8 * kip, welded="ends", **keywords)

    assert asks_for(bar()) == {"filler"}
    assert [kips(bar(filler=filler).capacity) for filler in (5356, "ER4043")] == [15 / 1.65, 11 / 1.65]


@pytest.mark.parametrize(
    ("keywords", "why"),
    [
        ({"welded": "longitudinal", "A_wz": 0.01 * inch**2}, "that one weld affects"),
        ({"welded": "top"}, "welded cannot be"),
        ({"A_wz": 1 * inch**2}, "must say where"),
        ({"welded": "ends", "A_wz": 9 * inch**2}, "over the section's"),
        ({"P_t": 1 * kip, "A_e": 9 * inch**2}, "over the section's"),
        ({"welded": True, "alloy": "2014-T6"}, "no weld-affected strengths"),
    ],
)
def test_bad_input_is_named(keywords, why):
    with pytest.raises(InputError, match=why):
        post(SQUARE, 96, **keywords)


def test_a_thin_round_wall_cannot_be_welded_across():
    with trial() as attempt:
        post(tube(6 * inch, 0.125 * inch), 60, P=1 * kip, welded="ends")
    assert (attempt.sheet.status, attempt.sheet.utilization) == ("fail", None)


def test_end_welds_weaken_the_section_but_not_lateral_buckling():
    def beam(inches, **keywords):
        return post(rectangle(0.25 * inch, 4 * inch), inches, P=0 * kip, M_x=1 * KIP_IN, **keywords).M_c_x

    assert kips(beam(2, welded="ends"), KIP_IN) == 15 / 1.65
    assert beam(24, welded="transverse") < beam(24, welded="ends") == beam(24, welded=False)


@pytest.mark.parametrize(
    ("keywords", "T_c"),
    [
        ({"welded": False}, 38 * A / 1.95),
        ({"welded": False, "A_e": 2 * inch**2, "basis": "LRFD"}, 0.75 * 38 * 2),
        ({"welded": "ends"}, 24 * A / 1.95),
        ({"welded": True}, 15 * A / 1.65),
        ({"welded": "longitudinal", "A_wz": 2 * inch**2}, (35 * 1.75 + 15 * 2) / 1.65),
        ({"welded": "longitudinal", "A_wz": 1 * inch**2, "A_e": 2 * inch**2}, (38 + 24) / 1.95),
    ],
)
def test_tension(keywords, T_c):
    assert kips(post(SQUARE, 96, P_t=1 * kip, **keywords).T_c) == T_c


def test_uplift_is_checked_with_its_bending():
    loads = {"P": Loads(D=1 * kip, W=-50 * kip), "M_x": Loads(W=30 * KIP_IN)}
    column = Column(SQUARE, material("6061-T6"), 4 * ft)
    result = check_combinations(adm, column, **loads, basis="ASD", welded="ends")
    assert result.utilization == pytest.approx(29.4 / (24 * A / 1.95) + 18 / result.M_c_x.m_as(KIP_IN))
    assert_a_checker_can_follow(result)
    assert "A_e" in asks_for(post(SQUARE, 96, P_t=50 * kip, welded=False))
    own = Material("6061-T6", E=E * ksi, F_y=35 * ksi)
    assert post(SQUARE, 96, alloy=own, P_t=1 * kip).passed is False


B_S = 21 * (1 + (21 / 800) ** (1 / 3))
D_S = B_S / 10 * sqrt(B_S / E)


@pytest.mark.parametrize(
    ("shape", "along", "V_n"),
    [
        (i_shape(12 * inch, 4 * inch, 0.25 * inch, 0.25 * inch), "y", (B_S - 1.25 * D_S * 46) * 3),
        (i_shape(12 * inch, 4 * inch, 0.25 * inch, 0.1 * inch), "y", pi**2 * E / (1.25 * 115) ** 2 * 1.2),
        (i_shape(6 * inch, 8 * inch, 0.1 * inch, 0.25 * inch), "x", pi**2 * E / (3 * 40) ** 2 * 1.6),
        (angle(6 * inch, 4 * inch, 0.25 * inch), "y", (B_S - 3 * D_S * 23.5) * 5.875 * 0.25),
        (circle(2 * inch), "x", 0.6 * 38 * pi * 1.65 / 1.95),
    ],
)
def test_shear(shape, along, V_n):
    result = post(shape, 24, P=0 * kip, welded=False, **{f"V_{along}": 1 * kip})
    assert kips(result.values[f"V_c_{along}"]) == V_n / 1.65


def test_shear_lowers_what_is_left_for_compression():
    result = post(SQUARE, 6, P=60 * kip, V_y=15 * kip, welded=False)
    ratio = 60 / (35 * A / 1.65) + (15 / (0.6 * 38 * 1.75 / 1.95)) ** 2
    assert (result.passed, result.utilization) == (False, pytest.approx(ratio))


def test_plain_shapes_agree_with_their_plates():
    def plate(b, h, x, y):
        return part(rectangle(b * inch, h * inch), x=x * inch, y=y * inch)

    legs = built_up(plate(0.25, 6, 0.125, 3), plate(3.75, 0.25, 2.125, 0.125))
    plates = built_up(plate(0.17, 5.6, 0.085, 0), plate(3, 0.2, 1.5, 2.9), plate(3, 0.2, 1.5, -2.9))
    for made, pieces in (angle(6 * inch, 4 * inch, 0.25 * inch), legs), (CHANNEL, plates):
        for symbol in "A", "I_x", "I_y", "r_min", "S_y":
            assert in_si(getattr(made, symbol)) == pytest.approx(in_si(getattr(pieces, symbol)))
    # The flanges of this shape slope, so its figures differ a little.
    rolled = section("MC12x50")
    plain = channel(rolled.d, rolled.b_f, rolled.t_f, rolled.t_w)
    for symbol in "Z_x", "Z_y", "e_o", "C_w":
        assert in_si(getattr(plain, symbol) / getattr(rolled, symbol)) == pytest.approx(1, abs=0.08)


@pytest.mark.parametrize(("d", "b", "beta_w"), [(8, 4, 5.48), (6, 4, 3.14), (5, 3, 2.99)])
def test_monosymmetry_agrees_with_the_table_of_aisc(d, b, beta_w):
    assert monosymmetry(angle(d * inch, b * inch, 0.375 * inch)).m_as(inch) == pytest.approx(beta_w, rel=0.01)


def test_a_channel_twists_as_it_buckles():
    A, I_x, I_y, J, C_w, x_o = (in_si(getattr(CHANNEL, s) / inch**n) for s, n in POWERS.items())
    r_o2 = x_o**2 + (I_x + I_y) / A
    F_ex, F_ez = pi**2 * E * I_x / A / 60**2, (3800 * J + pi**2 * E * C_w / 60**2) / (A * r_o2)
    H = 1 - x_o**2 / r_o2
    F_e = (F_ex + F_ez) / (2 * H) * (1 - sqrt(1 - 4 * F_ex * F_ez * H / (F_ex + F_ez) ** 2))
    result = post(CHANNEL, 60, welded=False)
    assert kips(result.P_nm) == buckling(pi * sqrt(E / F_e), 35, False) * A
    assert not any("AISC" in step.reference for step in result.sheet().steps)


POWERS = {"A": 2, "I_x": 4, "I_y": 4, "J": 4, "C_w": 6, "x_o": 1}


def test_an_angle_bends_about_its_principal_axes():
    s = angle(3 * inch, 3 * inch, 0.5 * inch)
    result = post(s, 120, P=0 * kip, M_x=5 * KIP_IN, welded=False)
    S_w, S_z, r_z = s.S_w.m_as(inch**3), s.S_z.m_as(inch**3), s.r_min.m_as(inch)
    M_e, M_y = 9 * E * 2.75 * r_z * 0.5 / (8 * 120), 35 * S_w
    M_w, M_z = (1.92 - 1.17 * sqrt(M_y / M_e)) * M_y / 1.65, 1.5 * S_z * 38 / 1.95
    assert result.utilization == pytest.approx(5 * cos(pi / 4) / M_w + 5 * sin(pi / 4) / M_z)
    assert states_of(result)["Flexure about x"].status == "not applicable"


def test_a_centric_load_on_an_angle_is_the_users_statement():
    s = angle(4 * inch, 4 * inch, 0.375 * inch)
    assert asks_for(post(s, 27, P=35 * kip, welded=False)) == {"e_y"}
    assert not post(s, 27, P=35 * kip, welded=False, e_y=0 * inch).unconfirmed
    assert asks_for(post(s, 27, P=35 * kip, welded=False, e_x=0 * inch)) == {"e_y"}
    assert "e_y" in asks_for(post(CHANNEL, 60, P=10 * kip, welded=False, e_x=0.1 * inch))


def test_every_angle_and_channel_weakens_with_length():
    for shape in (*family("L"), *family("C"), *family("MC")):
        columns = (Column(shape, material("6061-T6"), inches * inch) for inches in (24, 72, 216))
        loads = [in_si(compressive_strength(c, welds_of(c, True, None, None), "ASD")[0]) for c in columns]
        assert all(isfinite(short) and short >= long > 0 for short, long in pairwise(loads)), shape


@pytest.mark.parametrize(
    ("shape", "keywords"),
    [
        (CHANNEL, {"P": 1 * kip, "welded": "longitudinal", "A_wz": 0.5 * inch**2}),
        (angle(6 * inch, 4 * inch, 0.25 * inch), {"P": 1 * kip, "welded": "ends", "basis": "LRFD"}),
        (section("L4x4x3/8"), {"P_t": 1 * kip, "A_e": 2 * inch**2}),
        (tube(4 * inch, 0.25 * inch), {"P": 1 * kip, "welded": "longitudinal", "A_wz": 0.5 * inch**2}),
        (box(3 * inch, 6 * inch, 0.125 * inch), {"P_t": 1 * kip, "welded": "ends", "A_wz": 0.5 * inch**2}),
        (rectangle(1 * inch, 3 * inch), {"P": 0.2 * kip, "welded": "ends"}),
    ],
)
def test_a_checker_can_follow_each_kind_of_member(shape, keywords):
    sheet = assert_accounted_for(post(shape, 60, M_x=(0 * KIP_IN, 2 * KIP_IN), e_y=0.2 * inch, **keywords))
    values = {}
    for row in (*sheet.inputs, *sheet.steps):
        assert values.setdefault(row.symbol, row.value) == row.value, row.symbol


@pytest.mark.parametrize(
    ("welded", "F_cy", "F_c"), [(False, "F_{\\mathrm{cy}}", "fl}}"), (True, "cyw", "wz}}")]
)
def test_equal_stresses_keep_their_own_symbols(welded, F_cy, F_c):
    sheet = post(SQUARE, 96, P=1 * kip, M_x=1 * KIP_IN, welded=welded).sheet()
    formulas = {step.name: step.latex.symbolic for step in sheet.steps}
    assert F_cy in formulas["p"] and F_cy in formulas["M_np_x"] and F_c in formulas["M_nl_x"]

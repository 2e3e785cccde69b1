"""Every limit state has an outcome, and the actions that it is checked for are the ones that were given."""

import json
from collections import defaultdict

import pytest

from calcsheets import Column, InputError, Loads, check, check_combinations, material, section
from calcsheets.member.limit_states import LimitState, Standard
from calcsheets.member.method import method_of
from calcsheets.member.outcomes import UNACCOUNTED
from calcsheets.methods import Loading, Result, adm, aisc360, column_method, introduce, nds
from calcsheets.sections import box, i_shape, tube
from calcsheets.units import ft, inch, kip
from tests.methods.members import EVERY_METHOD, STEEL, states_of
from tests.methods.test_properties import assert_a_checker_can_follow

KIP_FT = kip * ft
ACTIONS = {
    "centric": {},
    "end moments": {"M_x": (-0.5 * KIP_FT, 1 * KIP_FT), "M_minor": (0, 0.2 * KIP_FT)},
    "eccentric, with shear": {"e_x": 1 * inch, "M_x": 0.5 * KIP_FT, "V_y": 0.1 * kip},
    "tension": {"P": None, "P_t": 2 * kip, "M_x": 0.5 * KIP_FT, "e_x": 1 * inch},
}
W10 = Column(section("W10x49"), STEEL, 14 * ft)


def assert_accounted_for(result):
    assert UNACCOUNTED not in {state.remark for state in result.limit_states}
    sheet = assert_a_checker_can_follow(result)
    assert [(s.name, s.status) for s in sheet.limit_states] == [
        (s.name, s.status) for s in result.limit_states
    ]
    assert result.passed == (not any(state.status == "fail" or state.fails for state in result.limit_states))
    assert not sheet.unrated
    return sheet


@pytest.mark.parametrize("actions", ACTIONS)
@pytest.mark.parametrize("name", [name for name in EVERY_METHOD if name != "secant"])
def test_every_method_accounts_for_every_action(name, actions):
    method, shape, of, needed, P = EVERY_METHOD[name]
    result = method.check_column(Column(shape, of, 12 * ft), **{"P": P, **needed, **ACTIONS[actions]})
    assert_accounted_for(result)
    states = states_of(result)
    assert (states["Tension"].status == "not applicable") == (actions != "tension")
    assert (states["Shear along y"].status == "not applicable") == (actions == "centric")
    assert (result.utilization or 0) == max(state.utilization or 0 for state in states.values())


ALLOY = material("6061-T6")


@pytest.mark.parametrize(
    ("method", "shape", "of", "keywords"),
    [
        (aisc360, section("W18x35"), STEEL, {"stability": "direct"}),
        (aisc360, section("HSS8x8x1/8"), STEEL, {}),
        (aisc360, section("HSS10x4x1/8"), STEEL, {}),
        (aisc360, box(4 * inch, 6 * inch, 0.25 * inch), material("A500 Gr. C"), {}),
        (aisc360, section("Pipe6STD"), material("A53 Gr. B"), {}),
        (adm, i_shape(8 * inch, 5 * inch, 0.35 * inch, 0.23 * inch), ALLOY, {}),
        (adm, box(4 * inch, 4 * inch, 0.125 * inch), ALLOY, {}),
        (adm, tube(6 * inch, 0.25 * inch), ALLOY, {}),
        (nds, section("4x8"), material("DF-L No. 2"), {"fastening": "nailed"}),
    ],
)
def test_on_a_braced_member_each_symbol_has_one_value(method, shape, of, keywords):
    column = Column(shape, of, 12 * ft, length_y=4 * ft, length_z=8 * ft, brace_offset=2 * inch)
    sheet = assert_accounted_for(
        method.check_column(column, 2 * kip, basis="ASD", **ACTIONS["end moments"], **keywords)
    )
    values = defaultdict(set)
    for row in (*sheet.inputs, *sheet.steps):
        values[row.symbol].add(row.value)
    assert {symbol for symbol, found in values.items() if len(found) > 1} == set()


@pytest.mark.parametrize(
    ("ends", "C_m", "C_b", "V"),
    [((80, 80), 1, 1, 0), ((0, 80), 0.6, 12.5 / 7.5, 80 / 14), ((80, -80), 0.2, 12.5 / 5.5, 160 / 14)],
)
def test_end_moments_give_the_factors_and_the_shear(ends, C_m, C_b, V):
    result = aisc360.check_column(W10, 100 * kip, M_x=tuple(M * KIP_FT for M in ends), basis="LRFD")
    values = result.sheet().values
    assert (values["C_m_x"].value, values["C_b_x"].value) == pytest.approx((C_m, C_b))
    assert (states_of(result)["Shear along y"].demand or 0 * kip).m_as(kip) == pytest.approx(V)


def test_between_braces_the_segment_at_the_larger_moment_governs():
    """Its moment falls from 90 to 60, by 82.5, 75 and 67.5."""
    column = Column(section("W18x35"), STEEL, 24 * ft, length_y=8 * ft, length_z=8 * ft)
    moments = {"M_x": (0, 90 * KIP_FT), "M_y": (9 * KIP_FT, 0)}
    values = aisc360.check_column(column, 20 * kip, basis="LRFD", **moments).sheet().values
    assert values["C_b_x"].value == pytest.approx(12.5 * 90 / (2.5 * 90 + 3 * 82.5 + 4 * 75 + 3 * 67.5))
    assert (values["C_m_x"].value, values["C_m_y"].value) == pytest.approx((0.6, 0.6 + 0.4 * 6 / 9))


def test_a_factor_that_is_given_cannot_undercut_the_end_moments():
    uniform = {"P": 100 * kip, "M_x": (80 * KIP_FT, 80 * KIP_FT), "basis": "LRFD"}
    assert (
        aisc360.check_column(W10, **uniform, C_m=0.4, C_b=2).ratio
        == aisc360.check_column(W10, **uniform).ratio
    )


@pytest.mark.parametrize(
    ("keywords", "cause"),
    [
        ({"M_x": 1 * KIP_FT, "M_major": 1 * KIP_FT}, "another name"),
        ({"M_x": (1 * KIP_FT,) * 3}, "has 3 values"),
        ({"V_y": (1 * kip, 1 * kip)}, "has 2 values"),
        ({"M_x": (1 * KIP_FT, 5)}, "M_x at the top must be"),
        ({"P_t": 5 * kip}, "both given"),
        ({"P": None, "P_t": -5 * kip}, "P_t must be zero or more"),
        ({"stability": "first order"}, "stability cannot be"),
    ],
)
def test_bad_actions_are_refused(keywords, cause):
    with pytest.raises(InputError, match=cause):
        aisc360.check_column(W10, **{"P": 1 * kip, "basis": "LRFD", **keywords})


def squash(column, P, shared):
    introduce(column, Loading.read("firm", P, shared), "firm")
    return Result(column, 100 * kip, "squash", 1.0)


@column_method
def firms_own(column, P=None, **shared):
    result = squash(column, P, shared)
    demand = 0 * kip if P is None else P
    check(demand <= result.capacity, "Squash load")
    return result


@method_of(Standard("Example", (LimitState("Fatigue", "Example 1"),)))
def forgetful(column, P=None, **shared):
    return squash(column, P, shared)


def test_a_firms_method_has_its_checks_as_limit_states_and_cannot_ignore_an_action():
    result = firms_own(W10, 40 * kip)
    assert (result.passed, states_of(result)["Squash load"].utilization) == (True, pytest.approx(0.4))
    assert firms_own(W10, P_t=40 * kip).passed is False
    assert firms_own(W10, 40 * kip, V_y=1 * kip).passed is False


def test_a_limit_state_with_no_outcome_fails():
    result = forgetful(W10, 1 * kip)
    assert (result.passed, states_of(result)["Fatigue"].remark) == (False, UNACCOUNTED)


def test_combinations_give_the_worst_of_each_limit_state_and_work_what_the_governing_one_lacks():
    P, M_x = Loads(D=100 * kip, L=150 * kip), Loads(W=(0, 20 * KIP_FT))
    result = check_combinations(aisc360, W10, P, M_x=M_x, basis="LRFD", reversible=True)
    states, sheet = states_of(result), assert_accounted_for(result)
    assert (result.combination, states["Compression"].case) == ("1.2D + 1.6L", "1.2D + 1.6L")
    assert (states["Flexure about x"].case, states["Flexure about x"].demand) == ("1.2D + W + L", 20 * KIP_FT)
    assert [step.name for step in sheet.steps].count("P_c") == 1
    assert "Flexure about x" in {check.label for check in sheet.checks}


def test_bending_is_checked_in_a_combination_whose_tension_is_checked_elsewhere():
    loads = {"P": Loads(D=5 * kip), "P_t": Loads(W=30 * kip), "M_x": Loads(W=300 * KIP_FT)}
    result = check_combinations(aisc360, W10, **loads, basis="LRFD", reversible=False, tension_checked="T-1")
    assert (result.passed, states_of(result)["Flexure about x"].status) == (False, "fail")
    assert states_of(result)["Tension"].demand.m_as(kip) == pytest.approx(25.5)


def test_end_moments_and_a_moment_of_unknown_shape_add_in_size():
    M_x = Loads(D=(10 * KIP_FT, -20 * KIP_FT), W=30 * KIP_FT)
    result = check_combinations(aisc360, W10, Loads(D=10 * kip), M_x=M_x, basis="LRFD", reversible=False)
    assert assert_accounted_for(result).values["M_x"].value == pytest.approx(1.2 * 20 + 30)


def test_a_schedule_takes_the_actions_and_its_json_has_the_limit_states(write, command):
    rows = [
        "mark,method,basis,section,material,length,P,D,Mx_bottom,Mx_top,Mx_W_bottom,Mx_W_top,V_minor,brace_offset",
        "A,aisc360,LRFD,W10x49,A992,14 ft,100 kip,,-80 kip-ft,80 kip-ft,,,2 kip,0",
        "B,aisc360,LRFD,W10x49,A992,14 ft,,100 kip,,,0,70 kip-ft,,",
    ]
    sheets = json.loads(command("check", write("a.csv", "\n".join(rows)), "--json").stdout)["sheets"]
    first, second = ({state["name"]: state for state in sheet["limit_states"]} for sheet in sheets)
    assert first["Shear along y"]["demand"] == {"value": pytest.approx(160 / 14), "unit": "kip"}
    assert first["Shear along x"]["demand"]["value"] == 2
    assert (second["Flexure about x"]["status"], second["Flexure about x"]["demand"]["value"]) == (
        "pass",
        pytest.approx(70),
    )
    rows[1] = rows[1].replace("-80 kip-ft", "")
    assert "M_x_top is given without M_x_bottom" in command("check", write("a.csv", "\n".join(rows))).stderr


def test_a_combination_that_leaves_a_limit_state_unchecked_does_not_hide_the_ratio_of_the_others():
    # Wind makes the moment's shape, and so the stub's shear, unknown.
    loads = {"P": Loads(D=30 * kip), "M_x": Loads(L=(0, 20 * KIP_FT), W=10 * KIP_FT)}
    stub = W10.but(length=2 * ft)
    states = states_of(check_combinations(aisc360, stub, **loads, basis="LRFD", reversible=False))
    assert states["Shear along y"].demand.m_as(kip) == pytest.approx(1.6 * 20 / 2)
    assert states["Shear along y, other loads"].status == "not checked"


@pytest.mark.parametrize("name", ["aisc360", "nds", "adm", "asd89"])
def test_the_interaction_has_no_symbols_of_our_own(name):
    method, shape, of, needed, P = EVERY_METHOD[name]
    sheet = method.check_column(Column(shape, of, 12 * ft), P, M_x=1 * KIP_FT, **needed).sheet()
    shown = [row.symbol for row in sheet.inputs] + [step.symbol + step.latex.symbolic for step in sheet.steps]
    shown += [check.condition.symbolic for check in sheet.checks]
    assert not [latex for latex in shown if "ratio" in latex or "R_{x}" in latex or "R_{y}" in latex]
    assert "ratio" in {step.key for step in sheet.steps}

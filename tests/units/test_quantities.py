import math
import pickle

import pint
import pytest

from calcsheets import InputError, asin, calculate, ceil, floor, sin, sqrt, units
from calcsheets.units import (
    deg,
    expect,
    ft,
    inch,
    kip,
    klf,
    kN,
    kNm,
    ksf,
    ksi,
    lb,
    lbf,
    m,
    mm,
    pcf,
    plf,
    pli,
    psf,
)
from calcsheets.units.display import stored
from calcsheets.units.notation import number_text, utilization_text


def test_lengths_cancel_to_a_number():
    ratio = 12 * ft / (2.5 * inch)
    assert (ratio.magnitude, str(ratio.units)) == (pytest.approx(57.6), "dimensionless")
    assert floor(ratio) == math.floor(ratio) == 57


@pytest.mark.parametrize(
    ("a", "b"), [(3 * ft, 36 * inch), (1 * inch, 25.4 * mm), (1 * kip, 1000 * lbf), (1 * ksi, 144 * ksf)]
)
def test_equal_quantities_compare_as_equal(a, b):
    for left, right in (a, b), (b, a):
        assert left == right and left <= right and left >= right
        assert not (left < right or left > right or left != right)
        assert (left - right).magnitude == 0
    assert hash(a) == hash(b)


def test_a_real_difference_is_not_taken_for_noise():
    assert 3 * ft < 36.000001 * inch


def test_engineers_units():
    assert 1000 * lb == 1 * units.k == 1 * kip
    assert 1 * kNm == 1 * kN * m
    assert 1 * pli == 12 * plf == 0.012 * klf
    assert 1 * pcf * ft == 1 * psf == 1 * lbf / ft**2
    with pytest.raises(InputError, match="ambiguous"):
        units.ton  # noqa: B018


def test_functions_know_units():
    assert sqrt(9 * inch**2) == 3 * inch
    assert sin(30 * deg) == pytest.approx(0.5)
    assert asin(0.5).to(deg) == 30 * deg
    assert ceil(2.1 * inch) == 3 * inch
    assert ceil((1 * ft).to(inch)) == 12 * inch
    with pytest.raises(InputError, match="plain number or an angle"):
        sin(2 * ft)


def test_a_pickled_quantity_still_mixes():
    assert pickle.loads(pickle.dumps(2 * ft)) + 12 * inch == 3 * ft


def test_stored_units_parse_in_plain_pint():
    value = stored(2 * psf / ft, psf / ft)
    assert pint.UnitRegistry().Quantity(value.value, value.unit).m_as("lbf/ft**3") == pytest.approx(2)


@pytest.mark.parametrize(
    ("value", "cause"),
    [
        (-2 * ft, "greater than zero"),
        (2, "units such as ft"),
        (2 * kip, "units such as ft"),
        (math.nan * ft, "finite"),
    ],
)
def test_expect_refuses_by_name(value, cause):
    with pytest.raises(InputError, match=f"length .*{cause}"):
        expect("length", value, ft)


@pytest.mark.parametrize(
    ("number", "text"),
    [
        (602.0841, "602.1"),
        (107.001, "107.0"),
        (29000, "29000"),
        (0.0004, "0.0004"),
        (9.99996, "10.00"),
        (25.3e6, "25.3×10⁶"),
        (1.23456e-5, "12.35×10⁻⁶"),
        (-0.0, "0"),
        (1.0005, "1.001"),
        (378.74999999999994, "378.8"),
    ],
)
def test_significant_figures(number, text):
    assert number_text(number, 4) == text


def test_a_failing_ratio_never_rounds_to_one():
    assert utilization_text(1.00002, False, 4) == "1.00002"
    assert utilization_text(0.91349, True, 4) == "0.9135"


def test_the_public_classes_make_quantities_of_the_one_registry(tmp_path):
    P = units.Quantity(3, "kip")
    assert P.to(lbf).magnitude == pytest.approx(3000) and P.units == kip
    assert 2 * units.Unit("psf") + 1 * psf == 3 * psf
    assert pickle.loads(pickle.dumps(units.Quantity(3, "psf"))) == 3 * psf
    (tmp_path / "c1.py").write_text(
        "from calcsheets import check\nfrom calcsheets.units import Quantity, kip\n"
        'P = Quantity(3, "kip")\nP_u = 2 * P\ncheck(P_u <= 8 * kip)\n',
        "utf-8",
    )
    assert calculate(tmp_path / "c1.py").sheets[0].utilization == pytest.approx(0.75)


def test_compatible_units_are_listed_as_by_pint():
    theirs = pint.UnitRegistry().kip.compatible_units()
    assert {str(unit) for unit in kip.compatible_units()} == {str(unit) for unit in theirs} != set()


def test_whole_units_and_the_remainder():
    assert (30 * inch) // ft == 2
    assert (30 * inch) % ft == 6 * inch

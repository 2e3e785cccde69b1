"""A zero needs no unit, and a size of lumber is no steel bar."""

import pytest

from calcsheets import Column, Material, material, section
from calcsheets.errors import InputError
from calcsheets.methods import aisc360
from calcsheets.units import ft, kip, ksi


@pytest.mark.parametrize("size", ["6x6", "3-2x6"])
@pytest.mark.parametrize("metal", [material("A992"), Material(E=29000 * ksi, F_y=50 * ksi)])
def test_a_size_of_lumber_is_refused_in_a_metal(size, metal):
    with pytest.raises(InputError, match="is not wood"):
        Column(section(size), metal, 10 * ft)


def test_a_wood_with_a_crushing_stress_is_still_wood():
    assert Column(section("6x6"), Material(E=1600 * ksi, F_y=4 * ksi), 10 * ft).section.name == "6x6"


def test_a_bare_zero_is_the_zero_of_any_unit():
    def sheet(force, length):
        column = Column(section("W10x49"), material("A992"), 14 * ft, length_y=length)
        return aisc360.check_column(column, P=force, M_x=90 * kip * ft, L_b=1 * length, basis="LRFD").sheet()

    assert sheet(0, 0) == sheet(0 * kip, 0 * ft)
    with pytest.raises(InputError, match="P must be a quantity"):
        sheet(1, 0)

"""What a checker reads on a concrete column's sheet."""

import pytest

from calcsheets.record import Step, Table
from tests.concrete.columns import checked


@pytest.fixture(scope="module")
def sheet():
    return checked(500, feet=12, M_x=(80, 120), beta_dns=0.6).sheet()


def test_every_step_says_what_it_is(sheet):
    steps = {step.name: step for step in sheet.all_of(Step)}
    assert all(step.description for step in steps.values())
    assert steps["P_c_y"].value == steps["P_c_x"].value


def test_each_bar_s_moment_is_the_product_of_its_row(sheet):
    table = next(table for table in sheet.all_of(Table) if table.caption.startswith("Forces in the bars"))
    assert table.header[-3:] == ("$F$ (kip)", r"$F \cdot y$ (kip·in)", r"$F \cdot x$ (kip·in)")
    for row in table.rows[:-1]:
        _, x, y, *_, F, about_x, about_y = map(float, row)
        assert (about_x, about_y) == pytest.approx((F * y, F * x), rel=2e-3)

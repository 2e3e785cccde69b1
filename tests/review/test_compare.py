"""What counts as a change. The expected numbers are simple enough to work by hand."""

import pytest
from msgspec.structs import replace

from calcsheets.record import Figure, Source, Value
from calcsheets.review.compare import compare
from calcsheets.review.values import same_value
from calcsheets.typeset.plain import latex_text

SCRIPT = """
assume("Pinned.")
L = 12 * ft  # Length
r = 2 * inch  # Radius
require(L <= 40 * ft, "Short enough")
s = L / r  # Slenderness [Clause 1]
if s <= 100:  # Stocky
    F = 30 * ksi - s * 0.1 * ksi  # Stress
else:  # Slender
    F = 144000 * ksi / s**2  # Stress
check(15 * ksi <= F, "Stress")
"""


@pytest.fixture
def changes(package_of):
    def between(old, new, script=SCRIPT):
        assert old in script
        found = compare(package_of(script), package_of(script.replace(old, new))).items
        return [(change.kind, change.subject, change.old, change.new) for change in found]

    return between


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("12 * ft", "144 * inch"),
        ("12 * ft", "3657.6 * mm"),
        ("r = 2", "\n\nimport os\nr = 2"),
        ("L = 12 * ft  # Length\nr = 2 * inch  # Radius", "r = 2 * inch  # Radius\nL = 12 * ft  # Length"),
        ("s = L / r", "s=(L)/r"),
    ],
)
def test_retyping_is_no_change(changes, old, new):
    assert changes(old, new) == []


def test_an_inserted_line_changes_no_other(changes):
    assert changes("s = L", "d = 2 * r\ns = L") == [("formula", "d", "(none)", "2 ⋅ r = 4 in")]
    assert changes("s = L", "# A **bold** $F_y$ < a*b.\ns = L") == [
        ("text", "Text", "(none)", "A bold F_y < a*b.")
    ]


def test_a_project_in_other_units_has_the_same_results(package_of):
    script = SCRIPT.replace("2 * inch", "2.3 * inch")
    found = compare(package_of(script), package_of(script, units="SI", figures=6)).items
    assert [change for change in found if change.kind != "formula"] == []


def test_verdicts_come_first_and_all_has_old_and_new(changes):
    # s goes from 72 to 120, and F from 30 - 7.2 to 144000 / 14400.
    assert changes("12 * ft", "20 * ft") == [
        ("verdict", "Whole sheet", "OK, utilization 0.6579", "NOT OK, utilization 1.500"),
        ("verdict", "Check: Stress", "OK, utilization 0.6579", "NOT OK, utilization 1.500"),
        ("input", "L", "12 ft", "20 ft"),
        ("regime", "Stocky, if s ≤ 100", "applies: 72 ≤ 100", "does not apply: 120 ≤ 100"),
        ("regime", "Slender", "(not reached)", "applies"),
        ("formula", "F", "30 ksi − s ⋅ 0.1 ksi", "(144000 ksi) / s^2"),
        ("result", "Limit of scope: Short enough", "met: 12 ft ≤ 40 ft", "met: 20 ft ≤ 40 ft"),
        ("result", "s", "72", "120"),
        ("result", "F", "22.8 ksi", "10 ksi"),
    ]


@pytest.mark.parametrize(
    ("old", "new", "expected"),
    [
        ('"Pinned."', '"Fixed."', ("assumption", "Assumption 1", "Pinned.", "Fixed.")),
        ('d.")', 'd.", False)', ("assumption", "Assumption 1", "Pinned.", "Pinned. (UNCONFIRMED)")),
        ("s <= 100", "s <= 110", ("formula", "Stocky, if s ≤ 110", "s ≤ 100", "s ≤ 110")),
        ("Clause 1", "Clause 2", ("reference", "s", "Clause 1", "Clause 2")),
        ("12 * ft", "12.00001 * ft", ("result", "s", "72", "72.0001")),
        ("12 * ft", "41 * ft", ("verdict", "Check: Stress", "OK, utilization 0.6579", "(removed)")),
        ("check(15", "print(15", ("verdict", "Whole sheet", "OK, utilization 0.6579", "no checks")),
        ("r = 2 * inch", "r = 2 * inch\nnot_checked('Shear')", ("notice", "Not checked", "(none)", "Shear")),
    ],
)
def test_each_kind_of_change_is_found(changes, old, new, expected):
    assert expected in changes(old, new)


def test_a_name_that_is_assigned_again_keeps_its_history(changes):
    script = "a = 1\nx = 2 * a\nx = 3 * a\n"
    assert changes("x = 2", "x = 5 * a\nx = 2", script) == [("formula", "x", "(none)", "5 ⋅ a = 5")]
    swapped = changes("x = 2\ny = x + 1\nx = 3", "x = 3\ny = x + 1\nx = 2", "x = 2\ny = x + 1\nx = 3")
    assert swapped == [("input", "x", "2", "3"), ("input", "x", "3", "2"), ("result", "y", "3", "4")]


def test_a_changed_table_shows_its_rows(changes):
    script = "table([['a', 1], ['b', 2]], caption='Loads')"
    assert changes("2]", "3]", script) == [("table", "Table: Loads", "b | 2", "b | 3")]


def test_sheets_criteria_and_images(package_of):
    old = package_of(SCRIPT)
    pictured = replace(old.sheets[0], id="kept", blocks=(Figure(key="figure:", path="a.png"),))
    old = replace(old, sheets=(*old.sheets, pictured), sources=(Source("a.png", "1"),))
    new = replace(
        old,
        sheets=(replace(old.sheets[0], id="other"), pictured),
        sources=(Source("a.png", "2"),),
        criteria={"Snow": "30 psf"},
    )
    assert [(change.kind, change.sheet, change.new) for change in compare(old, new).items] == [
        ("sheet", "other", "added: OK, utilization 0.6579"),
        ("sheet", "sheet", "removed"),
        ("project", "", "30 psf"),
        ("figure", "kept", "another image"),
    ]


def test_units_of_a_record():
    assert same_value(Value(144, "(lbf / foot ** 2)"), Value(1, "pound_force_per_square_inch"))
    assert same_value(Value(1, "kip * foot"), Value(12, "kip * inch"))
    assert not same_value(Value(1, "foot"), Value(1, "kip"))
    assert not same_value(Value(1, "no_such_unit"), Value(1, "kip"))
    assert not same_value(Value(1, "foot ** 9 ** 9 ** 9"), Value(1, "kip"))


def test_plain_math_keeps_its_brackets():
    assert latex_text(r"\frac{a}{b + c} \cdot \sqrt{\frac{E}{F_{y}}}") == "(a / (b + c)) ⋅ √(E / F_y)"
    assert latex_text(r"\frac{a}{\frac{b}{c}}") == "a / (b / c)"


COLUMN = """
from calcsheets import Column
from calcsheets.materials import concrete
from calcsheets.methods import aci318
from calcsheets.sections import rectangle, reinforced
shape = reinforced(rectangle(16 * inch, 16 * inch), "#9", 8, ties="#3", spacing=12 * inch, cover=1.5 * inch)
column = Column(shape, concrete(5 * ksi, f_y=60 * ksi), 12 * ft)
result = aci318.check_column(column, P=500 * kip, M_x=120 * kip * ft, e_y=1 * inch, figures=False)
"""


def test_what_a_solver_finds_is_a_result_and_no_input(changes):
    found = changes("500 * kip", "450 * kip", COLUMN)
    assert [subject for kind, subject, *_ in found if kind == "input"] == ["P"]
    assert {"c", "theta", "F_s", "M_u_x"} <= {subject for kind, subject, *_ in found if kind == "result"}

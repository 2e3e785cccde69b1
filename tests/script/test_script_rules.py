import pytest

from calcsheets.record import Branch, Figure, Heading, Notice, Pass, Prose, Table


def test_docstring_headings_and_prose(sheet_of):
    sheet = sheet_of('''
        """Column C-4

        Uses $F_y$.
        """
        # %% Inputs
        # First line,
        # second line.
        # x = 3 * ft
        # check(x <= y,
        #       "Old")
        # fmt: off
        # ----------
        a = 2  # Width [Drawing S-1]  # noqa: E501
        # %% Nothing here
        # %% Results
        # Note: K = 1 for pinned ends
        b = a * 2
        # The end.
    ''')
    assert (sheet.id, sheet.title, sheet.introduction) == ("sheet", "Column C-4", "Uses $F_y$.")
    assert [(h.number, h.text) for h in sheet.all_of(Heading)] == [("1", "Inputs"), ("2", "Results")]
    prose = [p.text for p in sheet.all_of(Prose)]
    assert prose == ["First line,\nsecond line.", "Note: K = 1 for pinned ends", "The end."]
    assert (sheet.inputs[0].description, sheet.inputs[0].reference) == ("Width", "Drawing S-1")


@pytest.mark.parametrize(
    ("typed", "shown"),
    [
        ("16 * ft", r"16\,\mathrm{ft}"),
        ("-5 * kip * ft", r"-5\,\mathrm{kip{\cdot}ft}"),
        ("3 / 8 * inch", r"0.375\,\mathrm{in}"),
        ("12345.678 * mm**2", r"12345.678\,\mathrm{mm}^{2}"),
        ("29e6 * psi", r"29\times 10^{6}\,\mathrm{psi}"),
        ("2 * kip / ft", r"2\,\mathrm{kip/ft}"),
        ("0.65", "0.65"),
    ],
)
def test_an_input_prints_as_typed(sheet_of, typed, shown):
    sheet = sheet_of(f"x = {typed}")
    assert ([row.result for row in sheet.inputs], sheet.steps) == ([shown], ())


@pytest.mark.parametrize(
    ("formula", "units", "result"),
    [
        ("F * A", "US", r"100\,\mathrm{kip}"),
        ("F * A", "SI", r"444.8\,\mathrm{kN}"),
        ("(F * A).to(lbf)", "SI", r"100000\,\mathrm{lbf}"),
        ("F * A * L", "SI", r"1356\,\mathrm{kN{\cdot}m}"),
        ("F * A * L", "US", r"12000\,\mathrm{kip{\cdot}in}"),
        ("L / sqrt(A)", "US", "84.85"),
        ("50 * psf + 20 * psf", "US", r"70\,\mathrm{psf}"),
        ("200 * GPa / 100", "SI", r"2000\,\mathrm{MPa}"),
        ("30 * deg * 2", "US", r"60\,\mathrm{deg}"),
        ("30 * deg / sin(30 * deg)", "US", "1.047"),
    ],
)
def test_results_come_in_the_projects_units(sheet_of, formula, units, result):
    sheet = sheet_of(f"F = 50 * ksi\nA = 2 * inch**2\nL = 10 * ft\ny = {formula}", units)
    assert sheet.steps[0].latex.result == result


def test_a_conversion_shows_where_the_value_is_defined(sheet_of):
    sheet = sheet_of("L = 16 * ft\nr = 2 * inch\ny = L / r")
    assert [row.alternate for row in sheet.inputs] == [r"192\,\mathrm{in}", ""]


def test_figures_are_settable_and_grow_where_terms_cancel(sheet_of):
    assert sheet_of("y = 2 / 3 + 0", figures=6).steps[0].latex.result == "0.666667"
    step = sheet_of("a = 1000 + 1 / 3\nb = 1000 + 1 / 7\ny = a - b").steps[-1]
    assert (step.latex.substituted, step.latex.result) == ("1000.33 - 1000.14", "0.1905")


def test_each_condition_prints_then_only_the_branch_taken(sheet_of):
    sheet = sheet_of("""
        s = 20
        if s <= 11:  # Short
            F = s * 1
        elif s <= 26:  # Intermediate
            F = s * 2
        elif s <= 50:
            F = s * 3
        else:
            F = s * 4
    """)
    arms = [(b.condition.substituted, b.taken, b.description) for b in sheet.all_of(Branch)]
    assert arms == [(r"20 \le 11", False, "Short"), (r"20 \le 26", True, "Intermediate")]
    assert [(step.latex.result, step.depth) for step in sheet.steps] == [("40", 1)]


def test_else_and_conditions_on_text(sheet_of):
    sheet = sheet_of('ends = "free"\nif ends == "fixed":\n    K = 0.5\nelse:  # Other\n    K = 2')
    tested, otherwise = sheet.all_of(Branch)
    assert (tested.condition.code, tested.taken) == ("ends == 'fixed'", False)
    assert (otherwise.condition, otherwise.description) == (None, "Other")


def test_a_regime_limit_in_other_units(sheet_of):
    (branch,) = sheet_of("a = 3 * ft\nb = 36 * inch\ny = 1 if a >= b else 2").all_of(Branch)
    assert (branch.taken, branch.condition.substituted) == (True, r"36\,\mathrm{in} \ge 36\,\mathrm{in}")


def test_each_pass_is_labeled(sheet_of):
    sheet = sheet_of("for n in range(1, 3):\n    P = n**2\nfor i in range(20000):\n    pass")
    assert [p.label for p in sheet.all_of(Pass)] == ["$n = 1$", "$n = 2$"]
    assert [(s.key, s.latex.result) for s in sheet.steps] == [("P", "1"), ("P#2", "4")]


def test_a_value_from_other_python_prints_with_its_code(sheet_of):
    sheet = sheet_of("x = [3**n for n in range(6)][-1]\ny = x + 1")
    assert [(s.code, s.latex.result) for s in sheet.steps] == [
        ("x = [3**n for n in range(6)][-1]", "243"),
        ("", "244"),
    ]


def test_a_value_changed_behind_the_sheets_back_is_shown_again(sheet_of):
    sheet = sheet_of("a = 1\nglobals().update(a=5)\ny = a + 1")
    assert [(s.name, s.latex.result) for s in sheet.steps] == [("a", "5"), ("y", "6")]


def test_attributes_print_by_their_last_name_and_are_told_apart(sheet_of):
    sheet = sheet_of("""
        from types import SimpleNamespace as Box
        column = Box(section=Box(A=2 * inch**2))
        plate = Box(A=3 * inch**2)
        y = 2 * column.section.A
        z = column.section.A + plate.A
    """)
    formulas = {step.name: step.latex.symbolic for step in sheet.steps}
    assert formulas["y"] == r"2 \cdot A"
    assert formulas["z"] == r"A_{\mathrm{column}} + A_{\mathrm{plate}}"


def test_each_operand_is_evaluated_once(sheet_of):
    sheet = sheet_of("""
        class Counter:
            calls = 0
            @property
            def n(self):
                self.calls += 1
                return self.calls
        counter = Counter()
        y = 10 * counter.n
    """)
    assert sheet.steps[-1].latex.substituted == r"10 \cdot 1"


def test_values_are_the_last_of_each_top_level_name(sheet_of):
    values = sheet_of("P = 1 * kip\nP = P / 3\nname = 'x'\n_hidden = 2").values
    assert {name: (v.value, v.unit) for name, v in values.items()} == {"P": (1 / 3, "kip")}


def test_assumptions_tables_figures_and_references(sheet_of, write):
    write("plan.svg", "<svg/>")
    sheet = sheet_of("""
        assume("Pinned")
        assume("Dry", confirmed=False)
        table([{"Level": "Roof", "Load": 1 / 3 * kip}], caption="Loads")
        figure("plan.svg", "Plan")
        cite("Report 1", "Soils report", "Rev. B")
        x = 1  # [AISC 360-22 E3]
    """)
    assert [(a.number, a.confirmed) for a in sheet.assumptions] == [(1, True), (2, False)]
    assert sheet.all_of(Table)[0].rows == (("Roof", "0.3333 kip"),)
    assert sheet.all_of(Figure)[0].path == "plan.svg"
    assert [(r.name, r.edition) for r in sheet.references] == [
        ("AISC 360-22", "2022"),
        ("Report 1", "Rev. B"),
    ]


def test_a_matplotlib_figure_is_the_same_each_time(sheet_of):
    script = "from matplotlib.figure import Figure\nplot = Figure()\nplot.gca().plot([1, 2])\nfigure(plot)"
    first, second = (sheet_of(script).all_of(Figure)[0].svg for _ in range(2))
    assert first == second and first.startswith("<svg")


def test_a_file_read_from_outside_the_project_is_named(sheet_of, tmp_path_factory):
    outside = tmp_path_factory.mktemp("elsewhere") / "load.txt"
    outside.write_text("5", "utf-8")
    (notice,) = sheet_of(f"from pathlib import Path\nx = float(Path({str(outside)!r}).read_text())").all_of(
        Notice
    )
    assert "load.txt" in notice.text

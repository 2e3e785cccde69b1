"""Ordinary Python that handcalcs, left to itself, prints falsely. Expected LaTeX is written out."""

import pytest

from calcsheets.errors import CalcsheetsError
from calcsheets.formula import templates
from calcsheets.formula.symbols import symbol_of
from calcsheets.record import Branch

VALUES = "a = 2\nb = 3\nc = 5\nd = 7\nγ_m = 4\nxs = [10, 20]\nL = 12 * ft\nr = 2.5 * inch\nn = -4\n"


def short(latex):
    return latex.replace(r"\left", "").replace(r"\right", "").replace(r" \cdot ", "*").replace(" ", "")


@pytest.mark.parametrize(
    ("line", "substituted", "result"),
    [
        ("y = a / sqrt(b) * (c + d)", r"\frac{2}{\sqrt{3}}*(5+7)", "13.86"),
        ("y = a / -b * (c + d)", r"\frac{2}{-3}*(5+7)", "-8"),
        ("y = a * log(sqrt(b + c))", r"2*\ln(\sqrt{3+5})", "2.079"),
        ("y = b * 2**-a + c", "3*2^{-2}+5", "5.75"),
        ("y = a * xs[1] + b", "2*20+3", "43"),
        ("y = a + b / γ_m", r"2+\frac{3}{4}", "2.75"),
        ("y = a + 1_000 * b", "2+1000*3", "3002"),
        ('y = a * (L / r).to("") + b', r"2*\frac{144\,\mathrm{in}}{2.5\,\mathrm{in}}+3", "118.2"),
        ("y = a * b if a > b else c * d", "5*7", "35"),
        ("a = a + 1", "2+1", "3"),
        ("t = 0.0004\ny = t * 10000", "0.0004*10000", "4"),
        ("y=a+b", "2+3", "5"),
        ("y = (a + b)", "2+3", "5"),
        ("y = -a**2", "-2^{2}", "-4"),
        ("y = (-a)**2", "(-2)^{2}", "4"),
        ("y = n**2", "(-4)^{2}", "16"),
        ("y = a - n", "2-(-4)", "6"),
        ("y = -n", "-(-4)", "4"),
        ("y = a - (b - c)", "2-(3-5)", "4"),
        ("y = a / b / c", r"\frac{\frac{2}{3}}{5}", "0.1333"),
        ("y = a**b**a", "2^{3^{2}}", "512"),
        ("y = (a**b)**a", "(2^{3})^{2}", "64"),
        ("y = r**2", r"(2.5\,\mathrm{in})^{2}", r"6.25\,\mathrm{in}^{2}"),
        ("y = a + b  # ignore", "2+3", "5"),
        ("deflection = a * b", "2*3", "6"),
        ("y = (\n    a\n    + b\n)", "2+3", "5"),
        ("a += b", "2+3", "5"),
        ("a *= b + c", "2*(3+5)", "16"),
        ("y: float = a * 1E3", "2*1000", "2000"),
        ("y = max(a, min(b, c), abs(n))", r"\max(2,\min(3,5),|-4|)", "4"),
        ("y = floor(L / (1 * inch))", r"\lfloor\frac{144\,\mathrm{in}}{1\,\mathrm{in}}\rfloor", "144"),
        ("y = sec(60 * deg)", r"\sec(60\,\mathrm{deg})", "2"),
        ("y = math.sqrt(a + d)", r"\sqrt{2+7}", "3"),
    ],
)
def test_prints_what_was_computed(sheet_of, line, substituted, result):
    latex = sheet_of(VALUES + line).steps[-1].latex
    assert (short(latex.substituted), latex.result) == (substituted, result)


def test_a_name_assigned_again_keeps_its_value_at_the_time(sheet_of):
    assert sheet_of("a = 2\ny = a + 1\na = 9").steps[0].latex.substituted == "2 + 1"


def test_both_halves_of_or_print(sheet_of):
    (branch,) = sheet_of(VALUES + "if a > b or c < d:\n    y = a * b").all_of(Branch)
    assert branch.condition.substituted == r"2 > 3\;\text{or}\;5 < 7"
    assert branch.taken


def test_a_function_is_known_by_what_it_is_and_not_by_its_name(sheet_of):
    (step,) = sheet_of(VALUES + "y = math.log1p(a)").steps
    assert (short(step.latex.symbolic), step.latex.result) == (r"\operatorname{log1p}(a)", "1.099")
    (step,) = sheet_of("sqrt = lambda x: x / 2\ny = sqrt(9)").steps
    assert (short(step.latex.symbolic), step.latex.result) == (r"\operatorname{sqrt}(9)", "4.5")


@pytest.mark.parametrize(
    "spoil", [lambda t: t.replace("+", "-"), lambda t: t.partition("+")[0], lambda t: t + "?"]
)
def test_a_false_rendering_stops_the_build(sheet_of, monkeypatch, spoil):
    honest = templates._through_handcalcs
    monkeypatch.setattr(templates, "KNOWN", {})
    monkeypatch.setattr(templates, "_ready_made", dict)
    monkeypatch.setattr(templates, "_through_handcalcs", lambda source: spoil(honest(source)))
    with pytest.raises(CalcsheetsError, match=r"sheet.py:3: the formula as it would print"):
        sheet_of("a = 2\ny = a + 3")


@pytest.mark.parametrize(
    ("name", "symbol"),
    [
        ("lambda_", r"\lambda"),
        ("lamb", r"\lambda"),
        ("sigma_all", r"\sigma_{\mathrm{all}}"),
        ("phi_c", r"\phi_{c}"),
        ("nu", r"\nu"),
        ("M_nu_x", r"M_{\mathrm{nu},x}"),
        ("F_c_prime", r"F_{c}^{\prime}"),
        ("F_c_star", "F_{c}^{*}"),
        ("P_n_x", "P_{n,x}"),
        ("σ", r"\sigma"),
        ("FS", r"\mathrm{FS}"),
        ("B1", "B_{1}"),
        ("y_bar", r"\bar{y}"),
        ("dead_load", r"\mathrm{dead\ load}"),
    ],
)
def test_symbols(name, symbol):
    assert symbol_of(name) == symbol


def test_a_sixty_term_formula(sheet_of):
    (step,) = sheet_of("a = 2 * ft\ny = " + " + ".join(f"{n} * a" for n in range(1, 61))).steps
    assert step.latex.result == r"3660\,\mathrm{ft}"


@pytest.mark.parametrize(
    ("formula", "cause"),
    [("sqrt(" * 25 + "a" + ")" * 25, "nests more than"), (" + ".join("a" * 201), "more than 200 terms")],
    ids=["depth", "terms"],
)
def test_limits_of_a_formula(sheet_of, formula, cause):
    with pytest.raises(CalcsheetsError, match=cause):
        sheet_of(f"a = 2\ny = {formula}")


def test_each_argument_keeps_its_own_fraction(sheet_of):
    (step,) = sheet_of("a = 6\nb = 8\ny = min(a / 2, b / 4)").steps
    assert step.latex.symbolic == r"\min\left(\frac{a}{2}, \frac{b}{4}\right)"

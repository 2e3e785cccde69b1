"""Units print as they were typed, whichever library they come from."""

import subprocess
import sys

import pytest

from calcsheets import calculate
from calcsheets.errors import CalcsheetsError
from calcsheets.record import Notice
from calcsheets.typeset.plain import latex_text

OWN_PINT = "import pint\nu = pint.UnitRegistry()\n"
FORALLPEOPLE = "import forallpeople as u\nu.environment('structural')\n"
LIBRARIES = pytest.mark.parametrize("opening", [OWN_PINT, FORALLPEOPLE], ids=["pint", "forallpeople"])


def last(sheet):
    latex = sheet.steps[-1].latex
    return latex_text(latex.substituted), latex_text(latex.result)


@LIBRARIES
def test_foreign_quantities_are_converted_and_worked(sheet_of, opening):
    script = (
        "kNm = u.kN * u.m\nM = 30 * kNm\nS = 200000 * u.mm**3\nf = M / S\ncheck(f <= 200 * u.MPa, 'Stress')"
    )
    sheet = sheet_of(opening + script, "SI")
    assert [latex_text(row.result) for row in sheet.inputs] == ["30 kN⋅m", "200000 mm^3"]
    assert (last(sheet)[1], sheet.utilization) == ("150 MPa", pytest.approx(0.75))
    assert set(sheet.values) == {"M", "S", "f"}


@LIBRARIES
def test_they_go_into_the_library_and_mix_with_its_results(write, opening):
    script = write(
        "a.py",
        f"""{opening}from calcsheets import Column, material, section
from calcsheets.methods import aisc360
post = section("W14x82")
result = aisc360.check_column(Column(post, material("A992"), 9 * u.ft), P=470 * u.kip, basis="LRFD")
P_y = 50 * u.ksi * post.A
check(900 * u.kip <= result.capacity, "Again")
print(round(P_y.to(kip).magnitude))""",
    )
    (sheet,) = calculate(script).sheets
    # The Manual's Table 4-1a gives 940 kip for a W14x82 at 9 ft, and its area is 24.0 in².
    assert sheet.utilization == pytest.approx(900 / 940, rel=0.002)
    assert sheet.values["P_y"].value == pytest.approx(1200)
    assert subprocess.run([sys.executable, script], capture_output=True, text=True).stdout == "1200\n"


def test_a_unit_defined_in_another_registry_keeps_its_size(sheet_of):
    sheet = sheet_of(
        f"{OWN_PINT}u.define('tonf = 2 * kip')\nu.define('ksf = 2 * kip / ft**2')\n"
        "P = 3 * u.tonf + 1 * u.ksf * u.ft**2"
    )
    assert (sheet.values["P"].value, sheet.values["P"].unit) == (pytest.approx(8), "kip")


@pytest.mark.parametrize(
    ("script", "cause"),
    [
        (
            f"{OWN_PINT}u.define('bolt = [fastener]')\nn = 3 * u.bolt",
            "4: the unit bolt .* cannot be converted",
        ),
        (
            "class Money:\n    def __float__(self): return 1.0\n\nn = [Money()]",
            "4: .*cannot be converted: Money",
        ),
        (f"{FORALLPEOPLE}P = 3 * u.kN\nn = P + 5", "4: the units do not match"),
        (f"{FORALLPEOPLE}f = 3 * u.MPa\ncheck(f >= 200, 'A')", "4: the units do not match"),
        (f"{FORALLPEOPLE}L = 6000 * u.mm\nn = math.ceil(L)", "4: ceil would read the number in m"),
        (f"{OWN_PINT}L = 12 * u.ft\nn = round(L / (2.5 * u.inch))", "4: round would read"),
        (f"{OWN_PINT}f = 3 * u.kip * u.ft / (2 * u.inch**3)\nn = f.magnitude", "4: .magnitude would read"),
        (f"{OWN_PINT}phi = 30 * u.deg\nn = 45 - phi", "4: an angle in degrees meets 45"),
        (f"{OWN_PINT}\nn = u('2 1/2 in')", "4: pint misreads"),
    ],
)
def test_what_cannot_be_converted_or_trusted_stops_at_its_line(sheet_of, script, cause):
    with pytest.raises(CalcsheetsError, match=f"sheet.py:5{cause[1:]}"):
        sheet_of(script, "SI" if FORALLPEOPLE in script else "US")


def test_math_rounds_a_foreign_ratio_as_a_number(sheet_of):
    assert sheet_of(f"{OWN_PINT}n = math.ceil(6.1 * u.m / (400 * u.mm))").values["n"].value == 16


def test_forallpeople_under_a_root_from_math_names_its_unit(sheet_of):
    sheet = sheet_of(f"{FORALLPEOPLE}f_c = 25 * u.MPa\nv = 0.2 * math.sqrt(f_c) * u.MPa", "SI")
    assert last(sheet) == ("0.2 ⋅ √((25 MPa) / MPa) ⋅ MPa", "1 MPa")


def test_neither_library_is_needed_to_run(write):
    script = write("a.py", "y = [sqrt(4 * ft**2)]\ncheck(y[0] <= 3 * ft, 'A')")
    program = (
        "import sys; sys.modules['numpy'] = sys.modules['forallpeople'] = None\n"
        "from pathlib import Path; from calcsheets.script.runner import Workspace, run_script\n"
        f"path = Path({str(script)!r}).resolve()\n"
        "print(run_script(path, Workspace(path.parent)).sheet.status)"
    )
    assert subprocess.run([sys.executable, "-c", program], capture_output=True, text=True).stdout == "pass\n"


@pytest.mark.parametrize(
    ("script", "numbers", "result"),
    [
        ("eta = 0.8\ny = eta * 5 * ksi", "0.8 ⋅ 5 ksi", "4 ksi"),
        ("f = 4 * ksi\ny = 2 * sqrt(f / psi) * psi", "2 ⋅ √((4000 psi) / psi) ⋅ psi", "126.5 psi"),
        ("f = 27 * MPa\ny = (f / MPa) ** (2 / 3) * MPa", "((27 MPa) / MPa)^(2 / 3) ⋅ MPa", "9 MPa"),
        ("n = 3\ny = n * kN * m", "3 ⋅ kN⋅m", "3 kN⋅m"),
        ("y = (200 * psf * (20 * ft)**2 / 8).to(kip * ft / ft)", "(200 psf ⋅ (20 ft)^2) / 8", "10 kip⋅ft/ft"),
        ("A_s = 0.3 * inch**2 / ft\ny = 2 * A_s", "2 ⋅ 0.3 in^2/ft", "0.6 in^2/ft"),
        (
            "M = 5 * kip * ft / ft\ny = M / (50 * ksi * (4 * inch))",
            "(60 kip⋅in/ft) / (50 ksi ⋅ 4 in)",
            "0.3 in^2/ft",
        ),
        ("T = 120 * ureg.degF\ny = T - 70 * ureg.degF", "120 °F − 70 °F", "50 °F"),
        (
            "a = 6.5e-6 / ureg.degF\ny = a * (50 * ureg.delta_degF)",
            "6.5 × 10^(− 6) °F^(− 1) ⋅ 50 °F",
            "0.000325",
        ),
    ],
)
def test_a_unit_is_never_a_factor(sheet_of, script, numbers, result):
    assert last(sheet_of(script)) == (numbers, result)


@pytest.mark.parametrize(
    ("formula", "result"),
    [("16 * m / (8 * kg) ** (1 / 3)", "8 m/kg^(1/3)"), ("sqrt(100 * kN / m / (1000 * kg))", "10 s^(− 1)")],
)
def test_unusual_units_are_reduced(sheet_of, formula, result):
    assert last(sheet_of(f"y = {formula}", "SI"))[1] == result


def test_an_empirical_root_gets_advice(sheet_of):
    (warning,) = sheet_of("f_c = 4000 * psi\nE = 57000 * sqrt(f_c)").all_of(Notice)
    assert "sqrt(f_c / psi) * psi" in warning.text
    with pytest.raises(CalcsheetsError, match=r"sqrt\(f_c / psi\) \* psi"):
        sheet_of("y = max(sqrt(25 * MPa) / (420 * MPa), 0.002)")


def test_with_no_project_file_the_units_follow_the_inputs(write):
    script = (
        "P = 900 * kN\nA = 5000 * mm**2\nf = P / A\nt = 2 * (0.5 * inch)\ng = f * 2\ng.ito(ksi)\nh = f / 2"
    )
    package = calculate(write("a.py", script))
    results = [latex_text(step.latex.result) for step in package.sheets[0].steps]
    assert (results, package.project.units) == (["180 MPa", "1 in", "360 MPa", "52.21 ksi", "90 MPa"], "SI")
    write("calcsheets.toml", '[project]\ntitle = "Job"')
    assert latex_text(calculate(write("a.py", script)).sheets[0].steps[0].latex.result) == "26.11 ksi"

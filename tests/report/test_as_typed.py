"""What a reader would refer to prints as it was typed."""

import re

import pypdfium2
import pytest

from calcsheets import build, diff
from calcsheets.record import Member
from calcsheets.typeset.markdown import block_html
from tests.poppler import poppler
from tests.report import samples

MEMBER = """
from calcsheets import Column, material, section
from calcsheets.methods import aisc360
aisc360.check_column(Column(section("W10x49"), material("A992"), 12 * ft), P={} * kip, basis="LRFD")
"""


def test_numbered_notes_keep_their_numbers(write):
    script = "# 1. Dead\nD = 1\n# 2. Live\nL = 2\n# 5. Snow\n# 7. Wind\n# 7. Rain\nS = 3"
    pdf = build(write("a.py", script)).path.read_bytes()
    text = " ".join(poppler(pdf, "-layout").split())
    assert re.findall(r"(\d)\. (?:Dead|Live|Snow|Wind|Rain)", text) == ["1", "2", "5", "7", "8"]


def test_a_list_inside_a_list_has_its_own_numbers():
    html = block_html("1. a\n\n   1. b\n   4. c\n1. d\n\n- e", str)
    assert re.findall(r'<li(?: value="(\d)")?', html) == ["1", "1", "4", "", ""]


@pytest.mark.parametrize("css", ["", "body {}"])
def test_a_bookmark_spells_out_its_math(write, tmp_path, css):
    write("calcsheets.toml", '[project]\ntitle = "Job"')
    write("templates/custom.css", css)
    write("a.py", "# %% About $y$ with $K = 2.1$\nx = 2")
    bookmarks = pypdfium2.PdfDocument(build(tmp_path).path.read_bytes()).get_toc()
    assert "1 About y with K = 2.1" in [each.get_title() for each in bookmarks]


def test_a_long_step_number_stands_apart(tmp_path):
    sheet = samples.sheet(samples.step(1001, "z", "z", "", "", "3", "Depth"))
    assert "1001 Depth" in " ".join(
        poppler(samples.render(samples.package(sheet), tmp_path), "-layout").split()
    )


def test_a_linked_value_is_in_the_unit_that_its_sheet_gave(write, sheet_of):
    write("loads.py", "q = 5 * kPa\nA = 100 * m**2\nP = q * A")
    (linked,) = sheet_of('F = 2 * use("loads.py").P', units="SI").inputs
    assert (linked.result, linked.alternate) == (r"500\,\mathrm{kN}", "")


def test_a_changed_text_has_no_mark_of_its_line_break(write):
    old = build(write("a.py", MEMBER.format(60))).path
    changes = diff(old, write("a.py", MEMBER.format(68)))
    (text,) = (change.new for change in changes.items if change.new.startswith("Section:"))
    assert "12 ft. Loads" in text


@pytest.mark.parametrize(
    ("mark", "group"), [("C1", "Edge"), ("Story12-C104-north", "Perimeter-north"), ("Story12-C104", "")]
)
def test_the_summary_keeps_room_for_the_governing_check(tmp_path, mark, group):
    member = Member(
        schedule="a.csv", section="HSS10X10X1/2", method="aisc360", governing_case="1.4D", group=group
    )
    package = samples.package(samples.column(mark, member=member), project={"paper": "A4"})
    words = poppler(samples.render(package, tmp_path), "-f", "2", "-l", "2").split()
    assert {"Axial", "capacity"} <= set(words)
    assert "HSS10X10X1/2" in words or len(mark + group) > 20

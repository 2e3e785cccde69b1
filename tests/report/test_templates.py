"""Overrides, the HTML for screens, stamps, and what importing costs."""

import re
import subprocess
import sys
from pathlib import Path

import pytest

from calcsheets import record as r
from calcsheets.errors import CalcsheetsError
from calcsheets.report.html import sheet_html, stylesheet
from calcsheets.report.overrides import override_files
from calcsheets.report.stamp import render_stamp
from tests.poppler import page_texts
from tests.report import samples


def override(root, name, text):
    (root / "templates").mkdir(exist_ok=True)
    (root / "templates" / name).write_text(text, "utf-8")


def run(code):
    return subprocess.run(
        [sys.executable, "-c", code], cwd=Path(__file__).parents[2], capture_output=True, text=True
    )


def test_an_override_can_build_on_the_shipped_template(tmp_path):
    override(tmp_path, "sheet.html", '{% include "shipped/sheet.html" %}<p>Job {{ project.number }} ends</p>')
    override(tmp_path, "custom.css", ".reference { text-transform: lowercase }")
    override(tmp_path, ".sheet.html.swp", "")
    built = samples.package(samples.column())
    text = page_texts(samples.render(built, tmp_path))[-1]
    assert "Job 25-014 ends" in text
    assert "astm a992" in text
    assert "Job 25-014 ends" in sheet_html(built.sheets[0], built, tmp_path)
    assert [path.name for path in override_files(tmp_path)] == ["custom.css", "sheet.html"]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("\n{% if %}", "templates/cover.html:2: "),
        ("\n\n{{ project.titel }}", "templates/cover.html:3: .*titel"),
        ("{{ project.__class__.__mro__ }}", "unsafe"),
        ("{{ text.__self__.resources }}", "unsafe"),
        ('{% include "../../secret.txt" %}', "outside the project"),
        ("No boxes", "no box for the preparer"),
        ("<p style='margin-left:900pt'>Lost</p>", "runs off the page"),
    ],
)
def test_a_faulty_override_is_a_clear_error(tmp_path, text, message):
    override(tmp_path, "cover.html", text)
    with pytest.raises(CalcsheetsError, match=message):
        samples.render(samples.package(samples.sheet()), tmp_path)


def test_html_has_math_as_svg_and_text_escaped(tmp_path):
    hostile = "<script>alert(1)</script>"
    figure = r.Figure(svg=f"<svg>{hostile}</svg>", caption=hostile)
    sheet = samples.column("c4", 0.9, samples.given("x", "x", "1", hostile, reference=hostile), figure)
    html = sheet_html(sheet, samples.package(sheet), tmp_path)
    assert html.startswith('<div class="calcsheets">')
    assert ">72.45</text>" in html
    assert "<script" not in html
    assert html.count("&lt;script&gt;") == 3


def test_the_stylesheet_is_scoped_and_self_contained(tmp_path):
    override(
        tmp_path, "custom.css", "h1, p:is(.a, .b) { color: navy } @media screen { body { color: gray } }"
    )
    css = stylesheet(samples.package(), tmp_path)
    assert set(re.findall(r"url\((.{5})", css)) == {"data:"}
    assert ".calcsheets h1 ,.calcsheets p:is(.a, .b){" in css
    assert all(
        re.match(r"\s*(\.calcsheets |@font-face|@media)", head)
        for head in re.findall(r"(?<![^{}])([^{}]+)\{", css)
    )


def test_html_needs_no_weasyprint_and_no_pint():
    code = """
import pathlib, sys
import calcsheets.report.pdf, calcsheets.report.stamp
from calcsheets.report.html import sheet_html, stylesheet
from tests.poppler import page_texts, poppler
from tests.report.samples import everything
package, root = everything(), pathlib.Path()
stylesheet(package, root), [sheet_html(sheet, package, root) for sheet in package.sheets]
print({"weasyprint", "pint"} & set(sys.modules))
"""
    assert run(code).stdout == "set()\n"


def test_a_stamp_is_one_page_of_its_size_with_its_font():
    pdf = render_stamp("page.html", {"title": "Example <Engineer>"}, 468, 166)
    assert page_texts(pdf) == ["Example <Engineer>"]
    with samples.opened(pdf) as document:
        assert list(document.pages[0].MediaBox) == [0, 0, 468, 166]
        assert all(
            "/FontFile2" in font.DescendantFonts[0].FontDescriptor
            for font in document.pages[0].Resources.Font.values()
        )


def test_a_stamp_that_overflows_is_refused():
    with pytest.raises(CalcsheetsError, match="does not fit"):
        render_stamp("contents.html", {"entries": [("word " * 300, "")]}, 200, 50)

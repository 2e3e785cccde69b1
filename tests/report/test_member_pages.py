"""A member's sheet is short, and its first page stands alone."""

import re

import pypdfium2
import pytest

from calcsheets import build

PROJECT = 'sheets = ["columns.csv"]\n[project]\ntitle = "Job"\n[schedule]\nsheets = "summary"'
ROWS = """
    mark,method,basis,section,material,length (ft),D (kip),L (kip),Mx_L (kip-ft),My_L (kip-ft)
    C1,aisc360,LRFD,W8X31,A992,14,60,80,,
    C2,aisc360,LRFD,W10X49,A992,14,60,80,30,10
    C3,aisc360,LRFD,W10X49,A992,14,50,70,20,10
"""


@pytest.fixture(scope="module")
def pages(tmp_path_factory):
    """The text of each member's pages."""
    folder = tmp_path_factory.mktemp("members")
    (folder / "calcsheets.toml").write_text(PROJECT, "utf-8")
    (folder / "columns.csv").write_text(
        "\n".join(line.strip() for line in ROWS.strip().splitlines()), "utf-8"
    )
    found = {}
    for page in pypdfium2.PdfDocument(build(folder).path):
        text = " ".join(page.get_textpage().get_text_range().split())
        if "Summary of results" not in text and len(marks := set(re.findall(r"Column (C\d)", text))) == 1:
            found.setdefault(marks.pop(), []).append(text)
    return found


def test_page_counts(pages):
    assert {mark: len(texts) for mark, texts in pages.items()} == {"C1": 2, "C2": 3, "C3": 1}


@pytest.mark.parametrize("mark", ["C2", "C3"])
def test_the_first_page_stands_alone(pages, mark):
    for words in (
        "OK",
        "W10X49",
        "A992",
        "14 ft",
        "1.2D + 1.6L",
        "Compression",
        "470.6 kip",
        "Shear along y",
        "H1.1",
    ):
        assert words in pages[mark][0]


def test_there_is_no_noise(pages):
    whole = " ".join(pages["C1"] + pages["C2"])
    for words in ("Does not apply", "not implemented", "length_", "0.9D", "round HSS"):
        assert words not in whole
    assert whole.count("AISC 360-22") <= 4

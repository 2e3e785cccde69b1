"""What a package says, read back with poppler and pikepdf."""

import hashlib
import re

import pikepdf.pdfa
import pytest
from msgspec import structs

from calcsheets import record as r
from calcsheets.record.embedded import parse_embedded
from calcsheets.report.pdf import render_review_pdf
from tests.poppler import page_texts, poppler
from tests.report import samples
from tests.report.samples import opened


@pytest.fixture(scope="module")
def pdf(tmp_path_factory):
    return samples.render(samples.everything(), tmp_path_factory.mktemp("project"))


@pytest.fixture(scope="module")
def pages(pdf):
    return page_texts(pdf)


@pytest.fixture(scope="module")
def layout(pdf):
    return parse_embedded(pdf, "package.pdf").layout


@pytest.fixture(scope="module")
def first_page(layout):
    return {sheet.id: sheet.first_page for sheet in layout.sheets}


def text_in(pdf, page, box):
    left, bottom, right, top = map(round, box)
    area = {
        "-x": left,
        "-y": 792 - top,
        "-W": right - left,
        "-H": top - bottom,
        "-f": page + 1,
        "-l": page + 1,
    }
    return " ".join(poppler(pdf, *(str(word) for pair in area.items() for word in pair)).split())


def linked_pages(pdf, page):
    with opened(pdf) as document:
        return {pikepdf.Page(link.Dest[0]).index for link in document.pages[page].get("/Annots", [])}


def test_it_is_pdfa(pdf, tmp_path):
    (tmp_path / "package.pdf").write_bytes(pdf)
    assert pikepdf.pdfa.validate_written(tmp_path / "package.pdf", "3b").verdict == "pass"


def test_the_record_and_the_sources_are_embedded(pdf):
    assert parse_embedded(pdf, "package.pdf").sources == {"calcs/c4.py": samples.SCRIPT}
    with opened(pdf) as document:
        files = {name: entry.get_file().read_bytes() for name, entry in document.attachments.items()}
    assert files["results.json"] == r.to_json(samples.everything())
    assert (
        files["SHA256SUMS"].decode() == f"{hashlib.sha256(samples.SCRIPT).hexdigest()}  sources/calcs/c4.py\n"
    )


def test_every_page_has_the_title_block_and_the_legend(pages, layout):
    assert len(pages) == layout.pages
    for number, text in enumerate(pages, 1):
        for words in (
            "Warehouse mezzanine",
            "25-014",
            "2025-03-14",
            "Example Checker",
            f"{number} of {len(pages)}",
        ):
            assert words in text
        assert "PRELIMINARY, not for construction" in text


def test_an_issued_a4_package_has_no_legend(tmp_path):
    pdf = samples.render(
        samples.package(samples.column(), project={"status": "issued", "paper": "A4"}), tmp_path
    )
    assert "PRELIMINARY" not in poppler(pdf)
    with opened(pdf) as document:
        assert [round(edge) for edge in document.pages[-1].MediaBox] == [0, 0, 595, 842]


def test_the_cover_counts_what_needs_attention(pages):
    for words in (
        "3 OK",
        "2 NOT OK",
        "1 with no checks",
        "1 item not checked",
        "1 unconfirmed",
        "1 open review",
    ):
        assert words in pages[0]


def test_contents_and_summary_give_true_pages(pdf, pages, first_page):
    assert f"Column C4 {first_page['c4'] + 1} " in pages[1]
    assert re.search(rf"c4 Column C4 Axial capacity 0\.913 OK {first_page['c4'] + 1} ", pages[1])
    assert linked_pages(pdf, 1) >= set(first_page.values())


def test_bookmarks_lead_to_sheets_and_their_headings(pdf, first_page):
    with opened(pdf) as document, document.open_outline() as outline:
        item = next(item for item in outline.root if item.title == "Column C4")
        assert pikepdf.Page(item.destination[0]).index == first_page["c4"]
        assert [child.title.split() for child in item.children] == [
            ["1", "Inputs"],
            ["2", "Allowable", "stress"],
        ]


def test_math_can_be_searched_as_typed(pages, first_page):
    assert "20.48 ksi" in pages[first_page["c4"]]
    assert "602.1 kip" in pages[first_page["c4"]]
    assert "-41.5 kip" in pages[first_page["loads"]]


def test_each_block_is_in_its_box(pdf, layout):
    sheet = next(sheet for sheet in layout.sheets if sheet.id == "c4")
    places = {place.key: place for place in sheet.places}
    assert set(places) == {block.key for block in samples.everything().sheet("c4").blocks}
    expected = {
        "r_y": "2.65 in",
        "C_c": "Transition",
        "P_a": "Allowable load",
        "heading:Stress": "Allowable stress",
    }
    for key, words in expected.items():
        found = text_in(pdf, places[key].page, places[key].box)
        assert [other for other in expected.values() if other in found] == [words]


def test_signature_boxes_are_empty_and_the_engineers_holds_a_seal(pdf, layout):
    assert [signature.role for signature in layout.signatures] == list(r.DEFAULT_SIGNERS)
    assert [text_in(pdf, signature.page, signature.box) for signature in layout.signatures] == [""] * 3
    left, bottom, right, top = layout.signatures[-1].box
    assert right - left >= 6.5 * 72
    assert top - bottom >= 2.3 * 72


def test_a_sheet_with_no_check_never_says_ok(pages, first_page):
    assert "no checks" in pages[first_page["loads"]]
    assert "OK" not in pages[first_page["loads"]]


def test_a_failure_with_no_ratio_gives_its_reason_and_no_gauge(pages, first_page):
    assert "NOT OK Limit of scope not met: Slenderness at most 200" in pages[first_page["slender"]]
    assert "Utilization" not in pages[first_page["slender"]]


def test_an_accepted_failure_still_fails_and_gives_the_reason(pages, first_page):
    assert "NOT OK" in pages[first_page["old"]]
    assert "Failure accepted: Existing column, to be shored." in pages[first_page["old"]]
    assert "Failure accepted" in pages[1]


def test_text_stays_text(pages, first_page):
    assert "Costs $5 and $6; a*b*c <b>stays</b> F_y. Ünïcödé, λ and Жук." in pages[first_page["loads"]]
    assert "P_D = takedown(floors)" in pages[first_page["loads"]]


def test_shared_statements_are_listed_once_and_the_unconfirmed_first(pages, first_page):
    front = " ".join(pages[1 : first_page["loads"]])
    assert front.count("Both ends are pinned.") == 1
    assert "Torsional buckling. (c4, C1)" in front
    assert front.index("The footing is rigid.") < front.index("Both ends are pinned. (c4, C1, C2)")


def test_an_unprinted_member_has_a_row_but_no_pages(pages, first_page):
    assert "C2" not in first_page
    assert "C2 W14X90 aisc360 1.2D + 1.6L Axial capacity 0.400 OK –" in pages[1]


def test_a_linked_input_says_where_it_was_derived(pdf, pages, first_page):
    assert f"from Load takedown, step 1, page {first_page['loads'] + 1}" in pages[first_page["c4"]]
    assert first_page["loads"] in linked_pages(pdf, first_page["c4"])


def test_comments_and_changes_are_marked_beside_their_lines(pdf, pages, layout, first_page):
    page = first_page["c4"]
    boxes = {place.key: place.box for sheet in layout.sheets if sheet.id == "c4" for place in sheet.places}
    assert text_in(pdf, page, (0, boxes["C_c"][1], 54, boxes["C_c"][3])) == "RC1"
    assert text_in(pdf, page, (576, boxes["L"][1], 612, boxes["L"][3])) == "B"
    assert "Is <K> right?" in pages[-1]
    assert "Not done" in pages[-1]
    assert linked_pages(pdf, len(pages) - 1) == {page}
    assert "Input L 14 ft 16 ft" in pages[first_page["loads"] - 1]


def test_a_review_that_is_left_out_keeps_its_count(tmp_path):
    review = structs.replace(samples.everything().review, printed=False)
    text = poppler(samples.render(samples.package(samples.column(), review=review), tmp_path))
    assert "1 open review comment" in text
    assert "RC1" not in text


def test_the_review_report_stands_alone(tmp_path):
    (text,) = page_texts(render_review_pdf(samples.everything(), tmp_path))
    assert "Confirmed from the drawings." in text
    assert "1 of 1" in text


def test_each_font_is_embedded_once(pdf):
    with opened(pdf) as document:
        names = [
            str(item.FontName)[8:]
            for item in document.objects
            if isinstance(item, pikepdf.Dictionary) and "/FontFile2" in item
        ]
    assert len(names) == len(set(names)) == 5

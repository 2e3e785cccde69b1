"""What is set directly stands where WeasyPrint would put it, and says the same."""

import ctypes
from collections import Counter
from pathlib import Path

import pypdfium2
import pytest
from msgspec.structs import replace
from pypdfium2 import raw

from calcsheets import calculate
from calcsheets import record as r
from calcsheets.cache import Cache
from calcsheets.report.layout.direct.elements import TooRich
from calcsheets.report.layout.direct.look import restyled_by
from calcsheets.report.layout.stacks import Band, Stack
from calcsheets.report.pdf import draw
from tests.report import samples

EXAMPLES = Path(__file__).parents[2] / "examples"
MEMBERS = """\
mark,method,basis,section,material,length (ft),D (kip),L (kip),Mx_W (kip-ft),My_W (kip-ft)
C1,aisc360,LRFD,W10X68,A992,15,95,50,18,14
C2,aisc360,LRFD,HSS6X6X1/4,A500 Gr. C,15,95,50,18,14
"""


def characters(pdf):
    """Of each page: the text, origin, size, font and color of each."""
    pages = []
    for page in pypdfium2.PdfDocument(pdf):
        text, found = page.get_textpage(), []
        for index in range(text.count_chars()):
            x, y, name = ctypes.c_double(), ctypes.c_double(), ctypes.create_string_buffer(100)
            color = [ctypes.c_uint() for _ in range(4)]
            raw.FPDFText_GetCharOrigin(text, index, x, y)
            raw.FPDFText_GetFontInfo(text, index, name, 100, None)
            raw.FPDFText_GetFillColor(text, index, *color)
            look = name.value.partition(b"+")[2], *(part.value for part in color)
            character = chr(raw.FPDFText_GetUnicode(text, index)).replace("\2", "-")
            found += [(character, look, x.value, y.value)] * bool(character.strip())
        pages.append(found)
    return pages


def outline(binding):
    bookmarks = pypdfium2.PdfDocument(binding.to_bytes()).get_toc()
    return [(each.level, each.get_title(), each.get_dest().get_index()) for each in bookmarks]


@pytest.fixture
def both_ways(tmp_path):
    def drawn(package):
        package = replace(package, project=replace(package.project, logo=""))
        for name in "direct", "css":
            (tmp_path / name / "templates").mkdir(parents=True)
        (tmp_path / "css" / "templates" / "custom.css").write_text("body {}", encoding="utf-8")
        made = [draw(package, tmp_path / name, Cache()) for name in ("direct", "css")]
        return [(characters(binding.to_bytes()), layout, binding) for binding, layout in made]

    return drawn


@pytest.fixture
def refusals(monkeypatch):
    found = []
    monkeypatch.setattr(TooRich, "__init__", lambda self: found.append(self))
    return found


@pytest.mark.parametrize("example", ["", "plain-scripts", "concrete"])
def test_sheets_look_the_same(write, both_ways, refusals, example):
    package = calculate(EXAMPLES / example if example else write("a.csv", MEMBERS))
    (direct, layout, binding), (css, css_layout, css_binding) = both_ways(package)
    # Left to WeasyPrint are the verdict, and a few rows that are wide or boxed.
    assert len(refusals) < sum(len(sheet.blocks) for sheet in package.sheets) / 5
    assert len(direct) == len(css)
    for ours, theirs in zip(direct, css, strict=True):
        assert Counter(each[:2] for each in ours) == Counter(each[:2] for each in theirs)
        moved = [
            (character, x, y)
            for character, look, x, y in ours
            if not any(
                (character, look) == o[:2] and abs(x - o[2]) < 0.5 and abs(y - o[3]) < 0.5 for o in theirs
            )
        ]
        assert not moved
    places = [
        [(p.key, p.page) for sheet in each.sheets for p in sheet.places] for each in (layout, css_layout)
    ]
    assert set(places[0]) == set(places[1])
    links = [[len(page.get("/Annots", ())) for page in each.pdf.pages] for each in (binding, css_binding)]
    assert links[0] == links[1]
    assert outline(binding) == outline(css_binding)


def table_sheet(*rows):
    return samples.package(samples.sheet(r.Table(key="t", header=("Case", "Remark"), rows=rows)))


@pytest.mark.parametrize(
    "cell",
    [
        "a < b & c > d",
        "-12.5 to -3, pre-stressed, 2-ply, - 4, a--b",
        "**bold**, *slanted*, and $x^2$ ≤ λ",
        "***both***, `code` and [a link](https://example.com)",
        "e\N{COMBINING ACUTE ACCENT} and a\N{NO-BREAK SPACE}b\N{EM SPACE}c\N{THIN SPACE}d\te\N{SOFT HYPHEN}f",
        "x" * 300,
        "word " * 3000,
        "two\nlines",
        "",
    ],
    ids=lambda cell: ascii(cell[:12]),
)
def test_no_character_of_a_cell_is_lost(both_ways, cell):
    direct, css = (
        [each[0] for page in pages for each in page] for pages, *_ in both_ways(table_sheet(("1", cell)))
    )
    assert Counter(direct) == Counter(css)


def test_a_long_table_has_each_row_once_and_its_header_on_each_page(both_ways):
    (pages, *_), _ = both_ways(table_sheet(*((f"<{n}>", "fine") for n in range(200))))
    texts = [text for page in pages if "fine" in (text := "".join(each[0] for each in page))]
    assert len(texts) > 3
    assert all(text.count("CaseRemark") == 1 for text in texts)
    assert [n for n in range(200) if "".join(texts).count(f"<{n}>fine") != 1] == []
    assert min(y for page in pages for character, _, _, y in page if character == "<") > 46


@pytest.mark.parametrize(
    ("keeps", "room", "is_first_on_page", "taken"),
    [
        ("....", 35, False, 3),
        ("..k.", 35, False, 2),
        ("kkk.", 35, False, None),
        ("kkk.", 35, True, 3),
        ("....", 5, False, None),
        ("....", 5, True, 1),
    ],
)
def test_where_a_page_ends_in_a_stack(keeps, room, is_first_on_page, taken):
    stack = Stack(100, [Band(10, b"", {}, keep_with_next=mark == "k") for mark in keeps])
    fitting = stack.fitting(0, room, at_least_one=is_first_on_page)
    assert (fitting and fitting[1]) == taken


@pytest.mark.parametrize(
    ("name", "text", "restyled"),
    [
        (
            "custom.css",
            "h1, .prose > h2 { color: navy } .a.b { color: red }",
            {"h1", "prose", "h2", "a", "b"},
        ),
        ("cover.html", "", set()),
        ("custom.css", "body { font-size: 10pt }", None),
        ("custom.css", "h2 + table { color: navy }", None),
        ("custom.css", "tr:nth-child(2n) { color: navy }", None),
        ("custom.css", "h2 { & + table { color: navy } }", None),
        ("custom.css", "@media print { td { color: navy } }", None),
        ("sheet.html", "", None),
        ("fonts/SourceSans3-Regular.woff", "", None),
    ],
)
def test_a_look_of_the_projects_own_is_left_to_weasyprint(write, tmp_path, name, text, restyled):
    assert restyled_by(tmp_path, [write(f"templates/{name}", text)]) == restyled


def test_a_custom_style_takes_effect(write, tmp_path):
    write("templates/custom.css", "td { color: #000080 }")
    binding, _ = draw(table_sheet(("§", "fine")), tmp_path, Cache())
    looks = [
        look for page in characters(binding.to_bytes()) for character, look, *_ in page if character == "§"
    ]
    assert [look[1:4] for look in looks] == [(0, 0, 128)]


def test_a_change_bar_goes_on_over_the_end_of_a_page(tmp_path):
    package = table_sheet(*((str(n), "fine") for n in range(80)))
    change = r.Change(kind="input", sheet="s1", subject="t", key="t")
    binding, layout = draw(replace(package, changes=r.Changes(since="A", items=(change,))), tmp_path, Cache())
    (sheet,) = layout.sheets
    assert sheet.last_page > sheet.first_page
    picture = pypdfium2.PdfDocument(binding.to_bytes())[sheet.last_page].render().to_pil().convert("L")
    assert picture.getpixel((580, 120)) < 60


def test_a_projects_own_margin_box_is_printed(write, tmp_path):
    write("templates/custom.css", '@page { @right-middle { content: "§" } }')
    pages = characters(draw(table_sheet(("1", "fine")), tmp_path, Cache())[0].to_bytes())
    assert all(any(character == "§" for character, *_ in page) for page in pages)

"""Long, large, foreign and damaged input fits its pages or is refused by name."""

import re
import shutil
import sys

import pikepdf.pdfa
import pytest
from PIL import Image

from calcsheets import limits
from calcsheets import record as r
from calcsheets.errors import CalcsheetsError
from calcsheets.files import templates_folder
from tests.poppler import page_texts, poppler
from tests.report import samples
from tests.report.samples import package, render, sheet


def rightmost_edge(pdf):
    return max(map(float, re.findall(r'xMax="([\d.]+)"', poppler(pdf, "-bbox"))))


def refusal(root, *blocks, **more):
    with pytest.raises(CalcsheetsError) as caught:
        render(package(sheet(*blocks), **more), root)
    return str(caught.value)


def svg(body):
    return r.Figure(svg=f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 9 9">{body}</svg>')


def test_long_titles_and_a_long_formula_fit(tmp_path):
    numbers = [f"{1000 + index}.5" for index in range(200)]
    step = samples.step(
        1, "y", "y", "", " + ".join(rf"\frac{{{n}}}{{7}}" for n in numbers), "1", "word " * 300
    )
    title = "A very long title " * 20 + "x" * 200
    pdf = render(package(sheet(step, title=title), project={"title": title, "number": "9" * 99}), tmp_path)
    assert set(numbers) <= set(poppler(pdf).split())
    assert poppler(pdf).count("word") == 300
    assert rightmost_edge(pdf) <= 575


def test_a_long_table_repeats_its_header(tmp_path):
    table = r.Table(key="t", header=("Station", "Load"), rows=tuple((f"S{n}", f"{n}.5") for n in range(500)))
    pages = [
        text for text in page_texts(render(package(sheet(table)), tmp_path)) if re.search(r"S\d+ ", text)
    ]
    assert re.findall(r"S(\d+) \1\.5", " ".join(pages)) == [str(n) for n in range(500)]
    assert all("Station Load" in text for text in pages)


def test_a_wide_table_is_split_and_no_number_is_broken(tmp_path):
    cells = tuple(f"{123456 + n}.75" for n in range(30))
    pdf = render(package(sheet(r.Table(header=tuple("H" * 30), rows=(cells,)))), tmp_path)
    assert set(cells) <= set(poppler(pdf).split())
    assert rightmost_edge(pdf) <= 575


@pytest.mark.parametrize(
    "block",
    [
        r.Prose(text="Level \U0010fff0 two"),
        samples.given("L", "L", "1", "Level \U0010fff0 two"),
        svg("<text>\U0010fff0</text>"),
    ],
)
def test_a_character_that_no_font_has_is_named_with_its_place(tmp_path, block):
    assert re.match(r"calcs/s1.py: no font has .*U\+10FFF0.* in ('Level|a figure)", refusal(tmp_path, block))


def test_a_project_font_is_used_and_shared(tmp_path):
    (tmp_path / "templates").mkdir()
    shutil.copy(templates_folder() / "fonts/SourceCodePro-Regular.woff", tmp_path / "templates/firm.woff")
    css = (
        '@font-face { font-family: Firm; src: url(firm.woff) } body { font-family: Firm, "Calcsheets Sans" }'
    )
    (tmp_path / "templates/custom.css").write_text(css, "utf-8")
    with samples.opened(render(package(samples.column("a"), samples.column("b")), tmp_path)) as pdf:
        names = [
            str(item.FontName)
            for item in pdf.objects
            if isinstance(item, pikepdf.Dictionary) and "/FontName" in item
        ]
    assert sum("SourceCodePro" in name for name in names) == 1


def test_unsupported_latex_names_the_sheet(tmp_path):
    assert refusal(tmp_path, samples.check(0.5, r"Load $\foo$")).startswith(
        r"calcs/s1.py: cannot typeset $\foo$"
    )


@pytest.mark.skipif(sys.platform == "win32", reason="links need a privilege there")
def test_a_link_to_outside_the_project_is_refused(tmp_path):
    (root := tmp_path / "project").mkdir()
    Image.new("L", (8, 8)).save(outside := tmp_path / "outside.png")
    (root / "link.png").symlink_to(outside)
    assert "link.png is outside the project" in refusal(root, project={"title": "T", "logo": "link.png"})


def test_files_outside_the_project_are_refused_by_name(tmp_path):
    root = tmp_path / "project"
    (root / "templates").mkdir(parents=True)
    Image.new("L", (8, 8)).save(outside := tmp_path / "outside.png")
    assert "../outside.png is outside the project" in refusal(root, r.Figure(path="../outside.png"))
    assert "outside.png" in refusal(root, svg(f'<image href="{outside.as_uri()}" width="9" height="9"/>'))
    assert "outside.png" in refusal(root, appendices=(r.Appendix(title="A", file="../outside.png"),))
    for url in (outside.as_uri(), "../../outside.png", "http://127.0.0.1:9/outside.png"):
        (root / "templates/custom.css").write_text(f"h1 {{ background: url({url}) }}", "utf-8")
        assert "outside.png is outside the project" in refusal(root)


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"not an image", "not an image"),
        (b"\x89PNG\r\n\x1a\n\0\0", "damaged"),
        (b"<svg><g></svg>", "not valid SVG"),
        (b'<!DOCTYPE svg [<!ENTITY a "b">]><svg>&a;</svg>', "entities"),
        (b"<svg><foreignObject/></svg>", "would be left out"),
    ],
)
def test_a_bad_image_is_refused(tmp_path, data, cause):
    (tmp_path / "plan.png").write_bytes(data)
    assert re.search(f"plan.png: .*{cause}", refusal(tmp_path, r.Figure(path="plan.png")))


def test_a_drawing_that_fails_halfway_is_not_left_blank(tmp_path):
    assert "cannot be drawn" in refusal(tmp_path, svg('<path d="M 1 x 2"/>'))


def test_images_over_the_limits_are_refused(tmp_path, monkeypatch):
    Image.new("1", (8000, 8000)).save(tmp_path / "plan.png")
    assert "pixels" in refusal(tmp_path, r.Figure(path="plan.png"))
    monkeypatch.setattr(limits, "IMAGE_BYTES", 100)
    assert "plan.png: it is over" in refusal(tmp_path, r.Figure(path="plan.png"))


def test_appendices_are_numbered_listed_and_pdfa(tmp_path):
    with pikepdf.new() as foreign:
        font = {
            "/Type": pikepdf.Name.Font,
            "/Subtype": pikepdf.Name.Type1,
            "/BaseFont": pikepdf.Name.Helvetica,
        }
        for size in ((300, 400), (400, 300)):
            page = foreign.add_blank_page(page_size=size)
            page.Resources = {"/Font": {"/F": font}}
            page.Contents = foreign.make_stream(b"BT /F 20 Tf 0 1 0 0 k 50 50 Td (Unembedded) Tj ET")
        foreign.save(tmp_path / "drawings.pdf")
    Image.new("CMYK", (40, 30)).save(tmp_path / "photo.jpg")
    Image.new("RGB", (40, 30)).save(tmp_path / "site.jpg")
    Image.new("RGBA", (40, 30)).save(tmp_path / "logo.png")
    files = {"Drawings": "drawings.pdf", "Photo": "photo.jpg", "Site": "site.jpg"}
    appendices = tuple(r.Appendix(title=title, file=file) for title, file in files.items())
    pdf = render(package(samples.column(), project={"logo": "logo.png"}, appendices=appendices), tmp_path)
    pages = page_texts(pdf)
    assert "Appendix A: Drawings 4 Appendix B: Photo 6 Appendix C: Site 7" in pages[1]
    assert "5 of 7" in pages[4]
    assert "Appendix A: Drawings" in pages[4]
    (tmp_path / "package.pdf").write_bytes(pdf)
    assert pikepdf.pdfa.validate_written(tmp_path / "package.pdf", "3b").verdict == "pass"


def test_a_damaged_appendix_is_refused(tmp_path):
    (tmp_path / "a.pdf").write_bytes(b"%PDF-1.7\nnothing more")
    assert "a.pdf: this PDF is damaged" in refusal(
        tmp_path, appendices=(r.Appendix(title="A", file="a.pdf"),)
    )

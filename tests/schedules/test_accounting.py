"""Every cell with content is used, named, or an error: in CSV, XLSX, XLS and ODS alike."""

import datetime
import io
import re
import zipfile

import openpyxl
import pytest
import xlwt
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont
from openpyxl.styles import Font

from calcsheets.record import Notice
from calcsheets.typeset.plain import markdown_text

TITLES = ["mark", "method", "basis", "section", "material", "length (ft)", "P (kip)"]
HEADER, START = ",".join(TITLES), "aisc360,LRFD,W10X49,A992,14"
CELLS = ["C1", "aisc360", "LRFD", "W10X49", "A992", 14]
# AISC Manual, Table 4-1a: a W10x49 of 14 ft.
STRENGTH = 471


def xlsx(*rows, change=lambda sheet: None):
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    change(book.active)
    book.save(data := io.BytesIO())
    return data.getvalue()


def one(change, P=300):
    return xlsx([*TITLES, "Mx (kip-ft)"], [*CELLS, P, None], change=change)


def set_on(address, name, value):
    return lambda sheet: setattr(sheet[address], name, value)


def rewritten(data, old, new):
    with zipfile.ZipFile(io.BytesIO(data)) as source, zipfile.ZipFile(copy := io.BytesIO(), "w") as target:
        for name in source.namelist():
            target.writestr(name, re.sub(old, new, source.read(name)))
    return copy.getvalue()


def xls(style="", number_format="General", hidden=False, P=300):
    sheet = (book := xlwt.Workbook()).add_sheet("Sheet")
    for index, (title, value) in enumerate(zip(TITLES, [*CELLS, P], strict=True)):
        sheet.write(0, index, title)
        sheet.write(1, index, value, xlwt.easyxf(style, number_format) if value == P else xlwt.easyxf())
    sheet.col(6).hidden = hidden
    book.save(data := io.BytesIO())
    return data.getvalue()


def ods(attributes="", shown="300", row=""):
    def texts(values):
        return "".join(f"<table:table-cell><text:p>{value}</text:p></table:table-cell>" for value in values)

    spaces = (
        f'xmlns:{n}="urn:oasis:names:tc:opendocument:xmlns:{n}:1.0"'
        for n in ("office", "table", "text", "style")
    )
    content = f"""<office:document-content {" ".join(spaces)}>
        <style:style style:name="struck">
        <style:text-properties style:text-line-through-style="solid"/></style:style>
        <table:table table:name="Sheet"><table:table-row>{texts(TITLES)}</table:table-row>
        <table:table-row {row}>{texts(CELLS)}
        <table:table-cell office:value-type="float" office:value="300" {attributes}><text:p>{shown}</text:p>
        </table:table-cell><table:table-cell table:number-columns-repeated="16000"/></table:table-row>
        <table:table-row table:number-rows-repeated="1048000"><table:table-cell/></table:table-row>
        </table:table></office:document-content>"""
    with zipfile.ZipFile(data := io.BytesIO(), "w") as archive:
        archive.writestr("content.xml", content)
    return data.getvalue()


def merged(*ranges):
    return lambda sheet: [sheet.merge_cells(each) for each in ranges]


def with_other_heading(sheet):
    other = sheet.parent.copy_worksheet(sheet)
    other.title, other["A1"] = "Level 2", "Column"


FORMULA = rewritten(one(lambda sheet: None, "=100*3"), rb"<v ?/>|<v></v>", b"<v>300</v>")
LONG = [[f"C{n}", *CELLS[1:], 300] for n in range(600)]
READ = {
    "XLS": xls(),
    "ODS": ods(),
    "a formula that was calculated": rewritten(FORMULA, rb'fullCalcOnLoad="1"', b""),
    "a format with the column's unit": one(set_on("G2", "number_format", '#,##0.0 "kips"')),
    "an accountant's format": one(set_on("G2", "number_format", '_(* #,##0_);_(* (#,##0);_(* "-"_);_(@_)')),
    "a format far away": one(set_on("Z65536", "number_format", "0.0")),
    "a row of Text": f"mark,method,basis,section,material,length,P\n{'Text,' * 5}ft,Kip\nC1,{START},300",
    "a model's name for a steel": f"{HEADER}\nC1,{START},300".replace("A992", "A992Fy50"),
    "notes": f"{HEADER}\nC1,{START},300\n\nNotes:\n1. Loads are factored.\n2. See plan",
    "a total": f"{HEADER}\nC1,{START},300\nTotal,,,,,,300",
    "a person called Mark": f"Prepared by,Mark\n{HEADER}\nC1,{START},300",
    "a title block with numbers": f"Job,2041,,Rev,B,,2\n{HEADER}\nC1,{START},300",
    "two header rows": xlsx(
        [*TITLES[:-1], "Loads"],
        [*[None] * 6, "P (kip)", "Mx (kip-ft)"],
        [*CELLS, 300],
        change=merged("G1:H1", "A1:A2"),
    ),
    "a ditto mark": f'{HEADER}\nC1,{START},100\n"""",〃,,,,,300',
    "a ditto for a load": f"{HEADER},case\nC1,{START},300,A\nC1,,,,,,〃,B",
}


@pytest.mark.parametrize("name", READ)
def test_what_is_read(read, name):
    sheets, faults = read(READ[name])
    assert faults == ""
    assert [(sheet.id, sheet.utilization) for sheet in sheets] == [
        ("C1", pytest.approx(300 / STRENGTH, rel=0.002))
    ]


STRUCK_PART = CellRichText(TextBlock(InlineFont(strike=True), "300"), " 450")
REFUSED = {
    "a struck cell": (one(set_on("G2", "font", Font(strike=True))), "G2 (P (kip)): it is struck"),
    "a struck old value": (one(lambda sheet: None, STRUCK_PART), "it is struck"),
    "a struck heading": (one(set_on("G1", "font", Font(strike=True))), "G1 (P (kip)): it is struck"),
    "a strike deep in a long table": (
        xlsx(TITLES, *LONG, change=set_on("A400", "font", Font(strike=True))),
        "A400",
    ),
    "struck in XLS": (xls("font: struck_out on"), "it is struck"),
    "struck in ODS": (ods('table:style-name="struck"'), "it is struck"),
    "merged across": (one(merged("G2:H2")), "H2 (Mx (kip-ft)): it is merged"),
    "a unit in the format": (
        one(set_on("F2", "number_format", '0.0 "m"')),
        'shows "m", but its column is in ft',
    ),
    "an escaped unit": (one(set_on("G2", "number_format", r"0\ \k\N")), 'shows "kN"'),
    "a unit in an XLS format": (xls(number_format='0 "t"'), 'shows "t"'),
    "a unit in an ODS format": (ods(shown="300 kN"), 'shows "kN"'),
    "a format in thousands": (one(set_on("G2", "number_format", "#,##0,")), "in thousands"),
    "a formula never calculated": (FORMULA, "never calculated"),
    "an error": (one(set_on("H2", "value", "#REF!")), "the error #REF!"),
    "a date for a mark": (one(set_on("A2", "value", datetime.date(2026, 1, 2))), "Format the cell as text"),
    "marks as numbers": (xlsx(TITLES, [2.1, *CELLS[1:], 1], [2.1, *CELLS[1:], 2]), "it may be 2.10"),
    "a header sorted in": (
        f"C1,{START},900\n{HEADER}\nP1,{START},100",
        ":1: this row stands above the header",
    ),
    "a mark with nothing else": (f"{HEADER}\nC1,{START},300\nC2", "C2, cell G3"),
    "a ditto under nothing": (f"{HEADER}\nC1,{START},〃", "a ditto has nothing above it"),
    "a moment with no unit": (f"{HEADER},Mu\nC1,{START},300,150", 'the column "Mu" is not one'),
    "a moment in tonf": (f"{HEADER},M3 (tonf-m)\nC1,{START},300,20", "is not one that is known"),
    "an unknown length": (
        f"{HEADER},Unbraced length (ft)\nC1,{START},300,28",
        'ignore = ["Unbraced length"]',
    ),
    "an unknown flag": (f"{HEADER},Sidesway\nC1,{START},300,yes", "is not one that is known"),
    "unknown end conditions": (f"{HEADER},Type\nC1,{START},300,fixed-free", "is not one that is known"),
    "an eccentricity called e": (f"{HEADER},e\nC1,{START},300,6 in", "write e_x or e_y"),
    "STAAD's axes": (f"{HEADER},Mx kip-ft,Mz kip-ft\nC1,{START},300,0.1,150", "the axes must be stated"),
    "all negative": (f"{HEADER}\nC1,{START},-900\nC1,,,,,,-800", 'compression = "negative"'),
    "mostly negative": (
        f"{HEADER},tension_checked\nC1,{START},20,T-2\nC1,,,,,,-900,",
        'compression = "negative"',
    ),
    "a negative dead load": (f"{HEADER.replace('P (', 'D (')}\nC1,{START},-90", "the dead load is negative"),
    "Pa under LRFD": (f"{HEADER.replace('P (', 'Pa (')}\nC1,{START},300", "holds service loads"),
    "Pu under ASD": (
        f"{HEADER.replace('P (', 'Pu (')}\nC1,{START},300".replace("LRFD", "ASD"),
        "holds factored",
    ),
    "a title of service loads": (f"Service loads\n{HEADER}\nC1,{START},300", "says service loads"),
    "a note of service loads": (f"{HEADER}\nC1,{START},300\nNote: all are unfactored", "says service loads"),
    "members under another heading": (one(with_other_heading), "worksheet Level 2 seems to have members"),
    "lumber in steel": (f"{HEADER}\nC1,{START},300".replace("W10X49", "6x6"), "Did you mean an HSS"),
}


@pytest.mark.parametrize("name", REFUSED)
def test_what_is_refused(refusal, name):
    data, message = REFUSED[name]
    assert message in refusal(data, members=("C1",) * name.endswith("long table"))


def test_ignoring_mz_does_not_make_torsion_a_moment(read, refusal):
    data = f"{HEADER},Mx kip-ft,Mz kip-ft\nC1,{START},300,0.01,150"
    assert "the axes must be stated" in refusal(data, ignore=("Mz",))
    (sheet,), _ = read(data, columns={"Mz": "M_major", "Mx": "torsion"})
    (typed,), _ = read(f"{HEADER},Mx (kip-ft)\nC1,{START},300,150")
    assert sheet.utilization == typed.utilization > 1


@pytest.mark.parametrize(
    ("data", "named"),
    [
        (
            one(lambda sheet: setattr(sheet.column_dimensions["G"], "hidden", True)),
            'hidden, and are read all the same: "P',
        ),
        (one(lambda sheet: setattr(sheet.row_dimensions[2], "hidden", True)), "row 2 is hidden"),
        (
            rewritten(one(lambda sheet: None), b'state="visible"', b'state="hidden"'),
            "Sheet of columns.csv is hidden",
        ),
        (f"Loads in tonnes\n{HEADER}\nC1,{START},300", "this changes no input: “Loads in tonnes”"),
        (xls(hidden=True), "columns are hidden"),
        (ods(row='table:visibility="collapse"'), "row 2 is hidden"),
        (f"{HEADER},Grid_line\nC1,{START},300,B-2", 'The column "Grid_line" of columns.csv is not used'),
    ],
    ids=range(7),
)
def test_what_is_named(read, data, named):
    (sheet,), _ = read(data)
    assert any(named in markdown_text(notice.text) for notice in sheet.all_of(Notice))


def test_one_mark_on_two_worksheets_names_both(refusal):
    def twice(sheet):
        sheet.parent.copy_worksheet(sheet).title = "Level 2"

    assert re.search("worksheet Level 2 .* worksheet Sheet", refusal(one(twice)))


def test_a_second_table_has_its_own_units(read):
    metric = HEADER.replace("kip", "kN")
    sheets, _ = read(f"{HEADER}\nC1,{START},300\n\n{metric}\nC2,{START},1334.47")
    assert [sheet.utilization for sheet in sheets] == pytest.approx([300 / STRENGTH] * 2, rel=0.002)


def test_a_heading_over_two_columns_gives_their_type(read):
    rows = [*TITLES[:-1], "Dead", "Live"], [*[None] * 6, "P (kip)", "P (kip)"], [*CELLS, 100, 100]
    (sheet,), _ = read(xlsx(*rows))
    assert sheet.utilization == pytest.approx(280 / STRENGTH, rel=0.002)


@pytest.mark.parametrize("word", ["no", "FALSE"])
def test_no_means_that_tension_is_not_checked(read, word):
    data = f"{HEADER},tension_checked\nC1,asd89,,W10X49,A36,14,100,{word}\nC1,,,,,,-20,"
    (sheet,), _ = read(data)
    assert (sheet.status, "It is checked in" in sheet.reason) == ("fail", False)


def test_a_stated_sign_is_followed(read):
    (sheet,), _ = read(f"{HEADER}\nC1,{START},-900\nC1,,,,,,-300", compression="negative")
    assert sheet.utilization == pytest.approx(900 / STRENGTH, rel=0.002)


def test_bracing_taken_from_another_whole_row_is_questioned(read):
    (sheet,), _ = read(f"{HEADER},Ly (ft)\nC1,{START},100,7\nC1,{START},120,")
    assert any("Row 3 describes the member again" in doubt.text for doubt in sheet.unconfirmed)


def test_a_default_k_does_not_replace_stated_ends(read):
    (sheet,), _ = read(f"{HEADER},ends\nC1,{START},300,fixed-free", defaults={"K": 1.0})
    assert sheet.status == "fail"

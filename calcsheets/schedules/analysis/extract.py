"""A copy of an export with only the tables that were read, since another of them has a license number.

It reads as the whole file does: each row keeps its number, and each other table its title.
"""

from __future__ import annotations

import io
import re
import zipfile
from collections.abc import Iterator, Sequence
from xml.sax.saxutils import escape, quoteattr

from calcsheets.files import EXTRACT_LABEL_BYTES, decode, labelled_extract
from calcsheets.schedules.grid import Grid, Raw, cell_of, letters_of

_SCHEMAS = "http://schemas.openxmlformats.org"
_MAIN = f'xmlns="{_SCHEMAS}/spreadsheetml/2006/main"'
_RELATIONS = f"{_SCHEMAS}/officeDocument/2006/relationships"
_TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml"


def _content(value: Raw) -> str:
    cell = cell_of(value)
    if cell.is_merged and cell.fault:
        return "/>"
    if cell.is_number:
        return f"><v>{cell.text}</v></c>"
    # XML has no place for control characters.
    text = escape(re.sub(r"[\0-\x1f]", "", cell.text))
    return f' t="inlineStr"><is><t>{text}</t></is></c>'


def _worksheet(grid: Grid) -> Iterator[str]:
    hidden = "".join(f'<col min="{n + 1}" max="{n + 1}" hidden="1"/>' for n in sorted(grid.hidden.columns))
    yield f"<worksheet {_MAIN}>{f'<cols>{hidden}</cols>' * bool(hidden)}<sheetData>"
    letters: list[str] = []
    for number, values in grid.lines():
        letters += map(letters_of, range(len(letters), len(values)))
        cells = "".join(
            f'<c r="{letter}{number}"><v>{value!r}</v></c>'
            if type(value) is float
            else f'<c r="{letter}{number}"{_content(value)}'
            for letter, value in zip(letters, values, strict=False)
            if value != ""
        )
        flag = ' hidden="1"' * (number in grid.hidden.rows)
        yield f'<row r="{number}"{flag}>{cells}</row>' if cells or flag else ""
    yield "</sheetData></worksheet>"


def _relations(kind: str, targets: Sequence[str]) -> str:
    listed = "".join(
        f'<Relationship Id="r{n}" Type="{_RELATIONS}/{kind}" Target="{target}"/>'
        for n, target in enumerate(targets)
    )
    return f'<Relationships xmlns="{_SCHEMAS}/package/2006/relationships">{listed}</Relationships>'


def _frame(grids: Sequence[Grid], parts: Sequence[str]) -> dict[str, str]:
    """The parts of an XLSX file besides its worksheets."""
    types = "".join(
        f'<Override PartName="/xl/{part}" ContentType="{_TYPE}.worksheet+xml"/>' for part in parts
    )
    states = ("hidden" if grid.hidden.whole else "visible" for grid in grids)
    sheets = "".join(
        f'<sheet name={quoteattr(grid.name)} sheetId="{n + 1}" state="{state}" r:id="r{n}"/>'
        for n, (grid, state) in enumerate(zip(grids, states, strict=True))
    )
    return {
        "[Content_Types].xml": f'<Types xmlns="{_SCHEMAS}/package/2006/content-types">'
        '<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>'
        f'<Override PartName="/xl/workbook.xml" ContentType="{_TYPE}.sheet.main+xml"/>{types}</Types>',
        "_rels/.rels": _relations("officeDocument", ["xl/workbook.xml"]),
        "xl/workbook.xml": f'<workbook {_MAIN} xmlns:r="{_RELATIONS}"><sheets>{sheets}</sheets></workbook>',
        "xl/_rels/workbook.xml.rels": _relations("worksheet", parts),
    }


def workbook_of(grids: Sequence[Grid], comment: bytes = b"") -> bytes:
    """The same bytes each time, where openpyxl would date them, and would take ten times as long."""
    parts, data = [f"worksheets/sheet{n + 1}.xml" for n in range(len(grids))], io.BytesIO()
    contents = {name: iter([text]) for name, text in _frame(grids, parts).items()}
    contents |= {f"xl/{part}": _worksheet(grid) for part, grid in zip(parts, grids, strict=True)}
    with zipfile.ZipFile(data, "w") as archive:
        archive.comment = comment
        for name, texts in contents.items():
            entry = zipfile.ZipInfo(name)
            entry.compress_type, entry.create_system = zipfile.ZIP_DEFLATED, 0
            with io.TextIOWrapper(archive.open(entry, "w"), encoding="utf-8", newline="") as stream:
                stream.write('<?xml version="1.0" encoding="UTF-8"?>')
                stream.writelines(texts)
    return data.getvalue()


def workbook_extract(grids: Sequence[Grid], whole: str) -> bytes:
    """Its label is the archive's comment, which a spreadsheet program drops if it saves a change."""
    return labelled_extract(workbook_of(grids, b" " * EXTRACT_LABEL_BYTES)[:-EXTRACT_LABEL_BYTES], whole)


def text_extract(data: bytes, file: str, unread: Sequence[Grid], whole: str) -> bytes:
    lines = decode(data, file).split("\n")
    for grid in unread:
        numbers = [number for number, _ in grid.lines()]
        lines[numbers[0] : numbers[-1]] = [""] * (numbers[-1] - numbers[0])
    return labelled_extract("\n".join([*lines, ""]).encode(), whole)

"""The table of results as CSV or XLSX. Text never becomes a formula."""

from __future__ import annotations

import csv
import io
import re
from pathlib import Path

from calcsheets.errors import CalcsheetsError
from calcsheets.files import checksum, read_bytes, write_atomically
from calcsheets.record import VERDICTS, Package
from calcsheets.typeset.plain import markdown_text

_HEADER = ("mark", "section", "governing case", "governing check", "utilization", "verdict")
_Rows = list[tuple[str | float | None, ...]]


def _as_csv(rows: _Rows) -> bytes:
    def inert(cell: str | float | None) -> str | float | None:
        return f"'{cell}" if isinstance(cell, str) and re.match(r"\s*[-=+@＝＋－＠]|[\t\r]", cell) else cell

    text = io.StringIO()
    csv.writer(text).writerows([inert(cell) for cell in row] for row in rows)
    return text.getvalue().encode("utf-8-sig")


def _as_workbook(rows: _Rows) -> bytes:
    import openpyxl
    from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE

    book = openpyxl.Workbook()
    book.active.title, book.active.freeze_panes = "Results", "A2"
    for number, row in enumerate(rows, 1):
        for index, value in enumerate(row, 1):
            cell = book.active.cell(number, index)
            if isinstance(value, str):
                cell.value = ILLEGAL_CHARACTERS_RE.sub("?", value)
                cell.data_type, cell.quotePrefix = "s", True
            else:
                cell.value, cell.number_format = value, "0.0000"
    for letter, width in zip("ABCDEF", (12, 18, 28, 36, 12, 10), strict=True):
        book.active.column_dimensions[letter].width = width
    data = io.BytesIO()
    book.save(data)
    return data.getvalue()


def export_table(package: Package, path: str | Path) -> None:
    """Write a line for each sheet, with its utilization unrounded."""
    path = Path(path)
    writers = {".csv": _as_csv, ".xlsx": _as_workbook}
    if path.suffix.lower() not in writers:
        raise CalcsheetsError(
            "the table is written as CSV or XLSX", "End its name in .csv or .xlsx.", file=str(path)
        )
    inputs = {source.whole_sha256 or source.sha256 for source in package.sources}
    if path.is_file() and checksum(read_bytes(path)) in inputs:
        raise CalcsheetsError(
            "this file is an input, and will not be replaced", "Choose another name.", file=str(path)
        )
    rows: _Rows = [
        (
            sheet.id,
            sheet.member.section if sheet.member else ", ".join(sheet.sections),
            sheet.member.governing_case if sheet.member else "",
            markdown_text(sheet.reason),
            sheet.utilization,
            VERDICTS[sheet.status],
        )
        for sheet in package.sheets
    ]
    write_atomically(path, writers[path.suffix.lower()]([_HEADER, *rows]))

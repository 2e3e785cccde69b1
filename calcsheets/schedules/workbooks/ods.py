"""ODS, the format of LibreOffice. One pass over its XML gives values and appearance alike."""

from __future__ import annotations

import re
from collections.abc import Iterator
from functools import partial
from typing import Any
from xml.etree import ElementTree
from xml.etree.ElementTree import Element
from zipfile import ZipFile

from calcsheets.schedules.grid import Grid
from calcsheets.schedules.workbooks.appearance import (
    DATE,
    MOST_COLUMNS,
    STRUCK,
    UNSAVED,
    Appearance,
    Look,
    error_look,
    refuse_too_wide,
)

_OFFICE, _TABLE, _TEXT, _STYLE = (
    f"{{urn:oasis:names:tc:opendocument:xmlns:{name}:1.0}}" for name in ("office", "table", "text", "style")
)
_CALC_TYPE = "{urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0}value-type"


def _count(element: Element, what: str) -> int:
    return int(element.get(f"{_TABLE}number-{what}", 1))


def _text(element: Element) -> str:
    inner = (
        (" " if part.tag in (f"{_TEXT}s", f"{_TEXT}tab", f"{_TEXT}line-break") else _text(part))
        + (part.tail or "")
        for part in element
    )
    return (element.text or "") + "".join(inner)


class _Styles:
    def __init__(self) -> None:
        self._strikes: dict[str, bool] = {}
        self._parents: dict[str, str] = {}
        self.hidden: set[str] = set()

    def add(self, style: Element) -> None:
        name = style.get(f"{_STYLE}name", "")
        self._parents[name] = style.get(f"{_STYLE}parent-style-name", "")
        for part in style:
            if line := part.get(f"{_STYLE}text-line-through-style"):
                self._strikes[name] = line != "none"
            if part.get(f"{_TABLE}display") == "false":
                self.hidden.add(name)

    def is_struck(self, name: str) -> bool:
        for _ in self._parents:
            if not name or name in self._strikes:
                break
            name = self._parents.get(name, "")
        return self._strikes.get(name, False)


class _Sheet:
    def __init__(self, styles: _Styles) -> None:
        self.lines: list[tuple[int, list[Any]]] = []
        self.appearance, self._styles = Appearance(), styles
        self._column_styles: list[str] = []
        self._rows = self._cells = 0

    def add_column(self, column: Element) -> None:
        first = len(self._column_styles)
        count = min(_count(column, "columns-repeated"), MOST_COLUMNS - first)
        self._column_styles += [column.get(f"{_TABLE}default-cell-style-name", "")] * count
        if column.get(f"{_TABLE}visibility", "visible") != "visible":
            self.appearance.hidden_columns.update(range(first, first + count))

    def _read(self, cell: Element, style: str) -> tuple[Any, Look | None]:
        kind, paragraphs = cell.get(f"{_OFFICE}value-type"), cell.findall(f"{_TEXT}p")
        shown = " ".join(map(_text, paragraphs))
        spans = (span.get(f"{_TEXT}style-name", "") for p in paragraphs for span in p.iter(f"{_TEXT}span"))
        if cell.get(_CALC_TYPE) == "error":
            return "", error_look(shown or "#VALUE!")
        if kind is None and not paragraphs:
            return "", UNSAVED if f"{_TABLE}formula" in cell.attrib else None
        if any(map(self._styles.is_struck, (style, *spans))):
            return shown or cell.get(f"{_OFFICE}value", ""), STRUCK
        if kind in ("date", "time"):
            return shown, DATE
        if kind == "boolean":
            return cell.get(f"{_OFFICE}boolean-value") == "true", None
        if kind not in ("float", "percentage", "currency"):
            return shown or cell.get(f"{_OFFICE}string-value", ""), None
        suffix = re.sub(r"[-+−(]?[.,]?\d[\d.,/\s]*(?:[Ee][-+]?\d+)?[%)]?", "", shown, count=1).strip()
        return float(cell.attrib[f"{_OFFICE}value"]), Look(suffix=suffix) if suffix else None

    def add_row(self, row: Element) -> None:
        values: list[Any] = []
        looks: dict[int, Look] = {}
        first, index = self._rows + 1, 0
        for cell in row:
            inherited = self._column_styles[index] if index < len(self._column_styles) else ""
            style = (
                cell.get(f"{_TABLE}style-name") or row.get(f"{_TABLE}default-cell-style-name") or inherited
            )
            (value, look), count = self._read(cell, style), _count(cell, "columns-repeated")
            if value != "" or look:
                refuse_too_wide("of this workbook", first, index + count)
                values += [""] * (index - len(values)) + [value] * count
                looks |= dict.fromkeys(range(index, index + count), look) if look else {}
            down, across = _count(cell, "rows-spanned"), _count(cell, "columns-spanned")
            if down * across > 1 and value != "":
                self.appearance.merges.append((range(first, first + down), range(index, index + across)))
                values += [""] * (min(index + across, MOST_COLUMNS) - len(values))
            index += count
        self._rows += _count(row, "rows-repeated")
        numbers = range(first, self._rows + 1) if values else ()
        self._cells += len(numbers) * len(values)
        refuse_too_wide("of this workbook", self._cells, 1)
        for number in numbers:
            self.lines.append((number, values))
            if looks:
                self.appearance.looks[number] = looks
            if row.get(f"{_TABLE}visibility", "visible") != "visible":
                self.appearance.hidden_rows.add(number)


def read_ods(archive: ZipFile) -> Iterator[Grid]:
    styles = _Styles()
    if "styles.xml" in archive.namelist():
        for style in ElementTree.fromstring(archive.read("styles.xml")).iter(f"{_STYLE}style"):
            styles.add(style)
    sheet = _Sheet(styles)
    for _, element in ElementTree.iterparse(archive.open("content.xml")):
        if element.tag == f"{_STYLE}style":
            styles.add(element)
        elif element.tag == f"{_TABLE}table-column":
            sheet.add_column(element)
        elif element.tag == f"{_TABLE}table-row":
            sheet.add_row(element)
            element.clear()
        elif element.tag == f"{_TABLE}table":
            is_hidden = element.get(f"{_TABLE}style-name") in styles.hidden
            lines = partial(iter, sheet.lines)
            yield sheet.appearance.grid(element.get(f"{_TABLE}name", ""), lines, is_hidden)
            sheet = _Sheet(styles)

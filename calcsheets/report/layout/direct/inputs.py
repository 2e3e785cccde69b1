"""Inputs several to a line, by the rules for `.inputs` and `.source` in sheet.css."""

from __future__ import annotations

from typing import NamedTuple

from calcsheets.report.layout.direct.elements import Element, TooRich
from calcsheets.report.layout.direct.lettering import Hand
from calcsheets.report.layout.direct.lines import Line, Setting, height_of, lines_of
from calcsheets.report.layout.direct.rows import HAIRLINE, HAIRLINE_COLOR, Row, stays_with_next
from calcsheets.report.layout.stacks import Band

_INDENT, _PADDING, _GAP, _LEADING = 17.0, 1.0, 5.0, 11.0
_INPUT, _SOURCE = Setting(Hand(8.5), _LEADING), Setting(Hand(7.5), _LEADING)


class _Cell(NamedTuple):
    anchor: str
    left: float
    right: float
    lines: list[Line]


def _cell(element: Element, left: float, text_width: float) -> _Cell:
    room = text_width - _INDENT
    if element.tag == "span":
        element.expect("span", "id", "style")
        width = element.numbers("style", "width:#%")[0] * room / 100
        lines, anchor = lines_of(element, _INPUT, width - _GAP), element.attributes.get("id", "")
        left = left if left + width <= text_width + 1e-6 else _INDENT
        return _Cell(anchor, left, left + width, lines)
    element.expect("div", "class")
    element.one_of("class", "source")
    if len(lines := lines_of(element, _SOURCE, room)) != 1:
        raise TooRich
    return _Cell("", text_width - lines[0].width, text_width, lines)


def input_bands(inputs: Element, text_width: float) -> list[Band]:
    inputs.expect("div", "class")
    rows: list[list[_Cell]] = []
    used = text_width
    for element in inputs.blocks():
        cell = _cell(element, used, text_width)
        if cell.left < used:
            rows.append([])
        rows[-1].append(cell)
        used = cell.right
    bands = []
    for index, cells in enumerate(rows):
        row, top, is_last = Row(), _PADDING * (index == 0), index == len(rows) - 1
        height = top + max(_LEADING, *(height_of(cell.lines) for cell in cells))
        for cell in cells:
            row.write(cell.lines, cell.left, top)
            row.mark(cell.anchor, cell.left, top, cell.right, top + height_of(cell.lines))
        if is_last:
            height += _PADDING + HAIRLINE
            row.fill(HAIRLINE_COLOR, 0, height - HAIRLINE, text_width, height)
        bands.append(row.band(height, keep_with_next=stays_with_next(index, len(rows))))
    return bands

"""A table, by the rules for `table`, `.numeric`, `.marked` and `.elements` in sheet.css."""

from __future__ import annotations

from dataclasses import replace
from itertools import accumulate
from typing import NamedTuple

from calcsheets.report.layout.direct.elements import Element, TooRich
from calcsheets.report.layout.direct.lettering import BLACK, Hand
from calcsheets.report.layout.direct.lines import Setting, height_of, lines_of
from calcsheets.report.layout.direct.rows import HAIRLINE, HAIRLINE_COLOR, Row, with_margins
from calcsheets.report.layout.stacks import Band

_SIZE, _LEADING_EMS, _SIDE_EMS = 8.5, 1.2, 0.5
_PADDING, _ELEMENTS_PADDING = 1.1, 1.0
_HEADER_RULE, _MARGIN = 0.7, 3.0
_MARKED_COLOR = (0xE6 / 255,) * 3


class _Grid(NamedTuple):
    """`edges` are those of the columns."""

    size: float
    is_of_elements: bool
    edges: list[float]

    @property
    def sides(self) -> tuple[float, float]:
        return 0.0 if self.is_of_elements else _SIDE_EMS * self.size, _SIDE_EMS * self.size


def _stated_width(cell: Element, whole: float) -> float | None:
    if "style" not in cell.attributes:
        return None
    if cell.attributes["style"].endswith("%"):
        return cell.numbers("style", "width:#%")[0] * whole / 100
    return cell.numbers("style", "width:#pt")[0]


def _edges(columns: list[Element], first_row: Element, whole: float, padding: float) -> list[float]:
    """A fixed layout: columns with no width share what is left."""
    for column in columns:
        column.expect("col", "style")
    stated = [_stated_width(cell, whole) for cell in columns or first_row.blocks()]
    widths = [width and width + padding * (not columns) for width in stated]
    spare = max(0.0, whole - sum(filter(None, widths))) / (widths.count(None) or len(widths) or 1)
    return [0.0, *accumulate(width or spare if None in widths else (width or 0) + spare for width in widths)]


def _band(element: Element, grid: _Grid, tag: str) -> Band:
    element.expect("tr", "class", "id")
    cells, is_header, is_marked = element.blocks(), tag == "th", element.one_of("class", "", "marked")
    if len(cells) != len(grid.edges) - 1:
        raise TooRich
    setting = Setting(Hand(grid.size, "Bold" if is_header or is_marked else "Sans"), _LEADING_EMS * grid.size)
    rooms = [
        (left + grid.sides[0], right - grid.sides[1])
        for left, right in zip(grid.edges, grid.edges[1:], strict=False)
    ]
    contents = [
        lines_of(cell, setting, right - left) for cell, (left, right) in zip(cells, rooms, strict=True)
    ]
    tallest = max(map(height_of, contents), default=0.0)
    padding = _ELEMENTS_PADDING if grid.is_of_elements and not is_header else _PADDING
    rule, color = (_HEADER_RULE, BLACK) if is_header else (HAIRLINE, HAIRLINE_COLOR)
    row, width, height = Row(), grid.edges[-1], tallest + 2 * padding + rule
    if is_marked:
        row.fill(_MARKED_COLOR, 0, 0, width, height)
    row.fill(color, 0, height - rule, width, height)
    row.mark(element.attributes.get("id", ""), 0, 0, width, height)
    drop = 1.0 if is_header else 0.5 if grid.is_of_elements else 0.0
    for cell, lines, (left, right) in zip(cells, contents, rooms, strict=True):
        cell.expect(tag, "class", "id", *["style"] * is_header)
        is_numeric = bool(cell.one_of("class", "", "numeric"))
        top = padding + drop * (tallest - height_of(lines))
        row.write(lines, right if is_numeric else left, top, is_numeric)
        row.mark(cell.attributes.get("id", ""), left, 0, right, height)
    return row.band(height, keep_with_next=is_header)


def table_bands(table: Element, text_width: float) -> list[Band]:
    table.expect("table", "class", "style")
    size, whole = _SIZE, text_width
    if "style" in table.attributes:
        size, whole = table.numbers("style", "font-size:#pt;width:#pt")
    children = table.blocks()
    columns = [child for child in children if child.tag == "col"]
    rows = children[len(columns) :]
    header = rows.pop(0).blocks() if rows and rows[0].tag == "thead" else []
    if not rows:
        raise TooRich
    grid = _Grid(size, bool(table.one_of("class", "", "elements")), [])
    grid = grid._replace(edges=_edges(columns, [*header, *rows][0], whole, sum(grid.sides)))
    if grid.edges[-1] > text_width + 1:
        raise TooRich
    above = [_band(row, grid, "th") for row in header]
    return with_margins(
        [*above, *(replace(_band(row, grid, "td"), header=above) for row in rows)], _MARGIN, _MARGIN
    )

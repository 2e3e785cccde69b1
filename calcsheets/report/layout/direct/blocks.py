"""One block of a sheet, by the rules for `h2`, `h3`, `p`, `.caption` and `.figures` in sheet.css."""

from __future__ import annotations

from dataclasses import replace

from calcsheets.report.layout.direct.elements import Element, TooRich
from calcsheets.report.layout.direct.inputs import input_bands
from calcsheets.report.layout.direct.lettering import BLACK, Hand
from calcsheets.report.layout.direct.lines import Setting, height_of, lines_of
from calcsheets.report.layout.direct.rows import Row, stays_with_next, with_margins
from calcsheets.report.layout.direct.tables import table_bands
from calcsheets.report.layout.stacks import Band
from calcsheets.report.paper import POINTS_PER_PIXEL

_BODY = Setting(Hand(9), 11.5)
_UNDER_FIGURE = Setting(Hand(8), 10)
# The type of each kind of title, and its margins above and below.
_TITLES = {
    "h2": (Setting(Hand(10.5, "Bold"), 13), 5.0, 1.0),
    "h3": (Setting(Hand(9.5, "Bold"), 11.5), 6.0, 1.0),
    "caption": (Setting(Hand(9, "Bold"), 11.5), 5.0, 0.0),
}
_HEADING_PADDING, _HEADING_RULE = 1.0, 0.7
_MARGIN, _FIGURE_SIDE, _UNDER_PICTURE = 3.0, 4.0, 2.0


def _title(element: Element, kind: str, width: float) -> list[Band]:
    setting, above, below = _TITLES[kind]
    row, lines = Row(), lines_of(element, setting, width)
    if not lines:
        raise TooRich
    row.write(lines, 0, 0)
    height, bookmark = height_of(lines), None
    if kind == "h2":
        height += _HEADING_PADDING + _HEADING_RULE
        row.fill(BLACK, 0, height - _HEADING_RULE, width, height)
        bookmark = 2, element.attributes.get("data-label", element.text).strip()
    return with_margins([replace(row.band(height, keep_with_next=True), bookmark=bookmark)], above, below)


def _paragraph(element: Element, width: float) -> list[Band]:
    element.expect("p")
    lines, bands = lines_of(element, _BODY, width), []
    for index, line in enumerate(lines):
        row = Row()
        row.write([line], 0, 0)
        bands.append(row.band(height_of([line]), keep_with_next=stays_with_next(index, len(lines))))
    return with_margins(bands, _MARGIN, _MARGIN)


def _figures(figures: list[Element], width: float) -> list[Band]:
    widths = [figure.numbers("style", "width:#pt")[0] for figure in figures]
    row, left, height = Row(), (width - sum(widths)) / 2, _BODY.leading
    for figure, whole in zip(figures, widths, strict=True):
        figure.expect("figure", "id", "style")
        picture, *caption = figure.children
        if isinstance(picture, str) or picture.piece is None or left < 0:
            raise TooRich
        inner, (across, down) = whole - 2 * _FIGURE_SIDE, picture.piece.size(0)
        row.place(picture.piece, left + _FIGURE_SIDE, 0, inner, tall := inner * down / across, _BODY.hand)
        lines = lines_of(figure._replace(children=caption), _UNDER_FIGURE, inner)
        row.write(lines, left + whole / 2, tall + _UNDER_PICTURE, 0.5)
        bottom = tall + _UNDER_PICTURE + height_of(lines)
        row.mark(figure.attributes.get("id", ""), left, 0, left + whole, bottom)
        left, height = left + whole, max(height, bottom)
    return with_margins([row.band(height)], _MARGIN, _MARGIN)


def _unanchored(element: Element, width: float) -> list[Band]:
    if element.tag == "table":
        return table_bands(element, width)
    if element.tag in ("h2", "h3"):
        element.expect(element.tag, "id", "data-label")
        return _title(element, element.tag, width)
    element.expect("div", "class", "id")
    match element.one_of("class", "", "caption", "figures", "inputs", "prose"):
        case "caption":
            return _title(element, "caption", width)
        case "figures":
            return _figures(element.blocks(), width)
        case "inputs":
            return input_bands(element, width)
        case "prose":
            return [band for child in element.blocks() for band in _paragraph(child, width)]
    return [band for child in element.blocks() for band in bands_of(child, width)]


def bands_of(element: Element, width: float) -> list[Band]:
    if not (bands := _unanchored(element, width)):
        raise TooRich
    if anchor := element.attributes.get("id"):
        right = width / POINTS_PER_PIXEL
        return [replace(band, anchors={**band.anchors, anchor: (0, 0, right, band.height)}) for band in bands]
    return bands

"""A description beside its formula and its reference, by the rules for `.row` in sheet.css."""

from __future__ import annotations

from calcsheets.report.layout.direct.elements import Element, TooRich
from calcsheets.report.layout.direct.lettering import BLACK, Hand
from calcsheets.report.layout.direct.lines import Setting, height_of, lines_of
from calcsheets.report.layout.direct.rows import HAIRLINE, HAIRLINE_COLOR, Row
from calcsheets.report.layout.stacks import Band
from calcsheets.report.paper import POINTS_PER_PIXEL

_KINDS = {"row", "step", "input", "branch", "untaken", "pass", "check", "requirement", "assumption"}
_INDENT, _REFERENCE_WIDTH, _REFERENCE_ROOM, _REFERENCE_DROP, _FORMULA_GAP = 17.0, 68.0, 72.0, 0.8, 8.0
_NUMBER_GAP = 2.0
_UNTAKEN_COLOR, _CHECK_COLOR, _DEPTH_COLOR = (0x44 / 255,) * 3, (0xEE / 255,) * 3, (0x99 / 255,) * 3
_CHECK_MARGIN, _CHECK_RULE = 1.0, 0.6
_DEPTH_OUTDENT, _DEPTH_RULE = 5.2, 1.2


def _floating(children: list[Element | str], tag: str, name: str) -> Element | None:
    """Takes the first child, if it is of that tag and class."""
    first = children[0] if children else ""
    if isinstance(first, Element) and (first.tag, first.attributes.get("class")) == (tag, name):
        del children[0]
        return first
    return None


def _write_contents(element: Element, row: Row, hand: Hand, top: float, width: float) -> float:
    """Gives their height."""
    children = list(element.children)
    # The left edge and the bottom of each thing that floats at the right.
    obstacles, least = [], 0.0
    if reference := _floating(children, "div", "reference"):
        reference.expect("div", "class")
        lines = lines_of(reference, Setting(hand._replace(size=7.5), 9), _REFERENCE_WIDTH)
        row.write(lines, width, top + _REFERENCE_DROP, 1)
        obstacles.append((width - _REFERENCE_ROOM, _REFERENCE_DROP + height_of(lines)))
    if formula := _floating(children, "img", "formula"):
        formula.expect("img", "class", "style", "src")
        (rise,) = formula.numbers("style", "margin-top:#pt") if "style" in formula.attributes else (0.0,)
        if formula.piece is None:
            raise TooRich
        across, down = (side * POINTS_PER_PIXEL for side in formula.piece.size(0))
        left = width - _REFERENCE_ROOM - across
        row.place(formula.piece, left, top + rise, across, down, hand)
        obstacles.append((left - _FORMULA_GAP, rise + down))
    if number := _floating(children, "b", "number"):
        lines = lines_of(number, Setting(hand._replace(font="Bold"), 10), _INDENT - _NUMBER_GAP)
        row.write(lines, 0, top)
        least = height_of(lines)
    if any(left <= _INDENT for left, _ in obstacles):
        raise TooRich

    def room_at(y: float) -> float:
        return min([width, *(left for left, bottom in obstacles if y < bottom - 1e-6)]) - _INDENT

    lines = lines_of(element._replace(children=children), Setting(hand, 10), room_at)
    row.write(lines, _INDENT, top)
    return max(least, height_of(lines), *(bottom for _, bottom in obstacles))


def step_band(element: Element, width: float) -> Band:
    element.expect("div", "class", "style")
    kinds = set(element.attributes.get("class", "").split())
    if "row" not in kinds or kinds - _KINDS - {"continued", "depth1"}:
        raise TooRich
    above, below = (1.0, 1.0) if "input" in kinds else (1.2, 0.8)
    if "style" in element.attributes:
        (above,) = element.numbers("style", "padding-top:#pt")
    row, is_check = Row(), "check" in kinds
    margin, left = _CHECK_MARGIN * is_check, -_DEPTH_OUTDENT * ("depth1" in kinds)
    rule = _CHECK_RULE if is_check else HAIRLINE * ("continued" not in kinds)
    hand = Hand(8.5, color=_UNTAKEN_COLOR if "untaken" in kinds else BLACK)
    bottom = margin + above + _write_contents(element, row, hand, margin + above, width) + below + rule
    if is_check:
        row.fill(_CHECK_COLOR, left, margin, width, bottom)
    if left:
        row.fill(_DEPTH_COLOR, left, margin, left + _DEPTH_RULE, bottom)
    if rule:
        row.fill(BLACK if is_check else HAIRLINE_COLOR, left, bottom - rule, width, bottom)
    return row.band(bottom)

"""Things that WeasyPrint only places, and that are painted here: its cost is by the element."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from calcsheets.record import Box as PageBox
from calcsheets.report.paper import POINTS_PER_PIXEL
from calcsheets.report.part import THIS_PAGE, Bookmark, FontUse, Link, Slot
from calcsheets.report.views.gauge import GAUGE_HEIGHT
from calcsheets.typeset.boxes import Box
from calcsheets.typeset.output import to_pdf

MATH_FONT_NAME = "Math"
_GAUGE_POINTS = 79.0
_PAGE_NUMBER_EMS = 2.1
_THIS_PAGE_EMS = 5.6
_DIGIT_HEIGHT_EMS = 0.66

Color = tuple[float, float, float]
Matrix = tuple[float, float, float, float, float, float]
# Left, top, right and bottom, with y downward.
Area = tuple[float, float, float, float]


def fill_with(color: Color) -> str:
    return "{:.3g} {:.3g} {:.3g} rg".format(*color)


def around(first: Area | None, second: Area) -> Area:
    """The least area that holds both."""
    a, b = first or second, second
    return min(a[0], b[0]), min(a[1], b[1]), max(a[2], b[2]), max(a[3], b[3])


@dataclass
class Ledger:
    """What painting has used and placed. The last four are of the current page."""

    fonts: dict[str, FontUse] = field(default_factory=dict)
    math_glyphs: dict[int, str] = field(default_factory=dict)
    opacities: dict[str, Any] = field(default_factory=dict)
    slots: list[Slot] = field(default_factory=list)
    anchors: dict[str, PageBox] = field(default_factory=dict)
    links: list[Link] = field(default_factory=list)
    bookmarks: list[Bookmark] = field(default_factory=list)

    def use_fonts(self, fonts: Mapping[str, FontUse]) -> None:
        for name, use in fonts.items():
            if name not in self.fonts:
                self.fonts[name] = FontUse(use.path, {})
            self.fonts[name].glyphs.update(use.glyphs)

    def turn_page(self) -> None:
        self.slots, self.anchors, self.links, self.bookmarks = [], {}, [], []


class Spot(NamedTuple):
    """The room that a piece is given. `matrix` leads to the page from pixels down from its top left."""

    matrix: Matrix
    width: float
    height: float
    font_size: float
    color: Color

    def point(self, x: float, y: float) -> tuple[float, float]:
        a, b, c, d, e, f = self.matrix
        return a * x + c * y + e, b * x + d * y + f

    def on_page(self, area: Area) -> PageBox:
        left, top, right, bottom = area
        (x1, y1), (x2, y2) = self.point(left, bottom), self.point(right, top)
        return round(x1, 2), round(y1, 2), round(x2, 2), round(y2, 2)

    def within(self, outer: Spot) -> Spot:
        """This spot, whose matrix leads only as far as the outer one's pixels, on the page."""
        (a, b, c, d, e, f), (p, q, r, s, _, _) = self.matrix, outer.matrix
        turned = a * p + b * r, a * q + b * s, c * p + d * r, c * q + d * s
        return Spot((*turned, *outer.point(e, f)), *self[1:])


class Piece(ABC):
    @abstractmethod
    def size(self, font_size: float) -> tuple[float, float]:
        """Its width and height, in pixels like `font_size`."""

    @abstractmethod
    def paint(self, spot: Spot, ledger: Ledger) -> bytes:
        """PDF operators for the spot's own pixels."""


class Math(Piece):
    def __init__(self, box: Box) -> None:
        self._box = box
        self.width = max(round(box.width, 2), 0.01)
        self.height = max(round(box.height + box.depth, 2), 0.01)

    def size(self, font_size: float) -> tuple[float, float]:
        return self.width / POINTS_PER_PIXEL, self.height / POINTS_PER_PIXEL

    def paint(self, spot: Spot, ledger: Ledger) -> bytes:
        scale = spot.width / self.width
        placing = f"{scale:.4f} 0 0 {scale:.4f} 0 0 cm {fill_with(spot.color)}\n"
        return placing.encode() + to_pdf(self._box, MATH_FONT_NAME, ledger.math_glyphs)


@dataclass(frozen=True)
class PageNumber(Piece):
    """Paints nothing, but notes where the number will go."""

    target: str
    flush_right: bool

    def size(self, font_size: float) -> tuple[float, float]:
        ems = _THIS_PAGE_EMS if self.target == THIS_PAGE else _PAGE_NUMBER_EMS
        return ems * font_size, _DIGIT_HEIGHT_EMS * font_size

    def paint(self, spot: Spot, ledger: Ledger) -> bytes:
        x, y = spot.point(spot.width if self.flush_right else 0, spot.height)
        ledger.slots.append(Slot(self.target, x, y, spot.font_size * POINTS_PER_PIXEL, self.flush_right))
        return b""


@dataclass(frozen=True)
class GaugeRoom(Piece):
    target: str

    def size(self, font_size: float) -> tuple[float, float]:
        return _GAUGE_POINTS / POINTS_PER_PIXEL, GAUGE_HEIGHT / POINTS_PER_PIXEL

    def paint(self, spot: Spot, ledger: Ledger) -> bytes:
        x, y = spot.point(0, spot.height)
        ledger.slots.append(Slot(self.target, x, y, spot.width * POINTS_PER_PIXEL, False))
        return b""

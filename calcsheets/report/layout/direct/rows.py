"""Painting one row of cells. Lengths are points from its top left."""

from __future__ import annotations

from dataclasses import replace
from itertools import groupby

from calcsheets.report.layout.direct.elements import TooRich
from calcsheets.report.layout.direct.lettering import WIDE_SPACES, Hand, lettered
from calcsheets.report.layout.direct.lines import Atom, Line
from calcsheets.report.layout.pieces import Area, Color, Ledger, Piece, Spot, around, fill_with
from calcsheets.report.layout.stacks import TALLEST_BAND_PIXELS, Band
from calcsheets.report.paper import POINTS_PER_PIXEL

HAIRLINE, HAIRLINE_COLOR = 0.3, (0xBB / 255,) * 3
_PIXELS = 1 / POINTS_PER_PIXEL


def with_margins(bands: list[Band], top: float, bottom: float) -> list[Band]:
    if not bands:
        raise TooRich
    bands[0] = replace(bands[0], margin_top=top * _PIXELS)
    bands[-1] = replace(bands[-1], margin_bottom=bottom * _PIXELS)
    return bands


def stays_with_next(index: int, count: int) -> bool:
    """Neither the first of several lines nor the last stands alone on a page."""
    return index < count - 1 and index in (0, count - 2)


def _phrases(atoms: list[Atom]) -> list[Atom]:
    """Neighboring words in one setting go as one, so that a viewer's search finds them together."""
    phrases = []
    for (setting, is_plain), alike in groupby(
        atoms, lambda atom: (atom.setting, isinstance(atom.content, str) and atom.content not in WIDE_SPACES)
    ):
        some = list(alike)
        if is_plain:
            text = "".join(str(atom.content) for atom in some)
            some = [Atom(text, setting, sum(atom.width for atom in some), some[0].above, some[0].below)]
        phrases += some
    return phrases


class Row:
    def __init__(self) -> None:
        self._fills: list[str] = []
        self._operators: list[str] = []
        self._used = Ledger()
        self._pieces: list[tuple[Piece, Spot]] = []
        self._anchors: dict[str, Area] = {}
        self._links: list[tuple[str, Area]] = []

    def fill(self, color: Color, left: float, top: float, right: float, bottom: float) -> None:
        """It lies under all that is written."""
        self._fills.append(
            f"{fill_with(color)} {left:.3f} {top:.3f} {right - left:.3f} {bottom - top:.3f} re f"
        )

    def mark(self, anchor: str, left: float, top: float, right: float, bottom: float) -> None:
        """The anchor's area grows to take this in."""
        if anchor:
            area = left * _PIXELS, top * _PIXELS, right * _PIXELS, bottom * _PIXELS
            self._anchors[anchor] = around(self._anchors.get(anchor), area)

    def place(self, piece: Piece, left: float, top: float, width: float, height: float, hand: Hand) -> None:
        matrix = 1, 0, 0, 1, left * _PIXELS, top * _PIXELS
        self._pieces.append(
            (piece, Spot(matrix, width * _PIXELS, height * _PIXELS, hand.size * _PIXELS, hand.color))
        )

    def _put(self, atom: Atom, x: float, baseline: float) -> None:
        hand, top, bottom = atom.setting.hand, baseline - atom.above, baseline + atom.below
        if isinstance(atom.content, str):
            self._operators.append(lettered(atom.content, hand, x, baseline, self._used))
        else:
            self.place(atom.content, x, top, atom.width, bottom - top, hand)
        self.mark(atom.setting.anchor, x, top, x + atom.width, bottom)
        if atom.setting.link:
            area = x * _PIXELS, top * _PIXELS, (x + atom.width) * _PIXELS, bottom * _PIXELS
            self._links.append((atom.setting.link, area))

    def write(self, lines: list[Line], edge: float, top: float, shift: float = 0.0) -> None:
        """`shift` is how much of each line lies left of the edge: all of it, to be flush right."""
        for line in lines:
            x = edge - shift * line.width
            for atom in _phrases(line.atoms):
                self._put(atom, x, top + line.above)
                x += atom.width
            top += line.above + line.below

    def band(self, height: float, *, keep_with_next: bool = False) -> Band:
        if height * _PIXELS > TALLEST_BAND_PIXELS:
            raise TooRich
        operators = "\n".join(
            [f"{_PIXELS:.6f} 0 0 {_PIXELS:.6f} 0 0 cm", *self._fills, *self._operators]
        ).encode()
        return Band(
            height * _PIXELS,
            operators,
            self._used.fonts,
            pieces=self._pieces,
            anchors=self._anchors,
            links=self._links,
            keep_with_next=keep_with_next,
        )

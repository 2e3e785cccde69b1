"""Rows that are already painted, one under another. WeasyPrint places a whole run of them as one image."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from calcsheets.report.layout.pieces import Area, Ledger, Piece, Spot, around
from calcsheets.report.part import Bookmark, FontUse, Link

# A page cannot end inside a band, so a taller row is left to WeasyPrint.
TALLEST_BAND_PIXELS = 400


@dataclass(frozen=True)
class Band:
    """A row as it is painted, in pixels from its top left. `links` lead to anchors.

    Between two bands the larger margin holds. A page that starts with this one has its `header` above.
    """

    height: float
    operators: bytes
    fonts: Mapping[str, FontUse]
    opacities: Mapping[str, Any] = field(default_factory=dict)
    pieces: Sequence[tuple[Piece, Spot]] = ()
    anchors: Mapping[str, Area] = field(default_factory=dict)
    links: Sequence[tuple[str, Area]] = ()
    keep_with_next: bool = False
    margin_top: float = 0.0
    margin_bottom: float = 0.0
    header: Sequence[Band] = ()
    bookmark: tuple[int, str] | None = None

    def paint(self, spot: Spot, ledger: Ledger) -> list[bytes]:
        ledger.use_fonts(self.fonts)
        ledger.opacities.update(self.opacities)
        for name, area in self.anchors.items():
            ledger.anchors[name] = around(ledger.anchors.get(name), spot.on_page(area))
        if self.bookmark:
            ledger.bookmarks.append(Bookmark(*self.bookmark, round(spot.point(0, 0)[1], 2)))
        ledger.links += [Link(target, False, spot.on_page(area)) for target, area in self.links]
        painted = [b"q", self.operators, b"Q"]
        for piece, its_spot in self.pieces:
            if operators := piece.paint(its_spot.within(spot), ledger):
                painted += [b"q %.3f %.3f %.3f %.3f %.3f %.3f cm" % its_spot.matrix, operators, b"Q"]
        return painted


def _tops(bands: Sequence[Band]) -> Iterator[tuple[Band, float]]:
    bottom, last = 0.0, None
    for band in bands:
        top = bottom + (max(last.margin_bottom, band.margin_top) if last else 0)
        yield band, top
        bottom, last = top + band.height, band


@dataclass(frozen=True)
class Stack(Piece):
    """A page can end between its bands. The margins at its two ends are left to WeasyPrint."""

    width: float
    bands: Sequence[Band]

    def size(self, font_size: float) -> tuple[float, float]:
        return self.width, max(top + band.height for band, top in _tops(self.bands))

    def fitting(self, start: int, room: float, *, at_least_one: bool) -> tuple[Stack, int] | None:
        """The bands from `start` on that a page with that much room should take, and where they end."""
        header = self.bands[start].header if start else ()
        bands = [*header, *self.bands[start:]]
        fit = may_end = 0
        for band, top in _tops(bands):
            if top + band.height > room + 1e-6:
                break
            fit += 1
            if fit == len(bands) or not band.keep_with_next:
                may_end = fit
        if not may_end and not at_least_one:
            return None
        taken = may_end or max(fit, len(header) + 1)
        return replace(self, bands=bands[:taken]), start + taken - len(header)

    def paint(self, spot: Spot, ledger: Ledger) -> bytes:
        painted = []
        for band, top in _tops(self.bands):
            lowered = Spot((1, 0, 0, 1, 0, top), *spot[1:]).within(spot)
            painted += [b"q 1 0 0 1 0 %.3f cm" % top, *band.paint(lowered, ledger), b"Q"]
        return b"\n".join(painted)

"""Rows that are already painted, one under another. WeasyPrint places a whole run of them as one image."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from calcsheets.report.layout.pieces import Area, Ledger, Piece, Spot
from calcsheets.report.part import FontUse, Link

# A page cannot end inside a band, so a taller row is left to WeasyPrint.
TALLEST_BAND_PIXELS = 400


@dataclass(frozen=True)
class Band:
    """A row as it is painted, in pixels from its top left. `links` lead to anchors."""

    height: float
    operators: bytes
    fonts: Mapping[str, FontUse]
    opacities: Mapping[str, Any] = field(default_factory=dict)
    pieces: Sequence[tuple[Piece, Spot]] = ()
    anchors: Mapping[str, Area] = field(default_factory=dict)
    links: Sequence[tuple[str, Area]] = ()
    keep_with_next: bool = False

    def paint(self, spot: Spot, ledger: Ledger) -> list[bytes]:
        ledger.use_fonts(self.fonts)
        ledger.opacities.update(self.opacities)
        ledger.anchors.update({name: spot.on_page(area) for name, area in self.anchors.items()})
        ledger.links += [Link(target, False, spot.on_page(area)) for target, area in self.links]
        painted = [b"q", self.operators, b"Q"]
        for piece, its_spot in self.pieces:
            if operators := piece.paint(its_spot.within(spot), ledger):
                painted += [b"q %.3f %.3f %.3f %.3f %.3f %.3f cm" % its_spot.matrix, operators, b"Q"]
        return painted


@dataclass(frozen=True)
class Stack(Piece):
    """A page can end between its bands. The `header` stands above them on every page."""

    width: float
    bands: Sequence[Band]
    header: Sequence[Band] = ()

    def size(self, font_size: float) -> tuple[float, float]:
        return self.width, sum(band.height for band in (*self.header, *self.bands))

    def fitting(self, start: int, room: float, *, at_least_one: bool) -> Stack | None:
        """As many bands from `start` on as a page with that much room left should take."""
        room -= sum(band.height for band in self.header)
        fit = may_end = start
        while fit < len(self.bands) and (room := room - self.bands[fit].height) >= -1e-6:
            fit += 1
            if fit == len(self.bands) or not self.bands[fit - 1].keep_with_next:
                may_end = fit
        if may_end == start and not at_least_one:
            return None
        return replace(self, bands=self.bands[start : may_end if may_end > start else max(fit, start + 1)])

    def paint(self, spot: Spot, ledger: Ledger) -> bytes:
        painted, top = [], 0.0
        for band in (*self.header, *self.bands):
            lowered = spot._replace(matrix=(1, 0, 0, 1, 0, top)).within(spot)
            painted += [b"q 1 0 0 1 0 %.3f cm" % top, *band.paint(lowered, ledger), b"Q"]
            top += band.height
        return b"\n".join(painted)

"""What templates call when they are filled in for paper."""

from __future__ import annotations

import re
from contextlib import suppress
from typing import NamedTuple

from markupsafe import Markup

from calcsheets.report.images import SVG, printable
from calcsheets.report.layout.direct.blocks import bands_of
from calcsheets.report.layout.direct.drawings import Drawing
from calcsheets.report.layout.direct.elements import TooRich, parse
from calcsheets.report.layout.direct.steps import step_band
from calcsheets.report.layout.internals import Image
from calcsheets.report.layout.pieces import GaugeRoom, Ledger, Math, PageNumber, Piece
from calcsheets.report.layout.stacks import Band
from calcsheets.report.paper import Paper
from calcsheets.report.part import GAUGE
from calcsheets.report.resources import Resources
from calcsheets.report.views.medium import Medium
from calcsheets.typeset.boxes import Box

STRIP_MARK = "<!--strip {}-->"
_PAINTED = re.compile(r'src="(painted:\d+)"')
# What has a place in the PDF's structure, or is read from elsewhere, cannot be replayed.
_NOT_FOR_STRIPS = re.compile(r'<(?:a|h\d|style)\b|<[^>]* (?:id=|src="(?!painted:))')


class Strip(NamedTuple):
    """`pattern` is the row with only the size of each formula in `holes`; `html` is the row in full."""

    pattern: str
    holes: list[Math]
    anchor: str
    keep_with_next: bool
    html: str


class Print(Medium):
    """`images` is WeasyPrint's cache of images by address. `rows` has what each strip mark stands for.

    `restyled` has the tags and classes that cannot be set directly. If it is None, nothing can.
    """

    def __init__(self, paper: Paper, resources: Resources, restyled: frozenset[str] | None) -> None:
        super().__init__(paper, resources)
        self._restyled = restyled
        self._pieces: dict[str, Piece] = {}
        self.images: dict[str, object] = {}
        self.held: dict[str, tuple[bytes, str]] = {}
        self.rows: list[Strip | list[Band]] = []
        self.ledger = Ledger()

    def register(self, piece: Piece) -> str:
        url = f"painted:{len(self._pieces)}"
        self._pieces[url], self.images[url] = piece, Image(piece, self.ledger)
        return url

    def hold(self, data: bytes, media_type: str) -> str:
        """An address for an image that is in no file."""
        url = f"held:{len(self.held)}"
        self.held[url] = data, media_type
        return url

    def draw(self, box: Box, attributes: str) -> str:
        return f'<img {attributes} src="{self.register(Math(box))}">'

    def image_url(self, path: str = "", svg: str = "") -> str:
        if not svg:
            return self.resources.url_of(path)
        if self._restyled is not None:
            with suppress(TooRich):
                return self.register(Drawing(svg))
        return self.hold(printable(svg.encode(), "a figure")[0], SVG)

    def page_of(self, target: str, flush_right: bool = False) -> Markup:
        return Markup(f'<img class="page" src="{self.register(PageNumber(target, flush_right))}">')

    def gauge_of(self, sheet_id: str) -> Markup:
        return Markup(f'<img class="math" src="{self.register(GaugeRoom(GAUGE + sheet_id))}">')

    def _marked(self, row: Strip | list[Band]) -> Markup:
        self.rows.append(row)
        return Markup(STRIP_MARK.format(len(self.rows) - 1))

    def strip(self, html: str, anchor: str = "", keep_with_next: bool = False) -> Markup:
        whole = super().strip(html, anchor, keep_with_next)
        parts = _PAINTED.split(html)
        holes = [piece for url in parts[1::2] if isinstance(piece := self._pieces[url], Math)]
        if len(holes) < len(parts) // 2 or _NOT_FOR_STRIPS.search(html):
            return whole
        parts[1::2] = [f'src="hole:{math.width}x{math.height}"' for math in holes]
        return self._marked(Strip("".join(parts), holes, anchor, keep_with_next, str(whole)))

    def direct_row(self, html: str) -> Band | None:
        if self._restyled is not None:
            with suppress(TooRich):
                return step_band(parse(html, self._pieces, self._restyled), self.paper.text_width)
        return None

    def direct(self, html: str) -> Markup:
        if self._restyled is not None:
            with suppress(TooRich):
                element = parse(html, self._pieces, self._restyled)
                return self._marked(bands_of(element, self.paper.text_width))
        return super().direct(html)

"""Laying out each distinct row once.

Sheets repeat one another's rows and differ in their numbers. So a row is laid out with holes for its
math, and its painted form is replayed wherever the same row has math of the same size. Every strip
is laid out alone at the same spot, so the result does not depend on which were met before.
"""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from itertools import groupby
from typing import Any

from calcsheets.report.layout.internals import painted_bands
from calcsheets.report.layout.painting import STRIP_MARK, Print, Strip
from calcsheets.report.layout.pieces import Ledger, Math, Piece, Spot
from calcsheets.report.layout.stacks import Band, Stack
from calcsheets.report.paper import POINTS_PER_PIXEL

_MOST_KEPT = 20_000
_RUN = re.compile(rf"(?:{STRIP_MARK.format('[0-9]+')}\s*)+")
_HOLE = re.compile(r'src="hole:[^"]*"')


@dataclass
class _Hole(Piece):
    """Stands in for math, and notes where and how it would be painted, if it would be."""

    model: Math
    spot: Spot | None = None

    def size(self, font_size: float) -> tuple[float, float]:
        return self.model.size(font_size)

    def paint(self, spot: Spot, ledger: Ledger) -> bytes:
        self.spot = spot
        return b""


def _margins(bands: list[Band]) -> str:
    top, bottom = bands[0].margin_top, bands[-1].margin_bottom
    return f' style="margin:{top:.4f}px 0 {bottom:.4f}px"' if top or bottom else ""


def _stacked(bands: list[Band], medium: Print) -> str:
    """Bands that end the run and must stay with what follows go in a stack of their own."""
    last = max((index + 1 for index, band in enumerate(bands) if not band.keep_with_next), default=0)
    width = medium.paper.text_width / POINTS_PER_PIXEL
    return "".join(
        f'<img class="{style}"{_margins(some)} src="{medium.register(Stack(width, some))}">'
        for style, some in (("strips", bands[:last]), ("strips keep", bands[last:]))
        if some
    )


class StripStore:
    """The strips painted so far with one style sheet."""

    def __init__(self, font_paths: dict[str, str]) -> None:
        self._font_paths = font_paths
        self._painted: dict[tuple[float, str], tuple[Band | None, list[Spot | None]]] = {}

    def _learn(self, strips: list[Strip], medium: Print, render: Callable[[str], Any]) -> None:
        too_rich = []
        for strip in strips:
            holes = [_Hole(math) for math in strip.holes]
            sources = [f'src="{medium.register(hole)}"' for hole in holes]
            parts = zip(_HOLE.split(strip.pattern), [*sources, ""], strict=True)
            html, key = "".join(part + source for part, source in parts), (medium.paper.width, strip.pattern)
            if band := medium.direct_row(html):
                spots = {id(hole): spot for hole, spot in band.pieces}
                self._painted[key] = band, [spots[id(hole)] for hole in holes]
            else:
                too_rich.append((key, holes, f'<div class="strip">{html}</div>'))
        if too_rich:
            document = render(f'<!DOCTYPE html><html lang="en"><body>{"".join(each[2] for each in too_rich)}')
            for (key, holes, _), band in zip(
                too_rich, painted_bands(document, self._font_paths), strict=True
            ):
                self._painted[key] = band, [hole.spot for hole in holes]

    def _replayed(self, rows: list[Strip | list[Band]], medium: Print) -> Iterator[Band | str]:
        """A strip that cannot be replayed comes back as its HTML."""
        for row in rows:
            if not isinstance(row, Strip):
                yield from row
                continue
            band, spots = self._painted[medium.paper.width, row.pattern]
            if band is None:
                yield row.html
                continue
            pieces = [(math, spot) for math, spot in zip(row.holes, spots, strict=True) if spot]
            area = 0, 0, medium.paper.text_width / POINTS_PER_PIXEL, band.height
            anchors = {row.anchor: area} if row.anchor else {}
            yield replace(band, pieces=pieces, anchors=anchors, keep_with_next=row.keep_with_next)

    def resolve(self, html: str, medium: Print, render: Callable[[str], Any]) -> str:
        """The page with the marks that `Print` left replaced by what they stand for."""
        if len(self._painted) > _MOST_KEPT:
            self._painted.clear()
        new = {
            row.pattern: row
            for row in medium.rows
            if isinstance(row, Strip) and (medium.paper.width, row.pattern) not in self._painted
        }
        if new:
            self._learn(list(new.values()), medium, render)

        def replaced(run: re.Match[str]) -> str:
            rows = [medium.rows[int(number)] for number in re.findall(r"\d+", run[0])]
            kinds: Iterator[tuple[type, Iterator[Any]]] = groupby(self._replayed(rows, medium), key=type)
            return "".join(
                _stacked(list(some), medium) if kind is Band else "".join(some) for kind, some in kinds
            )

        return _RUN.sub(replaced, html)

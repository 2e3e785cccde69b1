"""A figure of straight lines and labels, which is all that the library draws."""

from __future__ import annotations

import re

from calcsheets.report.layout.direct.elements import Element, TooRich, parse
from calcsheets.report.layout.direct.lettering import Hand, lettered, width_of
from calcsheets.report.layout.pieces import Ledger, Piece, Spot

_NUMBER = r"-?\d+(?:\.\d+)?"
_PATH = re.compile(rf"(?:M{_NUMBER} {_NUMBER}(?:L{_NUMBER} {_NUMBER})*Z?)+")
_STEP = re.compile(r"([MLZ])([^MLZ]*)")
_STEPS = {"M": " m", "L": " l", "Z": "h"}
_GREYS = {"#000": "0", "#ccc": "0.8"}
_SHIFTS = {"start": 0.0, "middle": 0.5, "end": 1.0}


def _path(element: Element) -> str:
    element.expect("path", "d", "fill", "fill-rule", "stroke", "stroke-width", "stroke-dasharray")
    fill, stroke = element.one_of("fill", "none", *_GREYS), element.one_of("stroke", "", *_GREYS)
    if element.children or not _PATH.fullmatch(steps := element.attributes.get("d", "")):
        raise TooRich
    operators = [f"q {_GREYS.get(fill, 0)} g"]
    if stroke:
        dashes = element.one_of("stroke-dasharray", "", "3 2")
        operators.append(
            f"{_GREYS[stroke]} G {element.numbers('stroke-width', '#')[0]:f} w 4 M [{dashes}] 0 d"
        )
    operators += (point + _STEPS[step] for step, point in _STEP.findall(steps))
    even_odd = "*" * bool(element.one_of("fill-rule", "", "evenodd"))
    painting = ("S" if stroke else "n") if fill == "none" else ("B" if stroke else "f") + even_odd
    return " ".join([*operators, painting, "Q"])


def _label(element: Element, hand: Hand, used: Ledger) -> str:
    element.expect("text", "x", "y", "text-anchor")
    if any(isinstance(child, Element) for child in element.children):
        raise TooRich
    text = " ".join(element.text.split())
    (x,), (y,) = element.numbers("x", "#"), element.numbers("y", "#")
    shift = _SHIFTS[element.one_of("text-anchor", *_SHIFTS)]
    return lettered(text, hand, x - shift * width_of(text, hand), y, used)


class Drawing(Piece):
    def __init__(self, svg: str) -> None:
        root = parse(svg, {})
        root.expect("svg", "xmlns", "viewBox", "font-size")
        self._width, self._height = root.numbers("viewBox", "0 0 # #")
        (size,) = root.numbers("font-size", "#")
        if min(self._width, self._height, size) <= 0:
            raise TooRich
        self._used = Ledger()
        self._operators = "\n".join(
            _path(child) if child.tag == "path" else _label(child, Hand(size), self._used)
            for child in root.blocks()
        )

    def size(self, font_size: float) -> tuple[float, float]:
        return self._width, self._height

    def paint(self, spot: Spot, ledger: Ledger) -> bytes:
        ledger.use_fonts(self._used.fonts)
        scale = spot.width / self._width
        return f"{scale:.5f} 0 0 {scale:.5f} 0 0 cm\n{self._operators}".encode()

"""The words and formulas of one cell, broken into lines as CSS would. Lengths are points."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator
from typing import NamedTuple

from calcsheets.report.layout.direct.elements import Element, TooRich
from calcsheets.report.layout.direct.lettering import Hand, width_of
from calcsheets.report.layout.pieces import Piece
from calcsheets.report.paper import POINTS_PER_PIXEL

# How far the middle of a line is above its baseline: half the text font's ascent less its descent.
_MIDDLE_EMS = (1.0 - 0.326) / 2
_SMALL, _SMALL_LEADING = 7.5, 9.5
_GREY, _RED = (0x33 / 255,) * 3, (0xA0 / 255, 0x13 / 255, 0x13 / 255)
_FONTS = {"b": "Bold", "strong": "Bold", "i": "Italic", "em": "Italic"}
_SPACES = " \N{EN SPACE}\N{EM SPACE}"
_BLANKS = re.compile(r"[ \t\n]+")
_WORDS = re.compile(rf"[{_SPACES}]|[^{_SPACES}]+?(?:-(?=[^\W\d])(?<=\w-)|(?=[{_SPACES}]|$))")


class Setting(NamedTuple):
    """`leading` is the height of a line. `anchor` and `link` are those of the enclosing elements."""

    hand: Hand
    leading: float
    anchor: str = ""
    link: str = ""

    @property
    def above(self) -> float:
        return self.leading / 2 + _MIDDLE_EMS * self.hand.size


class Atom(NamedTuple):
    """A word, a space, an image or a forced break. `above` and `below` are from the baseline."""

    content: str | Piece
    setting: Setting
    width: float
    above: float
    below: float

    @property
    def is_space(self) -> bool:
        return isinstance(self.content, str) and self.content in _SPACES


class Line(NamedTuple):
    atoms: list[Atom]
    width: float
    above: float
    below: float


def _inside(element: Element, outer: Setting) -> Setting:
    hand = outer.hand
    if element.tag in _FONTS and hand.font in ("Sans", _FONTS[element.tag]):
        element.expect(element.tag, "class")
        color = _RED if element.one_of("class", "", "fail") else hand.color
        return outer._replace(hand=Hand(hand.size, _FONTS[element.tag], color))
    if element.tag == "small":
        element.expect("small")
        return outer._replace(hand=Hand(_SMALL, hand.font, _GREY), leading=_SMALL_LEADING)
    if element.tag == "a" and re.fullmatch(r"#[\w-]+", target := element.attributes.get("href", "")):
        element.expect("a", "href")
        return outer._replace(link=target[1:])
    element.expect("span", *["id"] * (not outer.anchor))
    return outer._replace(anchor=element.attributes.get("id", outer.anchor))


def _image(element: Element, setting: Setting) -> Atom:
    element.expect("img", "class", "style", "src")
    element.one_of("class", "math", "page")
    if element.piece is None:
        raise TooRich
    width, height = (
        side * POINTS_PER_PIXEL for side in element.piece.size(setting.hand.size / POINTS_PER_PIXEL)
    )
    (rise,) = element.numbers("style", "vertical-align:#pt") if "style" in element.attributes else (0.0,)
    return Atom(element.piece, setting, width, height + rise, -rise)


def _atoms(element: Element, setting: Setting) -> Iterator[Atom]:
    above = setting.above
    for child in element.children:
        if isinstance(child, str):
            last = ""
            for word in _WORDS.findall(_BLANKS.sub(" ", child)):
                yield Atom(word, setting, width_of(word, setting.hand, last), above, setting.leading - above)
                last = word[-1]
        elif child.tag == "br":
            yield Atom("\n", setting, 0.0, 0.0, 0.0)
        elif child.tag == "img":
            yield _image(child, setting)
        else:
            yield from _atoms(child, _inside(child, setting))


def _unbreakable(atoms: Iterator[Atom]) -> Iterator[list[Atom]]:
    """Runs between which a line can end. A space, or a forced break, is a run of its own."""
    run: list[Atom] = []
    for atom in atoms:
        if atom.is_space or atom.content == "\n":
            yield from ([run] if run else ())
            yield [atom]
            run = []
            continue
        if run and isinstance(last := run[-1].content, str) and last[1:].endswith("-"):
            yield run
            run = []
        run.append(atom)
    yield from ([run] if run else ())


def _line(atoms: list[Atom], setting: Setting) -> Line:
    while atoms and atoms[-1].is_space:
        atoms.pop()
    above = max([setting.above, *(atom.above for atom in atoms)])
    below = max([setting.leading - setting.above, *(atom.below for atom in atoms)])
    return Line(atoms, sum(atom.width for atom in atoms), above, below)


def lines_of(element: Element, setting: Setting, width: float | Callable[[float], float]) -> list[Line]:
    """The width may depend on how far down a line starts."""
    width_at = width if callable(width) else lambda _: width
    lines: list[Line] = []
    atoms: list[Atom] = []
    room = width_at(0) + 1e-6
    for run in _unbreakable(_atoms(element, setting)):
        first, needed = run[0], sum([atom.width for atom in run])
        if first.content == " " and (not atoms or atoms[-1].content == " "):
            continue
        if first.content == "\n" or (atoms and needed > room and not first.is_space):
            lines.append(_line(atoms, setting))
            atoms, room = [], width_at(height_of(lines)) + 1e-6
        if needed > room and not first.is_space:
            raise TooRich
        if first.content != "\n":
            atoms, room = atoms + run, room - needed
    return [*lines, _line(atoms, setting)] if atoms else lines


def height_of(lines: list[Line]) -> float:
    return sum(line.above + line.below for line in lines)

"""Plain text in the shipped fonts, a glyph for each character. Lengths are points, with y downward."""

from __future__ import annotations

import unicodedata
from functools import lru_cache
from itertools import groupby, pairwise, starmap
from typing import NamedTuple

from calcsheets.report.layout.direct.elements import TooRich
from calcsheets.report.layout.pieces import Color, Ledger, fill_with
from calcsheets.report.overrides import font_path
from calcsheets.report.part import FontUse
from calcsheets.typeset.font import MATH_FONT, TEXT_FONT, face

BLACK = 0.0, 0.0, 0.0
FONT_FILES = {
    "Sans": TEXT_FONT,
    "Bold": "SourceSans3-Semibold.woff",
    "Italic": "SourceSans3-It.woff",
    "Signs": MATH_FONT,
}
# The text font has no glyph for these, so each is a plain space with more room after it.
WIDE_SPACES = {"\N{EN SPACE}": 0.5, "\N{EM SPACE}": 1.0}


class Hand(NamedTuple):
    size: float
    font: str = "Sans"
    color: Color = BLACK


class _Run(NamedTuple):
    font: str
    codes: str
    glyphs: dict[int, str]
    ems: float


def _font_for(character: str, wanted: str) -> str:
    # An accent or a control code needs shaping, and so does writing from right to left.
    if unicodedata.category(character)[0] in "CM" or unicodedata.bidirectional(character) in ("R", "AL"):
        raise TooRich
    for font in wanted, "Signs":
        if character in face(FONT_FILES[font]).glyphs:
            return font
    raise TooRich


@lru_cache(maxsize=8192)
def _runs(text: str, wanted: str) -> list[_Run]:
    if text in WIDE_SPACES:
        return [_runs(" ", wanted)[0]._replace(ems=WIDE_SPACES[text])]
    runs = []
    for font, some in groupby(text.replace("\xa0", " "), lambda character: _font_for(character, wanted)):
        measures, characters = face(FONT_FILES[font]), list(some)
        glyphs = [measures.glyphs[character] for character in characters]
        kerns = [*starmap(measures.kerning, pairwise(glyphs)), 0.0]
        codes = "".join(
            f"{glyph:04x}>{-1000 * kern:g}<" if kern else f"{glyph:04x}"
            for glyph, kern in zip(glyphs, kerns, strict=True)
        )
        ems = sum(kerns) + sum(measures.advances[glyph] for glyph in glyphs)
        runs.append(_Run(font, codes, dict(zip(glyphs, characters, strict=True)), ems))
    return runs


@lru_cache(maxsize=8192)
def width_of(text: str, hand: Hand, after: str = "") -> float:
    """`after` is the character before it, with which it may be kerned."""
    if after and after not in WIDE_SPACES and text not in WIDE_SPACES:
        return width_of(after + text, hand) - width_of(after, hand)
    return hand.size * sum(run.ems for run in _runs(text, hand.font))


def lettered(text: str, hand: Hand, x: float, y: float, ledger: Ledger) -> str:
    """Operators for text whose baseline starts at x, y."""
    operators = [f"BT {fill_with(hand.color)} 1 0 0 -1 {x:.2f} {y:.2f} Tm"]
    for run in _runs(text, hand.font):
        ledger.use_fonts({run.font: FontUse(font_path(FONT_FILES[run.font]), run.glyphs)})
        operators.append(f"/{run.font} {hand.size:g} Tf[<{run.codes}>]TJ")
    return " ".join([*operators, "ET"])

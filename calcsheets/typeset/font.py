"""Measurements of the shipped fonts, in ems."""

from __future__ import annotations

import io
import struct
from functools import cache, cached_property
from typing import Any

from fontTools.pens.svgPathPen import SVGPathPen
from fontTools.ttLib import TTFont

from calcsheets.files import templates_folder
from calcsheets.typeset.kerning import Kerning

MATH_FONT = "STIXTwoMath-Regular.woff"
TEXT_FONT = "SourceSans3-Regular.woff"


class Face:
    """One TrueType font. Glyphs are known by their index."""

    def __init__(self, file_name: str) -> None:
        self.file_name = file_name
        self._font = TTFont(io.BytesIO((templates_folder() / "fonts" / file_name).read_bytes()), lazy=True)
        # Numbers for names: working out the real ones takes longer than all else here.
        self._font.setGlyphOrder([str(index) for index in range(self._font["maxp"].numGlyphs)])
        self._em: int = self._font["head"].unitsPerEm
        self._outlines: bytes = self._font.reader["glyf"]
        self._offsets: list[int] = list(self._font["loca"].locations)
        self.glyphs: dict[str, int] = {
            chr(code): int(name) for code, name in self._font.getBestCmap().items()
        }
        self._units_between = cache(
            Kerning(self._font.reader["GPOS"] if "GPOS" in self._font else b"").between
        )
        self.advances: dict[int, float] = {
            int(name): advance / self._em for name, (advance, _) in self._font["hmtx"].metrics.items()
        }

    def kerning(self, left: int, right: int) -> float:
        """What the room between two glyphs gains."""
        return self._units_between(left, right) / self._em

    def bounds(self, glyph: int) -> tuple[float, float, float, float]:
        """Left, bottom, right and top of the ink."""
        start = self._offsets[glyph]
        if start == self._offsets[glyph + 1]:
            return 0.0, 0.0, 0.0, 0.0
        left, bottom, right, top = struct.unpack_from(">4h", self._outlines, start + 2)
        return left / self._em, bottom / self._em, right / self._em, top / self._em

    def svg_path(self, glyph: int) -> str:
        """The outline in thousandths of an em, with y upward."""
        outlines = self._font.getGlyphSet()
        pen = SVGPathPen(outlines, ntos=lambda number: f"{number * 1000 / self._em:.0f}")
        outlines[str(glyph)].draw(pen)
        return str(pen.getCommands())

    @cached_property
    def _math(self) -> Any:
        return self._font["MATH"].table

    @cached_property
    def italic_corrections(self) -> dict[int, float]:
        table = self._math.MathGlyphInfo.MathItalicsCorrectionInfo
        pairs = zip(table.Coverage.glyphs, table.ItalicsCorrection, strict=True)
        return {int(name): record.Value / self._em for name, record in pairs}

    @cached_property
    def taller_forms(self) -> dict[int, list[int]]:
        """For each bracket, root and large operator, its glyphs from shortest to tallest."""
        table = self._math.MathVariants
        pairs = zip(table.VertGlyphCoverage.glyphs, table.VertGlyphConstruction, strict=True)
        return {
            int(name): [int(record.VariantGlyph) for record in forms.MathGlyphVariantRecord]
            for name, forms in pairs
        }


@cache
def face(file_name: str = MATH_FONT) -> Face:
    return Face(file_name)

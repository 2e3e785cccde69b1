"""Measurements of the shipped fonts, in ems."""

from __future__ import annotations

import io
import struct
from functools import cache, cached_property
from typing import Any

from fontTools.pens.svgPathPen import SVGPathPen
from fontTools.ttLib import TTFont

from calcsheets.files import templates_folder

MATH_FONT = "STIXTwoMath-Regular.woff"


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
        self._listed_pairs: dict[str, dict[str, Any]] = {}
        self._kerning: dict[tuple[int, int], float] = {}
        self.advances: dict[int, float] = {
            int(name): advance / self._em for name, (advance, _) in self._font["hmtx"].metrics.items()
        }

    @cached_property
    def _pair_tables(self) -> list[Any]:
        if "GPOS" not in self._font or not (layout := self._font["GPOS"].table).FeatureList:
            return []
        features = layout.FeatureList.FeatureRecord
        used = {i for each in features if each.FeatureTag == "kern" for i in each.Feature.LookupListIndex}
        tables = (table for index in sorted(used) for table in layout.LookupList.Lookup[index].SubTable)
        return [getattr(table, "ExtSubTable", table) for table in tables]

    def _pair_adjustment(self, left: str, right: str) -> Any:
        """That of the first table which has the pair. fontTools reads only the parts that are asked for."""
        for table in (table for table in self._pair_tables if left in table.Coverage.glyphs):
            if table.Format == 2:
                by_right = table.Class1Record[table.ClassDef1.classDefs.get(left, 0)].Class2Record
                return by_right[table.ClassDef2.classDefs.get(right, 0)].Value1
            if left not in self._listed_pairs:
                pairs = table.PairSet[table.Coverage.glyphs.index(left)].PairValueRecord
                self._listed_pairs[left] = {pair.SecondGlyph: pair.Value1 for pair in pairs}
            if right in self._listed_pairs[left]:
                return self._listed_pairs[left][right]
        return None

    def kerning(self, left: int, right: int) -> float:
        """What the room between two glyphs gains."""
        if (left, right) not in self._kerning:
            units = getattr(self._pair_adjustment(str(left), str(right)), "XAdvance", 0)
            self._kerning[left, right] = units / self._em
        return self._kerning[left, right]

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

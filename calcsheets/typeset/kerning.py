"""Pair kerning, read from a font's GPOS table as it is needed. To have fontTools unpack it takes too long.

It knows the one kind of adjustment that the shipped fonts make: to the advance of a pair's first glyph.
"""

from __future__ import annotations

import struct
from bisect import bisect_left

_PAIRS, _EXTENSION = 2, 9
_ADVANCE_ALONE = 4, 0


class Kerning:
    def __init__(self, table: bytes) -> None:
        self._data = table
        self._lists: dict[int, tuple[int, ...]] = {}
        self._covering: dict[int, list[tuple[int, int]]] = {}
        self._subtables = self._pair_subtables() if table else []

    def _words(self, at: int, count: int) -> tuple[int, ...]:
        return struct.unpack_from(f">{count}H", self._data, at)

    def _counted(self, at: int, width: int = 1) -> tuple[int, ...]:
        """A list that opens with the number of its records, each `width` words long."""
        if at not in self._lists:
            self._lists[at] = self._words(at + 2, width * self._words(at, 1)[0])
        return self._lists[at]

    def _pair_subtables(self) -> list[int]:
        features, lookups = self._words(6, 2)
        records = range(features + 2, features + 2 + 6 * self._words(features, 1)[0], 6)
        kerns = (features + self._words(at + 4, 1)[0] for at in records if self._data[at : at + 4] == b"kern")
        found = []
        for index in sorted({index for at in kerns for index in self._counted(at + 2)}):
            lookup = lookups + self._counted(lookups)[index]
            for at in (lookup + offset for offset in self._counted(lookup + 4)):
                kind = self._words(lookup, 1)[0]
                if kind == _EXTENSION:
                    kind, offset = struct.unpack_from(">HI", self._data, at + 2)
                    at += offset
                if kind == _PAIRS and self._words(at + 4, 2) == _ADVANCE_ALONE:
                    found.append(at)
        return found

    def _in_ranges(self, at: int, glyph: int) -> tuple[int, int] | None:
        """The value of the range that holds the glyph, and its place in that range."""
        ranges = self._counted(at + 2, 3)
        first = 3 * bisect_left(ranges[1::3], glyph)
        return (
            (ranges[first + 2], glyph - ranges[first])
            if first < len(ranges) and ranges[first] <= glyph
            else None
        )

    def _coverage_index(self, at: int, glyph: int) -> int | None:
        if self._words(at, 1) == (2,):
            return sum(found) if (found := self._in_ranges(at, glyph)) else None
        glyphs = self._counted(at + 2)
        return glyphs.index(glyph) if glyph in glyphs else None

    def _class(self, at: int, glyph: int) -> int:
        form, first, count = self._words(at, 3)
        if form == 2:
            return (self._in_ranges(at, glyph) or (0, 0))[0]
        return self._words(at + 6 + 2 * (glyph - first), 1)[0] if 0 <= glyph - first < count else 0

    def _signed(self, at: int) -> int:
        return int.from_bytes(self._data[at : at + 2], signed=True)

    def between(self, left: int, right: int) -> int:
        """In the font's units, by the first subtable that has the pair."""
        if left not in self._covering:
            indexes = (
                (at, self._coverage_index(at + self._words(at + 2, 1)[0], left)) for at in self._subtables
            )
            self._covering[left] = [(at, index) for at, index in indexes if index is not None]
        for at, index in self._covering[left]:
            if self._words(at, 1) == (2,):
                lefts, rights, _, across = self._words(at + 8, 4)
                cell = self._class(at + lefts, left) * across + self._class(at + rights, right)
                return self._signed(at + 16 + 2 * cell)
            pairs = at + self._words(at + 10 + 2 * index, 1)[0]
            if right in (seconds := self._counted(pairs, 2)[::2]):
                return self._signed(pairs + 4 + 4 * seconds.index(right))
        return 0

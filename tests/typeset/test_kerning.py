import string

import pytest
from fontTools.ttLib import TTFont

from calcsheets.files import templates_folder
from calcsheets.typeset.font import face


def by_fonttools(tables, left, right):
    for table in (table for table in tables if left in table.Coverage.glyphs):
        if table.Format == 2:
            row = table.Class1Record[table.ClassDef1.classDefs.get(left, 0)]
            return row.Class2Record[table.ClassDef2.classDefs.get(right, 0)].Value1.XAdvance
        for pair in table.PairSet[table.Coverage.glyphs.index(left)].PairValueRecord:
            if pair.SecondGlyph == right:
                return pair.Value1.XAdvance
    return 0


@pytest.mark.parametrize("style", ["Regular", "Semibold", "It"])
def test_pairs_are_kerned_as_fonttools_reads_them(style):
    ours = face(name := f"SourceSans3-{style}.woff")
    with TTFont(templates_folder() / "fonts" / name, lazy=True) as font:
        layout, names = font["GPOS"].table, font.getBestCmap()
        kern = next(each.Feature for each in layout.FeatureList.FeatureRecord if each.FeatureTag == "kern")
        lookups = (layout.LookupList.Lookup[index] for index in kern.LookupListIndex)
        tables = [getattr(table, "ExtSubTable", table) for lookup in lookups for table in lookup.SubTable]
        pairs = [(a, b) for a in string.ascii_uppercase + "fry17(. λЖé" for b in "AVaejo1.,)/ λЖï"]
        expected = [by_fonttools(tables, names[ord(a)], names[ord(b)]) / 1000 for a, b in pairs]
    assert [ours.kerning(ours.glyphs[a], ours.glyphs[b]) for a, b in pairs] == expected
    assert sum(map(bool, expected)) > 100

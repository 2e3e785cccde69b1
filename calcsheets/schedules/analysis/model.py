"""The tables of ETABS and SAP2000 that give each member its section, its material and its length."""

from __future__ import annotations

import re
from collections.abc import Iterable
from typing import NamedTuple

from calcsheets.schedules.analysis.csi import mark_of
from calcsheets.schedules.analysis.forces import Fact
from calcsheets.schedules.analysis.tables import Exported
from calcsheets.schedules.grid import Line, folded


class _Kind(NamedTuple):
    """What a table is about. `columns` has, by our name, those that it may have."""

    titles: str
    keys: tuple[str, ...]
    columns: dict[str, tuple[str, ...]]


_MEMBERS = _Kind(
    r"frameassignments(summary|sectionproperties|sections|materialoverwrites?)|columnobjectconnectivity"
    r"|framesectionassignments|connectivityframe",
    ("uniquename", "frame"),
    {
        "section": ("analysissection", "analsect", "sectionproperty"),
        "design section": ("designsection", "designsect"),
        "material": ("matprop", "materialoverwrite", "material"),
        "length": ("length",),
        "type": ("designtype",),
        "curved": ("iscurved",),
    },
)
_SECTIONS = _Kind(
    r"framesectionpropertydefinitions(summary|steel\w+)|framesections|framesectionproperties01general",
    ("name", "sectionname"),
    {
        "material": ("material",),
        "section in file": ("sectioninfile", "sectinfile"),
        "from file": ("fromfile",),
        "A": ("area",),
        "I_x": ("i33",),
        "I_y": ("i22",),
        "shape": ("shape",),
        "d": ("totaldepth", "t3"),
        "b_f": ("topflangewidth", "flangewidth", "t2"),
        "t_f": ("topflangethickness", "flangethickness", "tf"),
        "t_w": ("webthickness", "tw"),
    },
)
_MATERIALS = _Kind(r"materialproperties(03a)?steeldata", ("material", "name"), {"F_y": ("fy",)})
_MEASURES = ("length", "A", "I_x", "I_y", "d", "b_f", "t_f", "t_w", "F_y")
# A column that no program writes here, but that a user might add.
_ADDED = re.compile(r"k[xyz23]?|l[xyzb]|c[bm]|ends|bracing|(unbraced|effective)\w*|length(x|y|z|major|minor)")
_NOT_STATED = ("", "na", "default", "none", "nooverwrite")


def _kind_of(title: str) -> _Kind | None:
    return next((k for k in (_MEMBERS, _SECTIONS, _MATERIALS) if re.fullmatch(k.titles, folded(title))), None)


def describes_model(title: str) -> bool:
    return _kind_of(title) is not None


def overwrites_design(title: str) -> bool:
    """Whether an unread table may hold K or unbraced lengths that the engineer has set in the model."""
    return "overwrite" in folded(title) and re.search("steel|column|alum|frame", folded(title)) is not None


def _refuse_added_inputs(table: Exported) -> None:
    for index, name in enumerate(table.names):
        if _ADDED.fullmatch(name) and not table.options.ignores(name, table.header.at(index).text):
            remedy = "Give it in a member table or an override, or name the column in ignore."
            raise table.fault(
                table.header.number, index, "this is not read from a table of the model", remedy
            )


def _agree(first: Fact, other: Fact) -> bool:
    if not first.unit:
        return first.text == other.text
    return first.unit != other.unit or abs(float(first.text) - float(other.text)) <= 0.01 * float(first.text)


class Model:
    """A cell is read when a member asks for it, so that a beam's odd row cannot stop a column."""

    def __init__(self, tables: Iterable[Exported]) -> None:
        self._lines: dict[tuple[str, str], list[tuple[Exported, Line]]] = {}
        # The key, the story and the label of each member that the model calls a column.
        self.columns: dict[str, tuple[str, str, str]] = {}
        for table in tables:
            kind = _kind_of(table.title)
            assert kind is not None
            places = [table.index_of(*n) for n in (kind.keys, ("story",), ("label", "columnbay", "column"))]
            at_type = table.index_of("designtype")
            if "overwrite" in folded(table.title):
                table.needed("Material", *kind.columns["material"])
            _refuse_added_inputs(table)
            for line in table.lines():
                key, story, label = (table.key(line, index) for index in places)
                for name in {key, mark_of(story, label, key)}:
                    self._lines.setdefault((kind.titles, name), []).append((table, line))
                if folded(table.text(line, at_type)) == "column":
                    self.columns[key or mark_of(story, label, key)] = key, story, label

    def _facts(self, kind: _Kind, key: str) -> dict[str, Fact]:
        facts: dict[str, Fact] = {}
        for table, line in self._lines.get((kind.titles, key), ()):
            for name, titles in kind.columns.items():
                index = table.index_of(*titles)
                if index is not None and folded(table.text(line, index)) not in _NOT_STATED:
                    fact = table.fact(line, index, is_measure=name in _MEASURES)
                    if not _agree(first := facts.setdefault(name, fact), fact):
                        cause = f"the {name} of {key} is {fact.text}, but {first.text} in {first.place}"
                        raise table.fault(
                            line[0], index, cause, "Export the tables together, from one model."
                        )
        return facts

    def facts_of(self, key: str) -> dict[str, Fact]:
        """A material that is given to the member stands in place of its section's."""
        facts = self._facts(_MEMBERS, key)
        if "section" in facts:
            facts = self._facts(_SECTIONS, facts["section"].text) | facts
        if "material" in facts:
            facts |= self._facts(_MATERIALS, facts["material"].text)
        return facts

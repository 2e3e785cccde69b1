"""A model's section, material and length, as ours. A name counts only if the model's figures agree."""

from __future__ import annotations

import re
from collections.abc import Mapping
from functools import lru_cache, partial
from typing import Any

from calcsheets.errors import CalcsheetsError, InputError
from calcsheets.files import PROJECT_FILE
from calcsheets.materials import Material, material
from calcsheets.schedules.analysis.forces import Fact, Modelled
from calcsheets.schedules.analysis.unknown import UnknownName
from calcsheets.schedules.entry import Entry, Place
from calcsheets.schedules.grid import Cell, folded
from calcsheets.schedules.options import mapped
from calcsheets.schedules.references import is_lumber_size
from calcsheets.schedules.rows import value_of
from calcsheets.schedules.spellings import our_spelling
from calcsheets.script.workspace import Workspace
from calcsheets.sections import Section, section
from calcsheets.units import Number, Unit, expect, ft, ureg
from calcsheets.units.registry import in_si
from calcsheets.units.typed import parse_unit

# In these programs a ton is metric.
_WEIGHTS = {"tonf": 9806.65, "mton": 9806.65, "kgf": 9.80665}
# Some catalogs give a hollow section its nominal wall, and all differ a little in their fillets.
_MOST_OFF = {"A": 0.04, "I_x": 0.04, "I_y": 0.04}
_MOST_OFF_IF_HOLLOW = 0.12
_PLATES_OFF = {"d": 0.03, "b_f": 0.03, "t_f": 0.08, "t_w": 0.08}
_SHAPES = {
    "concrete": "concrete",
    "wideflange|isection": "I",
    "tee$": "tee",
    "(?<!double)channel": "channel",
    "pipe": "tube",
    "tube|box": "box",
}


@lru_cache(maxsize=64)
def measure_of(text: str) -> tuple[float, Unit]:
    """An export's unit, as a number of one of ours."""
    if weight := re.match("|".join(_WEIGHTS), text.casefold()):
        rest = text[weight.end() :]
        return _WEIGHTS[weight[0]] / 1000, parse_unit(f"kN{rest}") if rest else ureg.kilonewton
    return 1.0, parse_unit(text)


def quantity_in(fact: Fact) -> Number:
    factor, unit = measure_of(fact.unit)
    return factor * float(fact.text) * unit


def _as_stated(fact: Fact) -> str:
    return f"{float(fact.text):g} {fact.unit}" if fact.unit else fact.text


def _fault(fact: Fact, mark: str, cause: str, remedy: str) -> CalcsheetsError:
    return CalcsheetsError(f"{mark}, {fact.place}: {cause}", remedy, file=fact.file, line=fact.line)


def _section(facts: Mapping[str, Fact]) -> Section:
    is_from_file = (
        "section in file" in facts and folded(facts.get("from file", facts["section"]).text) != "no"
    )
    name = facts["section in file" if is_from_file else "section"].text
    if is_lumber_size(name):
        raise InputError("", "Is it sawn lumber? If so, repeat the name. Or: rectangle(12 in x 18 in)")
    found = section(name)
    shape = facts["shape"].text if "shape" in facts else ""
    if (
        next((ours for words, ours in _SHAPES.items() if re.search(words, folded(shape))), found.shape)
        != found.shape
    ):
        raise InputError("", f"The model's shape is {shape}, which is not that of our {found.name}.")
    for symbol, most in (_MOST_OFF | (_PLATES_OFF if found.shape in ("I", "channel", "tee") else {})).items():
        most = _MOST_OFF_IF_HOLLOW if found.shape in ("box", "tube") else most
        if (
            symbol in facts
            and abs(in_si(quantity_in(facts[symbol])) / in_si(getattr(found, symbol)) - 1) > most
        ):
            stated = _as_stated(facts[symbol])
            raise InputError("", f"The model's {symbol} is {stated}, which is not that of our {found.name}.")
    return found


def _material(facts: Mapping[str, Fact]) -> Material:
    found = material(our_spelling(facts["material"].text))
    if "F_y" in facts and found.F_y is not None and quantity_in(facts["F_y"]) < 0.98 * found.F_y:
        stated = _as_stated(facts["F_y"])
        raise InputError("", f"The model's F_y is {stated}, which is less than that of our {found.name}.")
    return found


def _named(entry: Entry, keyword: str, facts: Mapping[str, Fact], workspace: Workspace) -> Any:
    fact, options = facts[keyword], entry.table.options
    if ours := mapped(options.sections if keyword == "section" else options.materials, fact.text):
        entry.remarks.append(f"The model's {keyword} {fact.text} is taken as {ours}.")
        try:
            return value_of(entry, keyword, Cell(fact.text), None, ".", workspace)
        except CalcsheetsError as error:
            raise CalcsheetsError(
                f'schedule.{keyword}s."{fact.text}": {error.cause}', error.remedy, file=PROJECT_FILE
            ) from None
    try:
        return _section(facts) if keyword == "section" else _material(facts)
    except InputError as error:
        raise UnknownName.of(f"{keyword}s", fact.text, error.remedy, fact.file) from None


def _length(fact: Fact, mark: str) -> Number:
    try:
        expect("length", length := quantity_in(fact), ft)
    except InputError as error:
        raise _fault(fact, mark, error.cause, error.remedy) from None
    return length


def take_from_model(entry: Entry, model: Modelled, workspace: Workspace) -> None:
    """Whatever the member does not have yet."""
    facts, tables = model.facts, dict[str, list[str]]()
    design, is_own_section = facts.get("design section"), "section" in entry.places
    for keyword in filter(facts.__contains__, ("section", "material", "length")):
        fact = facts[keyword]
        if keyword in entry.places:
            stated = _as_stated(fact)
            entry.remarks.append(f"The project gives the {keyword}, which is {stated} in the model.")
            continue
        entry.places[keyword] = Place(fact.text, partial(_fault, fact, entry.mark))
        tables.setdefault(fact.table, []).append(keyword)
        try:
            is_named = keyword != "length"
            entry.shared[keyword] = (
                _named(entry, keyword, facts, workspace) if is_named else _length(fact, entry.mark)
            )
        except CalcsheetsError as error:
            entry.faults.append(error)
    if tables:
        sources = "; ".join(f"{' and '.join(keywords)} from “{table}”" for table, keywords in tables.items())
        entry.remarks.append(f"It takes its {sources}.")
    if design and "section" in facts and design.text != facts["section"].text and not is_own_section:
        entry.doubts.append(
            f"The section is {facts['section'].text}, as analyzed, though the model's design section is "
            f"{design.text}. Run the analysis again, or override section."
        )
    if "curved" in facts and folded(facts["curved"].text) == "yes":
        entry.faults.append(
            _fault(facts["curved"], entry.mark, "the member is curved", "Leave it out of members.")
        )

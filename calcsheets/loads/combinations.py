"""The basic load combinations of ASCE 7, and lists that users write."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterable, Iterator, Sequence
from itertools import combinations as subsets
from itertools import product
from typing import NamedTuple

from calcsheets.errors import InputError

LOAD_TYPES = {
    "D": "dead",
    "G": "permanent",
    "L": "live",
    "Q": "imposed",
    "Lr": "roof live",
    "Qr": "roof imposed",
    "S": "snow",
    "W": "wind",
    "E": "earthquake",
    "E_h": "horizontal earthquake",
    "E_v": "vertical earthquake",
}
PERMANENT = ("D", "G")
REVERSING = ("W", "E", "E_h")
DEFAULT_STANDARD = "ASCE 7-22"

# Alternatives stand between bars. A rule is for the loads that end in "!", and is skipped where one
# of those is absent, since another rule then governs. Rain and tornado loads are left out.
_STANDARDS = {
    ("ASCE 7-22", "LRFD"): (
        *("1.4D", "1.2D 1.6L! 0.5Lr|0.3S", "1.2D 1.6Lr|S! L|0.5W", "1.2D W! L 0.5Lr|0.3S", "0.9D W!"),
        *("1.2D E! L 0.15S", "0.9D E!"),
    ),
    ("ASCE 7-22", "ASD"): (
        *("D", "D L!", "D Lr|0.7S!", "D 0.75L! 0.75Lr|0.525S!", "D 0.6W!", "D 0.75L 0.45W! 0.75Lr|0.525S"),
        *("0.6D 0.6W!", "D 0.7E!", "D 0.525E! 0.75L 0.1S", "0.6D 0.7E!"),
    ),
    ("ASCE 7-16", "LRFD"): (
        *("1.4D", "1.2D 1.6L! 0.5Lr|0.5S", "1.2D 1.6Lr|1.6S! L|0.5W", "1.2D W! L 0.5Lr|0.5S", "0.9D W!"),
        *("1.2D E! L 0.2S", "0.9D E!"),
    ),
    ("ASCE 7-16", "ASD"): (
        *("D", "D L!", "D Lr|S!", "D 0.75L! 0.75Lr|0.75S!", "D 0.6W!", "D 0.75L 0.45W! 0.75Lr|0.75S"),
        *("0.6D 0.6W!", "D 0.7E!", "D 0.525E! 0.75L 0.75S", "0.6D 0.7E!"),
    ),
}
# From the longest-lasting load to the briefest.
_DURATIONS = (PERMANENT, ("L", "Q"), ("S",), ("Lr", "Qr"), ("W", "E", "E_h", "E_v"))
_CLAUSES = {"LRFD": "2.3", "ASD": "2.4"}
_TERM = re.compile(r"([-+]?)(\d{1,6}(?:\.\d{0,9})?|\.\d{1,9})?\*?([LQ]R|E_?[HV]|[DGLQSWE])")
_SPELLED = {name.upper().replace("_", gap): name for name in LOAD_TYPES for gap in ("_", "")}

# The factor on each type of load.
Factors = dict[str, float]


class Term(NamedTuple):
    """Loads of which one acts at a time. The rule is for them if they `lead`."""

    alternatives: Factors
    leads: bool = False


class Rules(NamedTuple):
    """`reference` is the standard's clause, and is empty for a user's own list."""

    rules: list[list[Term]]
    reference: str


def label_of(factors: Factors) -> str:
    terms = (
        f"{'-' if f < 0 else '+'} {abs(f):g}{load}".replace(f" 1{load}", f" {load}").replace("_", "")
        for load, f in factors.items()
    )
    return " ".join(terms).removeprefix("+ ")


def _parsed(text: str) -> Factors:
    plain = re.sub(r"\s", "", str(text).upper().replace("−", "-").replace("×", "*"))
    factors: Factors = {}
    position = 0
    while position < len(plain) or not factors:
        term = _TERM.match(plain, position)
        if not term or (position and not term[1]) or _SPELLED[term[3]] in factors:
            raise InputError(
                f'"{text}" is not a load combination',
                f'Write "ASCE 7-22", "EN 1990" or a sum like "1.2D + 1.6L", of {", ".join(LOAD_TYPES)}.',
            )
        factors[_SPELLED[term[3]]] = float(term[1] + (term[2] or "1"))
        position = term.end()
    return factors


def rules_of(choice: str | Sequence[str], basis: str) -> Rules:
    entries = [choice] if isinstance(choice, str) else list(choice)
    edition = re.fullmatch(r"ASCE(?:/SEI)?7-?(22|16)", "".join(map(str, entries)).upper().replace(" ", ""))
    if edition is None:
        own = (_parsed(entry) for entry in entries or [""])
        return Rules([[Term({load: factor}) for load, factor in factors.items()] for factors in own], "")
    standard = f"ASCE 7-{edition[1]}"
    rules = [
        [Term(_parsed(term.rstrip("!").replace("|", "+")), term.endswith("!")) for term in rule.split()]
        for rule in _STANDARDS[standard, basis]
    ]
    return Rules(rules, f"{standard} {_CLAUSES[basis]}")


def _with_earthquake_split(factors: Factors) -> Factors:
    """E_v adds to a full dead load, and takes from a reduced one (ASCE 7, 12.4.2)."""
    split: Factors = {}
    for load, factor in factors.items():
        if load == "E":
            split |= {"E_v": abs(factor) * (-1 if 0 < factors.get("D", 1) < 1 else 1), "E_h": factor}
        split[load] = factor
    return split


def _of_rule(rule: list[Term], present: Collection[str]) -> Iterator[tuple[Factors, list[str]]]:
    """Each combination of the loads that are present, with those that only accompany it."""
    known = {*present, *("E" for load in present if load.startswith("E"))}
    choices = [[(load, f) for load, f in term.alternatives.items() if load in known and f] for term in rule]
    if all(found for term, found in zip(rule, choices, strict=True) if term.leads):
        optional = {load for term in rule if not term.leads for load in term.alternatives} - {*PERMANENT}
        for chosen in product(*filter(None, choices)):
            factors = {load: f for load, f in _with_earthquake_split(dict(chosen)).items() if load in present}
            yield factors, [load for load in factors if load in optional]


def _variants(factors: Factors, optional: list[str], reversible: bool) -> Iterator[Factors]:
    for count in range(len(optional) + 1):
        for absent in subsets(optional, count):
            acting = {load: factor for load, factor in factors.items() if load not in absent}
            yield acting
            if reversible:
                yield {load: -factor if load in REVERSING else factor for load, factor in acting.items()}


def _is_lesser(factors: Factors, other: Factors) -> bool:
    """Whether it differs from the other only in having less of its one variable load."""
    variable = factors.keys() - {*PERMANENT}
    if (
        factors.keys() != other.keys()
        or any(factors.get(t) != other.get(t) for t in PERMANENT)
        or not variable
    ):
        return False
    is_one_load = len(variable) == 1 or variable == {"E_h", "E_v"}
    return is_one_load and all(0 < factors[load] / other[load] < 1 for load in variable)


def _distinct(found: Iterable[Factors]) -> list[Factors]:
    distinct: dict[frozenset[tuple[str, float]], Factors] = {}
    for factors in filter(None, found):
        distinct.setdefault(frozenset(factors.items()), factors)
    return list(distinct.values())


def expanded(rules: Rules, present: Collection[str], *, reversible: bool, opposed: bool) -> list[Factors]:
    """The distinct combinations of the loads that are present.

    Where loads are `opposed`, leaving one out can be worse, and the standard asks for that too.
    """
    acting = [each for rule in rules.rules for each in _of_rule(rule, present)]
    if missed := [load for load in present if not any(load in factors for factors, _ in acting)]:
        raise InputError(
            f"no combination has the load {missed[0]}", "Add one that does, or leave the load out."
        )
    may_relieve = opposed and bool(rules.reference)
    variants = (
        v for factors, optional in acting for v in _variants(factors, optional * may_relieve, reversible)
    )
    found = _distinct((*(factors for factors, _ in acting), *variants))
    if not rules.reference:
        return found
    return [factors for factors in found if not any(_is_lesser(factors, other) for other in found)]


def with_longer_loads_alone(found: Sequence[Factors]) -> list[Factors]:
    """Also each without its briefest loads, in turn, unless one that is listed has as much of the rest."""
    added: list[Factors] = []
    for factors, cut in product(found, range(len(_DURATIONS) - 1, 0, -1)):
        rest = {load: f for load, f in factors.items() if any(load in loads for loads in _DURATIONS[:cut])}
        covering = (other for other in (*found, *added) if other.keys() == rest.keys())
        if rest and not any(all(other[load] / f >= 1 for load, f in rest.items()) for other in covering):
            added.append(rest)
    return [*found, *added]

"""A check compares two scalars of one kind, and has a ratio. Anything else is refused, or has none."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise
from typing import Any

from calcsheets.errors import InputError
from calcsheets.formula.working import RELATIONS
from calcsheets.record import VERDICTS
from calcsheets.script.recording.frames.catching import Outcome
from calcsheets.script.recording.values import is_numeral, is_truth, refuse_unconvertible, refuse_unreal
from calcsheets.script.rewriting.sites import Arithmetic, Expression, Literal, Test
from calcsheets.units import Number, Unit
from calcsheets.units.lanes import is_finite
from calcsheets.units.registry import (
    adopted,
    in_si,
    is_number,
    quantity_of,
    raw_number,
    scale_of,
    unit_powers,
)

_EQUALITIES = ("=", r"\ne")
_SIGNED = "If the signs are meant, as for a temperature, add signed=True."


def _is_offset(value: Number) -> bool:
    return scale_of(quantity_of(value)).offset


def sides_of(outcome: Outcome) -> list[Any]:
    """The sides that Python evaluated: a chain stops at its first false link."""
    test = outcome.test
    values = [outcome.caught[side.slot] for side in test.sides[:2]]
    for relation, side in zip(test.relations, test.sides[2:], strict=False):
        if not RELATIONS[relation](*values[-2:]):
            break
        values.append(outcome.caught[side.slot])
    return [quantity_of(ours) if isinstance(ours := adopted(value), Unit) else ours for value in values]


def compared_numbers(outcome: Outcome) -> list[Number]:
    """The sides that Python evaluated, or none unless they are all numbers."""
    values = sides_of(outcome)
    if not all(map(is_number, values)):
        return []
    for value in values:
        if abs(raw_number(quantity_of(value))) != math.inf:
            refuse_unreal("a side of the comparison", value)
    for relation, left, right in zip(outcome.test.relations, values, values[1:], strict=False):
        # pint calls a length and a force unequal, and other libraries let worse pass. Ours refuses.
        if relation not in _EQUALITIES or (in_si(left) and in_si(right)):
            RELATIONS["<"](left, right)
    return values


def _leaves(outcome: Outcome) -> Iterator[Outcome]:
    if outcome.test.logic:
        for part in outcome.parts():
            yield from _leaves(part)
    else:
        yield outcome


def refuse_misread_text(outcome: Outcome) -> None:
    """To Python, "900" is less than "95"; and a status is never the word that the page prints for it."""
    for leaf in _leaves(outcome):
        test, sides = leaf.test, sides_of(leaf)
        if set(test.relations) - set(_EQUALITIES) and all(map(is_numeral, sides)):
            raise InputError(f"{test.code} compares text, not numbers", "Convert each side with float().")
        words = {side.lower() for side in sides if isinstance(side, str)}
        if ".status" in test.code and len(words & set(VERDICTS)) == 1 and words - set(VERDICTS):
            raise InputError(f"{test.code} can never match", 'A status is "pass", "fail" or "unchecked".')


def _kind_of(value: object) -> str:
    if is_truth(value):
        return "true or false"
    return "text" if isinstance(value, str) else f"a {type(value).__name__}"


def refuse_unfit(name: str, outcome: Outcome, *, is_users: bool) -> None:
    refuse_misread_text(outcome)
    for leaf in _leaves(outcome):
        test = leaf.test
        # The argument of bool() is caught just before its result.
        value = adopted(leaf.caught.get(test.slot - 1) if test.code.startswith("bool(") else leaf.value)
        if is_users and (is_number(value) or isinstance(value, str)):
            raise InputError(
                f"{name} is given {test.code}, which is not compared with anything",
                "Write out each comparison: P_1 <= R and P_2 <= R.",
            )
        for index, (side, value) in enumerate(zip(test.sides, sides_of(leaf), strict=False)):
            if not set(test.relations[max(index - 1, 0) : index + 1]) - set(_EQUALITIES):
                continue
            refuse_unconvertible("a side of the comparison", value)
            refuse_unreal("a side of the comparison", value)
            if is_users and isinstance(side.expression, Test) and side.expression.logic == "and":
                raise InputError(
                    f"`and` gives only one of the values in {side.expression.code}",
                    "Write out each comparison, or use max(P_1, P_2).",
                )
            if not is_number(value):
                raise InputError(
                    f"{name} compares two numbers, but a side of {test.code} is {_kind_of(value)}",
                    "Convert text with float(). Check a list in a loop, or the greatest size in it.",
                )


def _leading(expression: Expression) -> Expression:
    """The first factor of a product, which carries its sign."""
    while isinstance(expression, Arithmetic) and expression.operator in ("*", "/"):
        expression = expression.arguments[0]
    return expression


@dataclass
class Rating:
    """Rates one check. `advice` gains what its author should be told."""

    signed: bool = False
    advice: str = ""

    def _link(
        self, outcome: Outcome, index: int, left: Number, right: Number, *, alone: bool
    ) -> float | None:
        test = outcome.test
        relation = test.relations[index]
        if relation in _EQUALITIES or self.signed or _is_offset(left) or _is_offset(right):
            return None
        is_reversed = relation in (">", r"\ge")
        low, high = (right, left) if is_reversed else (left, right)
        written = [_leading(side.expression) for side in test.sides[index : index + 2]]
        if Literal(0) in written:
            # A bound of zero has no ratio, and beside other bounds it needs none.
            return None if alone else 0.0
        demand, capacity = in_si(low), in_si(high)
        if demand >= 0:
            return None if capacity <= 0 else 1.0 if low == high else demand / capacity
        is_in_chain = len(test.relations) > 1 and index == (len(test.relations) - 1) * is_reversed
        if getattr(written[is_reversed], "operator", "") == "neg" and (is_reversed or is_in_chain):
            # It is written as a lower bound: x >= -F, or -F <= x <= F.
            if capacity >= 0 and alone and -demand > capacity:
                self.advice = (
                    f"If the negative side is a demand, its size exceeds the capacity: use abs. {_SIGNED}"
                )
            return capacity / demand if capacity < 0 else None if alone else 0.0
        if not RELATIONS[relation](left, right):
            return None
        if is_reversed and capacity < 0:
            self.advice = f"Both sides are negative, so the right one is taken for a lower bound. {_SIGNED}"
            return capacity / demand
        if len(test.relations) > 1 and not is_in_chain:
            # The other link of the chain bounds it from below.
            return 0.0
        if -demand > capacity and low != -high:
            shown = [f"{quantity_of(value):.4g~P}".strip() for value in (low, high)]
            raise InputError(
                f"{test.code} passes only by its sign: {shown[0]} is greater in size than {shown[1]}",
                f"Check abs(demand) against a positive capacity, or find why it is negative. {_SIGNED}",
            )
        if not unit_powers(quantity_of(low)):
            self.advice = f"A ratio that is negative may come from a formula outside its range. {_SIGNED}"
        return min(1.0, -demand / capacity)

    def utilization(self, outcome: Outcome, *, alone: bool = True) -> float | None:
        """Demand over capacity. None where that has no meaning, or might be less than the truth."""
        logic = outcome.test.logic
        if logic == "not":
            return None
        if logic:
            parts = [part for part in outcome.parts() if logic == "and" or part.holds == outcome.holds]
            ratios = [self.utilization(part, alone=logic == "or" and alone) for part in parts]
        else:
            values = compared_numbers(outcome)
            links = enumerate(pairwise(values))
            only = alone and len(outcome.test.relations) == 1
            ratios = [self._link(outcome, index, *pair, alone=only) for index, pair in links]
        known = [ratio for ratio in ratios if ratio is not None and is_finite(ratio)]
        if not known or (outcome.holds and len(known) < len(ratios)):
            return None
        ratio = min(known) if logic == "or" else max(known)
        if alone and not ratio and len(ratios) > 1:
            return None
        return ratio if (ratio <= 1 if outcome.holds else ratio >= 1) else None

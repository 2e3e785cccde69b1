"""Warnings for a formula that computes without a fault, but is hardly what its author meant."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import Any

from calcsheets.errors import InputError
from calcsheets.formula.tree import Node, Operand, Operation, nodes_of
from calcsheets.formula.working import PI
from calcsheets.script.recording.known_calls import evaluated
from calcsheets.script.recording.recorder import Recorder
from calcsheets.script.recording.resolve import Resolver
from calcsheets.script.recording.values import has_nan, numbers_in
from calcsheets.units import N, Number, Quantity, Unit, ft, inch, kip, kN, ksi, lbf, m, percent, psi
from calcsheets.units.adoption import shown_unit
from calcsheets.units.notation import unit_text
from calcsheets.units.registry import in_si, is_number, quantity_of, scale_of, unit_powers
from calcsheets.units.scales import same

EMPIRICAL_ROOT = "An empirical root needs its unit taken out and put back: write sqrt(f_c / psi) * psi."
_ROUNDED_CONVERSION = 0.02
# Factors by which people convert a plain number, and the units that they would convert from.
_BY_HAND = {
    ("*", 12): (ft, kip * ft),
    ("/", 12): (kip * inch,),
    ("*", 1000): (m, kN, kip, ksi),
    ("/", 1000): (N, lbf, psi),
    ("*", 100): (percent,),
    ("/", 100): (percent,),
}
_MOST_ITEMS = 10_000


def has_root_of_force(dimensions: Any) -> bool:
    return bool(dimensions["[mass]"] % 1 and dimensions["[time]"] == -2 * dimensions["[mass]"])


def _factors(node: Node) -> Iterator[Operand]:
    if isinstance(node, Operand):
        yield node
    elif node.operator in ("*", "/"):
        for argument in node.arguments:
            yield from _factors(argument)


def _products(node: Node) -> Iterator[Operation]:
    return (part for part in nodes_of(node) if isinstance(part, Operation) and part.operator in ("*", "/"))


def _converts_twice(node: Node) -> Iterator[str]:
    for product in _products(node):
        factors = list(_factors(product))
        if not any(factor.symbol == PI for factor in factors):
            continue
        scales = [scale_of(factor.value) for factor in factors if isinstance(factor.value, Quantity)]
        has_180 = any(type(factor.value) in (int, float) and factor.value == 180 for factor in factors)
        if any(scale.turns for scale in scales) and not any(scale.hertz for scale in scales):
            yield "A speed in rpm is converted to radians by its unit, so the π here counts twice."
        elif has_180 and any(scale.angle for scale in scales):
            yield "An angle with a unit is converted by that unit, so the π and 180 here convert it twice."


def _of_products(recorder: Recorder, node: Node, resolver: Resolver) -> Iterator[str]:
    for product in _products(node):
        left, right = product.arguments
        if not (isinstance(left, Operand) and isinstance(right, Operand)):
            continue
        factor = right.value if resolver.is_literal(right) and type(right.value) in (int, float) else 0
        if left.symbol and left.unit in _BY_HAND.get((product.operator, factor), ()):
            yield f"${left.symbol}$ has its unit already, so the {factor:g} beside it does not convert it."
        for use in resolver.uses if resolver.is_literal(left) else ():
            if use.operand is right and use.is_plain_name and use.name in recorder.unit_names:
                yield f"`{use.name}` was a unit, but the script has given that name a value."


def _of_call(recorder: Recorder, name: str, values: list[Any]) -> Iterator[str]:
    first = values[0]
    if name in ("max", "min", "sum") and has_nan(first):
        yield f"`{name}` passes over a value that is missing (NaN)."
    if name == "max" and not recorder.mentioned & {"min", "abs", "amin"}:
        numbers = values if is_number(first) else numbers_in(first, _MOST_ITEMS) or []
        sizes = [in_si(number) for number in numbers if is_number(number)]
        if sizes and 0 < max(sizes) < -min(sizes):
            yield "`max` passes over a negative value of greater size. If the size governs, use `abs`."
    if name == "value" and not same(in_si(shown := shown_unit(first)), in_si(values[1])):
        yield f"`.value` gives the number in {unit_text(values[1])}, but it prints in {unit_text(shown)}."
    if (
        name == "interp"
        and len(values) == 3
        and is_number(first)
        and not min(values[1]) <= first <= max(values[1])
    ):
        yield "`interp` is outside its table, and gives the last row's value. `interpolate` would refuse."


def advice_on(recorder: Recorder, name: str, node: Node, value: Number, resolver: Resolver) -> Iterator[str]:
    if isinstance(value, Quantity) and has_root_of_force(value.dimensionality):
        yield f"`{name}` has the root of a force in its unit. {EMPIRICAL_ROOT}"
    yield from _converts_twice(node)
    yield from _of_products(recorder, node, resolver)
    for call, values in resolver.calls:
        yield from _of_call(recorder, call, values)


def _behind(recorder: Recorder, node: Node) -> Node:
    """The formula of a side, or of the step that it names."""
    definition = (
        recorder.showing(node.symbol, node.value) if isinstance(node, Operand) and node.symbol else None
    )
    return (definition and definition.formula) or node


def _stripped_unit(node: Node) -> Unit | None:
    """The unit that `.magnitude` took off."""
    if isinstance(node, Operand):
        return node.number_of
    below = node.arguments[-1] if node.operator == "/" else None
    return below.value if isinstance(below, Operand) and isinstance(below.value, Unit) else None


def _scaled_unit(node: Node) -> Unit | None:
    """The unit that was taken off one factor of a product, as in `0.9 * R.magnitude`."""
    if (unit := _stripped_unit(node)) is not None or not isinstance(node, Operation):
        return unit
    units = [_scaled_unit(argument) for argument in node.arguments]
    found = [unit for unit in units if unit is not None]
    is_factor = node.operator == "*" or (node.operator == "/" and units[0] is not None)
    return found[0] if is_factor and len(found) == 1 else None


def _mixes_units(left: Node, right: Node) -> bool:
    """Whether the sides are numbers of two units of one kind, with no factor that converts between them."""
    first, second = _scaled_unit(left), _scaled_unit(right)
    if first is None or second is None or not first.is_compatible_with(second) or 1 * first == 1 * second:
        return False
    ratio = in_si(1 * first) / in_si(1 * second)
    factors = [n.value for n in (*nodes_of(left), *nodes_of(right)) if isinstance(n, Operand)]
    return not any(
        isinstance(factor, int | float) and math.isclose(factor, conversion, rel_tol=_ROUNDED_CONVERSION)
        for factor in factors
        for conversion in (ratio, 1 / ratio)
    )


def _before_rounding(node: Node) -> Number | None:
    unit = 1
    if (
        isinstance(node, Operation)
        and node.operator == "*"
        and isinstance(getattr(node.arguments[1], "value", 0), Unit)
    ):
        node, unit = node.arguments[0], node.arguments[1].value  # type: ignore[union-attr]
    is_rounded = isinstance(node, Operation) and node.operator == "round"
    return evaluated(node.arguments[0]) * unit if is_rounded else None  # type: ignore[union-attr]


def advice_on_sides(recorder: Recorder, nodes: Sequence[Node], values: Sequence[Number]) -> Iterator[str]:
    """For a comparison."""
    formulas = [_behind(recorder, node) for node in nodes]
    units = [
        _stripped_unit(formula)
        for formula, value in zip(formulas, values, strict=True)
        if not unit_powers(quantity_of(value))
    ]
    for first, second in pairwise(units):
        if first is not None and second is not None and 1 * first != 1 * second:
            raise InputError(
                f"a number of {unit_text(first)} is compared with a number of {unit_text(second)}",
                "Compare the quantities themselves, with their units.",
            )
    if any(_mixes_units(*sides) for sides in pairwise(formulas)):
        yield "The sides are numbers of different units. Compare the quantities themselves, with their units."
    for index, formula in enumerate(formulas if len(values) == 2 else ()):
        exact, other = _before_rounding(formula), values[1 - index]
        if (
            exact is not None
            and exact != other
            and (values[index] == other or (exact < other) != (values[index] < other))
        ):
            yield "Rounding decides a comparison here. Compare the value before it is rounded."

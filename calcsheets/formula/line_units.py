"""Chooses the units of one line from its operands."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from calcsheets.formula.tree import Node, Operand, Operation, expanded, nodes_of, operands_of
from calcsheets.record import UnitSystem
from calcsheets.units import Number, Unit, deg, rad
from calcsheets.units.display import Basis, basis_for, powers_of, result_unit, system_of, width_of
from calcsheets.units.registry import in_si, quantity_of
from calcsheets.units.scales import same

# The powers of force and length of what is given for each foot of width: A, S, I, M and EI.
_PER_WIDTH = ((0, 2), (0, 3), (0, 4), (1, 1), (1, 2))
_TRIGONOMETRIC = ("sin", "cos", "tan", "sec")


@dataclass(frozen=True)
class Style:
    """With `follows_inputs`, no project chose the `system`, and it gives way to that of the inputs."""

    system: UnitSystem = "US"
    figures: int = 4
    follows_inputs: bool = False


def _width_power(node: Node) -> float | None:
    """How often the formula is divided by a width. None if its terms disagree."""
    if isinstance(node, Operand):
        return width_of(node.unit) is not None
    powers = [_width_power(argument) for argument in node.arguments]
    first, last = powers[0], powers[-1]
    if first is None or last is None:
        return None
    if node.operator in ("*", "/"):
        return first + last if node.operator == "*" else first - last
    if node.operator in ("**", "sqrt"):
        return None if first else 0
    return first if len(set(powers)) == 1 else None


def _width(nodes: Sequence[Node], operands: Sequence[Operand], value: Number) -> Unit | None:
    """The width that the line is worked for, if its numbers give a result for each foot or meter."""
    widths = {width_of(operand.unit) for operand in operands} - {None}
    powers = powers_of(quantity_of(value).units) if len(widths) == 1 else None
    if powers is None:
        return None
    width = widths.pop()
    # A strip 12 in wide among the operands has used the width up.
    if any(powers_of(o.unit) == (0, 1) and same(in_si(o.value), in_si(width)) for o in operands):
        return None
    wanted = 1 if (powers[0], powers[1] + 1) in _PER_WIDTH else None if any(powers) else 0
    return width if wanted is not None and all(_width_power(node) == wanted for node in nodes) else None


def _one_system(units: frozenset[Unit]) -> UnitSystem | None:
    systems = {system_of(unit) for unit in units} - {None}
    return systems.pop() if len(systems) == 1 else None


def basis_of(nodes: Sequence[Node], value: Number, style: Style) -> Basis:
    """A unit that stands alone in the formula is never turned into a factor, so the others follow it."""
    nodes = [expanded(node) for node in nodes]
    operands = [operand for node in nodes for operand in operands_of(node) if operand.pinned is None]
    units = frozenset(operand.unit for operand in operands)
    alone = frozenset(operand.unit for operand in operands if isinstance(operand.value, Unit))
    system = _one_system(alone) or (_one_system(units) if style.follows_inputs else None) or style.system
    basis = basis_for(system, units, alone)
    width = _width(nodes, operands, value)
    return basis if width is None else basis._replace(width=width)


def unit_of_operand(operand: Operand, basis: Basis) -> Unit:
    return basis.unit_like(operand.unit) if operand.pinned is None else operand.pinned


def unit_for(node: Node, value: Number, basis: Basis) -> Unit:
    """The unit of the result."""
    unit: Unit = quantity_of(value).units
    last = node.arguments[-1] if isinstance(node, Operation) and node.operator == "*" else None
    named = last.value if isinstance(last, Operand) else None
    if isinstance(named, Unit) and named.dimensionality and named.dimensionality == unit.dimensionality:
        return named
    # In θ / sin θ pint keeps the degrees, but the result is a ratio.
    if unit in (deg, rad) and not any(getattr(n, "operator", "") in _TRIGONOMETRIC for n in nodes_of(node)):
        return unit
    return result_unit(value, unit, basis)

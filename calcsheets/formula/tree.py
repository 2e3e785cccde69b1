"""A formula as Python evaluated it."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass

from calcsheets.units import Number, Unit


@dataclass(eq=False)
class Operand:
    """One value in a formula.

    `symbol` is its LaTeX; a literal such as `2` or `54000 ksi` has none. `unit` is the unit that the
    sheet last showed it in, and `typed` says that it was given rather than worked out. `pinned` is
    the unit that its number must print in. An `expansion` takes its place among the numbers, as the terms
    of a list take the place of their sum. A literal such as `(200 * kN).m` is a `number_of` its unit.
    """

    value: Number | Unit
    unit: Unit
    symbol: str = ""
    typed: bool = False
    pinned: Unit | None = None
    expansion: Node | None = None
    number_of: Unit | None = None


@dataclass(frozen=True)
class Operation:
    """`operator` is one of `+ - * / **`, "neg", or a function's name."""

    operator: str
    arguments: tuple[Node, ...]


Node = Operand | Operation


def nodes_of(node: Node) -> Iterator[Node]:
    yield node
    if isinstance(node, Operation):
        for argument in node.arguments:
            yield from nodes_of(argument)


def operands_of(node: Node) -> list[Operand]:
    """From left to right."""
    if isinstance(node, Operand):
        return [node]
    return [operand for argument in node.arguments for operand in operands_of(argument)]


def replaced(node: Node, substitute: Callable[[Operand], Node]) -> Node:
    if isinstance(node, Operand):
        return substitute(node)
    return Operation(node.operator, tuple(replaced(argument, substitute) for argument in node.arguments))


def expanded(node: Node) -> Node:
    """The formula as its numbers print. It is the same object if nothing in it expands."""
    if not any(operand.expansion for operand in operands_of(node)):
        return node
    return replaced(node, lambda operand: expanded(operand.expansion) if operand.expansion else operand)

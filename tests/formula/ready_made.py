"""Rewrites calcsheets/formula/ready_made.json from the library's source: python -m tests.formula.ready_made

A formula that is left out only costs time, since handcalcs then renders it in the build.
"""

import ast
import json
from itertools import count, product
from pathlib import Path

import calcsheets
from calcsheets.formula import templates
from calcsheets.formula.tree import Operand, Operation
from calcsheets.units import inch

PACKAGE = Path(calcsheets.__file__).parent
OPERATORS = {ast.Add: "+", ast.Sub: "-", ast.Mult: "*", ast.Div: "/", ast.Pow: "**"}
FUNCTIONS = templates._WRAPPINGS.keys() - {"bracket", "group", "neg"}
MOST_LOAD_TYPES = 5
ANY = Operand(1, inch)


def is_unit(node):
    name = getattr(
        node.left if isinstance(node, ast.BinOp) and isinstance(node.op, ast.Pow) else node, "id", ""
    )
    return name in ("inch", "ft", "mm", "ksi", "psi", "MPa", "kip", "deg")


def shapes_of(node):
    """One for each way through its conditional expressions."""
    if isinstance(node, ast.IfExp):
        return shapes_of(node.body) + shapes_of(node.orelse)
    operator, arguments = None, []
    if isinstance(node, ast.BinOp) and not (isinstance(node.left, ast.Constant) and is_unit(node.right)):
        operator, arguments = OPERATORS.get(type(node.op)), [node.left, node.right]
    elif isinstance(node, ast.UnaryOp) and isinstance(node.op, ast.USub):
        operator, arguments = None if isinstance(node.operand, ast.Constant) else "neg", [node.operand]
    elif isinstance(node, ast.Call) and getattr(node.func, "id", "") in FUNCTIONS:
        operator, arguments = node.func.id, node.args
    return [Operation(operator, each) for each in product(*map(shapes_of, arguments))] if operator else [ANY]


def printed_in(module):
    for function in ast.walk(module):
        decorators = " ".join(map(ast.unparse, getattr(function, "decorator_list", ())))
        if any(name in decorators for name in ("procedure", "derived", "column_method")):
            for node in ast.walk(function):
                if isinstance(node, ast.Assign | ast.Return) and node.value:
                    yield node.value
                elif isinstance(node, ast.Compare):
                    yield from (node.left, *node.comparators)


def combinations():
    sums = [term := Operation("*", (ANY, ANY))]
    for _ in range(MOST_LOAD_TYPES):
        yield from sums
        sums = [Operation(sign, (earlier, term)) for earlier in sums for sign in "+-"]


def sources():
    modules = (ast.parse(path.read_text(encoding="utf-8")) for path in PACKAGE.rglob("*.py"))
    shapes = [shape for module in modules for node in printed_in(module) for shape in shapes_of(node)]
    return sorted(
        {templates._source(shape, count()) for shape in (*shapes, *combinations()) if shape is not ANY}
    )


def rendered(source):
    return templates._unguarded(templates._through_handcalcs(source))


if __name__ == "__main__":
    text = json.dumps({source: rendered(source) for source in sources()}, indent=0)
    templates.READY_MADE.write_text(f"{text}\n", encoding="utf-8", newline="\n")

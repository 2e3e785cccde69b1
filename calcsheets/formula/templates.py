"""Has handcalcs render a formula's shape, with placeholders for its operands. Its only importer.

handcalcs drops brackets and terms for some ordinary Python, so it never sees the user's text. It gets
source in which every bracket, sign and function is a call with a closing marker argument.
"""

from __future__ import annotations

import json
import re
import sys
import warnings
from collections.abc import Iterator
from functools import cache
from itertools import count
from pathlib import Path

from calcsheets import limits
from calcsheets.errors import InputError
from calcsheets.formula.tree import Node, Operand

# LaTeX by generated source. Each takes handcalcs some 15 ms, so builds hand them on to one another.
KNOWN: dict[str, str] = {}
READY_MADE = Path(__file__).with_name("ready_made.json")

_ROUND = (r"\left(", r"\right)")
_WRAPPINGS = {
    "bracket": _ROUND,
    "group": ("", ""),
    "neg": ("-", ""),
    "sqrt": (r"\sqrt{", "}"),
    "abs": (r"\left|", r"\right|"),
    "floor": (r"\left\lfloor ", r"\right\rfloor "),
    "ceil": (r"\left\lceil ", r"\right\rceil "),
    **{
        name: (command + _ROUND[0], _ROUND[1])
        for name, command in {
            **{name: rf"\{name}" for name in ("sin", "cos", "tan", "sec", "exp", "min", "max")},
            **{f"a{name}": rf"\arc{name}" for name in ("sin", "cos", "tan")},
            "round": r"\operatorname{round}",
            "log": r"\ln",
            "log10": r"\log_{10}",
        }.items()
    },
}
# handcalcs treats any name that contains "log" or "sqrt" specially, so the calls get neutral names.
_CALL_NAMES = {name: f"F{index}" for index, name in enumerate(_WRAPPINGS)}
_WRAPPING_OF_CALL = {call: _WRAPPINGS[name] for name, call in _CALL_NAMES.items()}
_CALL_EDGE = re.compile(r"\\operatorname\{(F\d+)\}\s*\\left\(\s*|\s*,\\\s+Z\s*\\right\)")
_INFIX = ("+", "-", "*", "/", "**")


def _operator(node: Node) -> str:
    return "" if isinstance(node, Operand) else node.operator


def _opens_with_minus(node: Node) -> bool:
    while not isinstance(node, Operand) and node.operator in ("+", "-", "*"):
        node = node.arguments[0]
    return _operator(node) == "neg"


def _source(node: Node, numbers: Iterator[int], depth: int = 0) -> str:
    if depth > limits.EXPRESSION_DEPTH:
        raise InputError(
            f"the formula nests more than {limits.EXPRESSION_DEPTH} deep", "Split it into several steps."
        )
    if isinstance(node, Operand):
        return f"V{next(numbers)}"

    def call(name: str, argument: Node) -> str:
        return f"{_CALL_NAMES[name]}({_source(argument, numbers, depth + 1)}, Z)"

    def term(argument: Node, bracketed: bool) -> str:
        return call("bracket", argument) if bracketed else _source(argument, numbers, depth)

    def grouped(argument: Node) -> str:
        return call("group", argument) if _operator(argument) in _INFIX else term(argument, False)

    first, last = node.arguments[0], node.arguments[-1]
    is_sum = [_operator(argument) in ("+", "-") for argument in (first, last)]
    if node.operator == "neg":
        return f"{_CALL_NAMES['neg']}({term(first, is_sum[0] or _opens_with_minus(first))}, Z)"
    if node.operator in ("+", "-"):
        return f"{term(first, False)} {node.operator} {term(last, is_sum[1] or _opens_with_minus(last))}"
    if node.operator == "*":
        return f"{term(first, is_sum[0])} * {term(last, is_sum[1] or _opens_with_minus(last))}"
    if node.operator == "/":
        return f"{grouped(first)} / {grouped(last)}"
    if node.operator == "**":
        return f"{grouped(first)} ** {grouped(last)}"
    if len(node.arguments) > 1:
        # Unguarded, a second fraction among the arguments would print as a product with 1 over its divisor.
        return f"{_CALL_NAMES[node.operator]}({', '.join(call('group', a) for a in node.arguments)}, Z)"
    return call(node.operator, first)


def _through_handcalcs(source: str) -> str:
    from handcalcs.handcalcs import LatexRenderer

    options = {
        "decimal_separator": ".",
        "latex_block_start": "",
        "latex_block_end": "",
        "math_environment_start": "aligned",
        "math_environment_end": "aligned",
        "line_break": "",
        "use_scientific_notation": False,
        "display_precision": 3,
        "underscore_subscripts": True,
        "greek_exclusions": [],
        "param_columns": 3,
        "preferred_string_formatter": "L",
        "custom_symbols": {},
        "custom_brackets": {},
    }
    recursion_limit = sys.getrecursionlimit()
    try:
        line = {"override": "symbolic", "precision": 3, "sci_not": None}
        with warnings.catch_warnings(action="ignore", category=DeprecationWarning):
            page: str = LatexRenderer(f"y = {source}", {"y": 0}, line).render(options)
    finally:
        sys.setrecursionlimit(recursion_limit)
    return page.partition("&=")[2].rpartition(r"\;")[0]


def block_edges() -> tuple[str, str]:
    """What `@handcalc` puts around its LaTeX, by the user's settings."""
    from handcalcs.global_config import _config as setting

    start, end = (setting[f"latex_block_{edge}"].strip() for edge in ("start", "end"))
    return start.replace("\\[", ""), end.replace("\\]", "")


def python_of_sympy_cell(source: str, variables: dict[str, object]) -> str:
    """A `%%render sympy` cell, with each of its expressions written out."""
    from handcalcs.sympy_kit import convert_sympy_cell_to_py_cell

    return re.sub(r"(?m)^(\w+) *=(?!=) *", r"\1 = ", convert_sympy_cell_to_py_cell(source, variables))


def _unguarded(latex: str) -> str:
    """Turn the guard calls into what they stand for, and the placeholders into `#0;`, `#1;`…"""
    closers: list[str] = []

    def edge(match: re.Match[str]) -> str:
        if not match[1]:
            return closers.pop() if closers else match[0]
        opener, closer = _WRAPPING_OF_CALL[match[1]]
        closers.append(closer)
        return opener

    latex = re.sub(r"\\mathrm\{V(\d+)\}", r"#\1;", latex)
    latex = re.sub(r"\\left\(\s*(#\d+;)\s*\\right\)\s*\^", r"\1^", latex)
    latex = _CALL_EDGE.sub(edge, latex)
    latex = re.sub(r"\s*,\\\s+", ", ", latex)
    return re.sub(r"(?<=[{(]) | (?=[{}^]|\\right)", "", " ".join(latex.split()))


@cache
def _ready_made() -> dict[str, str]:
    """What handcalcs gives for the library's own formulas. A test holds each entry to that."""
    return dict(json.loads(READY_MADE.read_bytes()))


def template_of(node: Node) -> str:
    """The formula's LaTeX, with `#n;` where its nth operand goes."""
    if isinstance(node, Operand):
        return "#0;"
    numbers = count()
    source = _source(node, numbers)
    if next(numbers) > limits.FORMULA_TERMS:
        raise InputError(
            f"the formula has more than {limits.FORMULA_TERMS} terms", "Split it into several steps."
        )
    if ready := _ready_made().get(source):
        return ready
    if source not in KNOWN:
        KNOWN[source] = _unguarded(_through_handcalcs(source))
    return KNOWN[source]

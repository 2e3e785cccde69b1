"""Evaluates LaTeX as a checker would read it, in SI base units. It knows nothing of how it was made."""

from __future__ import annotations

import math
import operator
import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache
from typing import Any

import pint

from calcsheets.units.registry import in_si, ureg
from calcsheets.units.scales import snapped

CALCULATOR_TOLERANCE = 0.005

Evaluator = Callable[[Sequence[float]], float]

_UNIT = r"\\mathrm\{(?:[^{}]|\{[^{}]*\})+\}(?:\^\{-?[\d./]+\})?"
_LEAF = re.compile(
    rf"(?<!\\log_\{{)(?<![\d.])(?P<digits>\d+(?:\.\d+)?)(?:\\times 10\^\{{(?P<power>-?\d+)\}})?"
    rf"(?:\\,(?P<unit>{_UNIT}))?|(?P<bare>{_UNIT})|#(?P<operand>\d+);"
)
_TOKEN = re.compile(r"\\log_\{10\}|\\operatorname\{round\}|\\(?:left|right)(?:[()|]|\\[a-z]+)|\\[a-z]+|\S")
_FUNCTIONS: dict[str, Callable[..., float]] = {
    r"\sin": math.sin,
    r"\cos": math.cos,
    r"\tan": math.tan,
    r"\sec": lambda x: 1 / math.cos(x),
    r"\arcsin": math.asin,
    r"\arccos": math.acos,
    r"\arctan": math.atan,
    r"\exp": math.exp,
    r"\ln": math.log,
    r"\log_{10}": math.log10,
    r"\min": min,
    r"\max": max,
    r"\operatorname{round}": lambda x, decimals=0: round(x, round(decimals)),
}
_ARGUMENTS = {r"\min": range(2, 1000), r"\max": range(2, 1000), r"\operatorname{round}": range(1, 3)}
_FENCES: dict[str, tuple[str, Callable[[float], float]]] = {
    r"\left(": (r"\right)", float),
    r"\left|": (r"\right|", abs),
    r"\left\lfloor": (r"\right\rfloor", lambda x: math.floor(snapped(x))),
    r"\left\lceil": (r"\right\rceil", lambda x: math.ceil(snapped(x))),
}


class Unreadable(ValueError):
    """The LaTeX is not a formula of numbers."""


def _applying(function: Callable[..., Any], *parts: Evaluator) -> Evaluator:
    return lambda leaves: function(*[part(leaves) for part in parts])


class _Parser:
    """Recursive descent over LaTeX in which each number has been replaced by `@`."""

    def __init__(self, skeleton: str) -> None:
        self._tokens = ["", *reversed(_TOKEN.findall(skeleton))]
        self._leaves = 0

    def whole(self) -> Evaluator:
        evaluator = self._sum()
        self._expect("")
        return evaluator

    def _accept(self, token: str) -> bool:
        if self._tokens[-1] != token:
            return False
        if token:
            self._tokens.pop()
        return True

    def _expect(self, token: str) -> None:
        if not self._accept(token):
            raise Unreadable(f"expected {token or 'the end'}, found {self._tokens[-1] or 'the end'}")

    def _sum(self) -> Evaluator:
        total = _applying(operator.neg, self._product()) if self._accept("-") else self._product()
        while self._tokens[-1] in ("+", "-"):
            total = _applying(
                operator.add if self._tokens.pop() == "+" else operator.sub, total, self._product()
            )
        return total

    def _product(self) -> Evaluator:
        product = self._power()
        while self._accept(r"\cdot"):
            product = _applying(operator.mul, product, self._power())
        return product

    def _power(self) -> Evaluator:
        base = self._atom()
        return _applying(math.pow, base, self._braced()) if self._accept("^") else base

    def _braced(self) -> Evaluator:
        self._expect("{")
        inner = self._sum()
        self._expect("}")
        return inner

    def _atom(self) -> Evaluator:
        token = self._tokens[-1]
        if self._accept("@"):
            self._leaves += 1
            return operator.itemgetter(self._leaves - 1)
        if self._accept(r"\pi"):
            return lambda _: math.pi
        if self._accept(r"\frac"):
            return _applying(operator.truediv, self._braced(), self._braced())
        if self._accept(r"\sqrt"):
            return _applying(math.sqrt, self._braced())
        if token in _FENCES:
            closer, function = _FENCES[self._tokens.pop()]
            inner = self._sum()
            self._expect(closer)
            return _applying(function, inner)
        if token in _FUNCTIONS:
            self._tokens.pop()
            self._expect(r"\left(")
            arguments = [self._sum()]
            while self._accept(","):
                arguments.append(self._sum())
            self._expect(r"\right)")
            if len(arguments) not in _ARGUMENTS.get(token, (1,)):
                raise Unreadable(f"{token} has the wrong number of arguments")
            return _applying(_FUNCTIONS[token], *arguments)
        raise Unreadable(f"unexpected {token or 'end'}")


@lru_cache(maxsize=4096)
def _evaluator(skeleton: str) -> Evaluator:
    try:
        return _Parser(skeleton).whole()
    except RecursionError:
        raise Unreadable("it nests too deeply") from None


@lru_cache(maxsize=1024)
def _unit_size(latex: str) -> float:
    text = re.sub(r"\\mathrm|[\\{}]", "", latex.replace(r"{\cdot}", "*"))
    size = 1.0
    try:
        for separator, factor in re.findall(r"(^|[*/])([^*/]*(?:/\d+)?)", text):
            symbol, _, power = factor.partition("^")
            exponent = float(Fraction(power or 1)) * (-1 if separator == "/" else 1)
            size *= in_si(ureg.Unit(ureg.get_name(symbol))) ** exponent
    except (pint.PintError, ValueError, ArithmeticError):
        raise Unreadable(f"{text} is not a unit") from None
    return size


@dataclass(frozen=True)
class Reading:
    """A formula that has been read, with the numbers that stood in it."""

    evaluator: Evaluator
    leaves: list[float]

    def _at(self, leaves: Sequence[float]) -> float:
        try:
            return float(self.evaluator(leaves))
        except (ArithmeticError, ValueError, RecursionError):
            return math.nan

    @property
    def value(self) -> float:
        """NaN where the arithmetic has no answer."""
        return self._at(self.leaves)

    def gives(self, expected: float, tolerance: float) -> bool:
        return abs(self.value - expected) <= tolerance * abs(expected)

    def gives_within_noise(self, expected: float, tolerance: float) -> bool:
        """As `gives`, allowing for floating point where near-equal terms cancel."""
        if self.gives(expected, tolerance):
            return True
        nudged = [
            self._at([leaf * factor if i == moved else leaf for i, leaf in enumerate(self.leaves)])
            for moved in range(len(self.leaves))
            for factor in (1 - 4e-12, 1 + 4e-12)
        ]
        results = [result for result in (self.value, *nudged) if math.isfinite(result)]
        if not results:
            return False
        spread = max(results) - min(results)
        return min(results) - spread <= expected <= max(results) + spread


def read(latex: str, operands: Sequence[float] = ()) -> Reading:
    """Read a formula of numbers, units and `#n;` placeholders for `operands`."""
    leaves: list[float] = []

    def leaf(match: re.Match[str]) -> str:
        if match["operand"]:
            if len(match["operand"]) > 9 or int(match["operand"]) >= len(operands):
                raise Unreadable("it has a placeholder with no value")
            leaves.append(operands[int(match["operand"])])
        else:
            unit = match["unit"] or match["bare"]
            number = float(f"{match['digits'] or 1}e{match['power'] or 0}")
            leaves.append(number * _unit_size(unit) if unit else number)
        return "@"

    if "@" in latex:
        raise Unreadable("unexpected @")
    return Reading(_evaluator(_LEAF.sub(leaf, latex)), leaves)


def reproduces(substituted: str, result: str) -> bool:
    """Whether a calculator, given the printed numbers, arrives at the printed result."""
    return read(substituted).gives_within_noise(read(result).value, CALCULATOR_TOLERANCE)

"""What every cross-section has. A property prints, with its source or its formula, when it is first used."""

from __future__ import annotations

import copy
from collections.abc import Mapping
from dataclasses import replace
from typing import TYPE_CHECKING, Any, NamedTuple, Self

from calcsheets.errors import InputError, did_you_mean
from calcsheets.formula.symbols import symbol_of
from calcsheets.script.calls import derived as printed
from calcsheets.script.calls.content import given, last_named_section, needs_showing, printer
from calcsheets.script.recording.wording import literal
from calcsheets.units import Number, Unit, expect, inch
from calcsheets.units.functions import sqrt
from calcsheets.units.registry import adopted

Point = tuple[float, float]
# Closed loops in meters from the centroid, with y upward. A loop inside another is a hole.
Outline = list[list[Point]]


class Property(NamedTuple):
    description: str
    length_power: int


PROPERTIES = {
    "b": Property("Width", 1),
    "h": Property("Depth", 1),
    "d": Property("Depth", 1),
    "t": Property("Wall thickness", 1),
    "b_f": Property("Flange width", 1),
    "t_f": Property("Flange thickness", 1),
    "t_w": Property("Web thickness", 1),
    "r": Property("Root radius", 1),
    "k": Property("Outer face of flange to toe of fillet", 1),
    "h_o": Property("Distance between flange centroids", 1),
    "x_bar": Property("Back of the section to its centroid", 1),
    "y_bar": Property("Outer face of flange to centroid", 1),
    "e_o": Property("Back of web to shear center", 1),
    "A": Property("Gross area", 2),
    "J": Property("Torsional constant", 4),
    "C_w": Property("Warping constant", 6),
    "r_ts": Property("Effective radius of gyration", 1),
    "I_min": Property("Moment of inertia, minor principal axis", 4),
    "r_min": Property("Radius of gyration, minor principal axis", 1),
    **{
        f"{symbol}_{axis}": Property(f"{description}, about {axis}", power)
        for symbol, description, power in (
            ("I", "Moment of inertia", 4),
            ("r", "Radius of gyration", 1),
            ("S", "Elastic section modulus", 3),
            ("Z", "Plastic section modulus", 3),
            ("c", "Centroid to extreme fiber, bending", 1),
        )
        for axis in "xy"
    },
}

# A catalog's own figure for one of these would hide a new figure for what it comes from.
_DEPENDENTS = {
    "A": ("r_x", "r_y"),
    "I_x": ("r_x", "S_x"),
    "I_y": ("r_y", "S_y"),
    "c_x": ("S_x",),
    "c_y": ("S_y",),
}

# Metal that is lost changes these too, by an amount that only the user knows.
_WEAKENED = {
    "A": ("Z_x", "Z_y"),
    "I_x": ("Z_x",),
    "I_y": ("Z_y", "C_w", "r_ts"),
    "r_x": ("I_x", "S_x", "Z_x"),
    "r_y": ("I_y", "S_y", "Z_y", "C_w", "r_ts"),
    "S_x": ("Z_x",),
    "S_y": ("Z_y",),
    "C_w": ("r_ts",),
}
# Two tables' figures for one shape differ by less than this.
_ROUNDING = 0.02


def adopt(name: str, value: Number) -> None:
    """If the sheet shows an equal value under this name, let it know this very object by that symbol too."""
    if (
        (recorder := printer())
        and (shown := recorder.showing(symbol_of(name), value))
        and shown.value is not value
    ):
        recorder.define(replace(shown, value=value))


class derived(printed.derived):
    """A property that has a formula, unless `with_properties` has made that untrue."""

    def __get__(self, instance: Any, owner: Any = None) -> Any:
        if instance is not None:
            instance.ask_if_lost(self.attrname)
        return super().__get__(instance, owner)


class Section:
    """A cross-section. x is horizontal, so that depth resists bending about x."""

    A: Number
    I_x: Number
    I_y: Number
    I_xy: Number
    c_x: Number
    c_y: Number

    shape = "section"
    # Descriptions that differ from the usual ones, and the dimensions that a drawing shows.
    descriptions: dict[str, str] = {}
    dimensions: tuple[str, ...] = ()
    # Whether x and y are the principal axes.
    is_principal = True
    # These are set for a catalog shape. `weight` is for each unit of length.
    is_rolled = False
    weight: Number | None = None
    # Properties that no longer hold, each with the one whose change made it so.
    _lost: Mapping[str, str] = {}

    def __init__(self, name: str = "", *, source: str = "", **values: Number) -> None:
        self._name = name
        self._sources: dict[str, str] = {}
        self._state(source, values)

    def _state(self, source: str, values: dict[str, Number]) -> None:
        values = {symbol: adopted(value) for symbol, value in values.items()}
        for symbol, value in values.items():
            if symbol not in PROPERTIES:
                remedy = did_you_mean(symbol, PROPERTIES) or "Use symbols such as A, I_x or J."
                raise InputError(f"a section has no property {symbol}", remedy)
            expect(symbol, value, inch ** PROPERTIES[symbol].length_power)
            self._sources[symbol] = source
        vars(self).update(values)

    def tabulate(self, source: str, figures: Mapping[str, float], unit: Unit) -> None:
        """State properties as a table would, to four figures, from plain numbers in powers of `unit`."""
        powers = {symbol: unit ** PROPERTIES[symbol].length_power for symbol in figures}
        self._state(source, {symbol: float(f"{figures[symbol]:.4g}") * powers[symbol] for symbol in figures})

    def with_properties(self, source: str = "", **values: Number) -> Self:
        """The same shape with figures from a table, such as an area that includes the fillets."""
        if changed := values.keys() & set(self.dimensions):
            raise InputError(
                f"{min(changed)} is a dimension, not a property", "Make the shape with that size."
            )
        other = copy.copy(self)
        stale = {dependent for symbol in values for dependent in _DEPENDENTS.get(symbol, ())}
        other._sources = {symbol: source for symbol, source in self._sources.items() if symbol not in stale}
        for symbol in vars(self).keys() - other._sources.keys():
            if isinstance(getattr(type(self), symbol, None), derived):
                delattr(other, symbol)
        other._state(source, values)
        lost = {
            dependent: symbol
            for symbol in sorted(values.keys() & _WEAKENED.keys())
            if symbol not in self._lost and hasattr(self, symbol)
            if getattr(other, symbol) < (1 - _ROUNDING) * getattr(self, symbol)
            for dependent in _WEAKENED[symbol]
        }
        other._lost = {s: why for s, why in {**self._lost, **lost}.items() if s not in values.keys() | stale}
        for symbol in other._lost:
            vars(other).pop(symbol, None)
        return other

    def ask_if_lost(self, symbol: str) -> None:
        if cause := self._lost.get(symbol):
            raise InputError(
                f"{cause} of {self.name} was lowered, so its {symbol} no longer holds",
                f"Give that too: with_properties(..., {cause}=..., {symbol}=...).",
            )

    if not TYPE_CHECKING:

        def __getattr__(self, symbol: str) -> Any:
            self.ask_if_lost(symbol)
            raise AttributeError(f"the section has no {symbol}")

    def is_stated(self, symbol: str) -> bool:
        """As a dimension or from a table, and not by a formula."""
        return symbol in self._sources

    @property
    def is_alike_both_ways(self) -> bool:
        """Whether a quarter turn leaves it the same, as it does a square or a circle."""
        is_regular = self.shape in ("tube", "circle") or getattr(self, "is_square", False)
        return is_regular and bool(self.r_x == self.r_y and self.S_x == self.S_y)

    def source_of(self, symbol: str) -> str:
        return self._sources.get(symbol, "")

    @property
    def thickness(self) -> Number | None:
        """That of its thickest plate, where it is known."""
        plates = [getattr(self, symbol) for symbol in self.dimensions if symbol in ("t", "t_f", "t_w")]
        if plates or not self.dimensions:
            return max(plates, default=None)
        return min(getattr(self, symbol) for symbol in self.dimensions)

    @property
    def name(self) -> str:
        sizes = [getattr(self, symbol) for symbol in self.dimensions]
        return self._name or f"{self.shape} {' × '.join(f'{size:.4g~P}' for size in sizes)}".strip()

    def __repr__(self) -> str:
        return f"<section {self.name}>"

    def explain(self, symbol: str) -> None:
        """Put a property on the sheet, unless it stands there already."""
        value = getattr(self, symbol)
        if symbol in self._sources:
            description = self.descriptions.get(symbol) or PROPERTIES[symbol].description
            if self._name not in ("", last_named_section()):
                description += f", of {literal(self._name)}"
            given(symbol, value, description, self._sources[symbol])
        elif needs_showing(symbol, value):
            if isinstance(formula := getattr(type(self), symbol, None), derived):
                formula.print_for(self)
            elif symbol == "weight":
                given(symbol, value, "Weight", self._sources.get("A", ""))
        adopt(symbol, value)

    def show(self, *symbols: str) -> None:
        """Print these properties; with none named, the dimensions, the area and the radii of gyration."""
        for symbol in symbols or (*self.dimensions, "A", *["r_x", "r_y"][: 2 - self.is_alike_both_ways]):
            self.explain(symbol)

    def outline(self) -> Outline:
        """Nothing, where the shape is not known."""
        return []

    @derived
    def r_x(self) -> Number:
        return sqrt(self.I_x / self.A)  # Radius of gyration, about x

    @derived
    def r_y(self) -> Number:
        return sqrt(self.I_y / self.A)  # Radius of gyration, about y

    @derived
    def r_min(self) -> Number:
        return min(self.r_x, self.r_y)  # Least radius of gyration

    @derived
    def S_x(self) -> Number:
        return self.I_x / self.c_x  # Elastic section modulus, about x

    @derived
    def S_y(self) -> Number:
        return self.I_y / self.c_y  # Elastic section modulus, about y

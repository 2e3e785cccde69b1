"""The national choices, and the steel's strength under them. docs/eurocode3.md gives their sources."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, NamedTuple

from calcsheets.materials import Material
from calcsheets.materials.european import Grade
from calcsheets.member.annexes import bounded
from calcsheets.member.column import Column
from calcsheets.member.keywords import choice
from calcsheets.script.calls.content import given
from calcsheets.script.calls.judgments import refuse
from calcsheets.script.recording.wording import literal
from calcsheets.units import MPa, Number
from calcsheets.units.registry import magnitude_in

_STRONGEST = 460 * MPa
_SHEAR_MODULUS = 81_000 * MPa


class Parameter(NamedTuple):
    description: str
    clause: str
    recommended: float
    UK: float
    least: float
    greatest: float


PARAMETERS = {
    "gamma_M0": Parameter("For sections", "6.1", 1.0, 1.0, 1, 2),
    "gamma_M1": Parameter("For buckling", "6.1", 1.0, 1.0, 1, 2),
    "gamma_M2": Parameter("For fracture", "6.1", 1.25, 1.1, 1, 2),
    "lambda_LT_0": Parameter("Plateau of the curve", "6.3.2.3", 0.4, 0.4, 0.2, 0.4),
    "beta_LT": Parameter("Factor of the curve", "6.3.2.3", 0.75, 0.75, 0.75, 1),
    "eta": Parameter("Factor for shear buckling", "6.2.6", 1.2, 1.0, 1, 1.2),
}
_WELDED_IN_UK = {"lambda_LT_0": 0.2, "beta_LT": 1.0}
_OF_STEEL = {
    "f_y": "Yield strength",
    "f_u": "Ultimate strength",
    "E": "Modulus of elasticity",
    "G": "Shear modulus",
}


@dataclass(frozen=True)
class Basis:
    """The steel and the parameters in force, which print when a formula first uses them."""

    annex: str
    # Those that the user gave.
    own: tuple[str, ...]
    steel: Material
    is_S460: bool
    f_y: Number
    f_u: Number
    E: Number
    G: Number
    gamma_M0: float
    gamma_M1: float
    gamma_M2: float
    lambda_bar_LT_0: float
    beta_LT: float
    eta: float

    def explain(self, symbol: str) -> None:
        value, steel = getattr(self, symbol), self.steel
        if symbol in _OF_STEEL:
            is_standard = symbol in "EG" and (isinstance(steel, Grade) or getattr(steel, symbol) is None)
            source = ("3.2.6" if is_standard else steel.source).removeprefix("EN 1993-1-1 ")
            given(symbol, value, _OF_STEEL[symbol] + f" ({literal(source)})" * bool(source))
        else:
            keyword = symbol.replace("_bar", "")
            description, clause, *_ = PARAMETERS[keyword]
            shipped = "as its note allows" if (symbol, self.annex) == ("eta", "UK") else self.annex
            origin = "as given" if keyword in self.own else shipped
            given(symbol, value, f"{description} ({clause}, {origin})")

    def show(self, *symbols: str) -> None:
        for symbol in symbols:
            self.explain(symbol)

    @property
    def statement(self) -> str:
        chosen = "those of the UK National Annex" if self.annex == "UK" else "the recommended values"
        own = f", but for {', '.join(f'`{name}`' for name in self.own)}, as given" * bool(self.own)
        return f"The national choices are {chosen}{own}. Beam-columns are by Annex B."


@dataclass(frozen=True, kw_only=True)
class _Settled(Grade):
    """A grade whose strength has been chosen for its section."""

    def in_product(self, shape: str, thickness: Number | None, *, is_rolled: bool) -> Material:
        return self


def with_design_strength(column: Column, annex: str, f_y_from: str | None) -> Column:
    """3.2.1 leaves it to each country whether strengths are those of Table 3.1 or of the product standard."""
    source = choice("f_y_from", f_y_from, "table", "product") or ("product" if annex == "UK" else "table")
    steel, thickness = column.stated["material"], column.section.thickness
    if not isinstance(steel, Grade) or thickness is None:
        return column
    return column.but(material=_Settled(**vars(steel.at(thickness, by_table=source == "table"))))


def _in_MPa(stress: Number) -> Number:
    return None if stress is None else float(f"{magnitude_in(stress, MPa):.6g}") * MPa


def basis_of(column: Column, annex: str, stated: Mapping[str, Any]) -> Basis:
    """`stated` has the user's own national choices, by keyword, with None for those left to the annex."""
    steel = column.material
    steel.must_be("steel", "eurocode3")
    for symbol in (symbol for symbol in ("E", "F_y") if getattr(steel, symbol) is None):
        steel.need("eurocode3", symbol)
    if steel.F_y > _STRONGEST:
        refuse("The steel is no stronger than S460: higher grades are in EN 1993-1-12", "EN 1993-1-1 3.2.1")
    values = {name: getattr(parameter, annex) for name, parameter in PARAMETERS.items()}
    if annex == "UK" and not column.section.is_rolled and column.section.shape != "tube":
        values |= _WELDED_IN_UK
    own = {name: value for name, value in stated.items() if value is not None}
    values |= {name: bounded(name, own[name], *PARAMETERS[name][-2:]) for name in own.keys() & values.keys()}
    values["lambda_bar_LT_0"] = values.pop("lambda_LT_0")
    stresses = map(_in_MPa, (steel.F_y, steel.F_u or steel.F_tu, steel.E, steel.G or _SHEAR_MODULUS))
    is_S460 = steel.nominal == 460 if isinstance(steel, Grade) else bool(steel.F_y == _STRONGEST)
    return Basis(annex, tuple(own), steel, is_S460, *stresses, **values)

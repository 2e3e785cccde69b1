"""An alloy's strengths and buckling constants (B.4), each printed when it is first used."""

from __future__ import annotations

import re

from calcsheets.errors import InputError
from calcsheets.materials import Material
from calcsheets.script.calls.content import given, needs_showing
from calcsheets.script.calls.derived import derived
from calcsheets.script.calls.procedures import subscripted
from calcsheets.sections.base import adopt
from calcsheets.sheet_memory import for_one_sheet
from calcsheets.units import Number, ksi, ureg
from calcsheets.units.functions import sqrt

_WELDED = "wz"
# Each strength with its description, and its symbol in weld-affected metal.
_STRENGTHS = {
    "F_cy": ("Compressive yield stress", "F_cyw"),
    "F_ty": ("Tensile yield stress", "F_tyw"),
    "F_tu": ("Tensile ultimate stress", "F_tuw"),
    "k_t": ("Tension coefficient", "k_tw"),
}


class Alloy:
    """`is_aged` tempers, T5 to T9, take Table B.4.2, and the others Table B.4.1, as weld-affected metal does.

    The symbols of that metal print with a `subscript`.
    """

    def __init__(self, material: Material, is_aged: bool, *, is_welded: bool = False) -> None:
        self._material, self.is_aged = material, is_aged
        self.subscript = _WELDED * is_welded
        self.E = material.E
        # As quantities, since a sheet cannot tell one plain number from another that is equal.
        self.k_1, self.k_2 = map(ureg.Quantity, (0.35, 2.27) if is_aged else (0.50, 2.04))
        if is_welded:
            self.F_cy, self.F_ty, self.F_tu, self.k_t = (
                material.F_yw,
                1 * material.F_yw,
                material.F_tuw,
                ureg.Quantity(1.0),
            )
        else:
            self.F_cy = material.F_c if material.F_y is None else material.F_y
            self.F_ty = 1 * self.F_cy if material.F_ty is None else material.F_ty
            self.F_tu, self.k_t = material.F_tu, material.k_t and ureg.Quantity(1.0) * material.k_t

    def explain(self, symbol: str) -> None:
        value, name = getattr(self, symbol), self.marked(symbol)
        if symbol == "E":
            self._material.explain("E")
            return
        if symbol in _STRENGTHS:
            description, welded = _STRENGTHS[symbol]
            name = welded if self.subscript else symbol
            if self.subscript:
                description += ", weld-affected"
            elif symbol == "F_ty" and self._material.F_ty is None:
                description += ": taken as the compressive"
            given(name, value, description, self._material.source)
        elif symbol in ("k_1", "k_2"):
            given(name, value, "Postbuckling constant", "ADM 2020 Table B.4.3")
        elif needs_showing(name, value):
            subscripted(getattr(Alloy, symbol).print_for, self.subscript)(self)
        # A step that merely equals this value may have taken it over. A copy displaces that step.
        adopt(name, 1 * value)
        adopt(name, value)

    def marked(self, name: str) -> str:
        return "_".join(filter(None, (name, self.subscript)))

    def shown(self, symbol: str) -> Number:
        self.explain(symbol)
        return getattr(self, symbol)

    def need_rupture(self, method: str) -> None:
        if self.F_tu is None or self.k_t is None:
            self._material.need(method, "F_tu", "k_t")

    @derived
    def F_sy(self) -> Number:
        return 0.6 * self.F_ty  # Shear yield stress [ADM 2020 Table A.4.1]

    @derived
    def B_c(self) -> Number:
        if self.is_aged:  # silent
            return self.F_cy * (
                1 + sqrt(self.F_cy / (2250 * ksi))
            )  # Intercept, member buckling [ADM 2020 Table B.4.2]
        return self.F_cy * (
            1 + sqrt(self.F_cy / (1000 * ksi))
        )  # Intercept, member buckling [ADM 2020 Table B.4.1]

    @derived
    def D_c(self) -> Number:
        if self.is_aged:  # silent
            return self.B_c / 10 * sqrt(self.B_c / self.E)  # Slope, member buckling [ADM 2020 Table B.4.2]
        return self.B_c / 20 * sqrt(6 * self.B_c / self.E)  # Slope, member buckling [ADM 2020 Table B.4.1]

    @derived
    def C_c(self) -> Number:
        if self.is_aged:  # silent
            return 0.41 * self.B_c / self.D_c  # Where elastic buckling begins [ADM 2020 Table B.4.2]
        return 2 * self.B_c / (3 * self.D_c)  # Where elastic buckling begins [ADM 2020 Table B.4.1]

    @derived
    def B_p(self) -> Number:
        if self.is_aged:  # silent
            return self.F_cy * (
                1 + (self.F_cy / (1500 * ksi)) ** (1 / 3)
            )  # Intercept, flat elements [ADM 2020 Table B.4.2]
        return self.F_cy * (
            1 + (self.F_cy / (440 * ksi)) ** (1 / 3)
        )  # Intercept, flat elements [ADM 2020 Table B.4.1]

    @derived
    def D_p(self) -> Number:
        if self.is_aged:  # silent
            return self.B_p / 10 * sqrt(self.B_p / self.E)  # Slope, flat elements [ADM 2020 Table B.4.2]
        return self.B_p / 20 * sqrt(6 * self.B_p / self.E)  # Slope, flat elements [ADM 2020 Table B.4.1]

    @derived
    def C_p(self) -> Number:
        if self.is_aged:  # silent
            return 0.41 * self.B_p / self.D_p  # Where elastic buckling of flats begins [ADM 2020 Table B.4.2]
        return 2 * self.B_p / (3 * self.D_p)  # Where elastic buckling of flats begins [ADM 2020 Table B.4.1]

    @derived
    def B_s(self) -> Number:
        if self.is_aged:  # silent
            return self.F_sy * (
                1 + (self.F_sy / (800 * ksi)) ** (1 / 3)
            )  # Intercept, shear [ADM 2020 Table B.4.2]
        return self.F_sy * (
            1 + (self.F_sy / (240 * ksi)) ** (1 / 3)
        )  # Intercept, shear [ADM 2020 Table B.4.1]

    @derived
    def D_s(self) -> Number:
        if self.is_aged:  # silent
            return self.B_s / 10 * sqrt(self.B_s / self.E)  # Slope, shear [ADM 2020 Table B.4.2]
        return self.B_s / 20 * sqrt(6 * self.B_s / self.E)  # Slope, shear [ADM 2020 Table B.4.1]

    @derived
    def C_s(self) -> Number:
        if self.is_aged:  # silent
            return 0.41 * self.B_s / self.D_s  # Where elastic buckling in shear begins [ADM 2020 Table B.4.2]
        return 2 * self.B_s / (3 * self.D_s)  # Where elastic buckling in shear begins [ADM 2020 Table B.4.1]

    @derived
    def B_t(self) -> Number:
        if self.is_aged:  # silent
            return self.F_cy * (
                1 + (self.F_cy / (50000 * ksi)) ** (1 / 5)
            )  # Intercept, round walls [ADM 2020 Table B.4.2]
        return self.F_cy * (
            1 + (self.F_cy / (6500 * ksi)) ** (1 / 5)
        )  # Intercept, round walls [ADM 2020 Table B.4.1]

    @derived
    def D_t(self) -> Number:
        if self.is_aged:  # silent
            return (
                self.B_t / 4.5 * (self.B_t / self.E) ** (1 / 3)
            )  # Slope, round walls [ADM 2020 Table B.4.2]
        return self.B_t / 3.7 * (self.B_t / self.E) ** (1 / 3)  # Slope, round walls [ADM 2020 Table B.4.1]

    @derived
    def B_br(self) -> Number:
        return (
            1.3 * self.F_cy * (1 + (self.F_cy / (340 * ksi)) ** (1 / 3))
        )  # Intercept, flat in flexure [ADM 2020 B.4]

    @derived
    def D_br(self) -> Number:
        return self.B_br / 20 * sqrt(6 * self.B_br / self.E)  # Slope, flat in flexure [ADM 2020 B.4]

    @derived
    def C_br(self) -> Number:
        return 2 * self.B_br / (3 * self.D_br)  # Where elastic buckling begins [ADM 2020 B.4]

    @derived
    def B_tb(self) -> Number:
        return 1.5 * self.B_t  # Intercept, round walls in flexure [ADM 2020 B.4]

    @derived
    def D_tb(self) -> Number:
        return (
            self.B_tb / 2.7 * (self.B_tb / self.E) ** (1 / 3)
        )  # Slope, round walls in flexure [ADM 2020 B.4]


@for_one_sheet
def alloy_of(material: Material) -> Alloy:
    """The temper is read from the material's name."""
    material.must_be("aluminum", "adm")
    if material.F_y is None and material.F_c is None:
        material.need("adm", "F_y")
    if not (temper := re.search(r"\d{4}[A-C]?[- ]?(T10|T\d|H\d|O\b)", material.name.upper())):
        raise InputError(
            f"the material {material.name} does not suit adm: its name gives no alloy and temper",
            'Name it like Material(name="6061-T6", ...). The temper chooses the buckling constants.',
        )
    alloy = Alloy(material, temper[1] in ("T5", "T6", "T7", "T8", "T9"))
    if alloy.F_ty < alloy.F_cy:
        raise InputError(f"F_ty of {material.name} is under its F_y", "Give the lesser as F_y.")
    return alloy


@for_one_sheet
def welded_alloy_of(material: Material) -> Alloy:
    remedy = "Give the strengths of Table A.4.3 as Material(..., F_yw=..., F_tuw=...)."
    if material.F_yw is None or material.F_tuw is None:
        raise InputError(f"the material {material.name} has no weld-affected strengths", remedy)
    plain = alloy_of(material)
    if material.F_yw > plain.F_ty or (plain.F_tu is not None and material.F_tuw > plain.F_tu):
        raise InputError(f"the material {material.name} is stronger welded than unwelded", remedy)
    return Alloy(material, False, is_welded=True)

"""A material: the properties that are known of it, and where they come from."""

from __future__ import annotations

import re
from dataclasses import KW_ONLY, dataclass
from typing import Literal, get_args

from calcsheets.errors import InputError
from calcsheets.script.calls.content import given
from calcsheets.units import Number, expect, ksi
from calcsheets.units.registry import adopted

Kind = Literal["steel", "aluminum", "cast iron", "wood", "glulam", "concrete"]

_STRESSES = {
    "E": "Modulus of elasticity",
    "F_y": "Yield stress",
    "F_u": "Tensile strength",
    "F_c": "Compressive strength",
    "F_b": "Allowable bending stress",
    "E_min": "Modulus of elasticity for stability",
    "G": "Shear modulus",
    "F_tu": "Tensile ultimate stress",
    "F_ty": "Tensile yield stress",
    "F_yw": "Yield stress, weld-affected",
    "F_tuw": "Tensile ultimate stress, weld-affected",
    "F_by": "Reference bending value, about y",
    "F_t": "Reference tension value, parallel to grain",
    "F_v": "Reference shear value",
    "F_vy": "Reference shear value, with bending about y",
    "F_c_perp": "Reference compression value, perpendicular to grain",
}
_RATIOS = {"k_t": "Tension coefficient", "a": "Rankine's constant"}
_OF_WOOD = {"F_c": "Reference compression value, parallel to grain", "F_b": "Reference bending value"}
# A material that does not say what it is gives itself away by its modulus, in ksi.
_MODULI: dict[Kind, tuple[float, float]] = {
    "steel": (26_000, 31_500),
    "aluminum": (9_000, 11_500),
    "wood": (100, 4_000),
}

# As suppliers name it: by the word, by a combination, or by a stress class such as 24F-V4 or GL24h.
_GLULAM = re.compile(
    r"glu(e|ed)?[- ]?lam|\bcomb(ination|\.)? ?(no\.? ?|#)?\d|\b\d\dF-[VE\d]|\bGL ?\d\d", re.IGNORECASE
)


@dataclass(frozen=True)
class Material:
    """Give any properties that the method needs. For aluminum, `F_y` is the compressive yield stress."""

    name: str = "Material as given"
    E: Number = None
    F_y: Number = None
    F_c: Number = None
    F_b: Number = None
    E_min: Number = None
    _: KW_ONLY
    G: Number = None
    F_u: Number = None
    F_tu: Number = None
    F_ty: Number = None
    F_yw: Number = None
    F_tuw: Number = None
    k_t: Number = None
    F_by: Number = None
    F_t: Number = None
    F_v: Number = None
    F_vy: Number = None
    F_c_perp: Number = None
    a: Number = None
    kind: Kind | None = None
    source: str = ""
    # What must be so for the values to hold. Sheets state it as an assumption.
    condition: str = ""
    # What is not known to be so. Sheets state it as an unconfirmed assumption.
    doubt: str = ""

    def __post_init__(self) -> None:
        if not isinstance(self.name, str):
            raise InputError("a material's name must be text", 'Write it like Material(name="Steel", E=...).')
        for symbol in (*_STRESSES, *_RATIOS):
            if (value := adopted(getattr(self, symbol))) is not None:
                object.__setattr__(self, symbol, value)
                expect(symbol, value, ksi if symbol in _STRESSES else None)
        if self.F_u is not None and self.F_y is not None and self.F_u < self.F_y:
            raise InputError(f"F_u of {self.name} is less than its F_y", "Correct F_u or F_y.")
        if self.kind is None and _GLULAM.search(self.name):
            object.__setattr__(self, "kind", "glulam")
        if self.kind not in (None, *get_args(Kind)):
            raise InputError(f"unknown kind of material {self.kind!r}", f"Use {', '.join(get_args(Kind))}.")

    def explain(self, symbol: str) -> None:
        if (value := getattr(self, symbol)) is not None:
            descriptions = {**_STRESSES, **_RATIOS, **(_OF_WOOD if self.E_min is not None else {})}
            given(symbol, value, descriptions[symbol], self.source)

    def need(self, method: str, *symbols: str) -> None:
        """Show these properties on the sheet, or name the one that is missing."""
        for symbol in symbols:
            if getattr(self, symbol) is None:
                raise InputError(
                    f"the material {self.name} does not suit {method}: it has no {symbol}",
                    f"Choose another material or method, or give it as Material(..., {symbol}=...).",
                )
            self.explain(symbol)

    def must_be(self, kind: Kind, method: str) -> None:
        low, high = _MODULI[kind]
        modulus = self.E if self.E is not None else self.E_min
        if self.kind is not None and self.kind.replace("glulam", "wood") != kind:
            found = f"it is {self.kind}"
        elif modulus is not None and not low * ksi <= modulus <= high * ksi:
            found = f"its modulus of elasticity is {modulus:.5g~P}"
        else:
            return
        raise InputError(
            f"the material {self.name} does not suit {method}, which is for {kind}: {found}",
            "Choose another material or method.",
        )

    @property
    def cannot_be_wood(self) -> bool:
        if self.kind is not None:
            return self.kind not in ("wood", "glulam")
        return self.E is not None and bool(self.E > _MODULI["wood"][1] * ksi)

    def in_size(self, b: Number | None, h: Number | None) -> Material:
        """The material as it is in a solid section of this size. Only a lumber grade depends on that."""
        return self

    def in_product(self, shape: str, thickness: Number | None, *, is_rolled: bool) -> Material:
        """The material as it is in a section of this `Section.shape`, whose thickest plate is so thick."""
        return self

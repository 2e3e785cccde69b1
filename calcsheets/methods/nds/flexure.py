"""The adjusted bending values, with the beam stability factor (3.3.3)."""

from __future__ import annotations

from typing import NamedTuple

from calcsheets.materials import Material
from calcsheets.materials.glulam import Glulam
from calcsheets.member.bending import lateral_length, other_axis
from calcsheets.member.column import Column
from calcsheets.member.loading import Loading
from calcsheets.member.rows import Shown
from calcsheets.methods.nds.factors import Factors
from calcsheets.methods.nds.limit_states import BEAM_STABILITY
from calcsheets.methods.nds.plies import Stack, breadth_in_bending, modulus_in_bending
from calcsheets.script.calls.content import given, heading, note
from calcsheets.script.calls.judgments import require
from calcsheets.script.calls.procedures import procedure, subscripted
from calcsheets.sections.base import Section, adopt
from calcsheets.sections.lumber import Plies, piece_of
from calcsheets.sections.solid import Circle, Rectangle
from calcsheets.units import Number, expect, ft, inch
from calcsheets.units.functions import sqrt


class Bending(NamedTuple):
    """`strong` is the axis of edgewise bending, which the standard numbers 1. None is what does not apply.

    `moduli` has the section modulus about each axis that bends.
    """

    strong: str
    weak: str
    moduli: dict[str, Number]
    F_b2_prime: Number = None
    F_b1_star: Number = None
    F_b1_prime: Number = None
    F_bE: Number = None
    C_L: Number = None
    C_V: Number = None

    def adjusted_about(self, axis: str) -> Number:
        return self.F_b1_prime if axis == self.strong else self.F_b2_prime


@procedure
def _adjusted(F: Shown, C: Factors, basis: str | None) -> Number:
    if basis == "ASD":  # silent
        F_b_star = (
            F.value * C.C_D * C.C_M_b * C.C_t * C.C_F_b * C.C_i * C.C_r
        )  # All factors but $C_L$, $C_{fu}$ and $C_V$ [NDS 2018 3.3.3.8]
    else:
        K_F_b = 2.54  # Format conversion, on $F_b$ [NDS 2018 Table N1]
        phi_b = 0.85  # Resistance factor, on $F_b$ [NDS 2018 Table N2]
        F_b_star = (
            F.value * C.C_M_b * C.C_t * C.C_F_b * C.C_i * C.C_r * K_F_b * phi_b * C.lambda_
        )  # All factors but $C_L$, $C_{fu}$ and $C_V$ [NDS 2018 3.3.3.8]
    return F_b_star


def _adjusted_by_axis(m: Material, C: Factors, loading: Loading) -> dict[str, Shown]:
    symbols = {axis: "F_by" if axis == "y" and m.F_by is not None else "F_b" for axis in loading.axes}
    found = {}
    for symbol in dict.fromkeys(symbols.values()):
        m.need("nds with bending", symbol)
        adopt(symbol, reference := getattr(m, symbol))
        C.show("C_M_b", "C_F_b", "C_r")
        found[symbol] = subscripted(_adjusted, "y" * (symbol == "F_by"))(Shown(reference), C, loading.basis)
    return {axis: Shown(found[symbol]) for axis, symbol in symbols.items()}


class _Faces(NamedTuple):
    """The standard's d_1 and d_2. A formula that reads them from here prints them as b and h."""

    wide: Number
    narrow: Number

    @property
    def is_squat(self) -> bool:
        return bool(self.wide <= self.narrow)


@procedure
def _effective_length(l_u: Number, d: _Faces) -> Number:
    if l_u / d.wide < 7:  # Short, under any loading
        l_e = 2.06 * l_u  # Effective length for bending [NDS 2018 Table 3.3.3]
    elif l_u / d.wide <= 14.3:  # Intermediate, under any loading
        l_e = 1.63 * l_u + 3 * d.wide  # Effective length for bending [NDS 2018 Table 3.3.3]
    else:  # Long, under any loading
        l_e = 1.84 * l_u  # Effective length for bending [NDS 2018 Table 3.3.3]
    return l_e


@procedure
def _beam_stability(l_e: Number, d: _Faces, F: Shown, E_min_prime: Number) -> tuple[Number, Number]:
    R_B = sqrt(l_e * d.wide / d.narrow**2)  # Slenderness in bending [NDS 2018 Eq. 3.3-5]
    require(R_B <= 50, "The slenderness in bending is within the limit")  # [NDS 2018 3.3.3.7]
    F_bE = 1.20 * E_min_prime / R_B**2  # Critical buckling value in bending [NDS 2018 3.3.3.8]
    if d.is_squat:  # silent
        C_L = 1.0  # Beam stability factor: the depth does not exceed the breadth [NDS 2018 3.3.3.1]
    else:
        rho_b = F_bE / F.value  # Buckling over strength [NDS 2018 Eq. 3.3-6]
        C_L = (1 + rho_b) / 1.9 - sqrt(
            ((1 + rho_b) / 1.9) ** 2 - rho_b / 0.95
        )  # Beam stability factor [NDS 2018 Eq. 3.3-6]
    return C_L, F_bE


def _lateral_stability(
    column: Column, stack: Stack | None, axis: str, F: Shown, E_min_prime: Number, l_u: Number, l_e: Number
) -> tuple[Number, Number]:
    """C_L and F_bE, which is None where the member cannot buckle sideways."""
    s, why = column.section, "a round section"
    if isinstance(s, Rectangle):
        why = "the compression edge is braced throughout"
        d = _Faces(s.h, s.b) if axis == "x" else _Faces(s.b, s.h)
        if l_e is not None:
            expect("l_e", l_e, ft, sign="not negative")
            given("l_e", l_e, "Effective length for bending, as given", "NDS 2018 Table 3.3.3")
        elif l_u := lateral_length(column, axis, l_u, "l_u"):
            l_e = _effective_length(l_u, d)
        if l_e:
            BEAM_STABILITY[axis].included()
            d = d._replace(narrow=breadth_in_bending(d.narrow, stack))
            return _beam_stability(l_e, d, F, E_min_prime)
    BEAM_STABILITY[axis].not_applicable(why)
    given("C_L", 1.0, f"Beam stability factor: {why}", "NDS 2018 3.3.3")
    return 1.0, None


@procedure
def _volume(column: Column, d: _Faces, x: int) -> Number:
    C_V = min(
        (21 * ft / column.L_x * (12 * inch / d.wide) * (5.125 * inch / d.narrow)) ** (1 / x), 1
    )  # Volume factor [NDS 2018 Eq. 5.3-1]
    return C_V


def _volume_factor(column: Column, axis: str) -> Number:
    """None, but for glulam that bends across its laminations."""
    m, s = column.material, column.section
    if m.kind != "glulam" or axis != "x":
        return None
    assert isinstance(s, Rectangle | Circle)
    is_southern = isinstance(m, Glulam) and m.species == "SP"
    x, species = (20, "Southern Pine") if is_southern else (10, "any species but Southern Pine")
    given("x", x, f"Exponent for {species}", "NDS 2018 5.3.6")
    return _volume(column, _Faces(s.h, s.b) if isinstance(s, Rectangle) else _Faces(s.d, s.d), x)


@procedure
def _edgewise(F: Shown, C_L: Number, C_V: Number) -> Number:
    if C_V is None:
        F_b1_prime = F.value * C_L  # Adjusted edgewise bending value [NDS 2018 4.3.1]
    else:
        F_b1_prime = F.value * min(C_L, C_V)  # Adjusted edgewise bending value [NDS 2018 5.3.6]
    return F_b1_prime


@procedure
def _flatwise(F: Shown, C: Factors, C_V: Number) -> Number:
    if C_V is None:
        F_b2_prime = F.value * C.C_fu  # Adjusted flatwise bending value [NDS 2018 2.3.1]
    else:
        F_b2_prime = F.value * C_V  # Adjusted bending value, across the laminations [NDS 2018 5.3.6]
    return F_b2_prime


def weak_axis(s: Section) -> str:
    """That of flatwise bending."""
    b, h = piece_of(s)
    return s.across if isinstance(s, Plies) else "y" if h >= b else "x"


def _modulus(s: Section, axis: str, stack: Stack | None) -> Number:
    s.show(f"S_{axis}")
    return modulus_in_bending(getattr(s, f"S_{axis}"), axis, stack)


def bending_values(
    column: Column,
    stack: Stack | None,
    loading: Loading,
    C: Factors,
    E_min_prime: Number,
    l_u: Number,
    l_e: Number,
) -> Bending:
    strong = other_axis(weak := weak_axis(column.section))
    heading("Bending values")
    note(
        f"The standard's subscript 1 is edgewise, about {strong}, and 2 is flatwise, about {weak}. "
        f"So its $F_{{cE1}}$ is $F_{{cE,{strong}}}$."
    )
    F, found = _adjusted_by_axis(column.material, C, loading), {}
    if loading.bends(strong):
        C_L, F_bE = _lateral_stability(column, stack, strong, F[strong], E_min_prime, l_u, l_e)
        C_V = _volume_factor(column, strong)
        found = {"F_b1_star": F[strong].value, "F_bE": F_bE, "C_L": C_L, "C_V": C_V}
        found["F_b1_prime"] = _edgewise(F[strong], C_L, C_V)
    if loading.bends(weak):
        BEAM_STABILITY[weak].not_applicable("bent about its minor axis")
        found["F_b2_prime"] = _flatwise(F[weak], C, _volume_factor(column, weak))
    return Bending(strong, weak, {axis: _modulus(column.section, axis, stack) for axis in F}, **found)

"""Resistance of the cross-section to one action at a time: tension, bending and shear (6.2)."""

from __future__ import annotations

from typing import NamedTuple

from calcsheets.errors import InputError
from calcsheets.member.bounds import left_out
from calcsheets.member.introduction import state_once
from calcsheets.member.net_area import is_over_gross
from calcsheets.member.repeats import once
from calcsheets.methods.eurocode3.annex import Basis
from calcsheets.methods.eurocode3.classes import Parts
from calcsheets.methods.eurocode3.effective import effective_modulus
from calcsheets.methods.eurocode3.lateral import Modulus
from calcsheets.methods.eurocode3.profile import Profile
from calcsheets.script.calls.content import given
from calcsheets.script.calls.procedures import procedure, subscripted
from calcsheets.sections.base import adopt
from calcsheets.units import Number, expect, mm
from calcsheets.units.functions import pi, sqrt
from calcsheets.units.registry import adopted

# The net area that a member with none given is also tried with, as a share of the gross.
_NET_SHARE = 0.75


class Shear(NamedTuple):
    """`V_b_Rd` is None unless the web can buckle."""

    A_v: Number
    V_pl_Rd: Number
    V_b_Rd: Number

    @property
    def resistance(self) -> Number:
        return self.V_pl_Rd if self.V_b_Rd is None else min(self.V_pl_Rd, self.V_b_Rd)


def net_area(s: Profile, m: Basis, stated: Number) -> Number:
    if (A_net := adopted(stated)) is None:
        return None
    expect("A_net", A_net, mm**2)
    if is_over_gross(A_net, s.A):
        raise InputError(f"A_net is more than the gross area, {s.A:.4g~P}", "Correct A_net.")
    if m.f_u is None:
        m.steel.need("eurocode3 with A_net", "F_u")
    return A_net


@procedure
def _tension(s: Profile, m: Basis, A_net: Number) -> tuple[Number, Number]:
    N_pl_Rd = s.A * m.f_y / m.gamma_M0  # Yielding of the gross section [EN 1993-1-1 Eq. 6.6]
    if A_net is None:
        return N_pl_Rd, None
    N_u_Rd = 0.9 * A_net * m.f_u / m.gamma_M2  # Fracture of the net section [EN 1993-1-1 Eq. 6.7]
    return N_pl_Rd, N_u_Rd


@once
def tension_resistances(s: Profile, m: Basis, A_net: Number) -> tuple[Number, Number]:
    """Of the gross section, and of the net one if that is given."""
    state_once("The connections, with any shear lag and block tearing, are designed separately.")
    if A_net is None:
        bound = f"a net area of {_NET_SHARE}$A$"
        left_out("A_net", "No holes weaken the section in tension.", bound, A_net=_NET_SHARE * s.A)
    else:
        given("A_net", A_net, "Net area at the holes")
    return _tension(s, m, A_net)


@procedure
def _bending(w: Modulus, m: Basis) -> Number:
    M_c_Rd = w.modulus * m.f_y / m.gamma_M0  # Resistance of the cross-section [EN 1993-1-1 6.2.5]
    return M_c_Rd


@once
def bending_resistance(s: Profile, m: Basis, parts: Parts, number: int, axis: str) -> tuple[Modulus, Number]:
    """The modulus that a section of this class has, and M_c,Rd."""
    W = effective_modulus(s, parts, axis) if number == 4 else None
    if W is None:
        symbol = f"W_{'pl' if number <= 2 else 'el'}_{axis}"
        s.show(symbol)
        adopt(symbol, W := getattr(s, symbol))
    return Modulus(W), subscripted(_bending, axis)(Modulus(W), m)


@procedure
def _area_along_depth(s: Profile, shape: str) -> Number:
    if shape == "rolled I":  # silent
        A_v = s.A - 2 * s.b * s.t_f + (s.t_w + 2 * s.r) * s.t_f  # Shear area [EN 1993-1-1 6.2.6(3)]
    elif shape == "rolled channel":  # silent
        A_v = s.A - 2 * s.b * s.t_f + (s.t_w + s.r) * s.t_f  # Shear area [EN 1993-1-1 6.2.6(3)]
    elif shape == "rolled box":  # silent
        A_v = s.A * s.h / (s.b + s.h)  # Shear area [EN 1993-1-1 6.2.6(3)]
    elif shape == "welded box":  # silent
        A_v = 2 * (s.h - 2 * s.t) * s.t  # Shear area [EN 1993-1-1 6.2.6(3)]
    else:
        A_v = (s.h - 2 * s.t_f) * s.t_w  # Shear area [EN 1993-1-1 6.2.6(3)]
    return A_v


@procedure
def _area_along_width(s: Profile, shape: str) -> Number:
    if shape == "rolled box":  # silent
        A_v = s.A * s.b / (s.b + s.h)  # Shear area [EN 1993-1-1 6.2.6(3)]
    elif shape == "welded box":  # silent
        A_v = 2 * (s.b - 2 * s.t) * s.t  # Shear area [EN 1993-1-1 6.2.6(3)]
    else:
        A_v = 2 * s.b * s.t_f  # Shear area: the flanges alone
    return A_v


@procedure
def _area_of_tube(s: Profile) -> Number:
    A_v = 2 * s.A / pi  # Shear area [EN 1993-1-1 6.2.6(3)]
    return A_v


@procedure
def _plastic_shear(m: Basis, A_v: Number) -> Number:
    V_pl_Rd = A_v * m.f_y / (sqrt(3) * m.gamma_M0)  # Plastic resistance [EN 1993-1-1 Eq. 6.18]
    return V_pl_Rd


@procedure
def _shear_buckling(s: Profile, m: Basis, epsilon: Number, direction: str) -> Number:
    if s.is_open:  # silent
        lambda_v = (s.h - 2 * s.t_f) / s.t_w  # Clear depth to thickness
    elif direction == "z":  # silent
        lambda_v = (s.h - 2 * s.t) / s.t  # Clear depth to thickness
    else:
        lambda_v = (s.b - 2 * s.t) / s.t  # Clear width to thickness
    if lambda_v > 72 * epsilon / m.eta:  # The web can buckle in shear [EN 1993-1-1 Eq. 6.22]
        chi_w = min(0.83 * 86.4 * epsilon / lambda_v, m.eta)  # With a non-rigid end post [EN 1993-1-5 5.3]
        if s.is_open:  # silent
            V_b_Rd = (
                chi_w * m.f_y * lambda_v * s.t_w**2 / (sqrt(3) * m.gamma_M1)
            )  # Buckling resistance of the web [EN 1993-1-5 5.2]
        else:
            V_b_Rd = (
                2 * chi_w * m.f_y * lambda_v * s.t**2 / (sqrt(3) * m.gamma_M1)
            )  # Buckling resistance of the two webs [EN 1993-1-5 5.2]
        return V_b_Rd
    return None


@once
def shear_resistance(s: Profile, m: Basis, epsilon: Number, direction: str) -> Shear:
    shape = f"{'rolled' if s.is_rolled else 'welded'} {s.kind}"
    if s.kind == "tube":
        A_v = subscripted(_area_of_tube, direction)(s)
    else:
        A_v = subscripted(_area_along_depth if direction == "z" else _area_along_width, direction)(s, shape)
    V_pl_Rd, V_b_Rd = subscripted(_plastic_shear, direction)(m, A_v), None
    if s.kind == "box" or (s.is_open and direction == "z"):
        V_b_Rd = subscripted(_shear_buckling, direction)(s, m, epsilon, direction)
    if V_b_Rd is not None:
        state_once("The web is stiffened at the supports, as its resistance to shear buckling needs.")
    return Shear(A_v, V_pl_Rd, V_b_Rd)

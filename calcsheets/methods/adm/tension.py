"""Chapter D: yielding of the gross section, and rupture of the net."""

from __future__ import annotations

from typing import NamedTuple

from calcsheets.member.column import Column
from calcsheets.member.introduction import state_once
from calcsheets.member.loading import Loading
from calcsheets.member.net_area import doubt_whole_area
from calcsheets.member.repeats import once
from calcsheets.member.unchecked_tension import ask_for_tensile_values
from calcsheets.methods.adm.factors import FACTORS
from calcsheets.methods.adm.limit_states import COMBINED, TENSION
from calcsheets.methods.adm.welds import Welds
from calcsheets.script.calls.content import heading
from calcsheets.script.calls.judgments import check
from calcsheets.script.calls.procedures import procedure
from calcsheets.units import Number

# About what one leg of an angle is of the whole.
_LEAST_NET_SHARE = 0.5


class _Part(NamedTuple):
    """These print by their own symbols. `strip` is None unless welds along the member affect part of it."""

    area: Number
    stress: Number
    strip: Number = None
    in_strip: Number = None
    divisor: Number = None


@procedure
def _yielding(p: _Part) -> Number:
    if p.strip is None:
        P_ny = p.stress * p.area  # Yielding of the gross section [ADM 2020 Eq. D.2-1]
    else:
        P_ny = p.stress * (p.area - p.strip) + p.in_strip * p.strip  # Yielding [ADM 2020 Eq. D.2-2]
    return P_ny


@procedure
def _rupture(p: _Part) -> Number:
    if p.strip is not None:
        P_nu = (
            p.stress * (p.area - p.strip) / p.divisor + p.in_strip * p.strip
        )  # Rupture [ADM 2020 Eq. D.2-4]
    elif p.divisor is None:
        P_nu = p.stress * p.area  # Rupture of the net section, all weld-affected [ADM 2020 Eq. D.2-4]
    else:
        P_nu = p.stress * p.area / p.divisor  # Rupture of the net section [ADM 2020 Eq. D.2-3]
    return P_nu


@procedure
def _available(P_ny: Number, P_nu: Number, basis: str | None) -> Number:
    f = FACTORS
    if basis == "LRFD":  # silent
        T_c = min(f.phi * P_ny, f.phi_u * P_nu)  # Design tensile strength [ADM 2020 D.1]
    else:
        T_c = min(P_ny / f.Omega, P_nu / f.Omega_u)  # Allowable tensile strength [ADM 2020 D.1]
    return T_c


@once
def tensile_strength(column: Column, w: Welds, A_e: Number, basis: str | None) -> tuple[Number, str]:
    heading("Tension")
    gross = _Part(column.section.A, w.throughout.shown("F_ty"))
    if w.A_wz is not None:
        gross = gross._replace(strip=w.A_wz, in_strip=w.weakest.shown("F_ty"))
    P_ny = _yielding(gross)
    metal = w.weakest if w.A_wz is not None and w.A_wz >= A_e else w.at_section
    net = _Part(A_e, metal.shown("F_tu"), divisor=metal.shown("k_t") if metal is w.plain else None)
    if w.A_wz is not None and metal is w.plain:
        net = net._replace(strip=w.A_wz, in_strip=w.weakest.shown("F_tu"))
    P_nu = _rupture(net)
    return _available(P_ny, P_nu, basis), "Rupture" if FACTORS.ruptures_first(
        P_ny, P_nu, basis
    ) else "Yielding"


@procedure
def _check(P_t: Number, T_c: Number, mode: str) -> None:
    check(P_t <= T_c, TENSION.of(P_t, T_c, mode))  # [ADM 2020 D.1]


def check_tension(column: Column, loading: Loading, w: Welds, A_e: Number) -> Number | None:
    """Gives T_c, or None for a material that lacks what it needs."""
    if column.material.F_tu is None or column.material.k_t is None:
        ask_for_tensile_values(loading, TENSION, COMBINED, "`F_tu` and `k_t`")
        return None
    state_once("The connections and anchorage that carry the tension are checked elsewhere.")
    if A_e is None:
        doubt_whole_area(column, loading, "A_e", _LEAST_NET_SHARE)
    T_c, mode = tensile_strength(column, w, column.section.A if A_e is None else A_e, loading.basis)
    _check(loading.P_t, T_c, mode)
    return T_c

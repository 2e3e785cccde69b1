"""Appendix 6: the strength and the stiffness that a lateral brace needs."""

from __future__ import annotations

from typing import NamedTuple

from calcsheets.errors import InputError
from calcsheets.member.keywords import choice
from calcsheets.methods.aisc360.second_order import known_basis
from calcsheets.script.calls.content import assume, given
from calcsheets.script.calls.procedures import procedure
from calcsheets.units import Number, expect, ft, inch, kip


class Brace(NamedTuple):
    strength: Number
    stiffness: Number


class _Need(NamedTuple):
    """A strength, and a stiffness before its factor."""

    P_br: Number
    beta: Number


@procedure
def _for_column(P_r: Number, L_br: Number, kind: str) -> _Need:
    if kind == "point":  # silent
        P_br_P = 0.01 * P_r  # Strength, for the axial load [AISC 360-22 Eq. A-6-3]
        beta_P = 8 * P_r / L_br  # Stiffness, before its factor [AISC 360-22 Eq. A-6-4]
    else:
        P_br_P = 0.005 * P_r  # Shear strength, for the axial load [AISC 360-22 Eq. A-6-1]
        beta_P = 2 * P_r / L_br  # Shear stiffness, before its factor [AISC 360-22 Eq. A-6-2]
    return _Need(P_br_P, beta_P)


@procedure
def _for_beam(M_r: Number, h_o: Number, C_d: Number, L_br: Number, kind: str) -> _Need:
    if kind == "point":  # silent
        P_br_M = 0.02 * abs(M_r) * C_d / h_o  # Strength, for the moment [AISC 360-22 Eq. A-6-7]
        beta_M = 10 * abs(M_r) * C_d / (L_br * h_o)  # Stiffness, before its factor [AISC 360-22 Eq. A-6-8]
    else:
        P_br_M = 0.01 * abs(M_r) * C_d / h_o  # Shear strength, for the moment [AISC 360-22 Eq. A-6-5]
        beta_M = 4 * abs(M_r) * C_d / (L_br * h_o)  # Stiffness, before its factor [AISC 360-22 Eq. A-6-6]
    return _Need(P_br_M, beta_M)


@procedure
def _for_both(P_br_P: Number, beta_P: Number, P_br_M: Number, beta_M: Number) -> _Need:
    P_br = P_br_P + P_br_M  # Strength, for both [AISC 360-22 App. 6.4]
    beta = beta_P + beta_M  # Stiffness for both, before its factor [AISC 360-22 App. 6.4]
    return _Need(P_br, beta)


@procedure
def _factored(need: _Need, basis: str) -> Number:
    if basis == "LRFD":  # silent
        beta_br = need.beta / 0.75  # Required stiffness, with $\phi = 0.75$ [AISC 360-22 App. 6]
    else:
        beta_br = 2.00 * need.beta  # Required stiffness, with $\Omega = 2.00$ [AISC 360-22 App. 6]
    return beta_br


def _needs(L_br: Number, P_r: Number, M_r: Number, h_o: Number, C_d: Number, kind: str) -> _Need:
    needs = []
    if P_r is not None:
        expect("P_r", P_r, kip, sign="not negative")
        given("P_r", P_r, "Greatest axial compression beside the brace")
        needs.append(_for_column(P_r, L_br, kind))
    if M_r is not None:
        expect("M_r", M_r, kip * ft, sign="any")
        if h_o is None or C_d not in (None, 1, 2):
            raise InputError("a brace for M_r needs h_o, and a C_d of 1 or 2", "Give h_o=shape.h_o.")
        expect("h_o", h_o, inch)
        given("M_r", M_r, "Greatest moment beside the brace")
        given("h_o", h_o, "Distance between flange centroids")
        given("C_d", C_d or 2, "As given" if C_d else "As for the brace nearest to an inflection point")
        assume("The member is an I-shape, and each flange that is in compression is braced.")
        needs.append(_for_beam(M_r, h_o, C_d or 2, L_br, kind))
    if not needs:
        raise InputError("a brace needs the load that it braces", "Give P_r, M_r or both.")
    return _for_both(*needs[0], *needs[1]) if needs[1:] else needs[0]


def _brace(
    L_br: Number, P_r: Number, M_r: Number, h_o: Number, C_d: Number, kind: object, basis: object
) -> Brace:
    known, level = choice("kind", kind, "point", "panel") or "point", known_basis(basis)
    expect("L_br", L_br, ft)
    given("L_br", L_br, f"Unbraced length beside the {known} brace")
    need = _needs(L_br, P_r, M_r, h_o, C_d, known)
    return Brace(need.P_br, _factored(need, level))


@procedure
def brace_requirements(
    L_br: Number,
    *,
    P_r: Number = None,
    M_r: Number = None,
    h_o: Number = None,
    C_d: Number = None,
    kind: str = "point",
    basis: str | None = None,
) -> Brace:
    """Required strength and stiffness of a lateral brace

    These are demands. The brace and its connections are not checked against them here.
    """
    return _brace(L_br, P_r, M_r, h_o, C_d, kind, basis)

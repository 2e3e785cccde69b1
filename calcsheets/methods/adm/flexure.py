"""Chapter F: yielding, rupture, local buckling and lateral-torsional buckling about one axis."""

from __future__ import annotations

from typing import NamedTuple

from calcsheets.member.bending import (
    Bracing,
    gradient_factor,
    has_moment_at_free_end,
    lateral_length,
    other_axis,
)
from calcsheets.member.column import Column
from calcsheets.member.loading import Loading
from calcsheets.member.repeats import once
from calcsheets.member.rows import Shown, least_of
from calcsheets.methods.adm.alloy import Alloy
from calcsheets.methods.adm.elements import (
    flange_in_compression,
    flange_slenderness,
    require_stocky_round,
    round_in_compression,
    round_in_flexure,
    tip_in_flexure,
    web_in_compression,
    web_in_flexure,
)
from calcsheets.methods.adm.factors import FACTORS
from calcsheets.methods.adm.limit_states import LATERAL_BUCKLING
from calcsheets.methods.adm.welds import Welds
from calcsheets.script.calls.content import given, heading
from calcsheets.script.calls.judgments import refuse, require
from calcsheets.script.calls.procedures import procedure, subscripted
from calcsheets.sections.base import Section
from calcsheets.sections.flanged import Channel, IShape
from calcsheets.sections.hollow import Box, Tube
from calcsheets.sections.solid import Circle, Rectangle
from calcsheets.units import Number
from calcsheets.units.functions import pi, sqrt

_FLANGE_TIP = 3.5


class _Plates(NamedTuple):
    """The flange's strength and thickness, and the web's depth and thickness, printed by their symbols."""

    F_c: Number
    t_flange: Number
    depth: Number
    t_web: Number


@procedure
def _weighted_average(p: _Plates, I: Number, c: Number, has_two_webs: bool, a: Alloy) -> Number:
    lambda_w = p.depth / p.t_web  # Slenderness of the web [ADM 2020 B.5.5.1]
    F_b = web_in_flexure(lambda_w, a)
    if has_two_webs:  # silent
        I_w = 2 * p.t_web * p.depth**3 / 12  # Moment of inertia of the webs [ADM 2020 F.3.1]
    else:
        I_w = p.t_web * p.depth**3 / 12  # Moment of inertia of the web [ADM 2020 F.3.1]
    M_nl = p.F_c * (I - I_w) / (c - p.t_flange / 2) + F_b * I_w / (
        p.depth / 2
    )  # Local buckling [ADM 2020 F.3.1]
    return M_nl


def _plates(s: Box | IShape | Channel, axis: str, a: Alloy) -> tuple[_Plates, Number]:
    """With the flange's elastic stress, where that can interact with lateral-torsional buckling."""
    if not isinstance(s, Box):
        s.show("h")
        F_c, F_e = flange_in_compression(s, a)
        return _Plates(F_c, s.t_f, s.h, s.t_w), F_e
    s.show("h_i" if axis == "x" and not s.is_square else "b_i")
    if s.is_square:
        return _Plates(flange_in_compression(s, a)[0], s.t, s.b_i, s.t), None
    F_c, _ = flange_in_compression(s, a) if axis == "x" else web_in_compression(s, a)
    return _Plates(F_c, s.t, s.h_i if axis == "x" else s.b_i, s.t), None


@procedure
def _limiting_element(F_b: Number, S: Number) -> Number:
    M_nl = F_b * S  # Local buckling [ADM 2020 F.3.3]
    return M_nl


@procedure
def _channel_either_way(s: Channel, F_b: Number, F_web: Shown) -> Number:
    M_nl = min(
        F_b * s.S_y, F_web.value * s.I_y / s.x_bar
    )  # Local buckling, with the flanges' tips or the web in compression [ADM 2020 F.3.3]
    return M_nl


def _local_buckling(
    s: Section, axis: str, S: Number, I: Number, c: Number, a: Alloy
) -> tuple[Number, Number]:
    if isinstance(s, Box) or (isinstance(s, IShape | Channel) and axis == "x"):
        plates, F_e_fl = subscripted(_plates, "")(s, axis, a)
        return _weighted_average(plates, I, c, isinstance(s, Box), a), F_e_fl
    if isinstance(s, IShape | Channel):
        F_b = tip_in_flexure(flange_slenderness(s), _FLANGE_TIP, a)
        if isinstance(s, Channel):
            return _channel_either_way(s, F_b, Shown(web_in_compression(s, a)[0])), None
        return _limiting_element(F_b, S), None
    if isinstance(s, Tube):
        wall = round_in_compression(s, a)
        return _limiting_element(round_in_flexure(wall.ratio, wall, a), S), None
    return None, None


@procedure
def _lateral_slenderness(s: Section, axis: str, S: Number, L_b: Number, C_b: Number, is_long: bool) -> Number:
    if isinstance(s, IShape | Channel) and is_long:  # silent
        r_ye = sqrt(
            sqrt(s.I_y) / S * sqrt(s.C_w + 0.038 * s.J * L_b**2)
        )  # Effective radius of gyration, with the stiffness in torsion [ADM 2020 F.4.2.1]
        lambda_b = L_b / (r_ye * sqrt(C_b))  # Slenderness for lateral-torsional buckling [ADM 2020 F.4.2.1]
    elif isinstance(s, IShape | Channel):
        lambda_b = L_b / (1.2 * s.r_y * sqrt(C_b))  # With $r_{ye} = 1.2 r_y$ [ADM 2020 F.4.2.1]
    elif isinstance(s, Box | Tube):
        if axis == "x":  # silent
            lambda_b = 2.3 * sqrt(L_b * S / (C_b * sqrt(s.I_y * s.J)))  # Closed shape [ADM 2020 F.4.2.3]
        else:
            lambda_b = 2.3 * sqrt(L_b * S / (C_b * sqrt(s.I_x * s.J)))  # Closed shape [ADM 2020 F.4.2.3]
    else:
        assert isinstance(s, Rectangle)
        lambda_b = 2.3 / min(s.b, s.h) * sqrt(max(s.b, s.h) * L_b / C_b)  # Bar [ADM 2020 F.4.2.4]
    return lambda_b


@procedure
def _lateral_torsional(
    lambda_b: Number,
    M_np: Shown,
    S: Number,
    F_e_fl: Number,  # Elastic buckling stress of the flange [ADM 2020 Table B.5.1]
    a: Alloy,
) -> Number:
    if lambda_b < a.C_c:  # Inelastic lateral-torsional buckling
        M_nb = (
            M_np.value * (1 - lambda_b / a.C_c) + pi**2 * a.E * lambda_b * S / a.C_c**3
        )  # Lateral-torsional buckling [ADM 2020 F.4]
    else:  # Elastic lateral-torsional buckling
        M_nb = pi**2 * a.E * S / lambda_b**2  # Lateral-torsional buckling [ADM 2020 F.4]
    if F_e_fl is None:
        return M_nb
    if F_e_fl < M_nb / S:  # It interacts with local buckling [ADM 2020 F.4.3]
        M_ni = min(
            M_nb, (pi**2 * a.E / (lambda_b**2 * F_e_fl)) ** (1 / 3) * F_e_fl * S
        )  # With that interaction [ADM 2020 F.4.3]
        return M_ni
    return M_nb


@procedure
def _yielding(Z: Number, S: Number, a: Alloy) -> Number:
    M_np = min(Z, 1.5 * S) * a.F_cy  # Yielding [ADM 2020 F.2]
    return M_np


@procedure
def _rupture(Z: Number, a: Alloy) -> Number:
    M_nu = Z * a.F_tu / a.k_t  # Rupture [ADM 2020 F.2]
    return M_nu


@procedure
def _yielding_in_span(Z: Number, S: Number, a: Alloy) -> Number:
    M_npo = min(Z, 1.5 * S) * a.F_cy  # Yielding, clear of the welds at the ends [ADM 2020 F.4]
    return M_npo


@procedure
def available_moment(M_n: Number, mode: str, M_nu: Number, basis: str | None) -> tuple[Number, str]:
    f = FACTORS
    if basis == "LRFD":  # silent
        M_c = min(f.phi * M_n, f.phi_u * M_nu)  # Design flexural strength [ADM 2020 F.1]
    else:
        M_c = min(M_n / f.Omega, M_nu / f.Omega_u)  # Allowable flexural strength [ADM 2020 F.1]
    return M_c, "rupture" if f.ruptures_first(M_n, M_nu, basis) else mode


@once
def _available(
    column: Column, axis: str, w: Welds, bracing: Bracing | None, basis: str | None
) -> tuple[Number, str]:
    s, a, in_span = column.section, w.weakest, w.in_lateral_buckling
    Z, S, I, c = (getattr(s, f"{symbol}_{axis}") for symbol in "ZSIc")
    M_np, M_nu = _yielding(Z, S, a), _rupture(Z, a)
    M_nl, F_e_fl = _local_buckling(s, axis, S, I, c, a)
    M_nb = None
    if bracing is not None:
        lambda_b = _lateral_slenderness(s, axis, S, *bracing, bool(bracing.L_b > column.height))
        beam = Shown(M_np if in_span is a else _yielding_in_span(Z, S, in_span))
        M_nb = _lateral_torsional(lambda_b, beam, S, F_e_fl, in_span)
    modes = {"yielding": M_np, "local buckling": M_nl, "lateral-torsional buckling": M_nb}
    return available_moment(*least_of("M_n", modes, "Least of all but rupture", "ADM 2020 F.1"), M_nu, basis)


@procedure
def _require_cantilever_factor(C_b: Number) -> None:
    require(C_b <= 1, "$C_b$ is 1, as for a moment at the free end of a cantilever")


def _bracing(column: Column, loading: Loading, axis: str, L_b: Number, C_b: Number) -> Bracing | None:
    """None where the member cannot buckle sideways. The manual's examples check square tubes for it."""
    s, state = column.section, LATERAL_BUCKLING[axis]
    own, other = (s.I_x, s.I_y) if axis == "x" else (s.I_y, s.I_x)
    if isinstance(s, IShape | Channel) and axis == "y" and own >= other:
        refuse(
            f"y is the minor axis of the {'channel' if isinstance(s, Channel) else 'I-shape'}", "ADM 2020 F.4"
        )
    if isinstance(s, Circle) or own < other:
        state.not_applicable("a rod" if isinstance(s, Circle) else "bent about its minor axis")
        return None
    is_free = has_moment_at_free_end(column, loading, axis)
    if is_free and L_b is None:
        length = 2 * max(column.unbraced(other_axis(axis)), column.L_z)
        given("L_b", length, "Laterally unbraced length: twice that of the cantilever, by elastic theory")
    elif not (length := lateral_length(column, axis, L_b, "L_b")):
        state.not_applicable("the compression edge is braced throughout")
        return None
    factor = gradient_factor(column, loading, axis, length, C_b)
    if is_free and factor > 1 and loading.eccentricity(axis) is not None:
        _require_cantilever_factor(factor)
    state.included()
    return Bracing(length, factor)


def flexural_strength(
    column: Column, loading: Loading, axis: str, w: Welds, L_b: Number | None, C_b: Number
) -> tuple[Number, str]:
    """M_c, and the mode that governs it."""
    s = column.section
    if not isinstance(s, Box | Tube | IShape | Channel | Circle | Rectangle):
        refuse("In flexure, the shape of the section is known", "ADM 2020 F.1")
    heading(f"Flexure about {axis}")
    if w.across and isinstance(s, Tube):
        require_stocky_round(s)
    s.show(*(f"{symbol}_{axis}" for symbol in "ZSIc"))
    # A square or round tube can buckle sideways both ways, over two lengths.
    bracing = subscripted(_bracing, axis * (axis != loading.axes[0]))(column, loading, axis, L_b, C_b)
    return subscripted(_available, axis)(column, axis, w, bracing, loading.basis)

"""Tension parallel to grain (3.8.1), alone and with bending (3.9.1)."""

from __future__ import annotations

from typing import NamedTuple

from calcsheets.materials import Material
from calcsheets.member.diagrams import Interaction, interaction_diagram
from calcsheets.member.first_page import next_block
from calcsheets.member.interaction import check_ratio
from calcsheets.member.limit_states import LimitState
from calcsheets.member.loading import Loading
from calcsheets.member.rows import show_in_unit_of, spell_out
from calcsheets.member.unchecked_tension import ask_for_tensile_values
from calcsheets.methods.nds.bearing import Ends
from calcsheets.methods.nds.factors import Factors
from calcsheets.methods.nds.flexure import Bending
from calcsheets.methods.nds.interaction import Stresses
from calcsheets.methods.nds.limit_states import COMBINED_TENSION, NET_COMPRESSION, TENSION
from calcsheets.script.calls.judgments import check, require
from calcsheets.script.calls.procedures import procedure, under_clause
from calcsheets.units import Number
from calcsheets.units.registry import in_si


class TensileStrength(NamedTuple):
    T_c: Number
    F_t_prime: Number


@procedure
def tensile_strength(m: Material, ends: Ends, C: Factors, basis: str | None) -> TensileStrength:
    """Tension"""
    if basis == "ASD":  # silent
        F_t_prime = (
            m.F_t * C.C_D * C.C_M_t * C.C_t * C.C_F_t * C.C_i
        )  # Adjusted tension value [NDS 2018 2.3.1]
    else:
        K_F_t = 2.70  # Format conversion, on $F_t$ [NDS 2018 Table N1]
        phi_t = 0.80  # Resistance factor, on $F_t$ [NDS 2018 Table N2]
        F_t_prime = (
            m.F_t * C.C_M_t * C.C_t * C.C_F_t * C.C_i * K_F_t * phi_t * C.lambda_
        )  # Adjusted tension value [NDS 2018 2.3.1]
    T_c = F_t_prime * ends.area  # Available tension [NDS 2018 3.8.1]
    return TensileStrength(T_c, F_t_prime)


@procedure
def check_tension(P_t: Number, T_c: Number) -> None:
    check(P_t <= T_c, TENSION.of(P_t, T_c))  # [NDS 2018 3.8.1]


def leave_tension(loading: Loading) -> None:
    ask_for_tensile_values(loading, TENSION, COMBINED_TENSION, "`F_t`")
    if loading.bends():
        NET_COMPRESSION.not_applicable("bending is checked with no relief from the tension")


class _Bent(NamedTuple):
    """Stresses and their limits, which print by their own symbols. None is what does not apply.

    `star` is the edgewise value with no C_L.
    """

    edgewise: Number
    star: Number
    edgewise_limit: Number
    flatwise: Number
    flatwise_limit: Number


@procedure
def _tensile_stress(P_t: Number, ends: Ends) -> Number:
    f_t = P_t / ends.area  # Axial stress in tension
    return f_t


@procedure
def _with_volume(b: Bending) -> Number:
    F_b1_star = b.F_b1_star * b.C_V  # Edgewise bending value, with all factors but $C_L$ [NDS 2018 3.9.1]
    return F_b1_star


@procedure
def _tension_face(f_t: Number, F_t_prime: Number, b: _Bent) -> Number:
    if b.flatwise is None:
        ratio = f_t / F_t_prime + b.edgewise / b.star  # The face in tension
    elif b.edgewise is None:
        ratio = f_t / F_t_prime + b.flatwise / b.flatwise_limit  # The face in tension
    else:
        ratio = f_t / F_t_prime + b.edgewise / b.star + b.flatwise / b.flatwise_limit  # The corner in tension
    return ratio


@procedure
def _compression_face(f_t: Number, b: _Bent, F_bE: Number) -> Number:
    if b.flatwise is None:
        ratio_2 = (b.edgewise - f_t) / b.edgewise_limit  # The face in compression
    else:
        require(b.edgewise < F_bE, "The member is stable sideways")  # [NDS 2018 3.9.2]
        ratio_2 = max((b.edgewise - f_t) / b.edgewise_limit, 0) + b.flatwise / (
            b.flatwise_limit * (1 - (b.edgewise / F_bE) ** 2)
        )  # The corner in compression, with the flatwise term of Eq. 3.9-3
    return ratio_2


@procedure
def _check_second(state: LimitState, ratio_2: Number) -> None:
    check(ratio_2 <= 1, state.of(ratio_2, 1))


def check_with_bending(
    loading: Loading, ends: Ends, F_t_prime: Number, bending: Bending, stresses: dict[str, Stresses]
) -> float:
    """Gives the ratio of Eq. 3.9-1."""
    edge, flat = (
        stresses[axis].total if axis in stresses else None for axis in (bending.strong, bending.weak)
    )
    f_t = _tensile_stress(loading.P_t, ends)
    show_in_unit_of(f_t, F_t_prime)
    star = bending.F_b1_star if bending.C_V is None else _with_volume(bending)
    bent = _Bent(edge, star, bending.F_b1_prime, flat, bending.F_b2_prime)
    start, first, second = next_block(), COMBINED_TENSION, NET_COMPRESSION
    ratio = under_clause(_tension_face, first.reference)(f_t, F_t_prime, bent)
    under_clause(check_ratio, first.reference)(first, ratio)
    if edge is None or bending.F_bE is None:
        second.not_applicable("it cannot buckle sideways")
    elif flat is None and edge <= f_t:
        second.not_applicable("the whole section is in tension")
    else:
        ratio_2 = under_clause(_compression_face, second.reference)(f_t, bent, bending.F_bE)
        under_clause(_check_second, second.reference)(second, ratio_2)
    spell_out(r"ratio(_2)?", start)
    axial = in_si(f_t / F_t_prime)
    interaction_diagram(Interaction(ratio, axial, in_si(ratio) - axial), loading.figures)
    return in_si(ratio)

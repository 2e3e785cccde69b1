"""Required against available strength, in the symbols that the steel and aluminum standards share."""

from __future__ import annotations

from calcsheets.member.diagrams import plot
from calcsheets.member.limit_states import LimitState
from calcsheets.member.loading import Loading
from calcsheets.script.calls.judgments import check
from calcsheets.script.calls.procedures import procedure, subscripted, under_clause
from calcsheets.units import Number
from calcsheets.units.registry import in_si


@procedure
def _compression(state: LimitState, P_r: Number, P_c: Number, remark: str) -> None:
    check(P_r <= P_c, state.of(P_r, P_c, remark))


def check_compression(state: LimitState, loading: Loading, P_c: Number, governing: str) -> None:
    if loading.compresses:
        under_clause(_compression, state.reference)(
            state, loading.P, P_c, governing[0].upper() + governing[1:]
        )
        plot((0.0, in_si(loading.P) / in_si(P_c)))


@procedure
def _required_moment(P_r: Number, M: Number, e: Number, B_1: Number) -> Number:
    if B_1 is None and e is None:
        M_r = abs(M)  # Required flexural strength
    elif B_1 is None and M is None:
        M_r = P_r * abs(e)  # Required flexural strength
    elif B_1 is None:
        M_r = abs(M) + P_r * abs(e)  # Required flexural strength
    elif e is None:
        M_r = B_1 * abs(M)  # Required flexural strength
    elif M is None:
        M_r = B_1 * P_r * abs(e)  # Required flexural strength
    else:
        M_r = B_1 * (abs(M) + P_r * abs(e))  # Required flexural strength
    return M_r


@procedure
def check_flexure(state: LimitState, M_r: Number, M_c: Number, mode: str) -> None:
    check(M_r <= M_c, state.of(M_r, M_c, mode.capitalize()))


def required_moment(
    state: LimitState, loading: Loading, axis: str, P_r: Number, B_1: Number, M_c: Number, governing: str
) -> Number:
    """The moment after its amplifier, if it has one. Under the load that was given, it is checked as well."""
    required = subscripted(under_clause(_required_moment, state.reference), axis)
    M_r = required(P_r, loading.largest_moment(axis), loading.eccentricity(axis), B_1)
    if P_r is loading.P:
        subscripted(under_clause(check_flexure, state.reference), axis)(state, M_r, M_c, governing)
    return M_r

"""The check of axial load with bending, and the largest eccentric load that it allows."""

from __future__ import annotations

import math
from collections.abc import Callable

from calcsheets.errors import OutOfScope
from calcsheets.member.diagrams import Interaction, interaction_diagram
from calcsheets.member.first_page import next_block
from calcsheets.member.limit_states import LimitState
from calcsheets.member.loading import Loading
from calcsheets.member.rows import spell_out
from calcsheets.script.calls.content import computed
from calcsheets.script.calls.judgments import check, quiet, trial
from calcsheets.script.calls.procedures import procedure, under_clause
from calcsheets.script.calls.solving import greatest_share
from calcsheets.units import Number
from calcsheets.units.registry import in_si

# Works the interaction under an axial load. Its last step is called `ratio`.
Interact = Callable[[Number], Interaction]


@procedure
def check_ratio(state: LimitState, ratio: Number) -> None:
    check(ratio <= 1, state.of(ratio, 1))


def _largest_load(interact: Interact, P_c: Number) -> Number:
    def excess(share: float) -> float:
        try:
            with quiet():
                return in_si(interact(share * P_c).ratio) - 1
        except OutOfScope:
            return math.inf

    P_max = greatest_share(excess) * P_c
    computed("P_max", P_max, "Largest eccentric load: found by iteration, for an interaction of 1")
    return P_max


def largest_passing_load(check_under: Callable[[Number], object], most: Number) -> Number:
    """Up to `most`, for a method in which any of several checks may set the limit."""

    def excess(share: float) -> float:
        with trial() as attempt:
            check_under(share * most)
        ratio = attempt.sheet.utilization or 0.0
        return math.inf if attempt.sheet.failures and ratio <= 1 else ratio - 1

    return greatest_share(excess) * most


def check_interaction(
    state: LimitState,
    loading: Loading,
    P_c: Number,
    interact: Interact,
    P_max: Number = None,
    symbol: str = "P",
) -> dict[str, Number]:
    """Gives `ratio` and, for an eccentric load, `P_max`.

    With no load, it is worked at that, under `symbol`.
    """
    if loading.is_eccentric and P_max is None:
        P_max = _largest_load(interact, P_c)
    if loading.P is None:
        computed(symbol, P_max, "Taken as the largest load, to confirm it")
    start = next_block()
    interaction = under_clause(interact, state.reference)(P_max if loading.P is None else loading.P)
    if loading.P is not None and loading.P_t is None:
        under_clause(check_ratio, state.reference)(state, interaction.ratio)
    spell_out(r"ratio(_\d)?|R(_m)?_[xy]", start)
    interaction_diagram(interaction, loading.figures)
    return {"ratio": in_si(interaction.ratio)} | ({} if P_max is None else {"P_max": P_max})

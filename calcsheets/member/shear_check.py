"""The check of shear against a strength, where the shear itself may not be known."""

from __future__ import annotations

from calcsheets.member.bounds import left_out
from calcsheets.member.column import Column
from calcsheets.member.limit_states import LimitState
from calcsheets.member.loading import SHEAR_WITH, Loading
from calcsheets.member.rows import Shown
from calcsheets.member.shear import required_shear
from calcsheets.script.calls.content import given
from calcsheets.script.calls.judgments import check
from calcsheets.script.calls.procedures import procedure, subscripted, under_clause
from calcsheets.sections.base import adopt
from calcsheets.units import Number


@procedure
def _of_moment(column: Column, loading: Loading, M: Number, e: Number) -> Number:
    assert loading.P is not None
    if e is None:
        V_M = 4 * abs(M) / column.L_x  # Shear, as from a uniform load
    elif M is None:
        V_M = 2 * loading.P * abs(e) / column.L_x  # Shear, if the ends are opposed
    else:
        V_M = (4 * abs(M) + 2 * loading.P * abs(e)) / column.L_x  # Shear, with each at its worst
    return V_M


@procedure
def _check(state: LimitState, V: Shown, V_c: Number, remark: str) -> None:
    check(V.value <= V_c, state.of(V.value, V_c, remark))


def check_shear(
    state: LimitState, column: Column, loading: Loading, axis: str, V_c: Number, remark: str = ""
) -> Number | None:
    """Gives the shear with bending about `axis`, if it is known.

    One that is not is estimated from the moment. An estimate cannot fail the member: it asks for the shear.
    """
    keyword = SHEAR_WITH[axis]
    along = subscripted(under_clause(_check, state.reference), keyword[-1])
    if loading.P is None:
        return None
    if loading.shear(axis) is not None or loading.ends(axis):
        V = under_clause(required_shear, state.reference)(column, loading, axis)
        if (stated := loading.shear(axis)) is not None and V == abs(stated):
            name = keyword if V == stated else f"V_r_{keyword[-1]}"
            given(name, V, "Size of the shear that is given")
            adopt(name, V)
        along(state, Shown(V), V_c, remark)
        return V
    V = subscripted(under_clause(_of_moment, state.reference), axis)(
        column, loading, loading.largest_moment(axis), loading.eccentricity(axis)
    )
    assumed = f"The shear that goes with bending about {axis} does not govern."
    left_out(keyword, assumed, "the shear that its moment may cause", column=None, **{keyword: V})
    if V <= V_c:
        along(state, Shown(V), V_c, "Not given, so estimated")
    else:
        state.not_checked("Shear strength, as the shear is not given.", fails=False)
    return None

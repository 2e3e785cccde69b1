"""A K that is given as less than the stated ends can give."""

from __future__ import annotations

from calcsheets.member.bounds import left_out
from calcsheets.member.column import Column
from calcsheets.member.limit_states import Standard
from calcsheets.member.loading import Loading


def doubt_short_sway_length(column: Column, loading: Loading, standard: Standard) -> None:
    """Only a second-order moment about that axis excuses it, and only where the standard allows that."""
    for axis, keyword in ("x", "K"), ("y", "K_y"):
        if standard.analysis_replaces_K and loading.second_order and loading.largest_moment(axis) is not None:
            continue
        least = column.least_sway_factor(axis)
        is_whole = column.unbraced(axis) >= column.height
        if loading.P_t is None and is_whole and column.sways(axis) and column.factor(axis) < least:
            assumed = f"The $K_{axis}$ that is given holds, though {column.ends_about(axis)} ends give more."
            left_out(keyword, assumed, f"$K_{axis}$ = {least:g}", column={keyword: least})

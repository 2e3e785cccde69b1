"""Tension that a method cannot check, for want of a rule or of the material's strength."""

from __future__ import annotations

from dataclasses import replace

from calcsheets.member.account import open_account
from calcsheets.member.introduction import state_once
from calcsheets.member.limit_states import LimitState
from calcsheets.member.loading import Loading
from calcsheets.script.calls.content import note
from calcsheets.script.recording.wording import literal
from calcsheets.units import Number


def tension_notice(place: str) -> str:
    elsewhere = f" It is checked in {literal(place)}." if place else ""
    return f"Net tension, and the anchorage that it needs.{elsewhere}"


def _yields_in_tension(P_t: Number) -> bool:
    account = open_account()
    column = account.column if account else None
    return bool(column and column.material.F_y is not None and P_t > column.material.F_y * column.section.A)


def leave_tension_unchecked(loading: Loading, tension: LimitState, combined: LimitState) -> None:
    """It fails the sheet, unless the user says where it is checked and the section could carry it at all."""
    if loading.P_t is None:
        return
    text, fails = tension_notice(loading.tension_checked), not loading.tension_checked
    if not fails and _yields_in_tension(loading.P_t):
        text, fails = "Net tension, which is more than the gross section yields at.", True
    tension.not_checked(text, fails=fails, demand=loading.P_t)
    if loading.bends():
        # The clause for compression with bending is not this one's.
        together = "Tension and bending together. Passing each alone does not show that they pass together."
        replace(combined, reference="").not_checked(together, fails=fails)


def ask_for_tensile_values(loading: Loading, tension: LimitState, combined: LimitState, symbols: str) -> None:
    """For a material that lacks these. Tension that is checked elsewhere leaves its interaction open."""
    leave_tension_unchecked(loading, tension, combined)
    remedy = f"Give the material's {symbols} to have it checked here."
    note(f"Tension is not checked. {remedy}")
    if loading.tension_checked and loading.bends():
        state_once(f"The tension and the bending pass together. {remedy}", confirmed=False)

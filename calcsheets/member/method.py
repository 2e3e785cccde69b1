"""`@column_method`: it runs a method, accounts for its limit states and defaults, and gives its verdict."""

from __future__ import annotations

import functools
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from typing import Any, ParamSpec

from calcsheets.errors import InputError, OutOfScope
from calcsheets.member.account import Account, Doubt, Summary, envelope, keeping, open_account
from calcsheets.member.actions import OTHER_NAMES
from calcsheets.member.bounds import unconfirmed_among
from calcsheets.member.first_page import deliver, next_block
from calcsheets.member.limit_states import LimitState, Standard, tension
from calcsheets.member.loading import SHEAR_WITH
from calcsheets.member.outcomes import outcomes_of
from calcsheets.member.result import Result, with_verdict
from calcsheets.member.sway_length import doubt_short_sway_length
from calcsheets.record import Sheet
from calcsheets.script.calls.judgments import overheard, trial
from calcsheets.script.calls.procedures import procedure
from calcsheets.units.rejoining import rejoining

_Parameters = ParamSpec("_Parameters")


def _shear_if_given(axis: str) -> LimitState:
    name = f"Shear along {SHEAR_WITH[axis][-1]}"
    return LimitState(name, unless=lambda column, loading: "none is given" * (loading.shear(axis) is None))


# For a method that declares nothing, each check is a limit state. It cannot pass by ignoring an action.
_UNDECLARED = Standard("", (tension(), _shear_if_given("x"), _shear_if_given("y")))


def _summary(account: Account, heard: Sheet, *, stopped: bool = False) -> Summary:
    assert account.standard is not None
    outcomes = tuple(outcomes_of(account, heard, stopped=stopped))
    points = () if account.point is None else (account.point,)
    own = Summary(
        account.standard, account.column, account.loading, outcomes, (), (), points, account.diagrams
    )
    return envelope([own, *account.inner] if account.column else [*account.inner, own])


def _overridden(keywords: Mapping[str, Any], bounds: Mapping[str, Any]) -> dict[str, Any]:
    """An action's bound goes by its other name, which every method takes, unless the first was typed."""
    other_of = {name: other for other, name in OTHER_NAMES.items() if name not in keywords}
    kept = {name: value for name, value in keywords.items() if name not in bounds}
    return kept | {other_of.get(name, name): value for name, value in bounds.items()}


@rejoining
def _holds(work: Callable[..., Any], args: Any, kwargs: Any, result: Result, doubts: Sequence[Doubt]) -> bool:
    """Whether it still passes at these bounds or, where it has no load, is as strong."""
    column, rest = (args[0], args[1:]) if args else (kwargs["column"], ())
    keywords = {name: value for name, value in kwargs.items() if name != "column"}
    for doubt in doubts:
        column, keywords = column.but(**doubt.column), _overridden(keywords, doubt.keywords)
    bounded = None
    try:
        with trial() as attempt, keeping(Account(_UNDECLARED)):
            bounded = work(column, *rest, **keywords)
    except InputError:
        return False
    if bounded is None or attempt.sheet.failures:
        return False
    return bool(attempt.sheet.checks or bounded.capacity >= result.capacity)


def _accounted(function: Callable[..., Any], standard: Standard) -> Callable[..., Any]:
    work = procedure(function)

    @functools.wraps(work)
    def call(*args: Any, **kwargs: Any) -> Any:
        outer, start = open_account(), next_block()
        shares = outer is not None and outer.standard is None
        account = (
            Account(standard, outer.worked, outer.tries_bounds) if outer and shares else Account(standard)
        )
        try:
            with overheard() as heard, keeping(account):
                result = work(*args, **kwargs)
                is_direct = str(kwargs.get("stability")).strip().casefold().startswith("direct")
                if account.column and account.loading and not is_direct:
                    doubt_short_sway_length(account.column, account.loading, standard)
        except OutOfScope:
            deliver(_summary(account, heard.sheet, stopped=True), start, stopped=True)
            raise
        summary = _summary(account, heard.sheet)
        if isinstance(result, Result) and not heard.sheet.failures and account.tries_bounds:
            doubts = list(account.doubts.values())
            unconfirmed = unconfirmed_among(doubts, functools.partial(_holds, work, args, kwargs, result))
            harmless = () if unconfirmed or not heard.sheet.checks else doubts
            summary = replace(
                summary,
                harmless=(*summary.harmless, *harmless),
                unconfirmed=(*summary.unconfirmed, *unconfirmed),
            )
        deliver(summary, start)
        return replace(result, limit_states=summary.outcomes) if isinstance(result, Result) else result

    call.standard = standard  # type: ignore[attr-defined]
    return with_verdict(call)


def column_method(function: Callable[_Parameters, Result]) -> Callable[_Parameters, Result]:
    """A `@procedure` whose result has a verdict and limit states, on a sheet or off."""
    return _accounted(function, _UNDECLARED)


def method_of(standard: Standard) -> Callable[[Callable[_Parameters, Result]], Callable[_Parameters, Result]]:
    """A `@column_method` that declares its limit states.

    One that applies and gets no outcome fails the sheet.
    """
    return lambda function: _accounted(function, standard)


def standard_of(method: Any) -> Standard:
    return getattr(getattr(method, "check_column", method), "standard", _UNDECLARED)

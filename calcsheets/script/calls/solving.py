"""`solve`: the value of an unknown at which a design just passes, or at which a residual is zero."""

from __future__ import annotations

import math
from collections.abc import Callable
from typing import Any

from calcsheets.errors import InputError, OutOfScope
from calcsheets.script.calls.content import note, printing, shown
from calcsheets.script.calls.judgments import quiet
from calcsheets.script.recording.values import is_truth
from calcsheets.units import Number, expect
from calcsheets.units.registry import adopted, in_si, is_number, quantity_of

_SCAN_STEPS = 24
_PRECISION = 1e-10
_MOST_HALVINGS = 200
_NEARLY_ZERO = 1e-6


def boundary(holds: Callable[[Number], bool], good: Number, bad: Number) -> Number:
    """Bisect. What it gives always holds, so a jump between regimes is met from the safe side."""
    for _ in range(_MOST_HALVINGS):
        if abs(in_si(good) - in_si(bad)) <= _PRECISION * abs(in_si(good)):
            break
        middle = (good + bad) / 2
        good, bad = (middle, bad) if holds(middle) else (good, middle)
    return good


def greatest_share(excess: Callable[[float], float]) -> float:
    """The greatest number from 0 to 1 at which a rising `excess` is not above zero, or 0 if it always is.

    This is regula falsi in its Illinois form, which takes a quarter of bisection's steps.
    """
    (good, below), (bad, above) = (0.0, excess(0.0)), (1.0, excess(1.0))
    if above <= 0 or below > 0:
        return float(above <= 0)
    was_good = None
    for _ in range(_MOST_HALVINGS):
        share = (good + bad) / 2 if math.isinf(above) else good - below * (bad - good) / (above - below)
        found = excess(share)
        if found <= 0:
            good, below, above = share, found, above / 2 if was_good else above
        else:
            bad, above, below = share, found, below / 2 if was_good is False else below
        was_good = found <= 0
        if -_PRECISION <= found <= 0 or bad - good <= _PRECISION * good:
            break
    return good


def _outcome(function: Callable[[Number], Any], x: Number) -> Any:
    """A residual, or whether the design passes. Out of scope does not pass."""
    try:
        with quiet():
            outcome = function(x)
    except OutOfScope:
        return False
    outcome = adopted(getattr(outcome, "passed", outcome))
    if is_number(outcome):
        return outcome
    if not is_truth(outcome):
        raise InputError(
            f"solve needs a comparison, a number or a check's result, but the function gave {outcome!r}",
            "Write it like solve(lambda d: capacity(d) >= P, 1 * inch, 6 * inch), with P in a check_column.",
        )
    return bool(outcome)


def solve(function: Callable[[Number], Any], low: Number, high: Number) -> Number:
    """The value between `low` and `high` at which `function` turns from passing to failing.

    `function` gives a comparison or the result of `check_column`, and the answer then always passes. Or it
    gives a number, and the answer makes that zero.
    """
    low, high = adopted(low), adopted(high)
    like = quantity_of(high).units if is_number(high) else None
    expect("the upper end of solve", high, like, sign="any")
    expect("the lower end of solve", low, like, sign="any")

    def holds(x: Number) -> bool:
        outcome = _outcome(function, x)
        return outcome if isinstance(outcome, bool) else in_si(outcome) >= 0

    if (low_holds := holds(low)) == holds(high):
        raise InputError(
            f"solve found no answer from {shown(low)} to {shown(high)}: "
            f"both ends {'pass or are positive' if low_holds else 'fail or are negative'}",
            "Widen the range, so that one end is on each side of the answer.",
        )
    good, far = (low, high) if low_holds else (high, low)
    # Walk out from the good end, so that a stretch which passes again past a jump is not taken.
    stops = [good + (far - good) * step / _SCAN_STEPS for step in range(_SCAN_STEPS)] + [far]
    first_bad = next(index for index in range(1, len(stops)) if not holds(stops[index]))
    answer = boundary(holds, stops[first_bad - 1], stops[first_bad])
    residuals = [_outcome(function, x) for x in (answer, stops[first_bad - 1], stops[first_bad])]
    sizes = [abs(in_si(residual)) for residual in residuals]
    if not isinstance(residuals[0], bool) and sizes[0] > _NEARLY_ZERO * max(sizes):
        raise InputError(
            f"solve found a jump at {shown(answer)}, where the function passes zero without reaching it",
            "Give solve a comparison, such as capacity >= P, so that it can take the safe side.",
        )
    if printing():
        note(f"The unknown is found by bisection, from {shown(low)} to {shown(high)}.")
    return answer

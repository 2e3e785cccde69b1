"""E5: a single angle that is loaded through one leg."""

from __future__ import annotations

from typing import NamedTuple

from calcsheets.member.bounds import left_out
from calcsheets.member.column import Column
from calcsheets.member.introduction import state_once
from calcsheets.member.loading import Loading
from calcsheets.methods.aisc360.details import CONCENTRIC, LONG_LEG, ONE_LEG, SHORT_LEG, Details
from calcsheets.script.calls.content import given, note
from calcsheets.script.calls.judgments import quiet, require
from calcsheets.script.calls.procedures import procedure
from calcsheets.sections.angles import Angle
from calcsheets.units import Number

_IN_TENSION = (
    "`attached` is for compression only. The tension is taken at the centroid, and its passage through one "
    "leg counts only as shear lag, in $A_e$ (AISC 360-22 D3)."
)
_LEG_RATIO = 1.7
_MEMBERS = {
    False: "an individual member, or a web member of a planar truss",
    True: "a web member of a box or space truss",
}


class Attachment(NamedTuple):
    """The legs that a compression may come through: by E5's slenderness, or as an eccentric load."""

    effective_legs: tuple[str, ...] = ()
    eccentric_legs: tuple[str, ...] = ()
    why_eccentric: str = ""


def _attached_legs(s: Angle, loading: Loading, details: Details) -> tuple[str, ...]:
    """Those that the compression may come through. There are none if it is concentric."""
    if loading.P_t is not None or (loading.P is not None and not loading.P):
        return ()
    if details.attached is None and (loading.e_x is None or loading.e_y is None):
        assumed = "The angle is not loaded through one leg, unless the eccentricities given allow for it."
        left_out("attached", assumed, "the load through one leg", attached=ONE_LEG)
    if details.attached in (None, CONCENTRIC):
        return ()
    if s.has_equal_legs:
        return (LONG_LEG,)
    return (LONG_LEG, SHORT_LEG) if details.attached == ONE_LEG else (details.attached,)


def _why_eccentric(column: Column, s: Angle, loading: Loading) -> str:
    """What keeps E5's effective slenderness from standing for the eccentricity, or nothing."""
    if s.d / s.b >= _LEG_RATIO:
        return f"its long leg is {_LEG_RATIO} times its short one, or more"
    if column.sways("x") or column.sways("y"):
        return "it sways"
    return "it is also bent" * loading.bends()


def state_attachment_in_tension(details: Details) -> None:
    if details.attached not in (None, CONCENTRIC):
        state_once(_IN_TENSION)


def attachment_of(column: Column, loading: Loading, details: Details) -> Attachment:
    s = column.section
    if (
        not isinstance(s, Angle)
        or (loading.combined and loading.bends())
        or not (legs := _attached_legs(s, loading, details))
    ):
        return Attachment()
    why = _why_eccentric(column, s, loading)
    return Attachment(eccentric_legs=legs, why_eccentric=why) if why else Attachment(effective_legs=legs)


@procedure
def _in_planar_truss(L: Number, r_a: Number) -> Number:
    if L / r_a <= 80:  # The angle is short [AISC 360-22 E5(a)]
        lambda_a = 72 + 0.75 * L / r_a  # Effective slenderness [AISC 360-22 Eq. E5-1]
    else:  # The angle is long
        lambda_a = 32 + 1.25 * L / r_a  # Effective slenderness [AISC 360-22 Eq. E5-2]
    return lambda_a


@procedure
def _in_space_truss(L: Number, r_a: Number) -> Number:
    if L / r_a <= 75:  # The angle is short [AISC 360-22 E5(b)]
        lambda_a = 60 + 0.8 * L / r_a  # Effective slenderness [AISC 360-22 Eq. E5-3]
    else:  # The angle is long
        lambda_a = 45 + L / r_a  # Effective slenderness [AISC 360-22 Eq. E5-4]
    return lambda_a


@procedure
def _through(s: Angle, L: Number, leg: str, in_space: bool) -> Number:
    if leg == LONG_LEG:  # silent
        r_a = s.r_y  # About the axis parallel to the attached leg, $d$ [AISC 360-22 E5]
    else:
        r_a = s.r_x  # About the axis parallel to the attached leg, $b$ [AISC 360-22 E5]
    if in_space:  # silent
        lambda_a = _in_space_truss(L, r_a)
    else:
        lambda_a = _in_planar_truss(L, r_a)
    if leg == LONG_LEG:  # silent
        lambda_ = lambda_a  # Governing slenderness [AISC 360-22 E5]
    elif in_space:  # silent
        lambda_ = max(
            lambda_a + 6 * ((s.d / s.b) ** 2 - 1), 0.82 * L / s.r_min
        )  # Governing slenderness, through the short leg [AISC 360-22 E5(b)]
    else:
        lambda_ = max(
            lambda_a + 4 * ((s.d / s.b) ** 2 - 1), 0.95 * L / s.r_min
        )  # Governing slenderness, through the short leg [AISC 360-22 E5(a)]
    return lambda_


@procedure
def _require_range(lambda_: Number) -> None:
    require(lambda_ <= 200, "The effective slenderness is within the range of E5")  # [AISC 360-22 E5(4)]


def effective_slenderness(column: Column, s: Angle, legs: tuple[str, ...], truss: str | None) -> Number:
    """Through whichever of these legs is the weaker."""
    in_space, L = truss == "space", 1 * column.height
    state_once(
        f"The angle is {_MEMBERS[in_space]}, with its neighbors on the same side of the gusset or chord. "
        "Both ends are attached by the same leg, by welds or by two bolts or more, with no load between them."
    )
    with quiet():
        leg = max(legs, key=lambda leg: _through(s, L, leg, in_space))
    if legs[1:]:
        note(f"Either leg may be the one attached. The {leg.replace('-', ' ')} is the weaker, and is worked.")
    given("L", L, "Length between work points")
    lambda_ = _through(s, L, leg, in_space)
    _require_range(lambda_)
    return lambda_

"""The loads of a concrete column, whose moments may be given in their nonsway and sway parts."""

from __future__ import annotations

from collections.abc import Collection, Mapping
from typing import Any

from calcsheets.errors import InputError, did_you_mean
from calcsheets.member.actions import ACTIONS
from calcsheets.member.keywords import choice
from calcsheets.member.loading import Loading, Shared, end_moments, under_one_name
from calcsheets.units import Number
from calcsheets.units.zero import signed_quantity


def parts_of_moment(axis: str, M_ns: Any, M_s: Any) -> tuple[Any, Any] | None:
    """Both as pairs of end moments, or both as single values."""
    names = f"M_ns_{axis}", f"M_s_{axis}"
    if M_ns is None and M_s is None:
        return None
    if M_ns is None or M_s is None:
        raise InputError(
            f"{names[0]} and {names[1]} are the two parts of a moment, and only one is given",
            f"Give both, in place of M_{axis}. Write 0 for a part that there is not.",
        )
    if not isinstance(M_ns, tuple | list) and not isinstance(M_s, tuple | list):
        unit = ACTIONS["M_x"].unit
        return signed_quantity(names[0], M_ns, unit), signed_quantity(names[1], M_s, unit)
    pairs = [M if isinstance(M, tuple | list) or M else (0, 0) for M in (M_ns, M_s)]
    if not all(isinstance(pair, tuple | list) for pair in pairs):
        raise InputError(f"only one of {names[0]} and {names[1]} has two ends", "Give each as (bottom, top).")
    return end_moments(names[0], pairs[0]), end_moments(names[1], pairs[1])


def _total(M_ns: Any, M_s: Any) -> Any:
    """Parts of unknown shape are taken to act together."""
    return (M_ns[0] + M_s[0], M_ns[1] + M_s[1]) if isinstance(M_s, tuple) else abs(M_ns) + abs(M_s)


def read_loading(
    P: Number, shared: Mapping[str, Any], parts: Mapping[str, tuple[Any, Any] | None], known: Collection[str]
) -> Loading:
    """`parts` are by axis, and `known` are all of the method's keywords."""
    for name in shared.keys() - Shared.__annotations__.keys():
        remedy = f"Name its axis: {name}_x or {name}_y." * (f"{name}_x" in known) or did_you_mean(name, known)
        raise InputError(f"aci318 has no keyword {name}", remedy or "See its keywords in the manual.")
    if choice("basis", shared.get("basis"), "LRFD", "ASD") == "ASD":
        raise InputError("aci318 is for factored loads, so basis cannot be ASD", "Give it factored loads.")
    totals = {f"M_{axis}": _total(*pair) for axis, pair in parts.items() if pair}
    for name in totals.keys() & under_one_name(shared).keys():
        raise InputError(
            f"{name} is given whole, and also in its nonsway and sway parts", f"Leave {name} out."
        )
    return Loading.read("aci318", P, {**shared, **totals, "basis": "LRFD"}, lrfd=True)

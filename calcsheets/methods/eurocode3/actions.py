"""The lengths and the design actions, put on the sheet in the Eurocode's symbols."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import NamedTuple

from calcsheets.member.actions import ENDS
from calcsheets.member.column import Column
from calcsheets.member.loading import Loading
from calcsheets.member.repeats import once
from calcsheets.member.rows import Shown, keep_key
from calcsheets.member.shear import doubt_unknown_shear
from calcsheets.methods.eurocode3.limit_states import COMMON_AXIS, OTHER_AXIS
from calcsheets.script.calls.content import given, needs_showing
from calcsheets.script.calls.procedures import procedure, subscripted
from calcsheets.sections.base import adopt
from calcsheets.units import Number, kNm
from calcsheets.units.rejoining import rejoining


@dataclass(frozen=True)
class Actions:
    """Sizes. One that does not act is None, and so is the ratio ψ of a moment whose shape is not known."""

    N_Ed: Number = None
    N_t_Ed: Number = None
    M_y_Ed: Number = None
    M_z_Ed: Number = None
    V_z_Ed: Number = None
    V_y_Ed: Number = None
    psi_y: Number = None
    psi_z: Number = None
    # The axes about which end moments were given.
    with_ends: str = ""

    def moment(self, axis: str) -> Number:
        return self.M_y_Ed if axis == "y" else self.M_z_Ed

    def shear(self, direction: str) -> Number:
        return self.V_z_Ed if direction == "z" else self.V_y_Ed

    @property
    def axes(self) -> str:
        """Those that bend."""
        return "".join(axis for axis in "yz" if self.moment(axis) is not None)

    @property
    def count(self) -> int:
        """How many cause normal stress."""
        return len(self.axes) + bool(self.N_Ed or self.N_t_Ed)


class Buckling(NamedTuple):
    """A formula that reads the length from here prints it under its own symbol."""

    length: Number


@once
def show_lengths(column: Column, is_open: bool) -> None:
    given("L_y", column.L_x, "Length of the member")
    given("L_z", column.L_y, "Unbraced about z–z")
    if is_open:
        given("L_T", column.L_z, "Unbraced against twist")


@procedure
def _buckling_length(K: Number, L: Number) -> Number:
    L_cr = K * L  # Buckling length
    return L_cr


def buckling_length(column: Column, axis: str) -> Buckling:
    """About y or z, or for twisting, T. Where that is the length itself, it needs no line."""
    common = COMMON_AXIS.get(axis, "z")
    K, L = column.factor(common), column.unbraced(common)
    ends = column.ends_behind_K.get(common)
    if K == 1:
        adopt(f"L_{axis}", own := 1 * L)
        return Buckling(own)
    why = f"{ends}, {column.k_values.replace('recommended', 'practical')} value" if ends else "as given"
    if axis == "T" and column.stated_K_z is None:
        why = "the greater of $K_y$ and $K_z$"
    given(f"K_{axis}", K, f"Buckling length factor: {why}")
    return Buckling(subscripted(_buckling_length, axis)(K, L))


@procedure
def _of_ends(M_bottom: Number, M_top: Number, top_is_larger: bool) -> Number:
    if top_is_larger:  # silent
        psi_ = M_bottom / M_top  # Ratio of end moments, + in single curvature
    else:
        psi_ = M_top / M_bottom  # Ratio of end moments, + in single curvature
    return psi_


@procedure
def _major_moment(M_0_y: Number, N: Shown, e_major: Number) -> Number:
    M_y_Ed = M_0_y + N.value * abs(e_major)  # Design moment, with that of the eccentric force
    return M_y_Ed


@procedure
def _minor_moment(M_0_z: Number, N: Shown, e_minor: Number) -> Number:
    M_z_Ed = M_0_z + N.value * abs(e_minor)  # Design moment, with that of the eccentric force
    return M_z_Ed


@procedure
def _shear_along_z(M_top_y: Number, M_bottom_y: Number, L_y: Number, V_0_z: Number) -> Number:
    if V_0_z is None:
        V_z_Ed = abs(M_top_y - M_bottom_y) / L_y  # Design shear, from the end moments
    else:
        V_z_Ed = max(abs(M_top_y - M_bottom_y) / L_y, V_0_z)  # Design shear
    return V_z_Ed


@procedure
def _shear_along_y(M_top_z: Number, M_bottom_z: Number, L_y: Number, V_0_y: Number) -> Number:
    if V_0_y is None:
        V_y_Ed = abs(M_top_z - M_bottom_z) / L_y  # Design shear, from the end moments
    else:
        V_y_Ed = max(abs(M_top_z - M_bottom_z) / L_y, V_0_y)  # Design shear
    return V_y_Ed


def _size(name: str, value: Number, description: str) -> Number:
    given(name, size := abs(value), description)
    return size


def _moment(loading: Loading, axis: str, N: Number) -> Number:
    common = COMMON_AXIS[axis]
    M, e, ends = (
        loading.largest_moment(common),
        loading.eccentricity(common),
        f"M_{common}" in loading.end_moments,
    )
    if e is None and M is None:
        return None
    about = f"about {axis}–{axis}"
    what = "Size of the larger" if ends else f"Size of the largest moment {about}"
    if e is None:
        return _size(f"M_{axis}_Ed", M, what)
    M = _size(f"M_0_{axis}", 0 * kNm if M is None else M, what)
    given("e_major" if axis == "y" else "e_minor", e, f"Eccentricity that bends it {about}")
    adopt("N_Ed" if loading.compresses else "N_t_Ed", N)
    return (_major_moment if axis == "y" else _minor_moment)(M, Shown(N), e)


def _shear(column: Column, loading: Loading, axis: str) -> Number:
    """That which goes with bending about `axis`."""
    common, along = COMMON_AXIS[axis], OTHER_AXIS[axis]
    V, ends = loading.shear(common), loading.end_moments.get(f"M_{common}")
    doubt_unknown_shear(column, replace(loading, P=loading.P_t) if loading.P_t else loading, common)
    if V is not None:
        V = _size(f"V_0_{along}" if ends else f"V_{along}_Ed", V, f"Shear along {along}, as given")
    if not ends:
        return V
    return (_shear_along_z if axis == "y" else _shear_along_y)(ends[1], ends[0], column.L_x, V)


@procedure
def presumed_shear(a: Actions, L_y: Number, direction: str, is_eccentric_only: bool) -> Number:
    if direction == "z":  # silent
        if is_eccentric_only:  # silent
            V_z_Ed = 2 * a.M_y_Ed / L_y  # None is given: as if the ends are opposed
        else:
            V_z_Ed = 4 * a.M_y_Ed / L_y  # None is given: as from a uniform load
        return V_z_Ed
    if is_eccentric_only:  # silent
        V_y_Ed = 2 * a.M_z_Ed / L_y  # None is given: as if the ends are opposed
    else:
        V_y_Ed = 4 * a.M_z_Ed / L_y  # None is given: as from a uniform load
    return V_y_Ed


@rejoining
def _end_ratio(loading: Loading, axis: str) -> Number | None:
    if ends := loading.ends(COMMON_AXIS[axis]):
        return subscripted(_of_ends, axis)(*ends, bool(abs(ends[1]) > abs(ends[0])))
    return None


def design_actions(column: Column, loading: Loading) -> Actions:
    N_t, N = loading.P_t, loading.P if loading.compresses else None
    for symbol, key, force, what in ("N_Ed", "P", N, "compression"), ("N_t_Ed", "P_t", N_t, "tension"):
        if force is not None and needs_showing(symbol, force):
            given(symbol, force, f"Design {what}")
            keep_key(symbol, key)
    for axis, common in COMMON_AXIS.items():
        for end, M in zip(ENDS, loading.end_moments.get(f"M_{common}", ()), strict=False):
            given(f"M_{end}_{axis}", M, f"End moment, {axis}–{axis}")
    M_y, M_z = (_moment(loading, axis, N_t or N) for axis in "yz")
    V_z, V_y = (_shear(column, loading, axis) for axis in "yz")
    psi_y, psi_z = (_end_ratio(loading, axis) for axis in "yz")
    with_ends = "".join(axis for axis, common in COMMON_AXIS.items() if f"M_{common}" in loading.end_moments)
    return Actions(N, N_t, M_y, M_z, V_z, V_y, psi_y, psi_z, with_ends)

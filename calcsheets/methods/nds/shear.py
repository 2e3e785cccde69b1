"""Shear parallel to grain (3.4)."""

from __future__ import annotations

from calcsheets.member.column import Column
from calcsheets.member.introduction import state_once
from calcsheets.member.loading import SHEAR_WITH, Loading
from calcsheets.member.rows import Shown
from calcsheets.member.shear import required_shear
from calcsheets.member.shear_check import check_shear
from calcsheets.methods.nds.factors import Factors
from calcsheets.methods.nds.limit_states import SHEAR
from calcsheets.script.calls.content import heading
from calcsheets.script.calls.procedures import procedure, subscripted
from calcsheets.sections.base import Section, adopt
from calcsheets.sections.solid import Circle
from calcsheets.units import Number, psi

# Well under the F_v of any structural softwood, so that a lower shear stress cannot govern. It is
# no strength.
_SMALL_SHEAR_STRESS = 75 * psi


@procedure
def _adjusted(F: Shown, C: Factors, basis: str | None) -> Shown:
    if basis == "ASD":  # silent
        F_v_prime = F.value * C.C_D * C.C_M_v * C.C_t * C.C_i  # Adjusted shear value [NDS 2018 2.3.1]
    else:
        K_F_v = 2.88  # Format conversion, on $F_v$ [NDS 2018 Table N1]
        phi_v = 0.75  # Resistance factor, on $F_v$ [NDS 2018 Table N2]
        F_v_prime = (
            F.value * C.C_M_v * C.C_t * C.C_i * K_F_v * phi_v * C.lambda_
        )  # Adjusted shear value [NDS 2018 2.3.1]
    return Shown(F_v_prime)


@procedure
def _available(F: Shown, s: Section) -> Number:
    if isinstance(s, Circle):
        V_c = 3 * F.value * s.A / 4  # Available shear, from $f_v = VQ/Ib$ [NDS 2018 Eq. 3.4-1]
    else:
        V_c = 2 * F.value * s.A / 3  # Available shear [NDS 2018 Eq. 3.4-2]
    return V_c


def _leave_shear(column: Column, loading: Loading, axis: str, C: Factors) -> None:
    """For a material that has no F_v. It fails the sheet unless the shear is small."""
    level = C.C_D if loading.basis == "ASD" else 2.16 * C.lambda_
    small = _SMALL_SHEAR_STRESS * level * C.C_t * C.C_i * column.section.A / 1.5
    V = required_shear(column, loading, axis)
    text = "Shear strength. Give the material's `F_v` to have it checked."
    SHEAR[axis].not_checked(text, fails=V is not None and bool(V > small), demand=V)


def check_shears(column: Column, loading: Loading, C: Factors) -> dict[str, Number]:
    """Gives the available shear along each axis that has any."""
    m, axes = column.material, [axis for axis in "xy" if not SHEAR[axis].unless(column, loading)]
    adjusted, values = dict[str, Shown](), dict[str, Number]()
    for axis in axes:
        symbol, along = "F_vy" if axis == "y" and m.F_vy is not None else "F_v", SHEAR_WITH[axis][-1]
        if (reference := getattr(m, symbol)) is None:
            _leave_shear(column, loading, axis, C)
            continue
        if not values:
            heading("Shear")
        if m.kind == "glulam" and axis == "y":
            state_once("Each lamination is one piece wide, or is glued at its edges.")
        if symbol not in adjusted:
            m.explain(symbol)
            adopt(symbol, reference)
            adjusted[symbol] = subscripted(_adjusted, "y" * (symbol == "F_vy"))(
                Shown(reference), C, loading.basis
            )
        values[f"V_c_{along}"] = V_c = subscripted(_available, along)(adjusted[symbol], column.section)
        check_shear(SHEAR[axis], column, loading, axis, V_c)
    return values

"""Resistance to compression: the cross-section (6.2.4), and flexural and torsional buckling (6.3.1)."""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple

from calcsheets.member.column import Column
from calcsheets.member.diagrams import Curve
from calcsheets.member.repeats import once
from calcsheets.member.rows import least_of
from calcsheets.member.twisting import doubt_brace_offset, is_braced_off_center
from calcsheets.methods.eurocode3.actions import Buckling, buckling_length
from calcsheets.methods.eurocode3.annex import Basis
from calcsheets.methods.eurocode3.limit_states import COMMON_AXIS, FLEXURAL_BUCKLING, TWISTING
from calcsheets.methods.eurocode3.profile import Profile
from calcsheets.script.calls.content import given, heading, shown
from calcsheets.script.calls.procedures import procedure, subscripted
from calcsheets.sections.flanged import Flanged
from calcsheets.units import Number, mm
from calcsheets.units.functions import pi, sqrt

IMPERFECTIONS = {"a0": 0.13, "a": 0.21, "b": 0.34, "c": 0.49, "d": 0.76}
_MODES = {"y": "buckling about y–y", "z": "buckling about z–z", "T": "torsional buckling"}


class Mode(NamedTuple):
    """One way of buckling. `name` is the subscript that the sheet gives it."""

    name: str
    alpha: float
    N_cr: Number
    lambda_bar: Number
    chi: Number
    N_b_Rd: Number


@dataclass(frozen=True)
class Compression:
    """`modes` are by name, and lack those that bracing prevents."""

    N_c_Rd: Number
    modes: dict[str, Mode]
    N_Rd: Number
    governing: str

    def about(self, axis: str) -> Mode | None:
        """Twisting takes the place of buckling about z where it is the weaker."""
        found = [self.modes[name] for name in ("y" if axis == "y" else "zT") if name in self.modes]
        return min(found, key=lambda mode: mode.chi, default=None)


def _curves_of_i_section(s: Profile) -> tuple[str, str, str]:
    """The curves about y and z, those for S460, and the row of Table 6.2."""
    is_thin, is_deep = s.t_f <= 40 * mm, s.aspect > 1.2
    flange = r"$t_f \le 40$ mm" if is_thin else "$t_f > 40$ mm"
    if not s.is_rolled:
        return *(["b c"] * 2 if is_thin else ["c d"] * 2), f"welded I, {flange}"  # type: ignore[return-value]
    if s.t_f > 100 * mm:
        return "d d", "c c", "rolled I, $t_f > 100$ mm" + ", as for $h/b \\le 1.2$" * is_deep
    if not is_deep:
        return "b c", "a a", r"rolled I, $h/b \le 1.2$"
    row = f"rolled I, $h/b > 1.2$, {flange}"
    return ("a b", "a0 a0", row) if is_thin else ("b c", "a a", row)


def buckling_curve(s: Profile, m: Basis, axis: str) -> tuple[str, str]:
    """Its letter in Table 6.2, and why."""
    if s.kind == "I":
        usual, strong, why = _curves_of_i_section(s)
    elif s.finish == "hot":
        usual, strong, why = "a a", "a0 a0", "hot finished"
    else:
        usual = strong = "c c"
        why = "a channel" if s.is_open else "cold formed" if s.finish else "not known to be hot finished"
    is_better = m.is_S460 and strong != usual
    return (strong if is_better else usual).split()["yz".index(axis)], why + ", S460" * is_better


@procedure
def _section_resistance(s: Profile, m: Basis, A_eff: Number) -> Number:
    if A_eff is None:
        N_c_Rd = s.A * m.f_y / m.gamma_M0  # Resistance of the cross-section [EN 1993-1-1 Eq. 6.10]
    else:
        N_c_Rd = A_eff * m.f_y / m.gamma_M0  # Resistance of the cross-section [EN 1993-1-1 Eq. 6.11]
    return N_c_Rd


@procedure
def _critical_force(m: Basis, I: Number, b: Buckling) -> Number:
    N_cr = pi**2 * m.E * I / b.length**2  # Elastic critical force [EN 1993-1-1 6.3.1.2]
    return N_cr


@procedure
def _reduction(lambda_bar: Number, alpha: Number) -> Number:
    Phi = 0.5 * (1 + alpha * (lambda_bar - 0.2) + lambda_bar**2)  # For the curve [EN 1993-1-1 6.3.1.2]
    chi = min(1 / (Phi + sqrt(Phi**2 - lambda_bar**2)), 1)  # Reduction factor [EN 1993-1-1 Eq. 6.49]
    return chi


@procedure
def _buckling(s: Profile, m: Basis, A_eff: Number, N_cr: Number, alpha: Number, name: str) -> Mode:
    if A_eff is None:
        lambda_bar = sqrt(s.A * m.f_y / N_cr)  # Slenderness [EN 1993-1-1 6.3.1.2]
        chi = _reduction(lambda_bar, alpha)
        N_b_Rd = chi * s.A * m.f_y / m.gamma_M1  # Buckling resistance [EN 1993-1-1 Eq. 6.47]
    else:
        lambda_bar = sqrt(A_eff * m.f_y / N_cr)  # Slenderness [EN 1993-1-1 6.3.1.2]
        chi = _reduction(lambda_bar, alpha)
        N_b_Rd = chi * A_eff * m.f_y / m.gamma_M1  # Buckling resistance [EN 1993-1-1 Eq. 6.48]
    return Mode(name, alpha, N_cr, lambda_bar, chi, N_b_Rd)


def _mode(s: Profile, m: Basis, A_eff: Number, N_cr: Number, name: str) -> Mode:
    curve, why = buckling_curve(s, m, "y" if name == "y" else "z")
    why = "as about z–z" if name == "T" else why
    given(
        f"alpha_{name}", IMPERFECTIONS[curve], f"Imperfection, curve {curve}: {why}", "EN 1993-1-1 Table 6.2"
    )
    return subscripted(_buckling, name)(s, m, A_eff, N_cr, IMPERFECTIONS[curve], name)


@procedure
def _twisting_force(s: Profile, m: Basis, b: Buckling, a_T: Number, N_cr_y: Number) -> Number:
    if a_T is not None:
        i_s = sqrt((s.I_y + s.I_z) / s.A + a_T**2)  # Polar radius, about the braces [EN 1993-1-1 BB.3.3.1]
        N_cr_T = (
            m.G * s.I_t + pi**2 * m.E * (s.I_w + s.I_z * a_T**2) / b.length**2
        ) / i_s**2  # Elastic critical force, twisting about the braces [EN 1993-1-1 BB.3.3.1]
    elif s.kind == "I":  # silent
        N_cr_T = (
            s.A * (m.G * s.I_t + pi**2 * m.E * s.I_w / b.length**2) / (s.I_y + s.I_z)
        )  # Elastic critical force, twisting [EN 1993-1-1 6.3.1.4]
    else:
        i_0 = sqrt((s.I_y + s.I_z) / s.A + s.y_0**2)  # Polar radius, about the shear center
        N_T = (
            m.G * s.I_t + pi**2 * m.E * s.I_w / b.length**2
        ) / i_0**2  # Twisting alone [EN 1993-1-1 6.3.1.4]
        beta_T = 1 - (s.y_0 / i_0) ** 2  # Coupling of twist with bending about y–y
        N_cr_T = (N_cr_y + N_T - sqrt((N_cr_y + N_T) ** 2 - 4 * beta_T * N_cr_y * N_T)) / (
            2 * beta_T
        )  # Elastic critical force, torsional-flexural [EN 1993-1-1 6.3.1.4]
    return N_cr_T


@procedure
def _without_braces(s: Profile, m: Basis, b: Buckling, N_cr_T: Number) -> Number:
    N_cr_T = min(N_cr_T, pi**2 * m.E * s.I_z / b.length**2)  # Braces off the shear center are given no credit
    return N_cr_T


def _twisting(column: Column, s: Profile, m: Basis, A_eff: Number, modes: dict[str, Mode]) -> Mode | None:
    """It has the curve of buckling about z, so it is worked further only if its critical force is lower."""
    assert isinstance(column.section, Flanged)
    if column.is_braced("z"):
        TWISTING.not_applicable("braced against twist throughout")
        return None
    doubt_brace_offset(column, column.section)
    offset = column.brace_offset if is_braced_off_center(column) else None
    if offset is not None:
        given("a_T", offset, "Offset of the braces from the shear center")
    length = buckling_length(column, "T")
    N_cr_T = _twisting_force(s, m, length, offset if s.kind == "I" else None, modes["y"].N_cr)
    if offset is not None and s.kind != "I":
        N_cr_T = _without_braces(s, m, length, N_cr_T)
    if "z" in modes and N_cr_T >= modes["z"].N_cr:
        TWISTING.included("$N_{cr,T}$ is over $N_{cr,z}$")
        return None
    mode = _mode(s, m, A_eff, N_cr_T, "T")
    TWISTING.included(rf"$\chi_T$ = {shown(mode.chi)}")
    return mode


def _flexural(column: Column, s: Profile, m: Basis, A_eff: Number, axis: str) -> Mode:
    L_cr = buckling_length(column, axis)
    return _mode(s, m, A_eff, subscripted(_critical_force, axis)(m, getattr(s, f"I_{axis}"), L_cr), axis)


@once
def compression_resistance(column: Column, s: Profile, m: Basis, A_eff: Number) -> Compression:
    heading("Compression")
    N_c_Rd = _section_resistance(s, m, A_eff)
    modes = {a: _flexural(column, s, m, A_eff, a) for a in "yz" if not column.is_braced(COMMON_AXIS[a])}
    FLEXURAL_BUCKLING.included(
        ", ".join(rf"$\chi_{name}$ = {shown(mode.chi)}" for name, mode in modes.items())
    )
    if s.is_open and (twisting := _twisting(column, s, m, A_eff, modes)):
        modes["T"] = twisting
    resistances = {"the cross-section": N_c_Rd} | {_MODES[name]: mode.N_b_Rd for name, mode in modes.items()}
    return Compression(
        N_c_Rd, modes, *least_of("N_Rd", resistances, "Least resistance", "EN 1993-1-1 6.3.1.1")
    )


def curve_of(found: Compression, m: Basis) -> Curve:
    """That of the weakest mode."""
    mode = min(found.modes.values(), key=lambda mode: mode.chi)
    name = f"curve {next(curve for curve, alpha in IMPERFECTIONS.items() if alpha == mode.alpha)}"
    return Curve(
        lambda slenderness: (_reduction(slenderness, mode.alpha) * m.f_y, name),
        mode.lambda_bar,
        mode.chi * m.f_y,
        found.governing,
        "Buckling stress",
        "Non-dimensional slenderness",
        usual_limit=2.5,
    )

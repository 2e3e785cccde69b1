"""Torsional and flexural-torsional buckling (E.2.2)."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager

from msgspec.structs import replace

from calcsheets.member.column import Column
from calcsheets.member.first_page import next_block
from calcsheets.member.twisting import (
    doubt_brace_offset,
    flexural_torsional,
    is_braced_off_center,
    lowest_root,
    singly_symmetric,
    twisting_about_braces,
    twisting_about_center,
)
from calcsheets.methods.adm.alloy import Alloy
from calcsheets.record import Step
from calcsheets.script.calls.content import given, printer
from calcsheets.script.calls.judgments import refuse
from calcsheets.script.calls.procedures import procedure
from calcsheets.sections.angles import Angle
from calcsheets.sections.flanged import Channel, IShape
from calcsheets.units import Number, ksi
from calcsheets.units.functions import pi, sqrt

_G = 3800 * ksi
# The elastic equations are those of AISC 360, under these numbers.
_NUMBERS = {"2": "4", "3": "5", "4": "6", "5": "9", "6": "10", "7": "11", "8": "8", "9": "7"}
_CLAUSES = {f"AISC 360-22 Eq. E4-{steel}": f"ADM 2020 Eq. E.2-{own}" for steel, own in _NUMBERS.items()}


@contextmanager
def _under_own_clauses() -> Iterator[None]:
    start, recorder = next_block(), printer()
    yield
    if recorder:
        recorder.blocks[start:] = [
            replace(block, reference=_CLAUSES[block.reference])
            if isinstance(block, Step) and block.reference in _CLAUSES
            else block
            for block in recorder.blocks[start:]
        ]


def _shear_modulus(column: Column) -> Number:
    if column.material.G is None:
        given("G", _G, "Shear modulus of aluminum", "ADM 2020 A.4")
        return _G
    column.material.explain("G")
    return column.material.G


@procedure
def _of_angle(c: Column, s: Angle, E: Number, G: Number) -> Number:
    L_c = max(c.K_x * c.L_x, c.K_y * c.L_y)  # Effective length about the principal axes [ADM 2020 E.2.1]
    if s.has_equal_legs:  # silent
        r_o = sqrt(s.w_o**2 + (s.I_x + s.I_y) / s.A)  # Polar radius of gyration [ADM 2020 Eq. E.2-7]
    else:
        r_o = sqrt(s.w_o**2 + s.z_o**2 + (s.I_x + s.I_y) / s.A)  # Polar radius [ADM 2020 Eq. E.2-7]
    F_ez = G * s.J / (s.A * r_o**2)  # Twisting alone, with an angle's $C_w$ as zero [ADM 2020 Eq. E.2-11]
    if s.has_equal_legs:  # silent
        H = 1 - s.w_o**2 / r_o**2  # Flexural constant [ADM 2020 Eq. E.2-8]
        F_es = pi**2 * E / (L_c / s.r_w) ** 2  # About the axis of symmetry [ADM 2020 Eq. E.2-9]
        F_et = flexural_torsional(F_es, F_ez, H)
        return F_et
    F_e1 = pi**2 * E / (L_c / s.r_w) ** 2  # About the major principal axis [ADM 2020 Eq. E.2-9]
    F_e2 = pi**2 * E / (L_c / s.r_min) ** 2  # About the minor principal axis [ADM 2020 Eq. E.2-10]
    F_et = lowest_root(s, F_e1, F_e2, F_ez, r_o)
    return F_et


@procedure
def _twisting_length(column: Column) -> Number:
    L_cz = column.K_z * column.L_z  # Effective length for twisting [ADM 2020 E.2.2]
    return L_cz


def _elastic_stress(column: Column, s: IShape | Channel | Angle, E: Number) -> Number:
    G = _shear_modulus(column)
    if isinstance(s, Angle):
        return _of_angle(column, s, E, G)
    doubt_brace_offset(column, s)
    L_cz = _twisting_length(column)
    if isinstance(s, Channel):
        if is_braced_off_center(column):
            refuse("Braces off the shear center are on an I-shape: others need an analysis", "ADM 2020 E.2.2")
        return singly_symmetric(column, s, E, G, L_cz)
    if is_braced_off_center(column):
        return twisting_about_braces(column, s, E, G, L_cz)
    return twisting_about_center(s, E, G, L_cz)


@procedure
def _slenderness(F_et: Number, a: Alloy) -> Number:
    lambda_z = pi * sqrt(a.E / F_et)  # Slenderness for twisting [ADM 2020 Eq. E.2-3]
    return lambda_z


def torsional_slenderness(column: Column, s: IShape | Channel | Angle, a: Alloy) -> Number:
    with _under_own_clauses():
        return _slenderness(_elastic_stress(column, s, a.E), a)

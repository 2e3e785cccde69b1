"""Properties of rolled and hollow shapes from their dimensions, with the fillets and the corner radii.

These work on plain numbers, in any one unit of length. Each shape is symmetric about x.
"""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise

from calcsheets.sections.base import Point

Figures = dict[str, float]
# x, y, and the radius that rounds it.
_Corner = tuple[float, float, float]
_ARC_STEPS = 48
_HALVINGS = 30
_STRIPS = 100


def _arc(before: _Corner, corner: _Corner, after: _Corner) -> Iterator[Point]:
    x, y, radius = corner
    arriving, leaving = math.atan2(y - before[1], x - before[0]), math.atan2(after[1] - y, after[0] - x)
    turn = math.remainder(leaving - arriving, math.tau)
    back, side = radius * abs(math.tan(turn / 2)), math.copysign(radius, turn)
    x_c = x - back * math.cos(arriving) - side * math.sin(arriving)
    y_c = y - back * math.sin(arriving) + side * math.cos(arriving)
    for step in range(_ARC_STEPS + 1 if radius else 1):
        heading = arriving + turn * step / _ARC_STEPS
        yield x_c + side * math.sin(heading), y_c - side * math.cos(heading)


def _rounded(*corners: _Corner) -> list[Point]:
    around = [corners[-1], *corners, corners[0]]
    return [point for index in range(len(corners)) for point in _arc(*around[index : index + 3])]


def _moments(loop: Sequence[Point]) -> tuple[float, float, float]:
    """The area of a counterclockwise loop, and its first and second moments about the line x = 0."""
    area = first = second = 0.0
    for (x_1, y_1), (x_2, y_2) in pairwise([*loop, loop[0]]):
        rise = y_2 - y_1
        area += rise * (x_1 + x_2) / 2
        first += rise * (x_1**2 + x_1 * x_2 + x_2**2) / 6
        second += rise * (x_1 + x_2) * (x_1**2 + x_2**2) / 12
    return area, first, second


def _turned(loop: Sequence[Point]) -> list[Point]:
    return [(y, -x) for x, y in loop]


def _beyond(loop: Sequence[Point], cut: float) -> list[Point]:
    """The part to the right of x = cut, with x measured from there."""
    points = []
    for (x_1, y_1), (x_2, y_2) in pairwise([*loop, loop[0]]):
        points.append((max(x_1 - cut, 0.0), y_1))
        if (x_1 < cut) != (x_2 < cut):
            points.append((0.0, y_1 + (cut - x_1) * (y_2 - y_1) / (x_2 - x_1)))
    return points


def _of_quarter(loop: Sequence[Point]) -> Figures:
    (area, first_y, second_y), (_, first_x, second_x) = _moments(loop), _moments(_turned(loop))
    return {"A": 4 * area, "I_x": 4 * second_x, "I_y": 4 * second_y, "Z_x": 4 * first_x, "Z_y": 4 * first_y}


def _with_moduli(figures: Figures, c_x: float, c_y: float) -> Figures:
    A, I_x, I_y = figures["A"], figures["I_x"], figures["I_y"]
    return figures | {"S_x": I_x / c_x, "S_y": I_y / c_y, "r_x": (I_x / A) ** 0.5, "r_y": (I_y / A) ** 0.5}


def _open_torsion(d: float, b_f: float, t_f: float, t_w: float, alpha: float, D: float) -> float:
    """El Darwish and Johnston: three plates, less the flange tips, and two junctions of diameter D."""
    return (2 * b_f * t_f**3 + (d - 2 * t_f) * t_w**3) / 3 - 0.42 * t_f**4 + 2 * max(alpha, 0) * D**4


def of_i_shape(d: float, b_f: float, t_f: float, t_w: float, r: float) -> Figures:
    tip, web, top, under = b_f / 2, t_w / 2, d / 2, d / 2 - t_f
    quarter = _rounded((0, 0, 0), (web, 0, 0), (web, under, r), (tip, under, 0), (tip, top, 0), (0, top, 0))
    w, f = t_w / t_f, r / t_f
    alpha = -0.042 + 0.2204 * w + 0.1355 * f - 0.0865 * w * f - 0.0725 * w**2
    D = ((t_f + r) ** 2 + (r + t_w / 4) * t_w) / (2 * r + t_f)
    twisting = {"J": _open_torsion(d, b_f, t_f, t_w, alpha, D), "C_w": t_f * b_f**3 * (d - t_f) ** 2 / 24}
    return _with_moduli(_of_quarter(quarter), top, tip) | twisting


def _plastic_modulus(half: Sequence[Point], width: float) -> float:
    """About the line parallel to y that halves the area."""
    (area, first, _), low, high = _moments(half), 0.0, width
    for _ in range(_HALVINGS):
        cut = (low + high) / 2
        low, high = (cut, high) if _moments(_beyond(half, cut))[0] > area / 2 else (low, cut)
    return 2 * (2 * _moments(_beyond(half, low))[1] - (first - area * low))


def _warping(d: float, reach: float, t_w: float, t_tip: float, slope: float) -> tuple[float, float]:
    """A channel's C_w, and its shear center from the middle of the web, by thin-walled theory."""
    y_0 = (d - t_tip - slope * reach) / 2
    yy, wy, ww = t_w * y_0**3 / 3, 0.0, 0.0
    for strip in range(_STRIPS):
        x = reach * (strip + 0.5) / _STRIPS
        t = t_tip + slope * (reach - x)
        area, y, omega = t * reach / _STRIPS, (d - t) / 2, x * y_0
        yy, wy, ww = yy + area * y**2, wy + area * omega * y, ww + area * omega**2
    return 2 * (ww - wy**2 / yy), wy / yy


def of_channel(
    d: float, b_f: float, t_f: float, t_w: float, r: float, r_toe: float, slope: float, gauge: float
) -> Figures:
    """The flanges taper by `slope`, and are `t_f` thick at `gauge` from their tips."""
    top = d / 2
    toe, root = top - t_f + slope * gauge, top - t_f - slope * (b_f - t_w - gauge)
    half = _rounded((0, 0, 0), (t_w, 0, 0), (t_w, root, r), (b_f, toe, r_toe), (b_f, top, 0), (0, top, 0))
    (area, first, second), (_, first_x, second_x) = _moments(half), _moments(_turned(half))
    A, x_bar, I_x = 2 * area, first / area, 2 * second_x
    I_y = 2 * second - A * x_bar**2
    w, f = t_w / t_f, r / t_f
    alpha = -0.0908 + 0.2621 * w + 0.1231 * f - 0.0752 * w * f - 0.0945 * w**2
    D = 2 * (3 * r + t_w + t_f - math.sqrt(2 * (2 * r + t_w) * (2 * r + t_f)))
    C_w, to_center = _warping(d, b_f - t_w / 2, t_w, t_f - slope * gauge, slope)
    return _with_moduli({"A": A, "I_x": I_x, "I_y": I_y}, top, b_f - x_bar) | {
        "Z_x": 2 * first_x,
        "Z_y": _plastic_modulus(half, b_f),
        "J": _open_torsion(d, b_f, t_f, t_w, alpha, D),
        "C_w": C_w,
        "x_bar": x_bar,
        "e_o": to_center - t_w / 2,
        "r_ts": (math.sqrt(I_y * C_w) * top / I_x) ** 0.5,
    }


def corner_radii(t: float, finish: str) -> tuple[float, float]:
    """Outside and inside, as EN 10210-2 and EN 10219-2 take them for calculation. These are in mm."""
    if finish == "hot":
        return 1.5 * t, t
    outside = t * (2 if t <= 6 else 2.5 if t <= 10 else 3)
    return outside, outside - t


def of_box(b: float, h: float, t: float, r_outside: float, r_inside: float) -> Figures:
    x, y = b / 2, h / 2
    quarter = _rounded(
        (x, 0, 0), (x, y, r_outside), (0, y, 0), (0, y - t, 0), (x - t, y - t, r_inside), (x - t, 0, 0)
    )
    r_mean = (r_outside + r_inside) / 2
    perimeter = 2 * (b + h - 2 * t) - 2 * (4 - math.pi) * r_mean
    enclosed = (b - t) * (h - t) - (4 - math.pi) * r_mean**2
    J = 4 * enclosed**2 * t / perimeter + perimeter * t**3 / 3
    return _with_moduli(_of_quarter(quarter), y, x) | {"J": J}


def of_tube(d: float, t: float) -> Figures:
    d_i = d - 2 * t
    A, I, Z = math.pi * (d - t) * t, math.pi * (d**4 - d_i**4) / 64, (d**3 - d_i**3) / 6
    return _with_moduli({"A": A, "I_x": I, "I_y": I, "Z_x": Z, "Z_y": Z, "J": 2 * I}, d / 2, d / 2)

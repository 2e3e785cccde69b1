"""The figures of a section's strength, drawn by the same mechanics that checked it."""

from __future__ import annotations

import math
from collections.abc import Sequence
from functools import partial
from itertools import pairwise
from typing import NamedTuple

from calcsheets.figures.concrete_strength import Plane, draw_blocks
from calcsheets.member.column import Column
from calcsheets.member.diagrams import diagram, plot
from calcsheets.methods.aci318.demands import CENTER, Rated
from calcsheets.methods.aci318.mechanics import (
    CRUSHING_STRAIN,
    TRANSITION_STRAIN,
    Point,
    State,
    Surface,
    View,
)
from calcsheets.methods.aci318.properties import Strengths
from calcsheets.methods.aci318.sheet_units import Units, in_unit, sheet_units
from calcsheets.script.calls.content import printing, shown, table
from calcsheets.script.calls.pictures import figure
from calcsheets.units.notation import unit_text
from calcsheets.units.registry import in_si

_SAMPLES, _ANGLES = 90, 72
_WIDTH = 0.33
_CONTROL_POINTS = (
    r"A: $\phi P_{n,max}$. B, C, D, E: $\varepsilon_t$ = 0, $\varepsilon_{ty}/2$, $\varepsilon_{ty}$, "
    r"$\varepsilon_{ty}$ + 0.003. F: $P_n$ = 0"
)


class Plotted(NamedTuple):
    """A load case, in newtons and meters. It is not `rated` where its `moment` was not checked."""

    P: float
    moment: float
    rated: Rated | None


def _moment_at(curve: Sequence[Point], P: float) -> float:
    spans = ((low, high) for low, high in pairwise(curve) if low[1] <= P <= high[1] and low[1] < high[1])
    return min((M_0 + (M_1 - M_0) * (P - P_0) / (P_1 - P_0) for (M_0, P_0), (M_1, P_1) in spans), default=0)


def _control_points(surface: Surface, view: View, cap: float) -> list[State]:
    yields = surface.f_y / surface.E_s
    strains = (0, yields / 2, yields, yields + TRANSITION_STRAIN)
    return [
        surface.at_load(view, cap),
        *(surface.at_strain(view, e) for e in strains),
        surface.at_load(view, 0),
    ]


def _draw_interaction(strengths: Strengths, units: Units, points: Sequence[Plotted]) -> None:
    surface, cap, own = strengths.surface, in_si(strengths.phi_P_n_max), points[0].rated if points else None
    view = surface.view(own.state.theta if own else 0.0)
    x_o, y_o = own.origin if own else CENTER
    along = math.atan2(own.demand.moment[1] - y_o, own.demand.moment[0] - x_o) if own else 0.0

    def projected(M_x: float, M_y: float) -> float:
        return M_x * math.cos(along) + M_y * math.sin(along)

    def designed(state: State) -> Point:
        return state.phi * projected(state.M_x, state.M_y), min(state.phi * state.P, cap)

    def placed(point: Plotted) -> Point:
        if point.rated is None:
            return point.moment, point.P
        if point.rated.origin != CENTER:
            return projected(*point.rated.demand.moment), point.P
        return point.rated.ratio * _moment_at(design, point.P), point.P

    controls = _control_points(surface, view, cap)
    shares = (min(max(step / _SAMPLES, 1e-6), 1 - 1e-6) for step in range(_SAMPLES + 1))
    states = sorted(
        [
            *(surface.state(view, view.d_t * t / (1 - t)) for t in shares),
            *controls,
            *([own.state] if own else []),
        ]
    )
    nominal, design = [(projected(s.M_x, s.M_y), s.P) for s in states], [designed(s) for s in states]
    loads = [placed(point) for point in points]
    scale = in_si(units.moment), in_si(units.force)
    plane = Plane(
        f"M ({unit_text(units.moment)})", f"P ({unit_text(units.force)})", [*nominal, *loads], scale
    )
    plane.curve(nominal, "dashed")
    plane.curve(design, "bold")
    for letter, state in zip("ABCDEF", controls, strict=True):
        if state.phi * state.P <= cap * (1 + 1e-6):
            plane.label(designed(state), letter)
    plane.loads(loads)
    others = " Other cases keep their own load and ratio." * (len(points) > 1)
    where = "at this angle θ" if own else "about x"
    figure(
        plane.svg(),
        f"Design and nominal (dashed) strength, {where}. {_CONTROL_POINTS}.{others}",
        width=_WIDTH,
    )


def _draw_contour(surface: Surface, units: Units, P: float, rated: Rated) -> None:
    states = (surface.at_load(surface.view(math.tau * step / _ANGLES), P) for step in range(_ANGLES + 1))
    contour, unit = [(s.phi * s.M_x, s.phi * s.M_y) for s in states], unit_text(units.moment)
    plane = Plane(f"Mx ({unit})", f"My ({unit})", [*contour, rated.demand.moment], (in_si(units.moment),) * 2)
    plane.curve(contour, "bold")
    plane.curve(
        [rated.origin, (rated.state.phi * rated.state.M_x, rated.state.phi * rated.state.M_y)], "thin"
    )
    plane.loads([rated.demand.moment])
    load = shown(in_unit(abs(P), units.force)) + " of tension" * (P < 0)
    figure(plane.svg(), f"Design strength at {load}, with the required moment marked", width=_WIDTH)


def _draw_blocks(surface: Surface, units: Units, state: State) -> None:
    view, a = surface.view(state.theta), surface.beta_1 * state.c
    labels = (
        f"c = {shown(in_unit(state.c, units.length))}",
        f"a = {shown(in_unit(a, units.length))}",
        f"{CRUSHING_STRAIN * (state.c - view.d_t) / state.c:.5f}".replace("-", "−"),
        shown(in_unit(0.85 * surface.f_c, units.stress)),
    )
    sides = None if surface.is_round else (surface.b, surface.h)
    drawing = draw_blocks(sides, surface.bars, state.theta, view.top, state.c, a, view.d_t, labels)
    figure(
        drawing,
        "The section with its neutral axis level, its strain, and the concrete's stress",
        width=_WIDTH,
    )


def _draw(column: Column, strengths: Strengths, own: Plotted | None, points: Sequence[Plotted]) -> None:
    units = sheet_units(column)
    _draw_interaction(strengths, units, points or ([own] if own else []))
    if own and own.rated:
        _draw_contour(strengths.surface, units, own.P, own.rated)
        _draw_blocks(strengths.surface, units, own.rated.state)


def tabulate_control_points(column: Column, strengths: Strengths) -> None:
    if not printing():
        return
    surface, units, cap = strengths.surface, sheet_units(column), in_si(strengths.phi_P_n_max)
    rows = [
        (
            letter,
            *(shown(in_unit(state.c, units.length)), state.phi),
            shown(in_unit(round(state.phi * state.P / cap, 6) * cap, units.force), units.force),
            shown(in_unit(state.phi * state.M_x, units.moment), units.moment),
        )
        for letter, state in zip("ABCDEF", _control_points(surface, surface.view(0), cap), strict=True)
    ]
    table(rows, ("Point", "$c$", r"$\phi$", r"$\phi P_n$", r"$\phi M_{n,x}$"), "Control points, about x")


def draw_strength(column: Column, strengths: Strengths, own: Plotted | None, figures: bool) -> None:
    plot(own)
    diagram("strength", partial(_draw, column, strengths, own), figures)

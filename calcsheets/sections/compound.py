"""Built-up sections: parts and holes, joined by the parallel-axis rule."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from itertools import combinations

from calcsheets.errors import InputError
from calcsheets.script.calls.content import computed, needs_showing, note, table
from calcsheets.script.calls.procedures import subscripted
from calcsheets.script.recording.wording import literal
from calcsheets.sections.base import Outline, Section, derived
from calcsheets.sections.flanged import Channel
from calcsheets.sections.outlines import bounds, shared_area
from calcsheets.sections.pairs import Pair, of_one
from calcsheets.units import Number, expect, inch, m
from calcsheets.units.functions import sqrt
from calcsheets.units.registry import adopted, in_si
from calcsheets.units.zero import zero_in

# Catalog dimensions are rounded, so parts that touch may seem to share this much of their area.
_OVERLAP_ALLOWED = 0.03
_HOLE_COVERED = 0.9
_NEGLIGIBLE = 1e-9
_FROM_TABLE = "sum from the table"


@dataclass(frozen=True)
class Part:
    """A section with its centroid at `x`, `y`: mirrored left to right, then turned counterclockwise."""

    section: Section
    x: Number
    y: Number
    turn: int = 0
    mirror: bool = False
    sign: int = 1

    def __post_init__(self) -> None:
        if not isinstance(self.section, Section):
            raise InputError("a part must be a section", 'Write it like part(section("C9x20"), x=3 * inch).')
        for name in "xy":
            expect(name, getattr(self, name), inch, sign="any")
        if self.turn not in (0, 90, 180, 270, -90):
            raise InputError(f"a part cannot turn by {self.turn!r}", "Use turn=90, 180 or 270.")

    @property
    def A(self) -> Number:
        return self.sign * self.section.A

    @property
    def inertias(self) -> tuple[Number, Number, Number]:
        """I_x, I_y and I_xy about its own centroid, as it is placed."""
        own, sideways = self.section, self.turn % 180 != 0
        I_x, I_y = (own.I_y, own.I_x) if sideways else (own.I_x, own.I_y)
        I_xy = 0 * I_x if own.is_principal else own.I_xy * (-1) ** (sideways + self.mirror)
        return self.sign * I_x, self.sign * I_y, self.sign * I_xy

    def outline(self) -> Outline:
        turning, center = 1j ** (self.turn // 90), complex(in_si(self.x), in_si(self.y))
        loops = [
            [center + turning * complex(-x if self.mirror else x, y) for x, y in points]
            for points in self.section.outline()
        ]
        return [[(point.real, point.imag) for point in points] for points in loops]

    @property
    def label(self) -> str:
        changes = ["hole"] * (self.sign < 0) + ["mirrored"] * self.mirror
        return ", ".join([literal(self.section.name), *changes, *[f"turned {self.turn}°"] * bool(self.turn)])


def _total(terms: list[Number]) -> Number:
    return sum(terms[1:], terms[0])


class BuiltUp(Section):
    shape = "built-up section"

    def __init__(self, parts: tuple[Part, ...], name: str) -> None:
        super().__init__(name)
        self.parts = parts
        self._first_moments = [(p.A, p.A * p.x, p.A * p.y) for p in parts]
        self.A, self.Q_y, self.Q_x = (
            _total(list(column)) for column in zip(*self._first_moments, strict=True)
        )
        if self.A <= 0 * self.A:
            raise InputError("the holes leave the section no area", "Make the holes smaller.")
        offsets = [(p.x - self.x_bar, p.y - self.y_bar) for p in parts]
        self._second_moments = [
            (d_x, d_y, *p.inertias, p.A * d_y**2, p.A * d_x**2, p.A * d_x * d_y)
            for p, (d_x, d_y) in zip(parts, offsets, strict=True)
        ]
        self.I_x, self.I_y, self.I_xy = (
            _total([row[own] + row[own + 3] for row in self._second_moments]) for own in (2, 3, 4)
        )
        self.is_principal = bool(abs(self.I_xy) <= _NEGLIGIBLE * (self.I_x + self.I_y))

    @property
    def is_one_piece(self) -> bool:
        return sum(p.sign > 0 for p in self.parts) == 1

    def outline(self) -> Outline:
        if not all(p.section.outline() for p in self.parts):
            return []
        x_bar, y_bar = in_si(self.x_bar), in_si(self.y_bar)
        return [[(x - x_bar, y - y_bar) for x, y in points] for p in self.parts for points in p.outline()]

    def _extreme_fiber(self, low: int) -> Number:
        if not (outline := self.outline()):
            raise InputError("bending needs the outline of every part", "Use no custom part, or no moment.")
        farthest: Number = max(-bounds(outline)[low], bounds(outline)[low + 2]) * m
        return farthest.to(self.parts[0].x.units)

    @cached_property
    def c_x(self) -> Number:
        return self._extreme_fiber(1)

    @cached_property
    def c_y(self) -> Number:
        return self._extreme_fiber(0)

    def explain(self, symbol: str) -> None:
        value = getattr(self, symbol)
        if symbol in ("c_x", "c_y"):
            computed(symbol, value, f"Centroid to the farthest edge of a part, bending about {symbol[-1]}")
        elif symbol in ("A", "Q_x", "Q_y") and needs_showing(symbol, value):
            self._print_centroid_table()
        elif symbol in ("I_x", "I_y", "I_xy") and needs_showing(symbol, value):
            self._print_inertia_table()
        else:
            super().explain(symbol)

    def _print_centroid_table(self) -> None:
        firsts = {
            id(p.section): (number, p.section) for number, p in reversed(list(enumerate(self.parts, 1)))
        }
        for number, own in sorted(firsts.values(), key=lambda pair: pair[0]):
            note(f"Part {number}: {literal(own.name)}, about its own axes.")
            for symbol in own.dimensions:
                own.explain(symbol)
            subscripted(own.show, str(number))("A", "I_x", "I_y", *["I_xy"] * (not own.is_principal))
        rows = [
            (f"{number}. {p.label}", A, p.x, p.y, A_x, A_y)
            for number, (p, (A, A_x, A_y)) in enumerate(zip(self.parts, self._first_moments, strict=True), 1)
        ]
        header = ("Part", "$A_i$", "$x_i$", "$y_i$", "$A_i x_i$", "$A_i y_i$")
        total = ("Sum", self.A, None, None, self.Q_y, self.Q_x)
        table([*rows, total], header, "Centroid. $x_i$ and $y_i$ locate each part's own centroid")
        computed("A", self.A, f"Area, {_FROM_TABLE}")
        computed("Q_y", self.Q_y, f"First moment $A_i x_i$, {_FROM_TABLE}")
        computed("Q_x", self.Q_x, f"First moment $A_i y_i$, {_FROM_TABLE}")

    def _print_inertia_table(self) -> None:
        self.show("x_bar", "y_bar")
        header: tuple[str, ...] = ("$d_x$", "$d_y$", "$I_{x,i}$", "$I_{y,i}$", "$I_{xy,i}$")
        header += ("$A_i d_y^2$", "$A_i d_x^2$", "$A_i d_x d_y$")
        kept = (0, 1, 2, 5, 3, 6) + (4, 7) * (not self.is_principal)
        rows = [(number, *(row[i] for i in kept)) for number, row in enumerate(self._second_moments, 1)]
        caption = r"Parallel-axis rule, with $d_x = x_i - \bar{x}$ and $d_y = y_i - \bar{y}$"
        table(rows, ("Part", *(header[i] for i in kept)), caption)
        computed("I_x", self.I_x, f"Moment of inertia $I_{{x,i}} + A_i d_y^2$, {_FROM_TABLE}")
        computed("I_y", self.I_y, f"Moment of inertia $I_{{y,i}} + A_i d_x^2$, {_FROM_TABLE}")
        if not self.is_principal:
            computed("I_xy", self.I_xy, f"Product of inertia $I_{{xy,i}} + A_i d_x d_y$, {_FROM_TABLE}")

    @derived
    def x_bar(self) -> Number:
        return self.Q_y / self.A  # Centroid

    @derived
    def y_bar(self) -> Number:
        return self.Q_x / self.A  # Centroid

    @derived
    def I_min(self) -> Number:
        s = self
        return (s.I_x + s.I_y) / 2 - sqrt(((s.I_x - s.I_y) / 2) ** 2 + s.I_xy**2)  # Minor principal axis

    @derived
    def r_min(self) -> Number:
        return sqrt(self.I_min / self.A)  # Radius of gyration, minor principal axis


class TwoChannels(Pair, BuiltUp):
    """Upright and side by side: back to back, or `toe_to_toe`."""

    single: Channel

    d, b_f, t_f, t_w, h = map(of_one, ("d", "b_f", "t_f", "t_w", "h"))
    r_i, I_x_i, x_bar_i, e_o = map(of_one, ("r_y", "I_x", "x_bar", "e_o"))

    def __init__(self, parts: tuple[Part, ...], name: str, channel: Channel) -> None:
        super().__init__(parts, name)
        left, right = sorted(parts, key=lambda p: in_si(p.x))
        self.single, self.toe_to_toe = channel, _points_left(right)
        reach = channel.b_f - channel.x_bar if self.toe_to_toe else channel.x_bar
        self.gap = max(right.x - left.x - 2 * reach, 0 * reach)

    @derived
    def x_s(self) -> Number:
        if self.toe_to_toe:  # silent
            return self.gap / 2 + self.b_f + self.e_o  # Centroid to the shear center of each channel
        return self.gap / 2 - self.e_o  # Centroid to the shear center of each channel

    @derived
    def C_w(self) -> Number:
        s = self
        return 2 * (s.C_w_i + s.I_x_i * s.x_s**2)  # Warping constant, with no shear between the channels


def _points_left(p: Part) -> bool:
    return p.mirror != (p.turn == 180)


def _paired_channel(parts: tuple[Part, ...]) -> Channel | None:
    """The channel, if these are two of it that mirror each other about y."""
    if len(parts) != 2 or any(p.sign < 0 or p.turn % 180 for p in parts):
        return None
    first, second = parts
    are_mirrored = first.y == second.y and _points_left(first) != _points_left(second)
    one = first.section
    return one if are_mirrored and isinstance(one, Channel) and one is second.section else None


def _placed(section: Section, x: Number, y: Number, turn: int, mirror: bool, sign: int) -> Part:
    unit = section.r_x.units if isinstance(section, Section) else inch
    x, y = zero_in(unit, x), zero_in(unit, y)
    return Part(section, x, y, turn, bool(mirror), sign)


def part(section: Section, x: Number = 0, y: Number = 0, *, turn: int = 0, mirror: bool = False) -> Part:
    """A piece of a built-up section, with its centroid at `x`, `y`. `turn` is 90, 180 or 270."""
    return _placed(section, adopted(x), adopted(y), turn, mirror, 1)


def hole(section: Section, x: Number = 0, y: Number = 0, *, turn: int = 0) -> Part:
    """A void that runs the whole length of the member, with its centroid at `x`, `y`."""
    return _placed(section, adopted(x), adopted(y), turn, False, -1)


def _refuse_overlaps(parts: tuple[Part, ...]) -> None:
    """Area that is counted twice, or taken from nowhere, would give a wrong section with no sign of it."""
    drawn = [(number, p, outline) for number, p in enumerate(parts, 1) if (outline := p.outline())]
    for (first, a, a_outline), (second, b, b_outline) in combinations(drawn, 2):
        allowed = _OVERLAP_ALLOWED * in_si(min(a.section.A, b.section.A))
        if a.sign == b.sign and shared_area(a_outline, b_outline) > allowed:
            raise InputError(
                f"parts {first} and {second} overlap", "x and y locate each part's own centroid."
            )
    for number, void, outline in drawn if len(drawn) == len(parts) else ():
        if void.sign < 0:
            covered = sum(shared_area(outline, solid) for _, p, solid in drawn if p.sign > 0)
            if covered < _HOLE_COVERED * in_si(void.section.A):
                raise InputError(
                    f"hole {number} is not within the section", "x and y locate the hole's center."
                )


def built_up(*parts: Part | Section, name: str = "") -> BuiltUp:
    """Parts and holes that act as one section. A bare section is a part at the origin."""
    placed = tuple(p if isinstance(p, Part) else part(p) for p in parts)
    if not any(p.sign > 0 for p in placed):
        raise InputError("a built-up section needs a part", "Write it like built_up(part(a), part(b, y=c)).")
    _refuse_overlaps(placed)
    channel = _paired_channel(placed)
    return TwoChannels(placed, name, channel) if channel else BuiltUp(placed, name)


def double_channel(channel: Section, gap: Number = 0, *, toe_to_toe: bool = False) -> BuiltUp:
    """Two of a channel, back to back or toe to toe, with a clear `gap` between them."""
    if not isinstance(channel, Channel):
        raise InputError(
            f"double_channel needs a channel, not {channel!r}", 'Write it like section("C10x20").'
        )
    gap = adopted(zero_in(channel.d.units, gap))
    expect("gap", gap, inch, sign="not negative")
    x = (channel.b_f - channel.x_bar if toe_to_toe else channel.x_bar) + gap / 2
    name = f"2{channel.name}, {'toe to toe' if toe_to_toe else 'back to back'}"
    name += f", {gap:.4g~P} apart" if gap else ""
    left, right = part(channel, -x, mirror=not toe_to_toe), part(channel, x, mirror=toe_to_toe)
    return built_up(left, right, name=name)

"""A column: its section, material, lengths and end conditions."""

from __future__ import annotations

import re
from collections.abc import Mapping
from typing import Any

from calcsheets.errors import InputError, did_you_mean
from calcsheets.materials import Material
from calcsheets.script.calls.content import given
from calcsheets.sections.base import Section
from calcsheets.sections.lumber import is_nominal, piece_of
from calcsheets.units import Number, expect, ft
from calcsheets.units.registry import adopted
from calcsheets.units.zero import zero_in

# Base, then top: the theoretical K, and the one that AISC recommends for design.
_K = {
    "pinned-pinned": (1.0, 1.0),
    "fixed-pinned": (0.7, 0.8),
    "fixed-fixed": (0.5, 0.65),
    "fixed-free": (2.0, 2.1),
    "fixed-guided": (1.0, 1.2),
    "pinned-guided": (2.0, 2.0),
}
_K_VALUES = ("theoretical", "recommended")
_LEAST_K = 0.5
# Names that say which axis is meant, whatever a standard calls it.
PLAINER_NAMES = {
    "length_y": "length_minor",
    "length_z": "length_twist",
    "ends_y": "ends_minor",
    "K_y": "K_minor",
    "K_z": "K_twist",
}
_AXES = {"x": "about x", "y": "about y", "z": "for twisting"}


def _known_ends(name: str, ends: object) -> str:
    words = re.findall(r"[a-z]+", str(ends).lower())
    for candidate in "-".join(words), "-".join(reversed(words)):
        if candidate in _K:
            return candidate
    raise InputError(f"{name} cannot be {ends!r}", did_you_mean(str(ends), _K) or f"Use {', '.join(_K)}.")


def _one_of(name: str, value: Any, other: Any) -> Any:
    if value is not None and other is not None:
        raise InputError(f"{PLAINER_NAMES[name]} is another name for {name}, and both are given", "Keep one.")
    return other if value is None else value


def _either(name: str, value: Number, other_name: str, other: Number) -> Number:
    length = adopted(zero_in(ft, _one_of(name, value, other)))
    if length is not None:
        expect(name if other is None else other_name, length, ft, sign="not negative")
    return length


def _expect_factor(name: str, K: Number) -> None:
    expect(name, K)
    if K < _LEAST_K:
        raise InputError(
            f"{name} is {K}, and no end condition gives less than {_LEAST_K}",
            "Correct it. For bracing along the member, give length_y or length_z.",
        )


class Column:
    """The `_y` and `_z` values default to the plain ones. A `length_y` of zero is continuously braced.

    `length_z` is the length between points where twist is prevented. `brace_offset` is from the shear center
    to the braces that shorten `length_y`. `K` overrides `ends`, and `K_z` defaults to the greater of the
    other two. Formulas read the outcome as `L_x`, `L_y`, `L_z`, `K_x`, `K_y` and `K_z`.
    """

    # A standard's own recommended factors, where they differ from those of AISC.
    _recommended: Mapping[str, float] = {}

    def __init__(
        self,
        section: Section,
        material: Material,
        length: Number,
        *,
        length_y: Number | None = None,
        length_z: Number | None = None,
        ends: str = "pinned-pinned",
        ends_y: str | None = None,
        K: Number | None = None,
        K_y: Number | None = None,
        K_z: Number | None = None,
        k_values: str = "recommended",
        length_minor: Number | None = None,
        length_twist: Number | None = None,
        brace_offset: Number | None = None,
        ends_minor: str | None = None,
        K_minor: Number | None = None,
        K_twist: Number | None = None,
    ) -> None:
        # The arguments as they were given.
        self.stated: dict[str, Any] = {name: value for name, value in locals().items() if name != "self"}
        if not isinstance(section, Section):
            raise InputError(
                f"a column needs a section, not {section!r}", 'Use section("W14x90") or a shape.'
            )
        if not isinstance(material, Material):
            raise InputError(
                f"a column needs a material, not {material!r}", 'Use material("A992") or Material.'
            )
        if material.cannot_be_wood and is_nominal(section):
            raise InputError(
                f"the material {material.name} is not wood, but {section.name} is a size of sawn lumber",
                'Did you mean an HSS, such as section("HSS6x6x1/4")? For a solid bar, use rectangle(b, h).',
            )
        self.k_values = str(k_values).strip().lower()
        if self.k_values not in _K_VALUES:
            raise InputError(f"k_values cannot be {k_values!r}", 'Use "recommended" or "theoretical".')
        K_y, K_z = _one_of("K_y", K_y, K_minor), _one_of("K_z", K_z, K_twist)
        ends_y = _one_of("ends_y", ends_y, ends_minor)
        self.stated_K_z = K_z
        length, brace_offset, K, K_y, K_z = map(adopted, (length, brace_offset, K, K_y, K_z))
        expect("length", length, ft)
        length_y = _either("length_y", length_y, "length_minor", length_minor)
        length_z = _either("length_z", length_z, "length_twist", length_twist)
        for name, value in ("K", K), ("K_y", K_y), ("K_z", K_z):
            if value is not None:
                _expect_factor(name, value)
        if brace_offset is not None:
            brace_offset = zero_in(length.units, brace_offset)
            expect("brace_offset", brace_offset, ft, sign="not negative")
        self.section = section
        sized = material.in_size(*piece_of(section))
        self.material = sized.in_product(section.shape, section.thickness, is_rolled=section.is_rolled)
        self.L_x = self.length = length
        self.L_y = self.length_y = 1 * length if length_y is None else length_y
        self.height = max(self.L_x, self.L_y)
        self.L_z = self.length_z = 1 * self.height if length_z is None else length_z
        self.states_length_z = length_z is not None
        self.brace_offset: Number = brace_offset
        self.y_a: Number = brace_offset
        self.ends = _known_ends("ends", ends)
        self.ends_y = self.ends if ends_y is None else _known_ends("ends_y", ends_y)
        self.states_ends = {self.ends, self.ends_y} != {"pinned-pinned"}
        self._sources: dict[str, str] = {}
        self._settle_factors(K, K_y, K_z, y_follows_K=ends_y is None)

    def _of_ends(self, axis: str) -> float:
        ends = self.ends_about(axis)
        theoretical, recommended = _K[ends]
        return self._recommended.get(ends, recommended) if self.k_values == "recommended" else theoretical

    def _settle_factors(self, K: Number, K_y: Number, K_z: Number, *, y_follows_K: bool) -> None:
        borrows = K is not None and K_y is None and y_follows_K
        stated = {"x": K, "y": K if borrows else K_y}
        # The end conditions that each K follows from, or nothing where K was given.
        self.ends_behind_K = {axis: self.ends_about(axis) if stated[axis] is None else "" for axis in "xy"}
        # What K_y would be, where it is only taken from K.
        self.K_y_of_ends = self._of_ends("y") if borrows else None
        factors = {axis: self._of_ends(axis) if stated[axis] is None else stated[axis] for axis in "xy"}
        for axis, ends in self.ends_behind_K.items():
            which = "" if ends == "pinned-pinned" else f", {self.k_values} value"
            self._sources[axis] = ends + which if ends else "as given"
        if K is None:
            factors["x"] = self._between_braces("x", factors["x"])
        if K_y is None:
            factors["y"] = self._between_braces("y", factors["y"])
        self.K = self.K_x = factors["x"]
        self.K_y = factors["y"]
        # Fixity about one axis does not hold the section against warping.
        self._sources["z"] = "the greater of $K_x$ and $K_y$" if K_z is None else "as given"
        self.K_z = self._between_braces("z", max(factors.values())) if K_z is None else K_z

    def _between_braces(self, axis: str, K: Number) -> Number:
        """The fixity of the ends does not reach a segment between braces."""
        if K >= 1 or self.is_braced(axis) or self.unbraced(axis) >= self.height:
            return K
        self._sources[axis] = "a segment between braces"
        return 1.0

    def but(self, **changes: Any) -> Column:
        """The same column with some arguments changed."""
        return self._remade(self._recommended, changes) if changes else self

    def recommending(self, factors: Mapping[str, float]) -> Column:
        """With a standard's own recommended K for these end conditions."""
        return self._remade(factors, {}) if factors.keys() & self.ends_behind_K.values() else self

    def _remade(self, recommended: Mapping[str, float], changes: Mapping[str, Any]) -> Column:
        other = object.__new__(Column)
        other._recommended = recommended
        replaced = {PLAINER_NAMES[name]: None for name in changes if name in PLAINER_NAMES}
        Column.__init__(other, **{**self.stated, **replaced, **changes})
        return other

    def __repr__(self) -> str:
        return f"<column {self.section.name}, {self.material.name}, {self.length:.4g~P}>"

    def unbraced(self, axis: str) -> Number:
        return getattr(self, f"L_{axis}")

    def factor(self, axis: str) -> Number:
        return getattr(self, f"K_{axis}")

    def ends_about(self, axis: str) -> str:
        return self.ends if axis == "x" else self.ends_y

    def is_braced(self, axis: str) -> bool:
        return not self.unbraced(axis).magnitude

    def sways(self, axis: str) -> bool:
        """Whether one end can move sideways as it bends about this axis."""
        return bool(self.factor(axis) > 1) or self.ends_about(axis).endswith(("free", "guided"))

    def is_cantilever(self, axis: str) -> bool:
        """By its ends or, where those are not stated, by a K that a cantilever has."""
        ends = self.ends_about(axis)
        return ends == "fixed-free" or (
            ends == "pinned-pinned" and bool(self.factor(axis) >= _K["fixed-free"][0])
        )

    def least_sway_factor(self, axis: str) -> float:
        """The theoretical K of its ends."""
        return _K[self.ends_about(axis)][0]

    def stiffness_about(self, axis: str) -> tuple[Number, Number, Number]:
        """I, K and L, with I shown on the sheet."""
        self.section.show(f"I_{axis}")
        return getattr(self.section, f"I_{axis}"), self.factor(axis), self.unbraced(axis)

    def explain(self, name: str) -> None:
        axis = name[-1] if name[-2:-1] == "_" else "x"
        if name in ("y_a", "brace_offset"):
            description = "Offset of the braces from the shear center"
        elif name.startswith("K"):
            description = f"Effective length factor {_AXES[axis]}: {self._sources[axis]}"
        else:
            why = ": continuously braced" if self.is_braced(axis) else ""
            if axis == "z" and not self.states_length_z:
                why = ": the full length, since no other is given"
            description = f"Unbraced length {_AXES[axis]}{why}"
        given(name, getattr(self, name), description)

    def show(self, *names: str) -> None:
        for name in names:
            self.explain(name)

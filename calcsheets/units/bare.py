"""Whatever reads a quantity's bare number sees the unit that the sheet showed, or is refused.

A deflection may be held as 0.0002874 klf·ft⁴/(ksi·in⁴) and shown as 0.4966 in.
"""

from __future__ import annotations

import math
import re
import sys
from collections.abc import Callable
from typing import Any

from calcsheets.errors import InputError
from calcsheets.installed import is_users_code
from calcsheets.units.scales import Marked, same, scale_in, snapped

_NUMPY_ROUNDING = ("round", "around", "rint", "floor", "ceil", "trunc", "fix")


def hidden_unit(what: str, held: Any, shown: Any) -> InputError:
    held_in, shown_in = (f"{unit:~P}" or "no unit" for unit in (held, shown))
    example = re.sub(r"\bin\b", "inch", f"{shown:~C}").replace("%", "percent") or '""'
    return InputError(
        f"{what} would read the number in [{held_in}], but the value prints in [{shown_in}]",
        f"Name the unit first: use .to(unit), as in x.to({example}).",
    )


class BareNumber:
    """The part of Quantity that rounds, formats and gives out its number."""

    _number: Any
    _powers: Any
    _registry: Any

    def _same_size(self, first: Any, second: Any) -> bool:
        return same(*(scale_in(self._registry, unit._powers).factor for unit in (first, second)))

    def _usual(self) -> Any:
        """The unit to work in. It must not depend on a sheet, or plain Python would give other numbers."""
        quantity: Any = self
        return self._registry.usual_unit(self) if self._powers.leftover else quantity.units

    def _settled(self, what: str) -> Any:
        quantity: Any = self
        if type(self._powers) is not Marked:
            return self
        usual, shown = self._usual(), self._powers.shown
        if shown is not None and not self._same_size(usual, shown):
            raise hidden_unit(what, usual, shown)
        return quantity.to(usual)

    @property
    def magnitude(self) -> Any:
        # Converting in silence would spoil a script that makes up for the unit with a factor of its own.
        if type(self._powers) is Marked and is_users_code(sys._getframe(1).f_code.co_filename):
            quantity: Any = self
            for unit in self._powers.shown, self._usual():
                if unit is not None and not self._same_size(quantity, unit):
                    raise hidden_unit(".magnitude", quantity.units, unit)
        return self._number

    m = magnitude

    def _rounded(self, what: str, rounding: Callable[[Any], Any]) -> Any:
        settled = self._settled(what)
        return type(settled)(rounding(settled._number), settled._powers)

    def __round__(self, digits: int | None = None) -> Any:
        return self._rounded("round", lambda number: round(number, digits))

    def round(self, decimals: int = 0) -> Any:
        return self._rounded("round", lambda numbers: numbers.round(decimals))

    def __floor__(self) -> Any:
        return self._rounded("floor", lambda number: math.floor(snapped(number)))

    def __ceil__(self) -> Any:
        return self._rounded("ceil", lambda number: math.ceil(snapped(number)))

    def __int__(self) -> int:
        quantity: Any = self
        if scale_in(self._registry, self._powers).in_degrees:
            raise hidden_unit("int", self._registry.radian, quantity.units)
        return int(snapped(float(quantity)))

    def _for_numpy(self, name: str, arguments: Any) -> Any:
        return (self._settled(name), *arguments[1:]) if name in _NUMPY_ROUNDING else arguments

    def __format__(self, specification: str) -> str:
        quantity: Any = self
        if type(self._powers) is Marked:
            quantity = quantity.to(self._usual() if self._powers.shown is None else self._powers.shown)
        if not quantity._powers:
            return format(quantity._number, re.sub(r"[~#]|[PLHCD]x?", "", specification))
        return str(self._registry.formatter.format_quantity(quantity, specification))

    def __str__(self) -> str:
        return format(self)

"""Where a member is welded, and so which of its strengths are those of weld-affected metal."""

from __future__ import annotations

from typing import NamedTuple

from calcsheets.errors import InputError
from calcsheets.materials.aluminum import FILLERS, WEAKER_FILLERS, depends_on_filler, with_weaker_filler
from calcsheets.member.bounds import left_out
from calcsheets.member.column import Column
from calcsheets.member.introduction import state_once
from calcsheets.member.keywords import choice
from calcsheets.member.net_area import part_of_area
from calcsheets.methods.adm.alloy import Alloy, alloy_of, welded_alloy_of
from calcsheets.script.calls.judgments import refuse
from calcsheets.sections.base import Section
from calcsheets.units import Number, mm

_STATEMENTS = {
    "no": "The member has no welds.",
    "ends": "The member is welded across its section, within $0.05L$ of its ends.",
    "transverse": "The member is welded across its section, anywhere along it.",
    "longitudinal": "The member is welded along its length, and nowhere across its section.",
    "yes": "The member is welded, and all of it is taken as weld-affected.",
}
# How far from its centerline a weld weakens the metal: the lesser of 1 in and its metric figure.
_REACH = 25 * mm
_SAME_AS = {"none": "no", "end": "ends", "base": "ends"}


class Welds(NamedTuple):
    """`affected` is None without welds. `A_wz` is what welds along the member affect, if not all of it.

    `across` is for a weld across the section, `along` for welds that affect all of it over the whole
    length, and `in_span` for either where the member buckles.
    """

    plain: Alloy
    affected: Alloy | None = None
    across: bool = False
    along: bool = False
    in_span: bool = False
    A_wz: Number = None

    def _if(self, is_affected: bool) -> Alloy:
        return self.affected if is_affected and self.affected else self.plain

    @property
    def weakest(self) -> Alloy:
        """Flexure and shear take this, since the weld may lie where they are greatest."""
        return self._if(True)

    @property
    def at_section(self) -> Alloy:
        return self._if(self.across or self.along)

    @property
    def in_buckling(self) -> Alloy:
        return self._if(self.in_span)

    @property
    def in_lateral_buckling(self) -> Alloy:
        return self._if(self.in_span or self.A_wz is not None)

    @property
    def throughout(self) -> Alloy:
        return self._if(self.along)


def _place(welded: object, A_wz: Number) -> str | None:
    if isinstance(welded, bool):
        welded = "yes" if welded else "no"
    elif isinstance(welded, str):
        welded = _SAME_AS.get(welded.strip().casefold(), welded)
    place = choice("welded", welded, *_STATEMENTS)
    if A_wz is not None and place in (None, "no", "yes"):
        raise InputError(
            "A_wz is the area that welds along the member affect, so `welded` must say where the welds are",
            'Add welded="longitudinal"; or "ends" or "transverse", if it is also welded across its section.',
        )
    return place


def _affected(column: Column, filler: str | None) -> Alloy:
    m = column.material
    if depends_on_filler(m, column.section.thickness):
        if filler is None:
            left_out("filler", "The filler is 5183, 5356 or 5556.", "4043 filler", filler="4043")
        elif filler in WEAKER_FILLERS:
            m = with_weaker_filler(m)
    return welded_alloy_of(m)


def _refuse_narrow_zone(s: Section, A_wz: Number) -> None:
    plates = [getattr(s, symbol) for symbol in s.dimensions]
    least: Number = min(_REACH * min(*plates, _REACH), s.A) if plates else None
    if least is not None and A_wz < least:
        raise InputError(
            f"A_wz is {A_wz:.4g~P}, under the {least.to(A_wz.units):.4g~P} that one weld affects",
            "Give the area of all the metal within 1 in (25 mm) of each weld's centerline.",
        )


def welds_of(column: Column, welded: object, A_wz: Number, filler: object) -> Welds:
    plain, place = alloy_of(column.material), _place(welded, A_wz)
    # A schedule reads 4043 as a number.
    filler = choice(
        "filler",
        None if filler is None else str(filler).upper().removeprefix("ER").removesuffix(".0"),
        *FILLERS,
    )
    if place in (None, "no") and "weld" in column.material.name.lower().replace("unweld", ""):
        refuse("The member has no welds, or `welded` says where they are", "ADM 2020 E.2")
    if place is None:
        left_out("welded", _STATEMENTS["no"], "welds anywhere", welded=True, filler=filler or "4043")
        return Welds(plain)
    if place == "no":
        state_once(_STATEMENTS[place])
        return Welds(plain)
    also = " It is also welded along its length." * (A_wz is not None and place != "longitudinal")
    state_once(f"{_STATEMENTS[place]}{also} The welds themselves (ADM J.2) are checked elsewhere.")
    along = place == "yes" or (place == "longitudinal" and A_wz is None)
    # E.2 and F.4 spare only a member that is supported at both ends.
    is_held = not any(column.sways(axis) and not column.is_braced(axis) for axis in "xy")
    in_span = along or place == "transverse" or (place == "ends" and not is_held)
    if A_wz is not None:
        A_wz = part_of_area(column, "A_wz", A_wz, "Area that the welds along the member affect")
        _refuse_narrow_zone(column.section, A_wz)
    return Welds(plain, _affected(column, filler), place != "longitudinal", along, in_span, A_wz)

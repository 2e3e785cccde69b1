"""What a worksheet shows that its values do not: strikes, merges, hidden parts, and units in formats."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from calcsheets import limits
from calcsheets.errors import CalcsheetsError
from calcsheets.schedules.grid import Cell, Grid, Hidden, Line, Raw, cell_of

# Of a worksheet, in Excel and in LibreOffice.
MOST_COLUMNS = 16_384
_PLAIN = frozenset((str, float))


class Look(NamedTuple):
    """What is odd about one cell. `of_numbers` says that it comes of a number format, which text escapes."""

    fault: str = ""
    remedy: str = ""
    suffix: str = ""
    # For a cell that has no value to show.
    text: str = ""
    of_numbers: bool = False


STRUCK = Look("it is struck through, in whole or in part", "Delete what is struck, or take the strike off.")
_RECALCULATE = "Open the workbook in a spreadsheet program, recalculate it, and save it again."
UNSAVED = Look("its formula has no saved value", _RECALCULATE, text="=")
UNCALCULATED = Look("its formula's saved value was never calculated", _RECALCULATE, text="=")
DATE = Look(
    "the workbook holds it as a date or a time", "Format the cell as text, and type it again.", text="date"
)
_MERGED = Look("it is merged with the cell beside it", "Unmerge them, and give each column its own value.")
_SCALED = Look("its format shows it in thousands", "Give it a plain number format.", of_numbers=True)
_BLANKED = Look("its format hides its value", "Give it a plain number format.", of_numbers=True)


def error_look(code: str) -> Look:
    return Look(f"it holds the error {code}", "Correct its formula.", text=code)


def format_look(code: str) -> Look | None:
    """Of a number format such as `0.0 "kN"`."""
    if code.strip() and not code.strip('; "'):
        return _BLANKED
    first = re.match(r'(?:"[^"]*"|\\.|[^;])*', code)
    tokens = re.findall(r'"([^"]*)"|\\(.)|\[[^\]]*\]|[_*].|General|[Ee][-+]|(.)', first[0] if first else "")
    if re.search(r"[0#],+(?![0#?,])", "".join(plain or " " for _, _, plain in tokens)):
        return _SCALED
    suffix = "".join(quoted or escaped or re.sub(r"[-+\d#?.,/%@()]", "", c) for quoted, escaped, c in tokens)
    suffix = suffix.strip(" \xa0()")
    return Look(suffix=suffix, of_numbers=True) if suffix else None


def _raw(value: Any) -> Raw:
    if isinstance(value, bool):
        return str(value)
    if isinstance(value, int):
        return float(value)
    return value if type(value) in _PLAIN else Cell(str(value), fault=DATE.fault, remedy=DATE.remedy)


def _with_look(value: Raw, look: Look) -> Raw:
    cell = cell_of(value)
    if not (cell.text or look.text) or (look.of_numbers and not cell.is_number):
        return value
    return cell._replace(
        text=cell.text or look.text, fault=look.fault, remedy=look.remedy, suffix=look.suffix
    )


def refuse_too_wide(name: str, rows: int, columns: int) -> None:
    if rows * columns > limits.WORKSHEET_CELLS:
        raise CalcsheetsError(
            f"worksheet {name} spans over {limits.WORKSHEET_CELLS:,} cells",
            "Delete what stands far below or to the right of its table.",
        )


@dataclass
class Appearance:
    """`looks` is by row number and column index. Each of `merges` is a range of rows and one of columns."""

    looks: defaultdict[int, dict[int, Look]] = field(default_factory=lambda: defaultdict(dict))
    merges: list[tuple[range, range]] = field(default_factory=list)
    hidden_rows: set[int] = field(default_factory=set)
    hidden_columns: set[int] = field(default_factory=set)

    def _shown(self, lines: Iterable[tuple[int, list[Any]]]) -> Iterator[Line]:
        waiting = sorted(self.merges, key=lambda merge: -merge[0].start)
        spread: list[tuple[range, range, Cell]] = []
        for number, values in lines:
            if not _PLAIN.issuperset(map(type, values)):
                values = list(map(_raw, values))
            if number in self.looks or spread or (waiting and waiting[-1][0].start <= number):
                values = [*values, *[""] * (1 + max(self.looks.get(number, ()), default=0) - len(values))]
            for index, look in self.looks.get(number, {}).items():
                values[index] = _with_look(values[index], look)
            while waiting and waiting[-1][0].start <= number:
                rows, columns = waiting.pop()
                if rows.start == number and columns.start < len(values):
                    spread.append((rows, columns, cell_of(values[columns.start])))
            if spread:
                spread = [merge for merge in spread if number in merge[0] and merge[2].text]
                _spread(spread, number, values)
            yield number, values

    def grid(self, name: str, lines: Callable[[], Iterable[tuple[int, list[Any]]]], hidden: bool) -> Grid:
        parts = Hidden(frozenset(self.hidden_rows), frozenset(self.hidden_columns), hidden)
        return Grid(lambda: self._shown(lines()), name, hidden=parts)


def _spread(merges: Iterable[tuple[range, range, Cell]], number: int, values: list[Raw]) -> None:
    """A merged cell stands for each of its rows. In the columns beside its first, it is at fault."""
    for rows, columns, first in merges:
        values += [""] * (columns.start + 1 - len(values))
        values[columns.start] = first._replace(is_merged=number > rows.start)
        for index in range(columns.start + 1, min(columns.stop, len(values))):
            values[index] = Cell(first.text, fault=_MERGED.fault, remedy=_MERGED.remedy, is_merged=True)

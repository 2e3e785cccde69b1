"""A long loop prints its first passes. Of the others it keeps those that bear on the verdict."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from typing import Any

from msgspec.structs import replace

from calcsheets.record import Assumption, Block, Check, Notice, Pass, Prose, Requirement
from calcsheets.script.recording.recorder import Recorder
from calcsheets.script.recording.scope import Scope

# How many passes print. Those that make a check are design cases, and a checker wants more of them.
_PASSES, _PASSES_WITH_CHECKS = 12, 60
_PRINTED_WHOLE = 25
_PASSES_OF_A_LONG_LOOP = 3
_PASSES_OF_NESTED_LOOPS = 120
# Of checks alone. No warning, assumption or limit state left unchecked is ever dropped.
_MOST_SUBJECTS = 40


@dataclass(frozen=True, eq=False)
class _Pass:
    number: int
    values: tuple[Any, ...]
    blocks: list[Block]
    outcomes: dict[int, Any]


def _claims(block: Block, number: int) -> Iterator[tuple[tuple[object, ...], bool, float]]:
    """What a block may be the worst of: a subject, whether that is always kept, and how bad it is."""
    if isinstance(block, Check):
        kind: tuple[object, ...] = ("check", block.passed, block.utilization is None)
        yield kind, True, block.utilization or 0.0
        # Levels 1 to 99 are one subject while they pass, but each failure is named.
        subject = "".join(c for c in block.label if not c.isdigit()) if block.passed else number
        yield (*kind, subject), False, block.utilization or 0.0
    elif isinstance(block, Requirement) and not block.condition.holds:
        yield ("requirement",), True, math.inf
    elif isinstance(block, Notice | Assumption):
        kind = (block.topic, block.fails) if isinstance(block, Notice) else ("assumption", block.confirmed)
        yield (*kind, block.text), True, 0.0


@dataclass
class Loop:
    """`length` is the number of passes, where that is known beforehand."""

    recorder: Recorder
    length: int | None
    is_abridged: bool = True
    passes: int = 0
    printed: int = 0
    is_muted: bool = False
    _first_block: int = 0
    _values: tuple[Any, ...] = ()
    _checks: int = 0
    _failures: int = 0
    _subjects: int = 0
    _has_printed: bool = False
    _said: set[tuple[object, ...]] = field(default_factory=set)
    _worst: dict[tuple[object, ...], tuple[float, _Pass]] = field(default_factory=dict)

    def __post_init__(self) -> None:
        self._first_block = len(self.recorder.blocks)
        if not self.recorder.open_loops:
            self.recorder.passes_printed = 0
        self.recorder.open_loops += 1

    def _has_printed_enough(self) -> bool:
        if self.printed and self.recorder.passes_printed >= _PASSES_OF_NESTED_LOOPS:
            return True
        if self.printed < _PASSES_OF_A_LONG_LOOP or (self.length or math.inf) <= _PRINTED_WHOLE:
            return False
        has_checks = any(isinstance(block, Check) for block in self.recorder.blocks[self._first_block :])
        most = _PASSES_WITH_CHECKS if has_checks else _PASSES
        return self.printed >= most or (self.length or 0) > most

    def prints_next_pass(self, values: tuple[Any, ...]) -> bool:
        recorder = self.recorder
        if self.is_muted:
            self._close_pass()
        elif self.is_abridged and self._has_printed_enough():
            printed = recorder.blocks[self._first_block :]
            said = (block for block in printed if isinstance(block, Notice | Assumption))
            self._said = {subject for block in said for subject, _, _ in _claims(block, 0)}
            self._has_printed = not all(isinstance(block, Pass) for block in printed)
            self.is_muted, self._first_block = True, len(recorder.blocks)
            recorder.printing, recorder.held = False, {}
        else:
            self.printed += 1
            recorder.passes_printed += self.is_abridged
        self.passes, self._values = self.passes + 1, values
        return not self.is_muted

    def _close_pass(self) -> None:
        recorder = self.recorder
        if len(recorder.blocks) == self._first_block:
            return
        done = _Pass(self.passes, self._values, recorder.blocks[self._first_block :], recorder.held or {})
        del recorder.blocks[self._first_block :]
        recorder.held = {}
        for block in done.blocks:
            self._checks += isinstance(block, Check)
            self._failures += isinstance(block, Check) and not block.passed
            for subject, always, rank in _claims(block, done.number):
                if subject in self._said:
                    continue
                known = self._worst.get(subject)
                if rank > known[0] if known else always or self._subjects < _MOST_SUBJECTS:
                    self._subjects += not known and isinstance(block, Check)
                    self._worst[subject] = rank, done

    def _statement(self) -> str:
        first = self.printed + 1
        words = (
            f"Pass {first} runs the same lines, and is not printed."
            if first == self.passes
            else f"Passes {first} to {self.passes} run the same lines, and are not printed."
        )
        if not self._checks:
            return words
        failing = (
            f"{self._failures} of which fail{'s' * (self._failures == 1)}" if self._failures else "all OK"
        )
        return f"{words} Checks in them: {self._checks}, {failing}. The governing passes follow."

    def finish(self, label_of: Callable[[int, tuple[Any, ...]], str], *, says_so: bool) -> None:
        """Print what stands for the passes that did not print. `label_of` labels one that is kept."""
        recorder = self.recorder
        recorder.open_loops -= 1
        if not self.is_muted:
            return
        self._close_pass()
        recorder.printing, recorder.held = True, None
        if says_so or self._has_printed or self._worst:
            recorder.add(Prose(text=self._statement()), "text:Passes not printed")
        for kept in sorted({kept for _, kept in self._worst.values()}, key=lambda kept: kept.number):
            recorder.add(Pass(label=label_of(kept.number, kept.values)))
            recorder.depth += 1
            for index, block in enumerate(kept.blocks, self._first_block):
                if index in kept.outcomes and isinstance(block, Check | Requirement):
                    block = replace(block, condition=Scope(recorder, {}).condition(kept.outcomes[index]))
                recorder.add_again(block)
            recorder.depth -= 1

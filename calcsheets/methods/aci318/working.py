"""Ways of working that a column with many rules and many load cases needs."""

from __future__ import annotations

import functools
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from typing import Any, TypeVar, cast

from msgspec import structs

from calcsheets.formula.line_units import Style
from calcsheets.member.account import Account, keeping, open_account
from calcsheets.record import Block, Check
from calcsheets.script.recording.recorder import Recorder, current, recording
from calcsheets.sheet_memory import for_one_sheet

_Work = TypeVar("_Work", bound=Callable[..., Any])


@contextmanager
def as_rules() -> Iterator[None]:
    """The checks inside are met or not. Cover that is just enough must not read as a utilization of 1."""
    recorder = current()
    first = len(recorder.blocks) if recorder else 0
    yield
    for index, block in enumerate(recorder.blocks[first:], first) if recorder else ():
        if recorder and isinstance(block, Check):
            block = structs.replace(block, is_rule=True)
            met = structs.replace(block, utilization=None, shown_utilization="")
            recorder.blocks[index] = met if block.passed else block


def for_any_load(work: _Work) -> _Work:
    """Working that no load changes. It prints once for a member, and is remembered where it does not print.

    Its arguments must be hashable.
    """

    @for_one_sheet
    def remembered(style: Style, *arguments: Any) -> tuple[Any, list[Block], Account]:
        recorder = Recorder(style, printing=False)
        with recording(recorder), keeping(Account()) as account:
            return work(*arguments), recorder.blocks, account

    @functools.wraps(work)
    def call(*arguments: Any) -> Any:
        recorder, account = current(), open_account()
        if recorder is None or (recorder.printing and account is None):
            return work(*arguments)
        if recorder.printing and account and (key := (work, arguments)) not in account.worked:
            account.worked[key] = work(*arguments)
            return account.worked[key]
        result, blocks, told = remembered(recorder.style, *arguments)
        said = told.said
        if recorder.printing and account:
            result = account.worked[work, arguments]
            said = {
                name: replace(o, status="not applicable", remark="shown above") for name, o in said.items()
            }
        else:
            recorder.blocks += blocks
        if account:
            account.said |= said
            account.labels |= told.labels
            account.notices |= told.notices
        return result

    call.remembered = remembered  # type: ignore[attr-defined]
    return cast(_Work, call)


def unprinted(work: Callable[..., Any], *arguments: Any) -> Any:
    """The result of working that is `for_any_load`, with nothing put on the sheet."""
    return work.remembered(Style(), *arguments)[0]  # type: ignore[attr-defined]

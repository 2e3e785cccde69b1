"""Caches that last for one sheet.

35 ksi and 35000 psi are equal, and print differently. So what is remembered by the value of a quantity must
not reach the next sheet, which has to come out the same whichever sheets its process has run before.
"""

from __future__ import annotations

from collections.abc import Callable
from functools import lru_cache
from typing import Any, TypeVar, cast

_Function = TypeVar("_Function", bound=Callable[..., Any])
_CLEARERS: list[Callable[[], None]] = []


def before_each_sheet(clear: Callable[[], None]) -> Callable[[], None]:
    _CLEARERS.append(clear)
    return clear


def for_one_sheet(function: _Function) -> _Function:
    cached = lru_cache(maxsize=128)(function)
    before_each_sheet(cached.cache_clear)
    return cast(_Function, cached)


def forget_last_sheet() -> None:
    for clear in _CLEARERS:
        clear()

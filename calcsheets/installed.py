"""Tells the code of Python, its libraries and this package from a user's own."""

from __future__ import annotations

import functools
import site
import sys
from pathlib import Path

# As code objects name it. Under Homebrew, sysconfig may reach the same folder through a link.
STANDARD_LIBRARY = str(Path(functools.__file__).parent)
_FOLDERS = (str(Path(__file__).parent), STANDARD_LIBRARY, *site.getsitepackages(), site.getusersitepackages())
_INSTALLED = tuple({Path(folder).resolve() for folder in _FOLDERS} - {Path(sys.prefix).resolve()})


def is_installed(path: Path) -> bool:
    return any(path.is_relative_to(folder) for folder in _INSTALLED)


@functools.lru_cache(maxsize=1024)
def is_users_code(filename: str) -> bool:
    """`filename` is that of a code object."""
    return not filename.startswith("<frozen") and not is_installed(Path(filename).resolve())

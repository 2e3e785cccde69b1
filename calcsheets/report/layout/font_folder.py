"""Where WeasyPrint unpacks the fonts for Pango. Its own folder would be left behind by each build."""

from __future__ import annotations

import atexit
import shutil
import sys
import tempfile
import time
from contextlib import suppress
from functools import cache
from pathlib import Path

_PREFIX = "calcsheets-fonts-"
_SETTLED_SECONDS = 60


def _sweep(parent: Path) -> None:
    """Windows cannot delete a font that its process has loaded, nor rename a folder with an open file."""
    for folder in parent.glob(f"{_PREFIX}*"):
        with suppress(OSError):
            if time.time() - folder.stat().st_mtime > _SETTLED_SECONDS:
                shutil.rmtree(folder.rename(folder.with_suffix(".old")))


@cache
def _of_process() -> Path:
    folder = Path(tempfile.mkdtemp(prefix=_PREFIX))
    atexit.register(shutil.rmtree, folder, ignore_errors=True)
    if sys.platform == "win32":
        atexit.register((folder / "in-use").open("wb").close)
        _sweep(folder.parent)
    return folder


def new_font_folder() -> Path:
    return Path(tempfile.mkdtemp(dir=_of_process()))

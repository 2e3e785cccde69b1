"""A new project, ready to build."""

from __future__ import annotations

from pathlib import Path

from calcsheets.errors import CalcsheetsError
from calcsheets.file_names import is_clutter
from calcsheets.files import templates_folder, write_atomically

_NOT_FOR_VERSION_CONTROL = b"/build/\n__pycache__/\n.review.lock\n*.p12\n"


def new_project(folder: str | Path) -> Path:
    """Write a project file and a first script into `folder`. No file is ever replaced."""
    root, starter = Path(folder), templates_folder() / "starter"
    files = {
        root / file.relative_to(starter): file
        for file in starter.rglob("*")
        if file.suffix in (".toml", ".py") and not is_clutter(file.name)
    }
    names = [entry.name for entry in root.iterdir()] if root.is_dir() else []
    if root.is_file() or not all(name.startswith(".") or is_clutter(name) for name in names):
        raise CalcsheetsError(
            "this already exists and is not an empty folder", "Name a new folder.", file=str(root)
        )
    for destination, file in files.items():
        write_atomically(destination, file.read_bytes())
    if not (root / ".gitignore").exists():
        write_atomically(root / ".gitignore", _NOT_FOR_VERSION_CONTROL)
    return root

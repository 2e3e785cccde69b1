"""Finding templates: the project's own first, then the shipped ones."""

from __future__ import annotations

from pathlib import Path

from calcsheets.file_names import is_clutter
from calcsheets.files import inside, named_file, templates_folder

FOLDER = "templates"


def font_path(file_name: str) -> str:
    return f"{FOLDER}/fonts/{file_name}"


def override_files(root: Path) -> list[Path]:
    """The project's own template files, without hidden ones such as an editor's."""
    folder = root / FOLDER
    if folder.resolve() == templates_folder():
        return []
    files = [
        path
        for path in folder.rglob("*")
        if path.is_file()
        and not is_clutter(path.name)
        and not any(name.startswith(".") for name in path.relative_to(folder).parts)
    ]
    for path in files:
        inside(root, path.relative_to(root))
    return sorted(files, key=Path.as_posix)


def locate(root: Path | None, path: str) -> Path:
    """The file at `path` from the project's root. A template that the project lacks is the shipped one."""
    if root and not path.startswith(f"{FOLDER}/"):
        return named_file(root, path)
    shipped = templates_folder()
    own = inside(root, path) if root else None
    if own and own.is_file():
        return own
    default = inside(shipped, path.removeprefix(f"{FOLDER}/"))
    return default if default.is_file() else own or default

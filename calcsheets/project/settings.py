"""The project file, calcsheets.toml, and which project a path belongs to."""

from __future__ import annotations

import re
from dataclasses import dataclass
from pathlib import Path
from typing import Annotated

from msgspec import Meta, Struct
from msgspec.structs import replace

from calcsheets import limits
from calcsheets.errors import CalcsheetsError, did_you_mean
from calcsheets.file_names import as_on_disk, caseless, composed, is_clutter, matching, real_path
from calcsheets.files import PROJECT_FILE, named_file, project_root, read_bytes
from calcsheets.record import DEFAULT_SIGNERS, Appendix, Person, ProjectInfo, Reference, Revision
from calcsheets.schedules.options import ScheduleOptions
from calcsheets.toml_file import TomlFile

FORMAT = 1
SCHEDULE_SUFFIXES = (".csv", ".tsv", ".txt", ".xlsx", ".xlsm", ".xls", ".ods")
_SHEET_SUFFIXES = (".py", ".ipynb", *SCHEDULE_SUFFIXES)
_FIGURES = range(2, 11)


class Acceptance(Struct, frozen=True, kw_only=True):
    """The reason why a failing check stands."""

    sheet: str
    check: str
    reason: Annotated[str, Meta(pattern=r"\S")]


class ReviewOptions(Struct, frozen=True, kw_only=True):
    include: bool = True


class Settings(Struct, frozen=True, kw_only=True):
    project: ProjectInfo
    format: int = FORMAT
    sheets: tuple[str, ...] = ()
    signers: tuple[str, ...] = DEFAULT_SIGNERS
    timeout: Annotated[float, Meta(gt=0, le=86400)] = limits.SCRIPT_SECONDS
    people: dict[str, Person] = {}
    revisions: tuple[Revision, ...] = ()
    criteria: dict[str, str] = {}
    references: tuple[Reference, ...] = ()
    appendices: tuple[Appendix, ...] = ()
    accepted: tuple[Acceptance, ...] = ()
    schedule: ScheduleOptions = ScheduleOptions()
    review: ReviewOptions = ReviewOptions()


@dataclass(frozen=True)
class Project:
    """`target` is "." for the whole project, or the one file asked for. A lone file has no `file`."""

    root: Path
    target: str
    settings: Settings
    file: TomlFile | None

    @property
    def output_stem(self) -> str:
        """What its PDFs are named for. The top folder of a drive or a share has no name."""
        return Path(self.target).stem or self.root.name or "package"

    def fault(self, cause: str, remedy: str, near: str = "") -> CalcsheetsError:
        """An error in the project file, at the line that holds the text `near`."""
        return CalcsheetsError(
            cause, remedy, file=PROJECT_FILE, line=self.file.line_with(near) if self.file else None
        )

    def locate(self, name: str) -> Path:
        """A file that the project file names."""
        try:
            path = named_file(self.root, name)
        except CalcsheetsError as error:
            raise self.fault(error.cause, error.remedy, name) from None
        if not path.is_file():
            nearby = [
                p.relative_to(self.root).as_posix()
                for p in path.parent.glob("*")
                if p.is_relative_to(self.root)
            ]
            raise self.fault(
                f"there is no file {name}", did_you_mean(name, nearby) or "Correct the path.", name
            )
        return path

    def _matches(self, entry: str) -> list[Path]:
        pattern = entry.replace("\\", "/")
        if not re.search(r"[*?\[]", pattern) or (self.root / pattern).is_file() or Path(pattern).anchor:
            return [self.locate(entry)]
        found = [path for path in matching(self.root, pattern) if not _is_passed_over(path.name)]
        if not found:
            raise self.fault(f"no file matches {entry}", "Correct `sheets`, or add a script there.", entry)
        return [
            self.locate(name)
            for name in sorted((p.relative_to(self.root).as_posix() for p in found), key=_natural)
        ]

    def _default_entry(self) -> str:
        """Notebooks beside scripts may be scratch work, so they are the default only where they are alone."""
        calcs = as_on_disk(self.root, "calcs")
        folder = f"{calcs}/" if (self.root / calcs).is_dir() else ""
        has = {kind: matching(self.root, f"{folder}[!_.~]*.{kind}") for kind in ("py", "ipynb")}
        return f"{folder}*.{'ipynb' if has['ipynb'] and not has['py'] else 'py'}"

    def schedule_files(self) -> list[Path]:
        """All that the project lists, whatever the target, since one may add to another."""
        entries = [entry for entry in self.settings.sheets if not entry.lower().endswith((".py", ".ipynb"))]
        paths = dict.fromkeys(path for entry in entries for path in self._matches(entry))
        return [path for path in paths if path.suffix.lower() in SCHEDULE_SUFFIXES]

    def sheet_files(self) -> list[Path]:
        """The scripts and schedules, in package order."""
        if self.target != ".":
            paths = [self.root / self.target]
        else:
            entries = self.settings.sheets or (self._default_entry(),)
            paths = list(dict.fromkeys(path for entry in entries for path in self._matches(entry)))
        for path in paths:
            if path.suffix.lower() not in _SHEET_SUFFIXES:
                raise CalcsheetsError(
                    "this is not a script, a notebook or a schedule",
                    "Name a .py, .ipynb, .csv or .xlsx file, or a project's folder.",
                    file=path.relative_to(self.root).as_posix(),
                )
        return paths


def _is_passed_over(name: str) -> bool:
    """A leading underscore marks a helper module; dots and tildes mark editors' working files."""
    return name.startswith(("_", ".", "~")) or is_clutter(name)


def _natural(name: str) -> list[tuple[str, int]]:
    """So that c2 comes before c10."""
    runs = re.findall(r"(\D*)(\d*)", caseless(name))
    return [*((text, int(digits or 0)) for text, digits in runs), (name, 0)]


def _validated(project: Project) -> Project:
    settings, info = project.settings, project.settings.project
    if not info.title.strip():
        raise project.fault("the project's title is empty", "Give it one.", "title")
    if info.significant_figures not in _FIGURES:
        allowed = f"Use {_FIGURES[0]} to {_FIGURES[-1]}."
        raise project.fault("significant_figures is out of range", allowed, "significant_figures")
    for role in (*settings.signers, *settings.people):
        if role not in DEFAULT_SIGNERS:
            remedy = did_you_mean(role, DEFAULT_SIGNERS) or f"The roles are {', '.join(DEFAULT_SIGNERS)}."
            raise project.fault(f"unknown role {role}", remedy, role)
    if not settings.signers or len(set(settings.signers)) < len(settings.signers):
        raise project.fault(
            "signers must name each role once", 'Write signers = ["engineer"] at least.', "signers"
        )
    marks = [revision.mark for revision in settings.revisions]
    if len(set(marks)) < len(marks):
        raise project.fault("two revisions have the same mark", "Give each its own.", "[[revisions]]")
    if not info.date and settings.revisions:
        settings = replace(settings, project=replace(info, date=settings.revisions[-1].date))
    return Project(project.root, project.target, settings, project.file)


def load_project(path: str | Path) -> Project:
    """The project of a folder, a script or a schedule. A file outside any project gets the defaults."""
    given = Path(path)
    if not given.exists():
        nearby = [entry.name for entry in given.parent.glob("*")]
        raise CalcsheetsError(
            "no such file or folder", did_you_mean(given.name, nearby) or "Check the path.", file=str(path)
        )
    resolved = real_path(given)
    is_whole = resolved.is_dir() or resolved.name.lower() == PROJECT_FILE
    root = resolved if resolved.is_dir() else project_root(resolved.parent)
    target = "." if is_whole else resolved.relative_to(root).as_posix()
    if not (root / PROJECT_FILE).is_file():
        if is_whole:
            remedy = "Name a project's folder or a script, or start a project with `calcsheets new`."
            raise CalcsheetsError(f"this folder has no {PROJECT_FILE}", remedy, file=str(path))
        return Project(root, target, Settings(project=ProjectInfo(title=composed(resolved.stem))), None)
    file = TomlFile(PROJECT_FILE, read_bytes(root / PROJECT_FILE, limits.TEXT_FILE_BYTES))
    file.expect_format(FORMAT, "project")
    return _validated(Project(root, target, file.convert(Settings), file))

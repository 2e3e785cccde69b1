"""From a project's schedules to their members' sheets, and the choice of which get pages."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from pathlib import Path

from msgspec import structs

from calcsheets import limits
from calcsheets.errors import CalcsheetsError, combined
from calcsheets.files import read_bytes
from calcsheets.project.jobs import Batch
from calcsheets.project.members import run_members
from calcsheets.project.performing import Outcome
from calcsheets.project.settings import Project
from calcsheets.record import Sheet
from calcsheets.schedules.analysis.unknown import with_names_together
from calcsheets.schedules.contents import Contents, read_contents
from calcsheets.schedules.joining import is_self_contained, joined_tables
from calcsheets.schedules.table import Table

_MOST_FAULTS = 50


def _shortened(sheets: list[Sheet], keeps_first_page: bool) -> list[Sheet]:
    """The most utilized member of each group keeps its pages, and so does any that fails."""
    groups: dict[tuple[str, ...], list[Sheet]] = {}
    for sheet in sheets:
        assert sheet.member is not None
        alike = (sheet.member.group,) if sheet.member.group else (sheet.member.method, sheet.member.section)
        groups.setdefault(tuple(text.casefold() for text in alike), []).append(sheet)
    governing = {max(group, key=lambda sheet: sheet.utilization or 0.0).id for group in groups.values()}
    return [
        sheet
        if sheet.id in governing or sheet.status != "pass" or sheet.member is None
        else structs.replace(
            sheet, member=structs.replace(sheet.member, printed=keeps_first_page, working=False)
        )
        for sheet in sheets
    ]


def _read(paths: Sequence[Path], project: Project) -> list[Contents]:
    files, errors = [], []
    for path in paths:
        try:
            data, name = read_bytes(path, limits.SCHEDULE_BYTES), path.relative_to(project.root).as_posix()
            files.append(read_contents(data, name, project.settings.schedule))
        except CalcsheetsError as error:
            errors.append(error)
    if errors:
        raise combined(errors)
    return files


def _tables(
    paths: Sequence[Path], batch: Batch
) -> tuple[list[Table], list[CalcsheetsError], dict[str, bytes]]:
    """Those that these files have a part in, their faults, and what to embed of each file that was read."""
    project, options = batch.project, batch.project.settings.schedule
    files = _read(paths, project)
    asked, is_whole = {found.file for found in files}, project.target == "." or not project.file
    if not is_whole and not all(map(is_self_contained, files)):
        listed = project.schedule_files()
        is_whole = set(paths) <= set(listed)
        files += _read([path for path in listed if path not in paths] if is_whole else [], project)
    tables, faults = joined_tables(files, options, is_whole=is_whole)
    wanted = [table for table in tables if asked & {table.file, *_joined_files(table)}] or tables
    return (
        wanted,
        faults,
        {found.file: found.data if batch.verdicts_only else found.embedded() for found in files},
    )


def _joined_files(table: Table) -> Iterator[str]:
    for described, model in table.joined.values():
        yield from [described.file] if described else ()
        yield from (fact.file for fact in model.facts.values()) if model else ()


def _refuse(faults: Sequence[CalcsheetsError]) -> None:
    ordered = sorted({str(fault): fault for fault in with_names_together(faults)}.values(), key=_place)
    if (more := len(ordered) - _MOST_FAULTS) > 0:
        ordered[_MOST_FAULTS:] = [CalcsheetsError(f"and {more} more, which are not listed")]
    if ordered:
        raise combined(ordered)


def _place(fault: CalcsheetsError) -> tuple[str, int]:
    return fault.file if fault.line else "", fault.line or 0


def schedule_outcomes(paths: Sequence[Path], batch: Batch) -> dict[Path, list[Outcome]]:
    """By file. A member's sheet stands where the file that has its loads does."""
    options = batch.project.settings.schedule
    tables, faults, sources = _tables(paths, batch)
    tables = [table for table in tables if table.members]
    try:
        of_tables, more_faults = run_members(tables, batch)
    except CalcsheetsError as error:
        raise combined([*faults, error]) from None
    _refuse([*faults, *more_faults])
    if not tables:
        raise CalcsheetsError(
            "no member is left to check", "Change `members` under [schedule].", file=min(sources)
        )
    found: dict[Path, list[Outcome]] = {paths[0]: [Outcome([], sources)]}
    for file in dict.fromkeys(table.file for table in tables):
        own = [outcomes for table, outcomes in zip(tables, of_tables, strict=True) if table.file == file]
        sheets = [sheet for *_, last in own for sheet in last.result]
        whole = Outcome(
            sheets if options.sheets == "all" else _shortened(sheets, options.sheets == "summary")
        )
        path = batch.project.root / file
        found.setdefault(path if path in paths else paths[0], []).extend(
            [*(outcome for *read, _ in own for outcome in read), whole]
        )
    return found

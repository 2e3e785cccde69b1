"""What a build does while it waits for its workers: load the page layout, then lay out the sheets so far."""

from __future__ import annotations

from collections import deque
from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING

from calcsheets.cache import Cache
from calcsheets.errors import CalcsheetsError
from calcsheets.project.jobs import Meanwhile
from calcsheets.project.settings import Project
from calcsheets.record import Package, Sheet

if TYPE_CHECKING:
    from calcsheets.report.part import Job, Part


class HeadStart(Meanwhile):
    """`parts` are by their key, so one is used only if its sheet ends up in the package just as it came."""

    def __init__(self, project: Project, cache: Cache) -> None:
        self._project, self._cache = project, cache
        self._sheets: deque[Sheet] = deque()
        self._warming = self._warm_up()
        self._has_failed = False
        self.parts: dict[str, Part] = {}

    def _warm_up(self) -> Iterator[object]:
        from calcsheets.report.warming import warming_up

        yield from warming_up(self._project.root)
        from calcsheets.report.plan import frame_job

        # It may well be the real one. If not, it has still loaded the fonts.
        yield self._lay_out(frame_job(self._package()))

    def _package(self, *sheets: Sheet) -> Package:
        settings = self._project.settings
        return Package(
            project=settings.project, sheets=sheets, people=settings.people, revisions=settings.revisions
        )

    def _lay_out(self, job: Job) -> list[Part]:
        from calcsheets.report.part_supply import make_parts

        return make_parts([job], self._project.root, self._cache, made=self.parts)

    @property
    def lays_out_members(self) -> bool:
        return self._project.settings.schedule.sheets == "all"

    def expect(self, sheets: Sequence[Sheet]) -> None:
        # A link is printed with the title and the step that it leads to, which are not known yet.
        unlinked = (sheet for sheet in sheets if not any(given.link for given in sheet.inputs))
        self._sheets += (sheet for sheet in unlinked if self.lays_out_members or not sheet.member)

    def step(self) -> bool:
        try:
            return not self._has_failed and self._next_step()
        except CalcsheetsError:
            # It will be raised again when the pages are made, after any fault of the scripts' own.
            self._has_failed = True
            return False

    def _next_step(self) -> bool:
        for _ in self._warming:
            return True
        if not self._sheets:
            return False
        from calcsheets.report.plan import sheet_job
        from calcsheets.report.views.sheet_view import SheetViews

        alone = self._package(sheet := self._sheets.popleft())
        self._lay_out(sheet_job(alone, SheetViews(alone), sheet))
        return True

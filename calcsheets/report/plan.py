"""The parts of a package, in order."""

from __future__ import annotations

from string import ascii_uppercase
from typing import Any

from calcsheets.record import Package, Sheet
from calcsheets.report.paper import PAPERS
from calcsheets.report.part import Job, anchor
from calcsheets.report.views import front_view
from calcsheets.report.views.sheet_view import SheetViews, has_pages

# Up to this many sheets, the contents, summary and basis share pages instead of each starting one.
_SMALL_PACKAGE_SHEETS = 12


def _job(package: Package, template: str, place: str, context: dict[str, Any]) -> Job:
    return Job(template, {"project": package.project, **context}, PAPERS[package.project.paper], place)


def _letter(index: int) -> str:
    laps, position = divmod(index, len(ascii_uppercase))
    return ascii_uppercase[position] * (laps + 1)


def frame_job(package: Package) -> Job:
    context = {"people": package.people, "revision": package.revision}
    return _job(package, "title_block.html", "the title block", context)


def review_job(package: Package, *, alone: bool) -> Job:
    context = front_view.review(package, SheetViews(package), alone=alone)
    return _job(package, "review.html", "the review record", context)


def sheet_job(package: Package, views: SheetViews, sheet: Sheet) -> Job:
    place = f"{sheet.source}, {sheet.id}" if sheet.member else sheet.source or sheet.id
    return _job(package, "sheet_pages.html", place, views.context(sheet))


def package_jobs(package: Package) -> list[Job]:
    views = SheetViews(package)
    contents = [("Summary of results", "summary"), ("Basis of design", "basis")]
    body = []
    if package.changes:
        contents.append(("Changes in this revision", "changes"))
        body.append(_job(package, "changes.html", "the list of changes", front_view.changes(package, views)))
    for sheet in filter(has_pages, package.sheets):
        contents.append((sheet.title, anchor(sheet.id)))
        body.append(sheet_job(package, views, sheet))
    review = package.review
    if review and review.printed and (review.comments or review.checklist):
        contents.append(("Review record", "review"))
        body.append(review_job(package, alone=False))
    for index, appendix in enumerate(package.appendices):
        title, target = f"Appendix {_letter(index)}: {appendix.title}", f"appendix-{index}"
        contents.append((title, target))
        context = {"appendix": appendix, "title": title, "target": target}
        body.append(_job(package, "appendix.html", appendix.file, context))

    basis = front_view.basis(package)
    sections = {"contents": {"entries": contents}, "summary": front_view.summary(package), "basis": basis}
    together = len(package.sheets) <= _SMALL_PACKAGE_SHEETS
    front = [_job(package, "cover.html", "the cover", front_view.cover(package, basis))]
    for names in [list(sections)] if together else [[name] for name in sections]:
        merged = {key: value for name in names for key, value in sections[name].items()}
        front.append(_job(package, "front.html", f"the {' or '.join(names)}", {"sections": names, **merged}))
    return [*front, *body]

"""A package, or its review record, as PDF/A-3b."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING

import msgspec

from calcsheets import limits
from calcsheets.cache import Cache
from calcsheets.errors import CalcsheetsError
from calcsheets.files import checksum
from calcsheets.record import Layout, Package, Place, SheetLayout, SignatureBox, to_json
from calcsheets.record.digests import Digests
from calcsheets.record.embedded import (
    CHECKSUMS_NAME,
    LAYOUT_NAME,
    RESULTS_NAME,
    SOURCES_PREFIX,
    device_names,
    stays_inside,
)
from calcsheets.report import plan
from calcsheets.report.binding import pdfa
from calcsheets.report.binding.assembly import Binding
from calcsheets.report.layout.pango import require_pango
from calcsheets.report.overrides import override_files
from calcsheets.report.part import Job, Part, anchor, signature_anchor
from calcsheets.report.part_supply import make_parts, shipped_key

if TYPE_CHECKING:
    from calcsheets.workers.pool import Workers

_BUILD = "the build of calcsheets"


def _signature_boxes(package: Package, binding: Binding) -> tuple[SignatureBox, ...]:
    boxes = []
    for role in package.signers:
        if (target := signature_anchor(role)) not in binding.anchors:
            raise CalcsheetsError(
                f"the cover has no box for the {role}'s signature",
                "Give an empty element the id {{ signature_anchor(role) }} for each role in `signers`.",
                file="templates/cover.html",
            )
        page, box = binding.anchors[target][0]
        boxes.append(SignatureBox(role=role, page=page, box=box))
    return tuple(boxes)


def conditions() -> dict[str, str]:
    """What a layout's `drawn_with` would hold here, apart from fonts."""
    require_pango()
    from calcsheets.report.layout.capture import libraries

    return {_BUILD: shipped_key()[:12], **libraries()}


def _drawn_with(parts: Sequence[Part]) -> dict[str, str]:
    """A part from the cache may have been laid out before Pango was upgraded."""
    versions: dict[str, set[str]] = {_BUILD: {shipped_key()[:12]}}
    for part in parts:
        for name, version in part.drawn_with.items():
            versions.setdefault(name, set()).add(version)
    return {name: " and ".join(sorted(found)) for name, found in versions.items()}


def _not_embedded(package: Package, root: Path, parts: Sequence[Part]) -> tuple[str, ...]:
    read = {path for part in parts for path in part.files if (root / path).is_file()}
    read |= {path.relative_to(root).as_posix() for path in override_files(root)}
    return tuple(sorted(read - {source.path for source in package.sources}))


def _sheet_layouts(jobs: list[Job], parts: list[Part], binding: Binding) -> tuple[SheetLayout, ...]:
    sheets = []
    for job, part, start in zip(jobs, parts, binding.starts, strict=True):
        if sheet := job.context.get("sheet"):
            keys = dict.fromkeys(block.key for block in sheet.blocks if block.key)
            places = tuple(
                Place(key, page, box)
                for key in keys
                for page, box in binding.anchors.get(anchor(sheet.id, key), ())
            )
            last = start + len(part.pages) - 1
            sheets.append(SheetLayout(id=sheet.id, first_page=start, last_page=last, places=places))
    return tuple(sheets)


def _refuse_unrestorable(package: Package) -> None:
    for path in (source.path for source in package.sources):
        if devices := device_names(path):
            cause = f"Windows keeps the name {devices[0]} for a device"
        elif not stays_inside(path):
            cause = "Windows cannot hold a file of this name"
        else:
            continue
        raise CalcsheetsError(f"{cause}, so `extract` could not restore it there", "Rename it.", file=path)


def _attachments(
    package: Package, record: bytes, layout: Layout, sources: Mapping[str, bytes]
) -> dict[str, bytes]:
    checksums = "".join(f"{source.sha256}  {SOURCES_PREFIX}{source.path}\n" for source in package.sources)
    files = {
        RESULTS_NAME: record,
        LAYOUT_NAME: msgspec.json.encode(layout),
        CHECKSUMS_NAME: checksums.encode(),
        **{SOURCES_PREFIX + source.path: sources[source.path] for source in package.sources},
    }
    if sum(map(len, files.values())) > limits.ATTACHMENT_BYTES:
        raise CalcsheetsError(
            f"the files to embed are over the limit of {limits.ATTACHMENT_BYTES // limits.MEGABYTE} MB",
            "Split the package into volumes.",
        )
    return files


def draw(
    package: Package,
    root: Path,
    cache: Cache,
    workers: Workers | None = None,
    progress: Callable[[int, int], None] | None = None,
    made: dict[str, Part] | None = None,
) -> tuple[Binding, Layout]:
    """The pages, with nothing attached yet."""
    jobs = plan.package_jobs(package)
    # Sheets go first, so that a fault in a sheet's text is not blamed on the summary that repeats it.
    first = next((index for index, job in enumerate(jobs) if "sheet" in job.context), 0)
    *in_turn, frame = make_parts(
        [*jobs[first:], *jobs[:first], plan.frame_job(package)], root, cache, workers, progress, made
    )
    parts = in_turn[len(jobs) - first :] + in_turn[: len(jobs) - first]
    binding = Binding(parts, frame, root, package.sheets)
    return binding, Layout(
        pages=len(binding.pdf.pages),
        signatures=_signature_boxes(package, binding),
        sheets=_sheet_layouts(jobs, parts, binding),
        page_digests=Digests(binding.pdf).with_links(),
        drawn_with=_drawn_with([*parts, frame]),
        not_embedded=_not_embedded(package, root, [*parts, frame]),
    )


def render_pdf(
    package: Package,
    root: Path,
    sources: Mapping[str, bytes],
    *,
    cache: Cache,
    workers: Workers | None = None,
    progress: Callable[[int, int], None] | None = None,
    made: dict[str, Part] | None = None,
) -> bytes:
    """`sources` holds the bytes of each of `package.sources`. `progress` gets parts done and parts in all."""
    _refuse_unrestorable(package)
    binding, layout = draw(package, root, cache, workers, progress, made)
    record = to_json(package)
    layout = msgspec.structs.replace(layout, record_digest=checksum(record))
    pdfa.declare(binding.pdf, package.project.title)
    pdfa.attach(binding.pdf, _attachments(package, record, layout, sources), package.project.date)
    return binding.to_bytes()


def render_review_pdf(package: Package, root: Path) -> bytes:
    review, frame = make_parts([plan.review_job(package, alone=True), plan.frame_job(package)], root, Cache())
    binding = Binding([review], frame, root)
    pdfa.declare(binding.pdf, f"{package.project.title}: review record")
    return binding.to_bytes()

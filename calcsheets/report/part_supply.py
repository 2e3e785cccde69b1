"""Getting each job's pages: from the cache, or laid out here or in workers."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from contextlib import suppress
from functools import cache as once
from pathlib import Path
from typing import TYPE_CHECKING

import msgspec

from calcsheets.cache import Cache, key_of, own_files, program_key
from calcsheets.errors import CalcsheetsError
from calcsheets.files import checksum, read_bytes, templates_folder
from calcsheets.report.layout.pango import require_pango
from calcsheets.report.overrides import locate, override_files
from calcsheets.report.part import Job, Part, library_versions

if TYPE_CHECKING:
    from calcsheets.workers.pool import Workers

# A worker takes as long to load WeasyPrint as this process takes to lay out so many parts.
_FEWEST_FOR_WORKERS = 24


@once
def shipped_key() -> str:
    """Covers the program's own code and templates."""
    files = own_files(templates_folder(), "*.*")
    return key_of(program_key(), *(path.read_bytes() for path in files))


def _templates_key(root: Path) -> str:
    named = [(path.relative_to(root).as_posix(), read_bytes(path)) for path in override_files(root)]
    return key_of(shipped_key(), *library_versions().values(), *(item for pair in named for item in pair))


def lay_out(task: tuple[Job, Path]) -> Part:
    require_pango()
    from calcsheets.report.layout import engine

    return engine.lay_out(*task)


def make_parts(
    jobs: Sequence[Job],
    root: Path,
    cache: Cache,
    workers: Workers | None = None,
    progress: Callable[[int, int], None] | None = None,
    made: dict[str, Part] | None = None,
) -> list[Part]:
    """`made` has the parts that this build has already, by key, and gains these."""
    made = {} if made is None else made

    @once
    def digest(path: str) -> str:
        return checksum(read_bytes(locate(root, path)))

    def cached(key: str) -> Part | None:
        with suppress(msgspec.MsgspecError, CalcsheetsError):
            part = made.get(key) or msgspec.msgpack.decode(cache.get(key) or b"", type=Part)
            if all(digest(path) == then for path, then in part.files.items()):
                return part
        return None

    templates_key = _templates_key(root)
    keys = [key_of("part", templates_key, msgspec.msgpack.encode(job)) for job in jobs]
    parts = {index: part for index, key in enumerate(keys) if (part := cached(key))}
    missing = [index for index in range(len(jobs)) if index not in parts]
    tasks = [(jobs[index], root) for index in missing]
    if workers and len(tasks) >= _FEWEST_FOR_WORKERS:
        results = workers.map(lay_out, tasks)
    else:
        results = map(lay_out, tasks)
    for index, part in zip(missing, results, strict=True):
        parts[index] = part
        if part.portable:
            cache.put(keys[index], msgspec.msgpack.encode(part))
        if progress:
            progress(len(parts), len(jobs))
    if progress and not missing:
        progress(len(jobs), len(jobs))
    made |= {keys[index]: part for index, part in parts.items()}
    return [parts[index] for index in range(len(jobs))]

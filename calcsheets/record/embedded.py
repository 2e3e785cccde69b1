"""Reading the record, the layout and the sources out of a built PDF. No code is run."""

from __future__ import annotations

import io
import zlib
from dataclasses import dataclass
from pathlib import Path, PureWindowsPath

import msgspec
import pikepdf

from calcsheets import limits
from calcsheets.errors import CalcsheetsError
from calcsheets.file_names import is_device_on_windows
from calcsheets.files import checksum, read_bytes
from calcsheets.record.codec import from_json
from calcsheets.record.layout import Layout
from calcsheets.record.package import Package

RESULTS_NAME = "results.json"
LAYOUT_NAME = "layout.json"
CHECKSUMS_NAME = "SHA256SUMS"
SOURCES_PREFIX = "sources/"


@dataclass(frozen=True)
class Embedded:
    """What a package PDF carries. `sources` is keyed by path from the project's root."""

    package: Package
    layout: Layout
    sources: dict[str, bytes]
    record_digest: str = ""


def stays_inside(path: str) -> bool:
    """Whether a source's path stays below its folder on every system."""
    parts = path.split("/")
    return (
        not any(character in path for character in "\\\0")
        and all(part.strip(". ") for part in parts)
        and not any(PureWindowsPath(part).drive for part in parts)
    )


def device_names(path: str) -> list[str]:
    """The parts of a path that Windows takes for devices, such as aux.py."""
    return [part for part in path.split("/") if is_device_on_windows(part)]


def inflate(stream: pikepdf.Object, room: int) -> bytes:
    """At most one byte over `room`, so that a small file cannot unpack into an enormous one."""
    encoding = stream.get("/Filter")
    if encoding is None:
        return stream.read_raw_bytes()
    if encoding not in (pikepdf.Name.FlateDecode, [pikepdf.Name.FlateDecode]) or "/DecodeParms" in stream:
        raise ValueError("an attachment has an unexpected encoding")
    return zlib.decompressobj().decompress(stream.read_raw_bytes(), room + 1)


def _attachments(data: bytes, name: str) -> dict[str, bytes]:
    found: dict[str, bytes] = {}
    room = limits.ATTACHMENT_BYTES
    with pikepdf.open(io.BytesIO(data)) as pdf:
        for key, spec in pdf.attachments.items():
            if key not in (RESULTS_NAME, LAYOUT_NAME) and not key.startswith(SOURCES_PREFIX):
                continue
            found[key] = inflate(spec.obj.EF.F, room)
            room -= len(found[key])
            if room < 0:
                raise CalcsheetsError(
                    f"its attachments are over the limit of {limits.ATTACHMENT_BYTES // limits.MEGABYTE} MB",
                    "Split the package into volumes.",
                    file=name,
                )
    return found


def parse_embedded(data: bytes, name: str) -> Embedded:
    try:
        files = _attachments(data, name)
        if RESULTS_NAME not in files or LAYOUT_NAME not in files:
            raise CalcsheetsError(
                "this PDF has no calcsheets record",
                "Use a PDF from `calcsheets build`. Printing to PDF drops the record.",
                file=name,
            )
        layout = msgspec.json.decode(files.pop(LAYOUT_NAME), type=Layout)
    except pikepdf.PasswordError:
        raise CalcsheetsError("this PDF is encrypted", "Save a copy without a password.", file=name) from None
    except (pikepdf.PdfError, zlib.error, msgspec.MsgspecError, ValueError, AttributeError, TypeError):
        raise CalcsheetsError("this is not a PDF, or it is damaged", "Use another copy.", file=name) from None
    record = files.pop(RESULTS_NAME)
    sources = {key.removeprefix(SOURCES_PREFIX): file for key, file in files.items()}
    return Embedded(from_json(record, name), layout, sources, checksum(record))


def read_embedded(path: Path) -> Embedded:
    return parse_embedded(read_bytes(path, limits.PDF_BYTES), str(path))

"""Binding parts into one PDF: shared fonts, the title block, page numbers, links and bookmarks."""

from __future__ import annotations

import io
from collections.abc import Sequence
from pathlib import Path

import pikepdf
from pikepdf import Array, Dictionary, Name, Object, OutlineItem, Pdf

from calcsheets.files import read_bytes
from calcsheets.record import Box, Sheet
from calcsheets.report.binding.fonts import embed_font
from calcsheets.report.overrides import font_path, locate
from calcsheets.report.part import GAUGE, THIS_PAGE, Link, Part, Slot
from calcsheets.report.views.gauge import GAUGE_HEIGHT, gauge_box
from calcsheets.typeset.font import MATH_FONT, TEXT_FONT, face
from calcsheets.typeset.output import to_pdf
from calcsheets.typeset.symbols import as_typed

_NUMBER_FONT_PATH = font_path(TEXT_FONT)
_MATH_FONT_PATH = font_path(MATH_FONT)
_NUMBER_CHARACTERS = "0123456789 of–"
_PRINTED = 4
_HEADROOM_POINTS = 14


class Binding:
    """`anchors` has each anchor's boxes with their pages, and `starts` each part's first page."""

    def __init__(
        self, parts: Sequence[Part], frame: Part | None, root: Path | None, sheets: Sequence[Sheet] = ()
    ) -> None:
        self.pdf = Pdf.new()
        self.starts: list[int] = []
        self.anchors: dict[str, list[tuple[int, Box]]] = {}
        self._numbers = face(TEXT_FONT)
        self._gauge_glyphs: dict[int, str] = {}
        self._gauges = {
            GAUGE + sheet.id: self._gauge(sheet) for sheet in sheets if sheet.utilization is not None
        }
        self._fonts = self._embed_fonts([*parts, frame] if frame else parts, root)
        # Streams are read from these when the file is saved.
        self._originals: list[Pdf] = []
        self._pages: list[Object] = []
        for part in parts:
            self.starts.append(len(self._pages))
            for page, description in zip(self._open(part).pages, part.pages, strict=True):
                for name, box in description.anchors.items():
                    self.anchors.setdefault(name, []).append((len(self._pages), box))
                self._pages.append(self.pdf.copy_foreign(page.obj))
            self._supply_fonts(self._pages[-1].Resources, part)
        for copy in self._pages:
            self.pdf.pages.append(pikepdf.Page(copy))
        self._finish_pages(parts, frame)
        self._add_bookmarks(parts)

    def _gauge(self, sheet: Sheet) -> tuple[float, str]:
        """Its width, and its operators."""
        box = gauge_box(sheet.shown_utilization, sheet.utilization or 0.0, sheet.status == "fail")
        return box.width, to_pdf(box, "Gauges", self._gauge_glyphs).decode()

    def _open(self, part: Part) -> Pdf:
        self._originals.append(Pdf.open(io.BytesIO(part.pdf)))
        return self._originals[-1]

    def _embed_fonts(self, parts: Sequence[Part], root: Path | None) -> dict[str, Object]:
        used = {_NUMBER_FONT_PATH: {self._numbers.glyphs[text]: text for text in _NUMBER_CHARACTERS}}
        if self._gauge_glyphs:
            used[_MATH_FONT_PATH] = {glyph: as_typed(text) for glyph, text in self._gauge_glyphs.items()}
        for part in parts:
            for use in part.fonts.values():
                used[use.path] = use.glyphs | used.get(use.path, {})
        return {
            path: embed_font(self.pdf, read_bytes(locate(root, path)), used[path]) for path in sorted(used)
        }

    def _supply_fonts(self, resources: Object, part: Part) -> None:
        for name, use in part.fonts.items():
            resources.Font[f"/{name}"] = self._fonts[use.path]
        resources.Font.Numbers = self._fonts[_NUMBER_FONT_PATH]
        if self._gauge_glyphs:
            resources.Font.Gauges = self._fonts[_MATH_FONT_PATH]

    def _frame_form(self, frame: Part) -> Object:
        page = self.pdf.copy_foreign(self._open(frame).pages[0].obj)
        self._supply_fonts(page.Resources, frame)
        return self.pdf.make_stream(
            page.Contents.read_bytes(),
            Type=Name.XObject,
            Subtype=Name.Form,
            BBox=page.MediaBox,
            Resources=page.Resources,
        )

    def _filled(self, slot: Slot, index: int) -> str:
        if slot.target in self._gauges:
            width, operators = self._gauges[slot.target]
            scale = min(1.0, slot.size / width)
            top = slot.y + scale * GAUGE_HEIGHT
            return f"q {scale:.4f} 0 0 {-scale:.4f} {slot.x:.2f} {top:.2f} cm {operators} Q"
        if slot.target == THIS_PAGE:
            text = f"{index + 1} of {len(self._pages)}"
        else:
            text = str(self.anchors[slot.target][0][0] + 1) if slot.target in self.anchors else "–"
        glyphs = [self._numbers.glyphs[character] for character in text]
        width = slot.size * sum(self._numbers.advances[glyph] for glyph in glyphs)
        x = slot.x - width if slot.flush_right else slot.x
        codes = "".join(f"{glyph:04x}" for glyph in glyphs)
        return f"BT /Numbers {slot.size:.2f} Tf {x:.2f} {slot.y:.2f} Td <{codes}> Tj ET"

    def _destination(self, index: int, top: float) -> Array:
        return Array([self._pages[index], Name.XYZ, None, round(top + _HEADROOM_POINTS), None])

    def _annotation(self, link: Link) -> Object:
        annotation = Dictionary(
            Type=Name.Annot, Subtype=Name.Link, Rect=link.box, Border=[0, 0, 0], F=_PRINTED
        )
        if link.external:
            annotation.A = Dictionary(S=Name.URI, URI=link.target)
        else:
            index, box = self.anchors[link.target][0]
            annotation.Dest = self._destination(index, box[3])
        return self.pdf.make_indirect(annotation)

    def _finish_pages(self, parts: Sequence[Part], frame: Part | None) -> None:
        form = self._frame_form(frame) if frame else None
        descriptions = [page for part in parts for page in part.pages]
        for index, (page, description) in enumerate(zip(self._pages, descriptions, strict=True)):
            slots = description.slots + (frame.pages[0].slots if frame else [])
            overlay = [self._filled(slot, index) for slot in slots]
            if form is not None:
                if Name.XObject not in page.Resources:
                    page.Resources.XObject = Dictionary()
                page.Resources.XObject.Frame = form
                page.Contents = Array([self.pdf.make_stream(b"/Frame Do\n"), page.Contents])
                page.Contents.append(self.pdf.make_stream("\n".join(["", *overlay]).encode()))
            if links := [link for link in description.links if link.external or link.target in self.anchors]:
                page.Annots = Array(map(self._annotation, links))

    def _add_bookmarks(self, parts: Sequence[Part]) -> None:
        with self.pdf.open_outline() as outline:
            trail = [(0, outline.root)]
            for index, page in enumerate(page for part in parts for page in part.pages):
                for bookmark in page.bookmarks:
                    while trail[-1][0] >= bookmark.level:
                        trail.pop()
                    item = OutlineItem(bookmark.label, self._destination(index, bookmark.top))
                    item.is_closed = True
                    trail[-1][1].append(item)
                    trail.append((bookmark.level, item.children))

    def to_bytes(self) -> bytes:
        output = io.BytesIO()
        self.pdf.save(
            output,
            min_version="1.7",
            deterministic_id=True,
            fix_metadata_version=False,
            object_stream_mode=pikepdf.ObjectStreamMode.generate,
            stream_decode_level=pikepdf.StreamDecodeLevel.none,
        )
        return output.getvalue()

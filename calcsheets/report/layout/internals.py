"""All use of WeasyPrint's and pydyf's internals, which is why their versions are pinned."""

from __future__ import annotations

import io
import zlib
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any, NamedTuple

import pydyf
from weasyprint import DEFAULT_OPTIONS, layout
from weasyprint.draw import draw_stacking_context
from weasyprint.formatting_structure.boxes import ReplacedBox, TextBox
from weasyprint.layout import block
from weasyprint.pdf import _use_references
from weasyprint.pdf.fonts import build_fonts_dictionary
from weasyprint.pdf.stream import Stream
from weasyprint.stacking import StackingContext
from weasyprint.text.ffi import harfbuzz, pango
from weasyprint.text.fonts import FontConfiguration

from calcsheets.report.layout.font_folder import new_font_folder
from calcsheets.report.layout.pieces import Ledger, Piece, Spot
from calcsheets.report.layout.stacks import TALLEST_BAND_PIXELS, Band, Stack
from calcsheets.report.paper import POINTS_PER_PIXEL
from calcsheets.report.part import FontUse
from calcsheets.report.truetype import fingerprint

_RESOURCE_KINDS = ("ExtGState", "XObject", "Pattern", "Shading", "ColorSpace")
_MARGIN_BOXES = (
    *(
        f"{a}-{b}"
        for a in ("top", "bottom")
        for b in ("left-corner", "left", "center", "right", "right-corner")
    ),
    *(f"{a}-{b}" for a in ("left", "right") for b in ("top", "middle", "bottom")),
)
# pydyf's own level, 9, takes several times as long for a page that is a few percent smaller.
_COMPRESSION = 5
_fingerprints: dict[tuple[int, bytes], str | None] = {}


def text_libraries() -> dict[str, str]:
    """WeasyPrint offers only a test of HarfBuzz's version."""
    major = max(number for number in range(100) if harfbuzz.hb_version_atleast(number, 0, 0))
    minor = max(number for number in range(100) if harfbuzz.hb_version_atleast(major, number, 0))
    number = pango.pango_version()
    return {
        "Pango": f"{number // 10000}.{number // 100 % 100}.{number % 100}",
        "HarfBuzz": f"{major}.{minor}",
    }


def font_configuration() -> Any:
    fonts = FontConfiguration()
    fonts._folder = new_font_folder()
    return fonts


@dataclass(frozen=True)
class Image:
    """A piece, as WeasyPrint's cache of images would hold it."""

    piece: Piece
    ledger: Ledger

    def get_intrinsic_size(self, _resolution: float, font_size: float) -> tuple[float, float, float]:
        width, height = self.piece.size(font_size)
        return width, height, width / height

    def draw(self, stream: Any, width: float, height: float, style: Any) -> None:
        color = tuple(style["color"].to("srgb").coordinates)
        spot = Spot(tuple(stream.ctm.values), width, height, style["font_size"], color)
        if operators := self.piece.paint(spot, self.ledger):
            stream.stream.append(operators)
            stream._resources["ExtGState"].update(self.ledger.opacities)


def _lay_out_block(
    context: Any,
    box: Any,
    bottom_space: float,
    skipped: Any,
    parent: Any,
    page_is_empty: bool,
    *more: Any,
    **named: Any,
) -> Any:
    """To WeasyPrint an image is whole. This lets a stack go on over several pages, and leaves all else."""
    image = getattr(box, "replacement", None)
    if not (isinstance(image, Image) and isinstance(stack := image.piece, Stack)):
        return _lay_out_whole(context, box, bottom_space, skipped, parent, page_is_empty, *more, **named)
    start = next(iter(skipped)) if skipped else 0
    box = box.copy()
    if page_is_empty and context.current_page > 1:
        box.margin_top = 0
    room = context.page_bottom - bottom_space - box.content_box_y()
    if (fitting := stack.fitting(start, room, at_least_one=page_is_empty)) is None:
        return None, None, {"break": "any", "page": None}, [], False, None
    box.replacement, end = Image(fitting[0], image.ledger), fitting[1]
    placed, _, *rest = _lay_out_whole(context, box, bottom_space, None, parent, page_is_empty, *more, **named)
    return placed, {end: None} if end < len(stack.bands) else None, *rest


def _margin_boxes(context: Any, page: Any, state: Any) -> Any:
    """WeasyPrint would lay out sixteen empty boxes on each page."""
    is_styled = any(context.style_for(page.page_type, f"@{name}") is not None for name in _MARGIN_BOXES)
    return _all_margin_boxes(context, page, state) if is_styled else ()


_lay_out_whole, block.block_level_layout_switch = block.block_level_layout_switch, _lay_out_block
_all_margin_boxes, layout.make_margin_boxes = layout.make_margin_boxes, _margin_boxes


class Leaf(NamedTuple):
    """A line of text, or an image, whose `text` is None."""

    text: str | None
    right: float
    bottom: float


def leaves(page: Any) -> Iterator[Leaf]:
    pending = [page._page_box]
    while pending:
        box = pending.pop()
        box = getattr(box, "_box", box)  # What is positioned stands behind a placeholder.
        if isinstance(box, TextBox | ReplacedBox):
            text = box.text if isinstance(box, TextBox) else None
            yield Leaf(text, box.position_x + box.width, box.position_y + box.height)
        else:
            pending += box.children


def links(page: Any) -> list[tuple[str, str, Any]]:
    """Each one's kind, target and rectangle. WeasyPrint repeats a link for all that is inside it."""
    return [(kind, target, area) for kind, target, area, box in page.links if box.element_tag == "a"]


def missing_characters(document: Any) -> list[str]:
    return sorted(chr(code) for font in document.fonts.values() for code in font.missing)


def _fingerprint(font: Any) -> str | None:
    # A font file opens with a checksum of each of its tables.
    key = len(font.file_content), font.file_content[:512]
    if key not in _fingerprints:
        _fingerprints[key] = fingerprint(font.file_content)
    return _fingerprints[key]


def _split_fonts(
    fonts: dict[Any, Any], font_paths: Mapping[str, str]
) -> tuple[dict[str, FontUse], dict[Any, Any]]:
    """The use made of the fonts that parts share, and the other fonts."""
    shared, own = Ledger(), {}
    for key, font in fonts.items():
        if path := font_paths.get(_fingerprint(font) or ""):
            shared.use_fonts({font.hash: FontUse(path, font.to_unicode)})
        else:
            own[key] = font
    return shared.fonts, own


def _empty_resources() -> Any:
    return pydyf.Dictionary({kind: pydyf.Dictionary() for kind in _RESOURCE_KINDS})


def _new_stream(page: Any, fonts: dict[Any, Any], resources: Any, images: dict[str, Any]) -> Any:
    return Stream(fonts, (0, 0, page.width, page.height), resources, images, None, {}, None, compress=True)


def _operators(stream: Any) -> bytes:
    return b"\n".join(map(pydyf._to_bytes, stream.stream))


def painted_bands(document: Any, font_paths: Mapping[str, str]) -> Iterator[Band | None]:
    """Each child of the body, which must be positioned, painted alone.

    None for one that needs more than text in shared fonts, lines and fills.
    """
    page = document.pages[0]
    for box in (child._box for child in page._page_box.children[0].children[0].children):
        fonts: dict[Any, Any] = {}
        resources = _empty_resources()
        stream = _new_stream(page, fonts, resources, {})
        with stream.stacked():
            stream.transform(e=-box.position_x, f=-box.position_y)
            draw_stacking_context(stream, StackingContext.from_box(box, page._page_box))
        shared, own = _split_fonts(fonts, font_paths)
        opacities = resources.pop("ExtGState")
        is_unusual = own or any(resources.values()) or any(name[0] not in "aA" for name in opacities)
        if is_unusual or any(f.missing for f in fonts.values()) or not 0 < box.height <= TALLEST_BAND_PIXELS:
            yield None
        else:
            yield Band(box.height, _operators(stream), shared, opacities)


class PartWriter:
    """A PDF of a document's pages, without the fonts that parts share."""

    def __init__(self, document: Any) -> None:
        self._fonts, self._pdf, self._resources = document.fonts, pydyf.PDF(), _empty_resources()
        self._images: dict[str, Any] = {}
        self._pdf.add_object(self._resources)

    def add(self, page: Any) -> None:
        pdf, size = self._pdf, (page.width * POINTS_PER_PIXEL, page.height * POINTS_PER_PIXEL)
        stream = _new_stream(page, self._fonts, self._resources, self._images)
        with stream.stacked():
            stream.transform(d=-1, f=size[1])
            page.paint(stream, POINTS_PER_PIXEL)
        packed = zlib.compress(_operators(stream), _COMPRESSION)
        pdf.add_object(stream := pydyf.Stream([packed], {"Filter": "/FlateDecode"}))
        entries = {"Type": "/Page", "Parent": pdf.pages.reference, "MediaBox": pydyf.Array([0, 0, *size])}
        contents = {"Contents": stream.reference, "Resources": self._resources.reference}
        pdf.add_page(pydyf.Dictionary(entries | contents))

    def _conform(self) -> None:
        """PDF/A forbids smoothing images, and some validators take an empty list of patterns for a use."""
        for item in self._pdf.objects:
            if isinstance(item, pydyf.Stream):
                item.extra.pop("Interpolate", None)
            for kind in _RESOURCE_KINDS if isinstance(item, pydyf.Dictionary) else ():
                if kind in item and not item[kind]:
                    del item[kind]

    def finish(self, font_paths: Mapping[str, str]) -> tuple[bytes, dict[str, FontUse], bytes]:
        """The PDF, the use that it makes of shared fonts, and the programs of its other fonts."""
        shared, own = _split_fonts(self._fonts, font_paths)
        fonts = build_fonts_dictionary(self._pdf, own, True, True, {**DEFAULT_OPTIONS, "pdf_version": "1.7"})
        self._pdf.add_object(fonts)
        self._resources["Font"] = fonts.reference
        _use_references(self._pdf, self._resources, self._images, {})
        self._conform()
        output = io.BytesIO()
        self._pdf.write(output)
        return output.getvalue(), shared, b"".join(font.file_content for font in own.values())

"""Lists what was done to a package after its seal, telling additions from changed content."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from contextlib import suppress
from typing import Any

import pikepdf
from asn1crypto import cms

from calcsheets.record import Layout
from calcsheets.record.digests import Digests, annotations_of
from calcsheets.signing.keys.certificates import holder
from calcsheets.signing.verifying.page_changes import (
    DAMAGE,
    active_content,
    box_of,
    described,
    field_entry,
    is_signature,
    opened,
    page_changes,
)
from calcsheets.signing.verifying.signatures import signer_certificate
from calcsheets.signing.verifying.verdict import Addition

_MOST_LINES_NAMED = 4


def _signer(widget: Any) -> str:
    """The name that the signature claims. Whether it is sound or trusted is not judged."""
    value = field_entry(widget, "/V")
    if not isinstance(value, pikepdf.Dictionary):
        return f"{described(widget)}, empty"
    kind = "Timestamp" if value.get("/Type") == pikepdf.Name.DocTimeStamp else "Signature"
    with suppress(*DAMAGE, KeyError):
        signed = cms.ContentInfo.load(bytes(value.Contents))["content"]
        return f"{kind} in the name of {holder(signer_certificate(signed))}"
    return f"{kind} in the field {field_entry(widget, '/T')}"


def _lines_under(annotation: Any, page: int | None, layout: Layout) -> str:
    """A markup can hide a number as well as paint can, so the reader is told where to look."""
    left, bottom, right, top = box_of(annotation)
    boxes = [(f"{s.id} {p.key}", p.page, p.box) for s in layout.sheets for p in s.places]
    boxes += [(f"the {block.role}'s signature", block.page, block.box) for block in layout.signatures]
    under = [
        label
        for label, on_page, (x1, y1, x2, y2) in boxes
        if on_page == page and min(right, x2) > max(left, x1) and min(top, y2) > max(bottom, y1)
    ]
    more = f" and {len(under) - _MOST_LINES_NAMED} more" if len(under) > _MOST_LINES_NAMED else ""
    return f"; it lies over {', '.join(under[:_MOST_LINES_NAMED])}{more}" if under else ""


def _on_pages(before: Digests, after: Digests, layout: Layout) -> Iterator[Addition]:
    pairs, changes = page_changes(before.pages, after.pages)
    yield from (Addition("content", page, change) for page, change in changes)
    for index, page in enumerate(after.pdf.pages):
        had = annotations_of(before.pdf.pages[pairs[index]]) if index in pairs else []
        left = Counter(map(before.of_annotation, had))
        for annotation in annotations_of(page):
            subtype, where = annotation.get("/Subtype"), _lines_under(annotation, pairs.get(index), layout)
            if left[digest := after.of_annotation(annotation)]:
                left[digest] -= 1
            elif is_signature(annotation):
                yield Addition("signature", index + 1, _signer(annotation) + where)
            # A link to a changed page differs with it, and a popup is only another annotation's window.
            elif "/AP" in annotation or not (subtype == "/Popup" or (subtype == "/Link" and changes)):
                yield Addition("annotation", index + 1, described(annotation) + where)
        for annotation in had:
            if left[before.of_annotation(annotation)] and not (changes and annotation.Subtype == "/Link"):
                what = f"on page {index + 1}, this was changed or removed: {described(annotation)}"
                yield Addition("content", index + 1, what)


def _attachments(digests: Digests) -> dict[str, str]:
    return {name: digests.of(entry.obj.get("/EF")) for name, entry in digests.pdf.attachments.items()}


def _titles(pdf: pikepdf.Pdf) -> tuple[str, str]:
    return str(pdf.docinfo.get("/Title")), str(pdf.open_metadata().get("dc:title"))


def _bookmarks(pdf: pikepdf.Pdf) -> list[str]:
    """Their titles. They form chains too long to follow by recursion."""
    titles, seen, pending = [], set(), [pdf.Root.get("/Outlines")]
    while pending:
        if isinstance(item := pending.pop(), pikepdf.Dictionary) and item.objgen not in seen:
            seen.add(item.objgen)
            titles.append(str(item.get("/Title")))
            pending += [item.get("/Next"), item.get("/First")]
    return titles


def _on_no_page(old: Digests, new: Digests) -> Iterator[Addition]:
    before, after = _attachments(old), _attachments(new)
    for name in {**before, **after}:
        if name not in before:
            yield Addition("other", 0, f"the attachment {name} was added")
        elif before[name] != after.get(name):
            yield Addition("content", 0, f"the attachment {name} was changed or removed")
    for what in active_content(new.pdf):
        yield Addition("content", 0, f"{what} was added, which can change what a reader shows")
    if _titles(old.pdf) != _titles(new.pdf):
        yield Addition("content", 0, "the title was changed")
    if _bookmarks(old.pdf) != _bookmarks(new.pdf):
        yield Addition("other", 0, "the bookmarks were changed")


def additions(sealed: bytes, data: bytes, layout: Layout) -> tuple[Addition, ...]:
    """By page. Never empty: `data` begins with `sealed`, and is longer."""
    if not data[len(sealed) :].strip():
        return (Addition("other", 0, "blank space at the end of the file"),)
    try:
        with opened(sealed) as old, opened(data) as new:
            before, after = Digests(old), Digests(new)
            found = [
                *sorted(_on_pages(before, after, layout), key=lambda item: item.page),
                *_on_no_page(before, after),
            ]
            doubtful = any("expected" in str(warning) for warning in new.get_warnings())
    except DAMAGE:
        found, doubtful = [], True
    if doubtful or not data.rstrip().endswith(b"%%EOF"):
        found.append(Addition("content", 0, "something that cannot be read, and may change what is shown"))
    return tuple(found) or (Addition("other", 0, "data that shows on no page"),)

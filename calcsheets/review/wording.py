"""What a markup says, in words that keep their meaning away from the page."""

from __future__ import annotations

import re

from calcsheets.files import checksum
from calcsheets.review.annotations import CARET, STRIKEOUT, Attached, Markup
from calcsheets.review.locating import Spot
from calcsheets.review.selecting import is_a_kind

FILES_FOLDER = "review-files"
# The text of these means little without the kind.
_TELLING_KINDS = (STRIKEOUT, CARET, "Attached file", "Stamp", "Redact", "Sound")
_LONGEST_NAME = 80


def saved_path(file: Attached) -> str:
    """Where in the project an attached file is kept. Its own name may be anything, a path too."""
    name = re.sub(r"[^\w.-]+", "-", re.split(r"[/\\]", file.name)[-1])[-_LONGEST_NAME:].strip(".-")
    return f"{FILES_FOLDER}/{checksum(file.data)[:8]}-{name or 'file'}"


def _label(part: Markup, quote: str) -> str:
    if part.file:
        kept = f"kept as {saved_path(part.file)}" if part.file.data else "which is not in the PDF"
        return f"{part.kind} {part.file.name}, {kept}"
    if quote:
        return f"{part.kind} {'after' if part.kind == CARET else 'on'} “{quote}”"
    return part.kind if part.kind.startswith(_TELLING_KINDS) else ""


def wording(markup: Markup, spot: Spot | None = None) -> str:
    if markup.status:
        # Programs write a sentence of their own with a status, but a person may add to it.
        own = "" if re.fullmatch(r"\w+ set by .*", markup.said) else markup.said
        return f"(Status set to {markup.status}.) {own}".strip()
    parts = list(zip(markup.parts, spot.quotes if spot else [""] * len(markup.parts), strict=True))
    texts = [part.said for part, _ in parts]
    labels = [_label(part, quote) for part, quote in parts]
    struck = [quote for part, quote in parts if part.kind == STRIKEOUT]
    if struck and (caret := next((part for part, _ in parts if part.kind == CARET), None)):
        new = caret.said or next(filter(None, texts), "")
        labels = [f"Replace “{' '.join(struck)}” with “{new}”"]
        labels += [_label(part, quote) for part, quote in parts if part.kind not in (STRIKEOUT, CARET)]
        texts = [text for text in texts if text != new]
        silent = ""
    else:
        silent = "" if any(texts) else ", with no text"
    label = "; ".join(filter(None, labels)) or (markup.kind if silent else "")
    # Programs put the tool's name in the subject, but with no text a person may have typed there.
    if silent and markup.subject and markup.subject not in markup.kind and not is_a_kind(markup.subject):
        texts.append(f"Subject: {markup.subject}")
    text = "\n".join(dict.fromkeys(filter(None, texts)))
    reach = f"(It covers the lines {', '.join(spot.lines)}.)" if spot and len(spot.lines) > 1 else ""
    return " ".join(filter(None, (label and f"({label}{silent}.)", text, reach)))

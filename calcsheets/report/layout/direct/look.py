"""What a project's own templates could restyle, which must then be left to WeasyPrint."""

from __future__ import annotations

import re
from pathlib import Path

import tinycss2  # type: ignore[import-untyped]

from calcsheets.files import read_text
from calcsheets.report.overrides import FOLDER

_APART = ("cover.html", "revisions.html", "title_block.html", "appendix.html", "screen.css")
_PICTURES = (".png", ".jpg", ".jpeg", ".svg")
# Tags and classes alone. Any other selector may turn on an element's neighbors, which a stack hides.
_PLAIN_SELECTOR = re.compile(r"[a-z\d_.\s>-]+", re.ASCII)
# These stand around what is set directly, or in its place.
_AROUND = {
    "html",
    "body",
    "section",
    "div",
    "annotated",
    "changed",
    "tbody",
    "img",
    "strip",
    "strips",
    "keep",
}
# These reach beyond the element that has them.
_FAR_REACHING = re.compile(r"[{]|\b(?:float|counter-\w+)\s*:", re.IGNORECASE)


def _named_in(css: str) -> frozenset[str] | None:
    names: set[str] = set()
    for rule in tinycss2.parse_stylesheet(css, skip_comments=True, skip_whitespace=True):
        if rule.type != "qualified-rule" or _FAR_REACHING.search(tinycss2.serialize(rule.content)):
            return None
        for selector in tinycss2.serialize(rule.prelude).split(","):
            if not _PLAIN_SELECTOR.fullmatch(selector.strip()):
                return None
            names.update(re.findall(r"[\w-]+", selector))
    return None if names & _AROUND else frozenset(names)


def restyled_by(root: Path, overrides: list[Path]) -> frozenset[str] | None:
    """The tags and classes that custom.css names, or None if anything might look different."""
    files = {path.relative_to(root / FOLDER).as_posix(): path for path in overrides}
    custom = files.pop("custom.css", None)
    if any(name not in _APART and not name.lower().endswith(_PICTURES) for name in files):
        return None
    return _named_in(read_text(custom)) if custom else frozenset()

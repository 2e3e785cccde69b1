"""Whether a project's own templates could change how a table, an input or a drawing looks."""

from __future__ import annotations

import re
from pathlib import Path

import tinycss2  # type: ignore[import-untyped]

from calcsheets.files import read_text
from calcsheets.report.overrides import FOLDER

_APART = ("cover.html", "revisions.html", "title_block.html", "appendix.html", "screen.css")
_PICTURES = (".png", ".jpg", ".jpeg", ".svg")
# A selector that ends in one of these cannot match what is set directly, nor anything around it.
_ELSEWHERE = re.compile(
    r"(?:[\w.#\s>-]*[\s>])?(?:h[1-6]|p|pre|code|[ou]l|li|\.(?:verdict|word|row|check|failed|notice|prose"
    r"|reference|caption|title-block|field|label|value|firm|legend|letterhead|project-title|status|fact))"
    r"(?:\.[\w-]+)*"
)


def _styles_only_elsewhere(css: str) -> bool:
    rules = tinycss2.parse_stylesheet(css, skip_comments=True, skip_whitespace=True)
    return all(
        rule.type == "qualified-rule"
        and all(token.type != "{} block" for token in rule.content)
        and _ELSEWHERE.fullmatch(selector.strip())
        for rule in rules
        for selector in tinycss2.serialize(getattr(rule, "prelude", ())).split(",")
    )


def keeps_shipped_look(root: Path, overrides: list[Path]) -> bool:
    names = {path.relative_to(root / FOLDER).as_posix(): path for path in overrides}
    return all(
        name in _APART
        or name.lower().endswith(_PICTURES)
        or (name == "custom.css" and _styles_only_elsewhere(read_text(path)))
        for name, path in names.items()
    )

"""Loading what the first pages will need, while this process has nothing else to do."""

from __future__ import annotations

from collections.abc import Iterator
from pathlib import Path

from calcsheets.report.layout.pango import require_pango

_TEMPLATES = (
    *("page", "sheet_pages", "sheet", "blocks", "inputs", "elements"),
    *("front", "summary", "contents", "basis", "cover", "revisions", "title_block"),
)


def warming_up(root: Path) -> Iterator[object]:
    """It can be left off after any step, so the surest to be needed come first."""
    require_pango()
    from calcsheets.report import pdf
    from calcsheets.report.layout import engine
    from calcsheets.report.layout.direct.lettering import FONT_FILES
    from calcsheets.report.views import templates
    from calcsheets.typeset.font import face
    from calcsheets.typeset.lines import typeset
    from calcsheets.typeset.markdown import inline_html

    yield engine.styles(root)
    yield pdf.conditions()
    yield typeset(r"\sqrt{x}", 10, 100)
    yield from (face(FONT_FILES[name]) for name in ("Sans", "Bold"))
    yield inline_html("*x*", str)
    yield from (templates.environment(None).get_template(f"{name}.html") for name in _TEMPLATES)

"""What templates call to print text, math and images. Paper and screen differ only in how math is drawn."""

from __future__ import annotations

from abc import ABC, abstractmethod
from functools import partial
from math import ceil
from typing import NamedTuple

from markupsafe import Markup

from calcsheets.report.paper import Paper
from calcsheets.report.resources import Resources
from calcsheets.report.views.gauge import gauge_box
from calcsheets.typeset.boxes import Box
from calcsheets.typeset.lines import Line, stacked, typeset
from calcsheets.typeset.markdown import block_html, inline_html

_FORMULA_POINTS = 9.5
_INLINE_POINTS = 9.0
_BRIEF_POINTS = 8.5
_SYMBOL_COLUMN_POINTS = 27.0
_SHORT_LATEX = 300
# A formula taller than this is cut into pieces between which a page can end.
_TALLEST_POINTS = 160.0
# From the top of a line of description to its baseline.
_TEXT_ASCENT_POINTS = 7.8


class Formula(NamedTuple):
    """`drop` is how far text beside the formula must move down to share its first baseline."""

    html: Markup
    drop: int


class Medium(ABC):
    def __init__(self, paper: Paper, resources: Resources) -> None:
        self.paper = paper
        self.resources = resources

    @abstractmethod
    def draw(self, box: Box, attributes: str) -> str:
        """An element that shows the box."""

    @abstractmethod
    def image_url(self, path: str = "", svg: str = "") -> str:
        """The address of a project's image, or of a drawing given as text."""

    @abstractmethod
    def page_of(self, target: str, flush_right: bool = False) -> Markup:
        """The number of the page that the anchor `target` is on."""

    def gauge_of(self, sheet_id: str) -> Markup:
        """Room for a sheet's gauge. Only a bound package has one to put there."""
        return Markup()

    def strip(self, html: str, anchor: str = "", keep_with_next: bool = False) -> Markup:
        """A row that looks the same wherever it stands, so that paper need lay it out only once."""
        attributes = (f' id="{anchor}"' if anchor else "") + (' class="keep"' if keep_with_next else "")
        return Markup(f"<div{attributes}>{html}</div>")

    def direct(self, html: str) -> Markup:
        """One block, which paper may set without WeasyPrint."""
        return Markup(html)

    def gauge(self, shown: str, utilization: float, failed: bool) -> Markup:
        return Markup(self.draw(gauge_box(shown, utilization, failed), f'class="math{" fail" * failed}"'))

    def _inline(self, latex: str, width: float, size: float, *, flat: bool = False) -> str:
        lines = typeset(latex, size, width, display=False, flat=flat)
        return " ".join(
            self.draw(box, f'class="math" style="vertical-align:{-box.depth:.2f}pt"') for _, box in lines
        )

    def math(self, latex: str, width: float = 0.0, size: float = _INLINE_POINTS) -> Markup:
        return Markup(self._inline(latex, width or self.paper.text_width, size))

    def on_one_line(self, latex: str, width: float) -> Markup:
        return Markup(self._inline(latex, width, _BRIEF_POINTS, flat=True))

    def text(self, markdown: str, width: float = 0.0, size: float = _INLINE_POINTS) -> Markup:
        return Markup(inline_html(markdown, lambda latex: self.math(latex, width, size)))

    def _displayed(self, latex: str, width: float) -> str:
        boxes = stacked(typeset(latex, _FORMULA_POINTS, width), _FORMULA_POINTS, _TALLEST_POINTS)
        lines = (self.draw(box, 'class="math"') for box in boxes)
        return "".join(f'<span style="display:block;margin:4pt 0 4pt 24pt">{line}</span>' for line in lines)

    def prose(self, markdown: str) -> Markup:
        width = self.paper.text_width - 60
        inline, display = (lambda latex: self.math(latex, width, 9.5)), partial(self._displayed, width=width)
        return Markup(block_html(markdown, inline, display))

    def needs_width(self, latex: str, narrow: float, wide: float) -> bool:
        """Whether the formula breaks into so many more lines at the narrow width as to be hard to read."""
        lines = len(typeset(latex, _FORMULA_POINTS, narrow)) if len(latex) > _SHORT_LATEX else 0
        return lines > 3 and lines > len(typeset(latex, _FORMULA_POINTS, wide)) + 1

    def formula(self, latex: str, width: float, symbol: str = "") -> list[Formula]:
        """Pieces that are `width` wide. After a short `symbol`, the equals signs of a sheet line up."""
        shift = 0.0
        if symbol:
            shift = max(0.0, _SYMBOL_COLUMN_POINTS - typeset(symbol, _FORMULA_POINTS, width)[0].box.width)
        lines = tuple(Line(x + shift, box) for x, box in typeset(latex, _FORMULA_POINTS, width - shift))
        pieces = []
        for box in stacked(lines, _FORMULA_POINTS, _TALLEST_POINTS):
            # Whole points, so that rows which differ only in their numbers are the same size.
            drop = max(0, ceil(box.height - _TEXT_ASCENT_POINTS - 0.5))
            column = box._replace(
                width=width, height=_TEXT_ASCENT_POINTS + drop, depth=max(2, ceil(box.depth - 0.5))
            )
            style = f' style="margin-top:{-drop}pt"' if drop else ""
            pieces.append(Formula(Markup(self.draw(column, f'class="formula"{style}')), drop))
        return pieces

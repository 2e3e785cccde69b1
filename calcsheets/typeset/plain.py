"""Math and Markdown as plain text, with formulas spelled out in Unicode so that changes can be read."""

from __future__ import annotations

import html
import re
import unicodedata

from calcsheets.typeset import nodes
from calcsheets.typeset.markdown import inline_html
from calcsheets.typeset.parser import parse

_ACCENT_LINES = {"over": "\u0304", "under": "\u0332", "through": "\u0336"}


def _bracketed(row: nodes.Row) -> str:
    text = _row_text(row)
    whole = len(row) == 1 and isinstance(row[0], nodes.Fence)
    return text if whole or not re.search(r"[ /]", text) else f"({text})"


def _node_text(node: nodes.Node) -> str:
    match node:
        case nodes.Symbol(text, kind):
            text = unicodedata.normalize("NFKC", text)
            return {"binary": f" {text} ", "relation": f" {text} ", "punctuation": f"{text} "}.get(kind, text)
        case nodes.Space():
            return " "
        case nodes.Group(body):
            return _row_text(body)
        case nodes.Fraction(numerator, denominator):
            return f"{_bracketed(numerator)} / {_bracketed(denominator)}"
        case nodes.Root(body, index):
            return f"{_row_text(index)}√({_row_text(body)})"
        case nodes.Scripts(base, below, above):
            lower = "_" + _row_text(below).replace(" ", "") if below else ""
            return _node_text(base) + lower + (f"^{_bracketed(above)}" if above else "").replace("^′", "′")
        case nodes.Fence(left, body, right):
            return f"{left}{_row_text(body)}{right}"
        case nodes.Accent(mark, body):
            return _row_text(body) + _ACCENT_LINES.get(mark, mark)
        case nodes.Grid(rows):
            return "; ".join(" ".join(map(_row_text, row)) for row in rows)
        case _:
            return node.text


def _row_text(row: nodes.Row) -> str:
    # A fraction among other terms keeps its brackets, or a / b ⋅ c would be misread.
    parts = [
        f"({_node_text(node)})" if isinstance(node, nodes.Fraction) and len(row) > 1 else _node_text(node)
        for node in row
    ]
    return " ".join("".join(parts).split())


def latex_text(latex: str) -> str:
    try:
        return _row_text(parse(latex))
    except nodes.TypesetError:
        return latex


def markdown_text(markdown: str) -> str:
    marked_up = inline_html(markdown, lambda latex: html.escape(latex_text(latex)))
    return html.unescape(re.sub("<[^>]*>", "", marked_up))

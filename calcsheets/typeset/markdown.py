"""Markdown with `$math$`, cut down so that engineers' plain text loses no character."""

from __future__ import annotations

import re
from collections.abc import Callable
from functools import cache
from html import escape
from typing import TYPE_CHECKING, Any

from calcsheets.typeset.inline import MATH

if TYPE_CHECKING:
    from markdown_it import MarkdownIt
    from markdown_it.rules_inline import StateInline

MathWriter = Callable[[str], str]

_INLINE_MARKUP = re.compile(r"[*`\\\n]|\]\(|(?<![^\W_])_")
_BLOCK_MARKUP = re.compile(r"\s|[-+#~]|\d+[.)]")
_STARS = re.compile(r"\*+")
_LINK = re.compile(r"https?://|mailto:", re.IGNORECASE)


def _math(state: StateInline, silent: bool) -> bool:
    match = MATH.match(state.src, state.pos, state.posMax)
    if match:
        if not silent:
            token = state.push("math", "", 0)
            token.content, token.markup = match[1] or match[2], "$$" if match[1] else "$"
        state.pos = match.end()
    return bool(match)


def _product(state: StateInline, silent: bool) -> bool:
    """Stars between two operands, as in a*b*c or (a)*(b), multiply."""
    match = _STARS.match(state.src, state.pos, state.posMax)
    if not match:
        return False
    before, after = state.src[: state.pos][-1:], state.src[match.end() :][:1]
    if not (before.strip().strip("([\"'“‘") and after.strip().strip(")].,;:!?\"'”’")):
        return False
    if not silent:
        state.pending += match[0]
    state.pos = match.end()
    return True


def _write_math(_renderer: Any, tokens: Any, index: int, _options: Any, env: dict[str, MathWriter]) -> str:
    return env.get(tokens[index].markup, env["$"])(tokens[index].content)


def _open_item(renderer: Any, tokens: Any, index: int, options: Any, env: Any) -> str:
    """Text may refer to an item by the number that was typed. One that repeats the last is counted on."""
    item = tokens[index]
    before = next(t for t in reversed(tokens[:index]) if t.nesting == 1 and t.level <= item.level)
    if item.info and item.info != before.info:
        item.attrSet("value", int(item.info))
        item.attrSet("style", f"counter-set:list-item {int(item.info)};counter-increment:list-item 0")
    return str(renderer.renderToken(tokens, index, options, env))


@cache
def _parser() -> MarkdownIt:
    from markdown_it import MarkdownIt

    # Left out: HTML and images, and what eats a character by surprise, such as the quote in "> 5 ksi".
    parser = MarkdownIt("zero").enable(
        ["list", "heading", "fence", "table", "newline", "escape", "backticks", "emphasis", "link"]
    )
    parser.validateLink = lambda url: bool(_LINK.match(url))  # type: ignore[method-assign]
    parser.inline.ruler.before("escape", "math", _math)
    parser.inline.ruler.before("emphasis", "product", _product)
    parser.add_render_rule("math", _write_math)
    parser.add_render_rule("list_item_open", _open_item)
    return parser


def inline_html(text: str, math: MathWriter) -> str:
    # Most text has no markup but math, and the parser is slow to load and to run.
    pieces = MATH.split(text)
    words = pieces[::3]
    if any(_INLINE_MARKUP.search(piece) for piece in words):
        return str(_parser().renderInline(text, {"$": math}))
    formulas = [math(long or short) for long, short in zip(pieces[1::3], pieces[2::3], strict=True)]
    # To add a formula, which may be marked as safe, would escape the words a second time.
    return "".join(f"{escape(text)}{formula}" for text, formula in zip(words, [*formulas, ""], strict=True))


def block_html(text: str, math: MathWriter, display: MathWriter | None = None) -> str:
    """`display` writes the math between double signs, which stands on a line of its own."""
    if "\n" in text or "$$" in text or _BLOCK_MARKUP.match(text):
        return str(_parser().render(text, {"$": math, "$$": display or math}))
    return f"<p>{inline_html(text, math)}</p>"

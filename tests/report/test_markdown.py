from html import unescape

import pytest
from markupsafe import Markup

from calcsheets.typeset.markdown import block_html, inline_html


def math(latex):
    return f"[[{latex}]]"


@pytest.mark.parametrize(
    "text",
    [
        "$5 and $6",
        "from $5-$6 a foot, or US$ 7",
        "F_y and F_c_star and lambda_ too",
        "a*b*c",
        "(a + b)*(c + d)*(e)",
        "x**2 + y**2",
        "2 * 3 * 4",
        "F_c* and F_b*",
        "> 5 ksi",
        "[1]: see the drawings",
        "xs[i](t)",
        "<b>bold</b> <script>alert(1)</script> &amp; &lt;",
        "![plan](../plan.png)",
        "[click](javascript:alert(1))",
        r"C:\jobs\new",
        "#5 bars",
    ],
)
def test_plain_text_keeps_every_character(text):
    inline, block = inline_html(text, math), block_html(text, math).strip()
    assert "<" not in inline
    assert unescape(inline) == text
    assert block == f"<p>{inline}</p>"


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("with $F_y$ and $a*b*c$", "with [[F_y]] and [[a*b*c]]"),
        ("**$P$** is *large*, (*very*).", "<strong>[[P]]</strong> is <em>large</em>, (<em>very</em>)."),
        (r"\$x$ and `$y$`", "$x$ and <code>$y$</code>"),
        ("$$ x = 1 $$", "[[ x = 1 ]]"),
    ],
)
def test_markup(text, expected):
    assert inline_html(text, math) == expected


def test_a_remote_image_is_never_an_image():
    assert "<img" not in block_html("![plan](https://example.com/plan.png)", math)


def test_lists_and_paragraphs():
    assert (
        block_html("One\n\n- $a$\n- b", math).replace("\n", "")
        == "<p>One</p><ul><li>[[a]]</li><li>b</li></ul>"
    )


def test_words_before_a_formula_are_escaped_once():
    assert unescape(inline_html("the bar's 3 > $d$", Markup)) == "the bar's 3 > d"

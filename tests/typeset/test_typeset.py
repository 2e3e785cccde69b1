import random
import re
from xml.etree import ElementTree

import pytest

from calcsheets.errors import CalcsheetsError
from calcsheets.typeset.boxes import Glyphs, Rule, marks
from calcsheets.typeset.lines import stacked, typeset
from calcsheets.typeset.output import to_pdf, to_svg
from calcsheets.typeset.symbols import as_typed


def printed_lines(latex, width=5000):
    runs = [
        [mark.text for _, _, mark in marks(box) if isinstance(mark, Glyphs)]
        for _, box in typeset(latex, 10, width)
    ]
    return ["".join(map(as_typed, "".join(line))).replace(" ", "") for line in runs]


def positions(latex):
    (line,) = typeset(latex, 10, 5000)
    return {
        "".join(map(as_typed, getattr(mark, "text", "_"))): (x, y, mark) for x, y, mark in marks(line.box)
    }


def terms(count):
    return " + ".join(rf"a_{{{index}}} \cdot x" for index in range(count))


@pytest.mark.parametrize(
    ("latex", "expected"),
    [
        (r"29.4\,\mathrm{in}^{2}", "29.4in2"),
        (r"50\,\mathrm{kip{\cdot}ft}", "50kip·ft"),
        (r"5\,\mathrm{\%}", "5%"),
        (r"F_{c}^{\prime} \le F_{c}^{*} \ne F_c'", "Fc′≤Fc*≠Fc′"),
        (r"-2.5 \times 10^{6}", "-2.5×106"),
        (r"\log_{10}\left(\sigma_{\mathrm{all}}\right)", "log10(σall)"),
        (r"\left\lfloor h \right\rfloor \left\lceil x \right\rceil \left| y \right|", "⌊h⌋⌈x⌉|y|"),
        (r"\text{not}\;a < b\;\text{and}\;b \ge c", "nota<bandb≥c"),
        (r"\sqrt[3]{V} \not= \nabla", "3√V≠∇"),
        (r"\begin{cases} 1 & x > 0 \\ 2 & \text{else} \end{cases}", "{1x>02else"),
        (r"\text{Жук é 10.5} \Big( \bigr)", "Жукé10.5()"),
    ],
)
def test_every_character_is_printed_in_order(latex, expected):
    assert printed_lines(latex) == [expected]


def test_variables_are_italic_and_units_upright():
    assert [mark.text for _, _, mark in positions(r"h\,\mathrm{ft}\,\lambda\,\Delta").values()] == [
        *"ℎ ",
        "ft",
        *"𝜆Δ",
    ]


def test_a_numerator_is_over_its_bar_and_a_denominator_under():
    placed = positions(r"\frac{a}{b}")
    assert placed["a"][1] > placed["_"][1] > placed["b"][1]


def test_an_unbraced_exponent_is_one_digit():
    placed = positions("x^23_i")
    assert placed["2"][1] > placed["x"][1] == placed["3"][1] > placed["i"][1]


def test_a_root_covers_all_that_is_under_it_and_no_more():
    placed = positions(r"\sqrt{a + b} + c")
    start, height, bar = placed["_"]
    assert start <= placed["a"][0] < placed["b"][0] < start + bar.width < placed["c"][0]
    assert height > 7


def test_brackets_grow_with_their_contents():
    short, tall = (positions(rf"\left({body}\right)")["("][2] for body in ("x", r"\frac{\frac{a}{b}}{c}"))
    assert short.glyphs != tall.glyphs


def test_a_sign_is_tighter_than_a_subtraction():
    sign, subtraction = positions("a = -b"), positions("a - b")
    assert sign["b"][0] - sign["-"][0] < subtraction["b"][0] - subtraction["-"][0]


def test_a_formula_breaks_at_equals_before_plus():
    assert printed_lines("y = a + b + c = 100 + 200 + 300 = 600", 125) == ["y=a+b+c", "=100+200+300=600"]


def test_sixty_terms_break_at_plus_and_keep_their_size():
    lines = printed_lines(f"y = {terms(60)}", 200)
    assert lines[0].startswith("y=a0")
    assert all(line.startswith("+") for line in lines[1:])
    assert "".join(lines) == printed_lines(f"y = {terms(60)}")[0]


@pytest.mark.parametrize(
    ("latex", "expected"),
    [
        (r"\frac{SUM}{b \cdot c}", "(SUM)/(b·c)"),
        (r"2 \cdot \frac{SUM}{b} \cdot c", "2·[(SUM)/b]·c"),
        (r"\sqrt{SUM}", "[SUM]1/2"),
        (r"\left(SUM\right)^{2}", "(SUM)2"),
        (r"\frac{SUM}{b}^{2}", "((SUM)/b)2"),
    ],
)
def test_what_is_wider_than_a_line_opens_up_with_the_same_meaning(latex, expected):
    lines = printed_lines(latex.replace("SUM", terms(12)), 200)
    assert "".join(lines) == expected.replace("SUM", printed_lines(terms(12))[0])


def test_what_cannot_break_shrinks_and_then_is_refused():
    assert typeset("1" * 50, 10, 200)[0].box.width <= 200
    with pytest.raises(CalcsheetsError, match="too wide"):
        typeset("1" * 500, 10, 200)


def test_a_tall_formula_is_cut_into_pieces():
    pieces = stacked(typeset(terms(200), 10, 200), 10, 100)
    assert len(pieces) > 3
    assert max(piece.depth for piece in pieces) <= 100


@pytest.mark.parametrize(
    ("latex", "cause"),
    [
        (r"\nosuchcommand{x}", r"\nosuchcommand is not supported"),
        (r"\input{notes}", r"\input is not supported"),
        (r"\frac{a}", "ends too soon"),
        (r"\left( a", r"\right is missing"),
        ("a}", "} is out of place"),
        ("a & b", "& is out of place"),
        ("x^2^3", "two of ^"),
        (r"\begin{tabular}x\end{tabular}", "tabular is not supported"),
        ("柱", "U+67F1"),
        ("{" * 500 + "}" * 500, "nested"),
    ],
)
def test_what_is_not_understood_is_an_error(latex, cause):
    with pytest.raises(CalcsheetsError, match=re.escape(cause)):
        typeset(latex, 10, 300)


def random_formula(rng, depth):
    """LaTeX, and the digits that it must print."""
    if depth == 0 or rng.random() < 0.15:
        number = str(rng.randrange(3, 10) * 111)
        return rng.choice(["N", r"N\,\mathrm{ksi}", "F_{N}", r"\lambda_{N}"]).replace("N", number), number
    (a, first), (b, second) = random_formula(rng, depth - 1), random_formula(rng, depth - 1)
    forms = ["A + B", "A - B", r"A \cdot B", r"\frac{A}{B}", r"\sqrt{A + B}", r"\min\left(A, B\right)"]
    form = rng.choice([*forms, r"\left(A - B\right)^{n}", r"\left|A\right| \cdot B"])
    return form.replace("A", a).replace("B", b), first + second


def test_random_formulas_print_every_number_inside_the_width():
    rng = random.Random(20250314)
    for _ in range(150):
        latex, digits = random_formula(rng, rng.randrange(7))
        width = rng.uniform(150, 400)
        assert re.sub("[^3-9]", "", "".join(printed_lines(latex, width))) == digits
        for indent, box in typeset(latex, 10, width):
            assert indent + box.width <= width + 0.01
            for x, y, mark in marks(box):
                assert -0.01 <= x <= box.width - (mark.width if isinstance(mark, Rule) else 0) + 0.01
                assert -box.depth - 0.01 <= y <= box.height + 0.01


def test_random_tokens_give_all_their_digits_or_a_clear_error():
    rng = random.Random(7)
    words = r"""{ } { } { } ^ _ ' 3 45 6.7 x λ + - = , . ( ) [ ] | & ~ % $ < \\ \, \! \;
        \frac \sqrt \left \right \text \mathrm \mathrm{in} \bar \overline \big \not \sum \sin
        \begin{matrix} \end{matrix} \binom \bad"""
    tokens = words.split()
    typeset_count = 0
    for _ in range(6000):
        latex = rng.choice(["", " "]).join(rng.choices([*tokens, "\\", "\0", "\u0301"], k=rng.randrange(9)))
        try:
            lines = typeset(latex, 10, width := rng.choice([40, 300]))
        except CalcsheetsError:
            continue
        typeset_count += 1
        assert sorted(re.sub("[^3-9]", "", "".join(printed_lines(latex, width)))) == sorted(
            re.sub("[^3-9]", "", latex)
        )
        for _, box in lines:
            assert ElementTree.fromstring(to_svg(box)).tag == "svg"
            assert to_pdf(box, "Math", {}).startswith(b"BT")
    assert typeset_count > 1000


@pytest.mark.parametrize(
    ("latex", "text"),
    [
        (r"A = b h \tag{1} \label{area}", "A = bh (1)"),
        (r"\begin{align*} a &= 1 \\[4pt] b &= 2 \nonumber \end{align*}", "a = 1; b = 2"),
        (r"a \\ b", "a; b"),
        (r"{a \over b} + {\rm kN} \color{red} \cancel{x}", "a / b + kN x\u0336"),
    ],
)
def test_what_notebooks_write(latex, text):
    from calcsheets.typeset.plain import latex_text

    assert latex_text(latex).replace(" ", "") == text.replace(" ", "")


def test_a_long_exponent_keeps_its_size():
    (line, *more) = typeset("x = 2^{" + " + ".join(["123.456"] * 40) + "}", 9.5, 300)
    assert more and line.box.height > 6

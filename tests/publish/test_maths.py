"""MathJax's TeX in Typst, MathML and Word."""

import io
import json
import re

import pypdfium2
import pytest
import typst
from maths_readback import from_mathml, from_omml, from_typst, value_of
from pypdf import PdfReader

from calc.publish.formats.maths import (
    TYPST_PRELUDE,
    NotebookMaths,
    UnsupportedMaths,
    to_mathml,
    to_omml,
    to_typst,
)

PAGE = '#set page(paper: "a4", margin: (left: 20mm, right: 13mm))\n#set text(size: 9.5pt)\n' + TYPST_PRELUDE
READINGS = {
    r"\operatorname{area_{net}} \left< a \right>": "area_⟦net⟧⟨a⟩",
    r"\frac{12}{\frac42}": "⟦⟦12⟧÷⟦⟦⟦4⟧÷⟦2⟧⟧⟧⟧",
    r"{12 \over 4}/2": "⟦⟦12⟧÷⟦4⟧⟧/2",
    r"x^23 + \sqrt[3]{a,b}": "x^⟦2⟧3+√3⟦a,b⟧",
    r"f_{\rm cd} {\large y} \small z": "f_⟦cd⟧yz",
    r'\text{50% of "a_b" #x $c^2$ \& //} * 2': '50%of"a_b"#xc^⟦2⟧&//∗2',
    "a % a comment \n + 5% b": "a+5%b",
    r"\textcolor{red}{a + b} \color{ForestGreen} c": "a+bc",
    r"\left[ 0, 1 \right) \left. a \right| (b": "[0,1)a|(b",
    r"\begin{pmatrix} a; b & c \\[2pt] [d] & e \\ \end{pmatrix}": "(⟪a;b&c¶[d]&e⟫)",
    r"\mathrm{\frac{kN}{m^2}} 2 × 3": "⟦⟦kN⟧÷⟦m^⟦2⟧⟧⟧2×3",
}


def pdf_of(tex):
    return typst.compile((PAGE + to_typst(NotebookMaths("en").prepare(tex), True)).encode())


def test_every_format_reads_as_the_tex_does(tmp_path):
    expected = list(READINGS.values())
    assert from_typst([to_typst(tex, False) for tex in READINGS], tmp_path) == expected
    assert [from_mathml(to_mathml(tex, False)) for tex in READINGS] == expected
    assert [from_omml(to_omml(tex, False)) for tex in READINGS] == expected


def test_a_displayed_fraction_keeps_its_main_bar(tmp_path):
    source = tmp_path / "a.typ"
    source.write_text(PAGE + to_typst(r"\frac{12}{\frac{4}{2}}", True), encoding="utf-8")
    (equation,) = json.loads(typst.query(str(source), "math.equation"))
    assert (equation["body"]["num"]["text"], equation["body"]["denom"]["func"]) == ("12", "frac")
    assert value_of(from_omml(to_omml(r"\frac{12}{\frac{4}{2}}", True))) == 6


@pytest.mark.parametrize(
    "tex",
    [
        r"z = 0.9 d \tag{6.1a}",
        r"\begin{equation} \begin{split} a &= 1 \\ &= 2 \end{split} \tag{6.1a} \end{equation}",
        r"\begin{align} a &= 1 \tag{6.1a} \\ b &= 2 \notag \end{align}",
    ],
)
def test_tags_are_shown(tex):
    assert "(6.1a)" in PdfReader(io.BytesIO(pdf_of(tex))).pages[0].extract_text()
    assert "(6.1a)" in from_mathml(to_mathml(tex, True))
    assert "(6.1a)" in from_omml(to_omml(tex, True))


def test_breaks_colours_and_rules_survive():
    assert from_mathml(to_mathml(r"a = 1 \\ b = 2", True)) == "⟪a=1¶b=2⟫"
    tex = r"\begin{array}{l|r} G & \color{red} 12 \\ \hline Q & 8 \end{array}"
    assert all(part in to_typst(tex, True) for part in ("#FF0000", "hline: (1,)", "vline: (1,)"))
    assert all(part in to_mathml(tex, True) for part in ("#FF0000", "border-top", "border-right"))
    assert all(part in to_omml(tex, True) for part in ("FF0000", "borderBox"))


def test_macros_last_through_one_notebook():
    maths = NotebookMaths("en")
    assert maths.prepare(r"\newcommand{\f}[2][d]{f_{#2#1}} \def\half#1{\frac{#1}2}") == ""
    assert from_mathml(to_mathml(maths.prepare(r"\f{c} + \half{\f[k]y}"), False)) == "f_⟦cd⟧+⟦⟦f_⟦yk⟧⟧÷⟦2⟧⟧"
    with pytest.raises(UnsupportedMaths, match=r"\\half"):
        NotebookMaths("en").prepare(r"\half{a}")


@pytest.mark.parametrize(
    "tex",
    [
        r"a \foo b",
        r"\text{\foo}",
        r"\begin{foo} a \end{foo}",
        r"\frac{a}",
        "{a",
        "a}",
        r"\def\a{\a}\a",
        "\frac12",
    ],
)
def test_what_is_not_understood_is_reported(tex):
    with pytest.raises(UnsupportedMaths):
        NotebookMaths("en").prepare(tex)


@pytest.mark.parametrize(
    ("tex", "read"),
    [
        (r"\operatorname{min} \left( 1.500 ,\  2 ,\  3 \right)", "min(1,500;2;3)"),
        (r"f{\left(1,2.5 \right)}", "f(1;2,5)"),
        (r"6.2.1 \; \textrm{(see 6.2, 6.3)}", "6.2.1(see6.2,6.3)"),
        (r"\left( f_{c,0.2} \hspace{0.5em} 1.5^{0.5} \right)", "(f_⟦c,0.2⟧1,5^⟦0,5⟧)"),
        (r"12,345.6", "12345,6"),
    ],
)
def test_decimal_commas_change_numbers_only(tex, read):
    assert from_mathml(to_mathml(NotebookMaths("fi").prepare(tex, computed=True), False)) == read
    assert NotebookMaths("fi").prepare(tex) == NotebookMaths("en").prepare(tex, computed=True)


def test_long_working_breaks_over_lines_and_pages_at_a_readable_size():
    long = " + ".join(rf"{number}.5 \cdot 2.500" for number in range(700, 730))
    rows = [rf"R &= {long} = \frac{{{long}}}{{\sqrt{{\left( {long} \right)}}}}"]
    rows += [rf"w &= \frac{{{number}.5}}{{b}}" for number in range(800, 860)]
    tex = r"\begin{aligned}" + r"\\[10pt]".join(rows) + r"\end{aligned}"
    pdf = pdf_of(tex)
    pages = [page.get_textpage() for page in pypdfium2.PdfDocument(pdf)]
    assert len(pages) > 1
    shown = re.findall(
        r"[78]\d\d\.5", "".join(page.extract_text() for page in PdfReader(io.BytesIO(pdf)).pages)
    )
    assert sorted(shown) == sorted(re.findall(r"[78]\d\d\.5", tex))
    for page in pages:
        for place in (place for place in range(page.count_chars()) if page.get_text_range(place, 1) == "5"):
            left, bottom, right, top = page.get_charbox(place)
            # Points: the margins, and the height of a 5 at 7 pt.
            assert left > 56 and right < 559 and bottom > 0 and top - bottom > 4.7

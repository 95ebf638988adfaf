"""The corpus in the three formats, from one run."""

import ctypes
import random
import re
import subprocess
import sys
import zipfile
from html import unescape
from itertools import pairwise

import nbformat
import pypdfium2
import pytest
from bs4 import BeautifulSoup
from corpus import CELLS, by_cell, write_notebook
from nbformat.v4 import new_markdown_cell, new_notebook
from pdfs import ink_beyond_margins, text_of

import calc
from calc.publish.formats import maths, prose, tables
from calc.publish.formats.cells import CellReader
from calc.support.shipped_files import TEMPLATES

pytestmark = pytest.mark.slow


@pytest.fixture(scope="module")
def sheets(tmp_path_factory):
    folder = tmp_path_factory.mktemp("corpus")
    (outcome,) = calc.render(write_notebook(folder), folder / "out", to="pdf,html,docx")
    pdf, html, word = (folder / "out" / f"corpus.{suffix}" for suffix in ("pdf", "html", "docx"))
    with zipfile.ZipFile(word) as archive:
        body = archive.read("word/document.xml").decode()
    cells = {"pdf": text_of(pdf), "html": html.read_text(encoding="utf-8"), "word": body}
    return {name: by_cell(text) for name, text in cells.items()} | {"path": pdf, "outcome": outcome}


def squeezed(text):
    return "".join(text.split())


@pytest.mark.parametrize("number", range(len(CELLS)))
def test_a_cell_in_every_format(sheets, number):
    cell, (pdf, html, word) = CELLS[number], (sheets[name][number] for name in ("pdf", "html", "word"))
    html = re.sub(r"(?s)<annotation.*?</annotation>", "", html)
    phrases = ".*".join(re.escape(squeezed(phrase)) for phrase in cell.words.split("|"))
    for text in (pdf, *(unescape(re.sub("<[^>]*>", "", markup)) for markup in (html, word))):
        assert re.search(phrases, squeezed(text)), cell.source
        assert not re.search(r"ipykernel|\[\d+m|\ufdd0", text)
        if cell.omitted:
            assert f"Cell {2 * number + 3} has" in text and cell.omitted in text
        else:
            assert "\\" not in text and ("cannot show" not in text or "\u0378" in cell.source)
    assert html.count("<math") == cell.maths <= len(re.findall("<m:oMath[ >]", word))
    assert html.count("<img") == word.count("<pic:pic") == cell.images
    assert all(colour in html and colour[1:] in word.lower() for colour in cell.colours)


def test_the_pdf_has_marks_and_names_a_missing_glyph(sheets):
    text = text_of(sheets["path"])
    assert "Web✔Flange✘Weld⚠" in squeezed(text) and "Unassigned[U+0378]here" in squeezed(text)
    assert re.search(r"Cell \d+ has .{0,90}no font for, U\+0378", text)
    assert b"LastResort" not in sheets["path"].read_bytes()
    assert len(sheets["outcome"].omissions) == 1 + sum(bool(cell.omitted) for cell in CELLS)


def test_the_pdf_has_the_colours_and_keeps_its_margins(sheets):
    found = set()
    for page in pypdfium2.PdfDocument(sheets["path"]):
        for thing in page.get_objects():
            parts = [ctypes.c_uint() for _ in range(4)]
            pypdfium2.raw.FPDFPageObj_GetFillColor(thing.raw, *parts)
            found.add("#" + bytes(part.value for part in parts[:3]).hex())
    assert {colour for cell in CELLS for colour in cell.colours} <= found
    assert ink_beyond_margins(sheets["path"]) == []


def test_a_wide_table_is_legible(sheets):
    page = next(
        text
        for each in pypdfium2.PdfDocument(sheets["path"])
        if "Load_case_0" in (text := each.get_textpage()).get_text_range()
    )
    spans = [page.search(f"Load_case_{i}").get_next() for i in range(5)]
    for (start, length), (following, _) in pairwise(spans):
        assert page.get_charbox(start + length - 1)[2] + 4 < page.get_charbox(following)[0]
        assert page.get_charbox(start)[3] - page.get_charbox(start)[1] > 0.65 * 7


def test_any_table_keeps_its_cells_and_fits():
    chance = random.Random(1)
    for _ in range(50):
        rows = "".join(
            "<tr>"
            + "".join(
                f'<td colspan="{chance.randint(1, 2)}" rowspan="{chance.randint(1, 2)}">'
                f"{y}-{x}{'m' * chance.randint(0, 50)}</td>"
                for x in range(chance.randint(1, 15))
            )
            + "</tr>"
            for y in range(4)
        )
        (table,) = prose.parse(f"<table>{rows}</table>").elements
        parts = list(tables.parts(table))
        shown = {cell.node.text for part in parts for cell in part.cells}
        assert shown >= {node.text for node in table.walk() if node.tag == "td"}
        for part in parts:
            assert sum(part.widths) <= tables.PAGE_WIDTH + 0.01 and part.size >= 7
            assert sum(cell.rows * cell.columns for cell in part.cells) == part.rows * len(part.widths)


def test_nothing_is_downloaded_or_run(tmp_path):
    source = '![plan](https://example.org/a.png) <a href="javascript:x()" onclick="x()">link</a>'
    text, omission = CellReader(new_notebook(), tmp_path, "fi").source(new_markdown_cell(source))
    assert BeautifulSoup(text["html"], "html.parser").get_text() == "plan link" and "x()" not in text["html"]
    assert omission["text"] == "verkossa oleva kuva, https://example.org/a.png"


def test_what_typst_refuses_is_named_and_the_rest_is_set(tmp_path, monkeypatch):
    monkeypatch.setattr(maths, "to_typst", lambda tex, display: "#no-such-function()")
    cells = [new_markdown_cell(each) for each in ("Kept", "So $x^2$", '<svg width="0" height="0"></svg>')]
    nbformat.write(new_notebook(cells=cells), tmp_path / "odd.ipynb")
    (outcome,) = calc.render(tmp_path / "odd.ipynb", tmp_path / "out", to="pdf,docx", book="all")
    for path in (outcome.files[0], tmp_path / "out" / "all.pdf"):
        assert re.search(r"Kept So x\S*2 .*Cell 2 has .*Cell 3 has .*unreadable", text_of(path))


def test_an_office_layout_that_shrinks_equations_leaves_long_working_alone(tmp_path):
    layout = (TEMPLATES / "calcsheet" / "layout.typ").read_text(encoding="utf-8")
    shrinking = (
        "#let prose(body) = { show math.equation.where(block: true): it => within-page(box(it)); body }"
    )
    (tmp_path / "office").mkdir()
    (tmp_path / "office" / "layout.typ").write_text(f"{layout}\n{shrinking}\n", encoding="utf-8")
    rows = r"\\".join(f"w &= {number}" for number in range(120))
    cell = new_markdown_cell(rf"\begin{{aligned}}{rows}\end{{aligned}}")
    nbformat.write(new_notebook(cells=[cell]), tmp_path / "long.ipynb")
    (outcome,) = calc.render(tmp_path / "long.ipynb", tmp_path / "out", template=tmp_path / "office")
    assert len(pypdfium2.PdfDocument(outcome.files[0])) >= 3


def test_a_library_sheet_needs_no_markdown(tmp_path):
    script = (
        "import sys, calc; calc.render(calc.example('timber_column'), sys.argv[1], jobs=1);"
        "assert 'calc.publish.formats.pdf' in sys.modules;"
        "assert not {'calc.publish.formats.markdown', 'calc.publish.formats.cleaning'} & set(sys.modules)"
    )
    subprocess.run([sys.executable, "-c", script, tmp_path], check=True)

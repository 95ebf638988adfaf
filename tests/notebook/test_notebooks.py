import re
import subprocess
import sys
import zipfile

import nbformat
import pytest
from nbformat.v4 import new_code_cell, new_markdown_cell
from pdfs import bookmarks, ink_beyond_margins, page_texts, text_of
from PIL import Image
from pypdf import PdfReader
from writing import write_table

import calc
from calc.cli.lab import copy_notebooks
from calc.designs.kinds import KINDS
from calc.notebook.parameters import assigned_names
from calc.support.shipped_files import NOTEBOOKS

pytestmark = pytest.mark.slow
ALL = sorted(path for path in NOTEBOOKS.rglob("*.ipynb") if ".ipynb_checkpoints" not in path.parts)


def module(*arguments, folder):
    return subprocess.run(
        [sys.executable, "-m", *map(str, arguments)], cwd=folder, capture_output=True, text=True, check=False
    )


def with_cells(path, kind, *cells):
    notebook = nbformat.read(NOTEBOOKS / f"{kind}.ipynb", 4)
    notebook.cells += cells
    nbformat.write(notebook, path)
    return path


def test_every_notebook_runs_as_it_is(tmp_path):
    copy_notebooks(tmp_path)
    outcomes = calc.render([tmp_path / path.relative_to(NOTEBOOKS) for path in ALL], tmp_path / "out")
    verdicts = {outcome.name: outcome.verdict for outcome in outcomes}
    assert len(verdicts) == len(ALL) and all(verdicts[kind] == "pass" for kind in (*KINDS, "blank"))
    assert {outcome.name: ink_beyond_margins(outcome.files[0]) for outcome in outcomes} == {
        name: [] for name in verdicts
    }


@pytest.mark.parametrize("kind", KINDS)
def test_a_template_has_every_key_and_a_cell_a_section(kind):
    cells = nbformat.read(NOTEBOOKS / f"{kind}.ipynb", 4).cells
    (parameters,) = [cell for cell in cells if "parameters" in cell.metadata.get("tags", ())]
    assert set(assigned_names(parameters.source)) == {"kind", *KINDS[kind].inputs.fields()}
    shown = [found[1] for cell in cells if (found := re.fullmatch(r'sheet\.show\("(\w+)"\)', cell.source))]
    assert shown == list(KINDS[kind].sections)


def test_plain_papermill_and_nbconvert(tmp_path):
    template = NOTEBOOKS / "suspended_load.ipynb"
    assert (
        module("papermill", template, "run.ipynb", "-p", "design_load", "90 kN", folder=tmp_path).returncode
        == 0
    )
    assert (
        module(
            "nbconvert", "--to", "calcsheet", "--template", "finnish", "run.ipynb", folder=tmp_path
        ).returncode
        == 0
    )
    assert "1,14 > 1 (114 %) IKKE OK" in text_of(tmp_path / "run.pdf")
    misspelt = module("papermill", template, "bad.ipynb", "-p", "desing_load", "90 kN", folder=tmp_path)
    assert misspelt.returncode and "did you mean design_load?" in misspelt.stderr
    # What papermill was given stays with the notebook.
    assert calc.render(tmp_path / "run.ipynb", tmp_path, changes={"bolts": 4})[
        0
    ].utilisation == pytest.approx(0.8055 * 90 / 65, rel=1e-3)


def test_nbconvert_runs_a_notebook_that_has_not_been_run(tmp_path):
    assert (
        module(
            "nbconvert",
            "--to",
            "calcsheet",
            "--output-dir",
            tmp_path,
            NOTEBOOKS / "blank.ipynb",
            folder=tmp_path,
        ).returncode
        == 0
    )
    assert "Glulam tie" in text_of(tmp_path / "blank.pdf")


def test_ones_own_cells_reach_the_sheet(tmp_path, cli):
    Image.new("RGB", (2400, 300), "navy").save(tmp_path / "site photo.png")
    path = with_cells(
        tmp_path / "mine.ipynb",
        "pitched_beam",
        new_markdown_cell(
            "## Crane rail\n\nA **bold** claim #1 @x, $a^2$.\n\n"
            "| Part | Mass |\n|---|---|\n| rail | 12 kg |\n\n![](site%20photo.png)"
        ),
        new_code_cell("import handcalcs.render"),
        new_code_cell("%%render\nx_a = 1.25\ny = " + " + ".join(["2 * x_a"] * 14)),
        new_code_cell("import matplotlib.pyplot as plt\nplt.plot([1, 2])"),
        new_code_cell('sheet.check("Rail $5 <i>", sheet["V_d"], sheet.given("V_R", "150 kN"))'),
    )
    before = path.read_bytes()
    assert cli("render", path, "-o", tmp_path, "--to", "pdf,html,docx,ipynb", "--strict").code == 1
    pdf = tmp_path / "mine-2.pdf"
    pages, text = page_texts(pdf), text_of(pdf)
    assert path.read_bytes() == before
    assert "EI KELPAA" in pages[0] and "Rail $5 <i> ◀" in pages[0] and text.count("Rail $5 <i>") == 2
    assert (
        "4.12 Crane rail" in bookmarks(pdf)
        and "A bold claim #1 @x" in text
        and "rail 12 kg" in text
        and "35,000" in text
    )
    assert sum(len(page.images) for page in PdfReader(pdf).pages) == 2 and ink_beyond_margins(pdf) == []
    assert "35,000" in (tmp_path / "mine-2.html").read_text(encoding="utf-8")
    with zipfile.ZipFile(tmp_path / "mine-2.docx") as archive:
        assert b"35,000" in archive.read("word/document.xml")
    # The case alone would pass, so the PDF must not offer it.
    assert cli("check", pdf).code == 2


def test_a_cell_that_raises_stops_the_export_and_is_named(tmp_path, cli):
    plain = with_cells(tmp_path / "plain.ipynb", "blank", new_code_cell("ratio = 1 / 0"))
    hidden = with_cells(
        tmp_path / "hidden.ipynb",
        "blank",
        new_code_cell("import handcalcs.render"),
        new_code_cell("%%render\ny = 2 * undefined"),
        new_code_cell("1"),
    )
    run = cli("render", plain, hidden, "-o", tmp_path)
    assert run.code == 2 and not list(tmp_path.glob("*.pdf"))
    assert "plain.ipynb: cell 9 (ratio = 1 / 0): ZeroDivisionError" in run.err
    assert "hidden.ipynb: cell 10 (y = 2 * undefined): NameError" in run.err


def test_a_blank_notebook_as_the_template_for_a_table(tmp_path, cli):
    assert cli("new", "blank", "-o", tmp_path / "mine.ipynb").code == 0
    rows = [("a", "100,5", "D. Esigner"), ("b", "200", ""), ("c", "", ""), ("d", "3 m", "")]
    table = write_table(
        tmp_path / "ties.csv",
        *({"Name": name, "Force [kN]": force, "author": author} for name, force, author in rows),
        name=None,
    )
    outcomes = calc.render(table, tmp_path, notebook=tmp_path / "mine.ipynb", keep_going=True)
    assert [outcome.verdict for outcome in outcomes] == ["pass", "fail", "invalid", "invalid"]
    assert outcomes[0].utilisation == pytest.approx(100_500 / (0.8 * 90 * 180) / (0.8 * 19.5 / 1.25))
    assert "D. Esigner" in text_of(tmp_path / "a.pdf") and "row 5: force" in outcomes[3].errors[0]


def test_lab_never_copies_over_an_edit(tmp_path):
    (tmp_path / "start.ipynb").write_text("edited")
    copy_notebooks(tmp_path)
    assert (tmp_path / "start.ipynb").read_text() == "edited"
    assert len(list(tmp_path.rglob("*.ipynb"))) == len(ALL)


def test_each_thing_displays_as_a_cells_value():
    result = calc.check(calc.example("pitched_beam"), language="en")
    shown = {
        "x_{": result["x_m"].formula,
        "6235": result["x_m"],
        "0.94 &lt; 1.0": result.checks["bearing"],
        "Bending at the apex": result,
        "2.862": result.rules["slope"],
    }
    assert all(words in thing._repr_mimebundle_()["text/html"] for words, thing in shown.items())

"""A notebook's verdict is never stale or partial."""

import json
import subprocess
import sys
from pathlib import Path

import nbformat
import pytest
from jupyter_server.serverapp import ServerApp
from nbformat.v4 import new_code_cell, new_notebook
from pdfs import text_of
from writing import write_table

import calc
from calc.publish.exporters import PdfExporter
from calc.support.shipped_files import NOTEBOOKS

pytestmark = pytest.mark.slow
SHEET = 'import calc\nsheet = calc.Sheet(title="Trial")\nR = sheet.given("R_d", "100 kN")'
HOLDS = 'sheet.check("Tension", sheet.given("N_d", "80 kN"), R);'
FAILS = 'sheet.check("Shear", sheet.given("V_d", "150 kN"), R)'
IN_WIDGET = "import ipywidgets\nwith ipywidgets.Output():\n    "


def write(path, *cells):
    made = [
        new_code_cell(cell) if isinstance(cell, str) else new_code_cell(cell[1], metadata={"tags": [cell[0]]})
        for cell in cells
    ]
    nbformat.write(new_notebook(cells=made), path)
    return path


def cases(run):
    return json.loads(run.out)["cases"]


def test_a_check_counts_and_is_printed_wherever_it_is_made(tmp_path):
    hidden = {
        "captured": f"%%capture\n{FAILS}",
        "widget": IN_WIDGET + FAILS,
        "cleared": f"{FAILS}\nimport IPython\nIPython.display.clear_output()",
        "removed": ("remove-cell", FAILS),
        "skipped": ("skip-execution", FAILS),
    }
    paths = [write(tmp_path / f"{name}.ipynb", SHEET, cell, HOLDS) for name, cell in hidden.items()]
    for outcome in calc.render(paths, tmp_path):
        text = text_of(outcome.files[0])
        assert (outcome.verdict, outcome.utilisation) == ("fail", 1.5)
        assert text.count("1.50 > 1") == text.count("0.80 ≤ 1") == 1
        assert text.index("1.50 > 1") < text.index("0.80 ≤ 1")


def test_check_gives_verdicts_codes_and_json(cli, tmp_path):
    notebooks = {
        "holds": (SHEET, HOLDS),
        "fails": (SHEET, HOLDS, FAILS),
        "empty": (SHEET, 'sheet.rule("Small", calc.formula(unit="kN")(lambda R_d: R_d > 0))'),
        "sheetless": ("1",),
        "swallowed": (SHEET, HOLDS, IN_WIDGET + "1 / 0"),
        "replaced": (SHEET, HOLDS, "try: sheet = calc.Sheet(titel='x')\nexcept ValueError: pass", FAILS),
    }
    paths = [write(tmp_path / f"{name}.ipynb", *cells) for name, cells in notebooks.items()]
    run = cli("check", paths[0], calc.example("n_joint"), *paths[1:], "--json")
    holds, joint, fails, empty, *invalid = cases(run)
    assert [case["verdict"] for case in (holds, joint, fails, empty)] == ["pass", "pass", "fail", None]
    assert (fails["governing"], fails["values"]["V_d"]) == ("Shear", {"value": 150, "unit": "kN"})
    for case, words in zip(invalid, ("calc.Sheet", "cell 3 (import ipy", "out of date"), strict=True):
        assert case["verdict"] == "invalid" and words in case["errors"][0]
    assert (run.code, cli("check", paths[0]).code, cli("check", paths[2]).code) == (2, 0, 1)
    assert not list(tmp_path.glob("*.pdf"))


def test_a_table_through_a_notebook_with_a_list(cli, tmp_path):
    check = 'sheet.check("Sum", sheet.given("N_d", f"{sum(loads)} kN"), R)'
    mine = write(tmp_path / "mine.ipynb", ("parameters", "loads = [1, 2]"), SHEET, check)
    rows = ["[30, 40]", "60; 50,5", 7, "[1, __import__('os')]", "3; four"]
    table = write_table(tmp_path / "t.csv", *({"name": "x", "loads": row} for row in rows), name=None)
    found = cases(cli("check", table, "--notebook", mine, "--json"))
    assert [case["utilisation"] for case in found] == pytest.approx([0.7, 1.105, 0.07, None, None])


def test_a_column_that_would_not_act_is_refused(cli, tmp_path):
    parameters = ("parameters", 'g = 1\nwet = True\nN_d = f"{g} kN"')
    mine = write(tmp_path / "mine.ipynb", parameters, SHEET.replace("title=", "annex='FI', title="), HOLDS)
    for row, words in (
        ({"g": 3}, "N_d is worked out"),
        ({"annex": "NO"}, "annex"),
        ({"wet": ""}, "true or false"),
    ):
        run = cli(
            "check", write_table(tmp_path / "t.csv", {"name": "a", **row}, name=None), "--notebook", mine
        )
        assert run.code == 2 and words in run.err


def test_a_misspelt_parameter_is_an_error_without_from_parameters(cli, tmp_path):
    injected = ("injected-parameters", '# Parameters\nNd = "150 kN"\n')
    run = cli("check", write(tmp_path / "m.ipynb", ("parameters", 'N_d = "80 kN"'), injected, SHEET, HOLDS))
    assert run.code == 2 and "Nd: unknown parameter (did you mean N_d?)" in run.err


def test_a_section_that_no_cell_shows_is_printed(tmp_path):
    notebook = nbformat.read(NOTEBOOKS / "timber_column.ipynb", 4)
    notebook.cells = [cell for cell in notebook.cells if 'show("buckling")' not in cell.source]
    nbformat.write(notebook, tmp_path / "column.ipynb")
    (outcome,) = calc.render(tmp_path / "column.ipynb", tmp_path, changes={"language": "en"})
    assert text_of(outcome.files[0]).count("< 1.0 OK") + text_of(outcome.files[0]).count("%) OK") == 4


def export(notebook):
    command = [sys.executable, "-m", "nbconvert", "--to", "calcsheet", notebook]
    return subprocess.run(command, capture_output=True, text=True, check=False)


def test_nbconvert_believes_no_saved_output(tmp_path):
    (outcome,) = calc.render(write(tmp_path / "a.ipynb", SHEET, HOLDS), tmp_path / "run", to="ipynb")
    saved = outcome.files[0]
    saved.write_text(saved.read_text(encoding="utf-8").replace('\\"80 kN', '\\"285 kN'), encoding="utf-8")
    assert export(saved).returncode == 0 and "2.85 > 1" in text_of(saved.with_suffix(".pdf"))
    failed = export(write(tmp_path / "b.ipynb", SHEET, "1 / 0"))
    assert failed.returncode and "cell 2 (1 / 0): ZeroDivisionError" in failed.stderr
    assert "Traceback" not in failed.stderr and not (tmp_path / "b.pdf").exists()


def test_in_jupyters_server_a_failure_is_a_page_that_says_why(tmp_path, monkeypatch):
    monkeypatch.setattr(ServerApp, "initialized", lambda: True)
    content, _ = PdfExporter().from_filename(str(write(tmp_path / "b.ipynb", SHEET, HOLDS, "1 / 0")))
    Path(tmp_path, "b.pdf").write_bytes(content)
    text = text_of(tmp_path / "b.pdf")
    assert "No sheet was made" in text and "cell 3 (1 / 0): ZeroDivisionError" in text and "OK" not in text

import os
import signal
import subprocess
import sys
import time

import nbformat
import openpyxl
import psutil
import pytest
from nbformat.v4 import new_code_cell, new_notebook
from pdfs import text_of
from writing import write_table

import calc
from calc.cli import parallel
from calc.publish.batch import jobs
from calc.publish.run import launcher
from calc.support.files import Stems
from calc.support.shipped_files import NOTEBOOKS

pytestmark = pytest.mark.slow


def sheets_in(folder):
    return {path.name: path.stat().st_mtime_ns for path in folder.glob("*.pdf")}


def test_names_neither_collide_nor_leave_the_folder():
    stems = Stems()
    names = ["a", "A", "../x", "CON", "nul.txt", "C:\\y", "..", "a-2", "ä" * 200]
    assert [stems.claim(name) for name in names] == [
        "a",
        "A-2",
        "_x",
        "_CON",
        "_nul.txt",
        "C__y",
        "_",
        "a-2-2",
        "ä" * 60,
    ]


def test_a_run_redoes_only_what_changed_and_leaves_nothing_stale(cli, tmp_path):
    out, table = tmp_path / "out", tmp_path / "t.csv"
    rows = [
        {"name": "a", "moment_z": "1 kNm"},
        {"name": "a", "depth": "180 mm"},
        {"name": "../c"},
        {"name": "d"},
    ]
    write_table(table, *rows)
    assert cli("render", table, "-o", out, "--jobs", 1).code == 0
    first = sheets_in(out)
    assert set(first) == {"a.pdf", "a-2.pdf", "_c.pdf", "d.pdf"}
    assert calc.check(out / "a-2.pdf").case.moment_z is None and "IKKE OK" in text_of(out / "a-2.pdf")

    assert cli("render", table, "-o", out, "--strict").code == 1
    assert sheets_in(out) == first

    (out / "a.pdf").write_bytes(b"damaged")
    write_table(table, *rows[:2], {"name": "../c", "width": "165 mm"}, {"name": "d", "width": "165"})
    run = cli("render", table, "-o", out)
    second = sheets_in(out)
    assert run.code == 2 and "t.csv, row 5: width" in run.err
    assert {name for name in first if second.get(name) == first[name]} == {"a-2.pdf"}
    assert "d.pdf" not in second and (out / "a.kept.pdf").read_bytes() == b"damaged"
    assert (out / "d.pdf.outdated").exists()
    summary = list(openpyxl.load_workbook(out / "summary.xlsx").active.iter_rows(min_row=2))
    assert [row[2].value for row in summary] == ["pass", "fail", "pass", "invalid"]
    assert (summary[1][4].value, summary[1][5].hyperlink.target) == ("buckling_y", "a-2.pdf")

    cli("render", table, "-o", out, "--force")
    assert sheets_in(out)["a-2.pdf"] != first["a-2.pdf"]
    table.write_text("no longer a table")
    assert cli("render", table, "-o", out).code == 2 and set(sheets_in(out)) == {"a.kept-outdated.pdf"}


def test_bad_input_writes_nothing(cli, tmp_path):
    for arguments in (
        ("--set", "width=wide"),
        ("--set", "logo=nowhere.png"),
        ("--to", "pdf,xps"),
        ("--template", "swedish"),
    ):
        run = cli("render", calc.example("timber_column"), "-o", tmp_path / "out", *arguments)
        assert run.code == 2 and run.err.startswith("calcsheet: ")
    assert not list(tmp_path.iterdir())


def test_a_hung_cell_or_a_dead_kernel_fails_that_case_alone(cli, tmp_path, monkeypatch):
    template = nbformat.read(NOTEBOOKS / "timber_column.ipynb", 4)
    trouble = (
        'import os, time\nassert "leak" not in globals()\nleak = 1\n'
        'if name == "hangs": time.sleep(600)\nif name == "dies": os._exit(1)'
    )
    template.cells.append(nbformat.v4.new_code_cell(trouble))
    monkeypatch.setattr(jobs, "_shipped_notebook", lambda kind: template)
    table = write_table(tmp_path / "t.csv", *({"name": name} for name in ("hangs", "a", "b", "dies", "c")))
    run = cli("render", table, "-o", tmp_path, "--jobs", 1, "--timeout", 8)
    assert (run.code, set(sheets_in(tmp_path))) == (2, {"a.pdf", "b.pdf", "c.pdf"})
    assert "row 2: a cell ran for more than 8 s" in run.err and "row 5: the kernel died" in run.err
    assert not [
        child
        for child in psutil.Process().children()
        if "kernel" in str(child.cmdline()) or "fork_server" in str(child.cmdline())
    ]


def is_running(process):
    try:
        return process.status() != psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return False


@pytest.mark.skipif(os.name != "posix", reason="sends POSIX signals")
@pytest.mark.parametrize("stop", ["SIGINT", "SIGKILL"])
def test_a_stopped_run_leaves_no_kernel_and_can_be_resumed(cli, tmp_path, stop):
    out, table = (
        tmp_path / "out",
        write_table(tmp_path / "t.csv", *({"axial_force": f"{200 + row} kN"} for row in range(14))),
    )
    command = [sys.executable, "-m", "calc", "render", table, "-o", out, "--jobs", "2"]
    # A shell that runs the tests in the background would have Ctrl-C ignored.
    process = subprocess.Popen(
        command,
        stderr=subprocess.PIPE,
        text=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    )
    while not list(out.glob(".calcsheet/*.json")) and process.poll() is None:
        time.sleep(0.02)
    recorded = {f"{path.stem}.pdf" for path in out.glob(".calcsheet/*.json")}
    children = psutil.Process(process.pid).children(recursive=True)
    process.send_signal(getattr(signal, stop))
    assert "Traceback" not in process.communicate()[1]
    deadline = time.monotonic() + 60
    while any(map(is_running, children)) and time.monotonic() < deadline:
        time.sleep(0.1)
    assert len(children) >= 2 and not any(map(is_running, children))
    before = sheets_in(out)
    assert len(before) < 14 and all(calc.check(out / name).verdict == "pass" for name in before)
    assert cli("render", table, "-o", out).code == 0
    after = sheets_in(out)
    assert len(after) == 14 and all(after[name] == before[name] for name in recorded)


@pytest.mark.parametrize("forks", {False, launcher.CAN_FORK})
def test_no_state_passes_between_a_notebooks_rows(tmp_path, monkeypatch, forks):
    monkeypatch.setattr(launcher, "CAN_FORK", forks)
    (tmp_path / "beside.py").write_text("seen = []")
    code = (
        "import os, random, numpy, beside, calc.codes.materials as m\n"
        "assert not beside.seen and 'C24' in m.TIMBER and 'LEAK' not in os.environ\n"
        "beside.seen.append(1); del m.TIMBER['C24']; os.environ['LEAK'] = '1'\n"
        "open(name, 'w').write(f'{random.random()} {numpy.random.random()}')"
    )
    cells = [new_code_cell("name = ''", metadata={"tags": ["parameters"]}), new_code_cell(code)]
    nbformat.write(new_notebook(cells=cells), tmp_path / "mine.ipynb")
    table = write_table(tmp_path / "t.csv", *({"name": name} for name in "abc"), name=None)
    calc.render(table, tmp_path, notebook=tmp_path / "mine.ipynb", jobs=1)
    assert len({number for name in "abc" for number in (tmp_path / name).read_text().split()}) == 6


@pytest.mark.parametrize("forks", {False, launcher.CAN_FORK})
def test_a_long_table_is_checked_in_order_on_every_core(cli, tmp_path, monkeypatch, forks):
    rows = [
        {"name": f"c{row}", "axial_force": f"{300 + row} kN" if row != 250 else "?"} for row in range(450)
    ]
    table = write_table(tmp_path / "t.csv", *rows)
    monkeypatch.setattr(parallel, "_LEAST_ROWS", 1000)
    alone = cli("check", table, "--json")
    monkeypatch.setattr(parallel, "_LEAST_ROWS", 10)
    monkeypatch.setattr(parallel, "CAN_FORK", forks)
    assert cli("check", table, "--json") == alone and alone.code == 2 and "row 252" in alone.err

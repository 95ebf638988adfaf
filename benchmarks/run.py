"""Measure calcsheet against the stock way, in one run. docs/performance.md has the method and the figures."""

import argparse
import os
import platform
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from pathlib import Path

import psutil
import pypandoc
import stock
from tables import write_table

import calc

CALCSHEET = Path(sys.executable).parent / "calcsheet"
HEAVY = {
    "sympy",
    "pint",
    "pydantic",
    "numpy",
    "matplotlib",
    "handcalcs",
    "papermill",
    "nbconvert",
    "IPython",
    "typst",
}
CORES = 2


def seconds(action, repeats=1):
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        action()
        times.append(time.perf_counter() - start)
    return statistics.median(times)


def run(*arguments):
    done = subprocess.run([CALCSHEET, *map(str, arguments)], stdout=subprocess.DEVNULL, check=False)
    assert done.returncode in (0, 1), arguments


def render_table(folder, rows):
    """The time, and the greatest memory of all the run's processes together, in MB a worker."""
    table, start, peak = write_table(folder / f"{rows}.csv", rows), time.perf_counter(), 0
    command = [CALCSHEET, "render", table, "-o", folder / str(rows), "--jobs", str(CORES)]
    process = psutil.Popen(command, stdout=subprocess.DEVNULL)
    while process.poll() is None:
        with suppress(psutil.Error):
            peak = max(
                peak, sum(each.memory_info().rss for each in (process, *process.children(recursive=True)))
            )
        with suppress(psutil.TimeoutExpired):
            process.wait(0.25)
    assert len(list((folder / str(rows)).glob("*.pdf"))) == rows
    return time.perf_counter() - start, peak / CORES / 1e6


def heavy_imports_of_help():
    command = [sys.executable, "-X", "importtime", "-m", "calc", "--help"]
    imported = subprocess.run(command, capture_output=True, text=True, check=True).stderr
    return sorted(HEAVY & {line.rpartition("|")[2].strip() for line in imported.splitlines()})


def measure(folder, sheets, most_sheets):
    notebook = folder / "stock.ipynb"
    print(f"{platform.platform()}, Python {platform.python_version()}, {os.cpu_count()} cores")
    print(f"formulas in the stock notebook: {stock.write_notebook(notebook)}")
    one = ("render", calc.example("pitched_beam"), "-o", folder / "one", "--force")
    print(f"one sheet, cold cache: {seconds(lambda: run(*one)):.2f} s")
    stock.make_sheet(notebook, 17000)
    theirs, ours = seconds(lambda: stock.make_sheet(notebook, 17000), 5), seconds(lambda: run(*one), 5)
    print(f"one sheet: {ours:.2f} s, stock {theirs:.2f} s, {theirs / ours:.1f} times as fast")

    for rows in (1000, 10_000):
        table = write_table(folder / "rows.csv", rows)
        plain, as_json = (
            seconds(lambda flags=flags, table=table: run("check", table, *flags), 3)
            for flags in ((), ("--json",))
        )
        print(f"check {rows} rows: {plain:.2f} s, with --json {as_json:.2f} s")
    time_taken, heavy = seconds(lambda: run("--help"), 5), heavy_imports_of_help()
    print(f"--help: {time_taken:.2f} s, heavy libraries: {heavy or 'none'}")
    form = calc.form("pitched_beam")
    spans = iter(range(1500, 1600))
    change = seconds(lambda: setattr(form.entries["span"].widget, "value", str(next(spans) / 100)), 21)
    print(f"a change in the form, in the kernel: {1000 * change:.0f} ms")
    slowest = max(
        (seconds(lambda path=path: run("size", path)), path.stem)
        for path in calc.example("n_joint").parent.glob("*.toml")
    )
    print(f"size, slowest example: {slowest[0]:.2f} s ({slowest[1]})")

    ours, memory = render_table(folder, sheets)
    with ThreadPoolExecutor(CORES) as pool:
        theirs = seconds(
            lambda: list(pool.map(lambda row: stock.make_sheet(notebook, 14000 + row), range(sheets)))
        )
    print(
        f"{sheets} sheets: {ours:.1f} s, stock {theirs:.1f} s, {theirs / ours:.1f} times as fast; "
        f"{memory:.0f} MB a worker"
    )
    ours, memory = render_table(folder, most_sheets)
    print(f"{most_sheets} sheets: {ours:.1f} s; {memory:.0f} MB a worker")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--sheets", type=int, default=100)
    parser.add_argument("--most-sheets", type=int, default=1000)
    options = parser.parse_args()
    if not shutil.which("xelatex"):
        sys.exit("The stock way needs XeLaTeX; docs/performance.md names the packages.")
    sys.stdout.reconfigure(line_buffering=True)
    with tempfile.TemporaryDirectory() as scratch:
        os.environ["CALCSHEET_CACHE"] = str(Path(scratch, "cache"))
        tools = (Path(sys.executable).parent, Path(pypandoc.__file__).parent / "files")
        os.environ["PATH"] = os.pathsep.join([*map(str, tools), os.environ["PATH"]])
        measure(Path(scratch), options.sheets, options.most_sheets)

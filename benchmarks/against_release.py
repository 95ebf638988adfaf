"""Measure this checkout against an earlier commit, by turns in one run."""

import argparse
import csv
import io
import os
import statistics
import subprocess
import sys
import tarfile
import tempfile
import time
import timeit
from pathlib import Path

from tables import write_table

import calc

ROOT = Path(__file__).parent.parent
RELEASE = "86e2f0b"


def seconds(tree, folder, arguments):
    environment = os.environ | {
        "PYTHONPATH": str(tree),
        "CALCSHEET_CACHE": str(folder / f"cache-{tree.name}"),
    }
    output = ("-o", f"sheets-{tree.name}") if arguments[0] == "render" else ()
    command = [sys.executable, "-m", "calc", *map(str, (*arguments, *output))]
    start = time.perf_counter()
    done = subprocess.run(command, cwd=folder, env=environment, stdout=subprocess.DEVNULL, check=False)
    assert done.returncode in (0, 1), arguments
    return time.perf_counter() - start


def commands(folder, release):
    """Each measure's name, command, repeats and target."""
    with (folder / "ties.csv").open("w", newline="", encoding="utf-8") as file:
        csv.writer(file).writerows(
            [("name", "force"), *((f"T{row}", f"{100 + row} kN") for row in range(30))]
        )
    render, notebook = ("render", "--force", "--jobs", 2), release / "notebooks" / "blank.ipynb"
    return [
        ("one sheet", (*render, release / "examples" / "pitched_beam.toml"), 5, 1.25),
        ("100 sheets", (*render, write_table(folder / "100.csv", 100)), 1, 1.25),
        ("30 rows through a notebook", (*render, "ties.csv", "--notebook", notebook), 1, 2.5),
        ("check, 20,000 rows", ("check", write_table(folder / "20000.csv", 20_000)), 1, 2.2),
    ]


def milliseconds(name):
    case = calc.check(calc.example(name)).inputs()
    return min(timeit.repeat(lambda: calc.check(case), number=200, repeat=7)) * 5


def compare(folder, only=""):
    release = folder / RELEASE
    archive = subprocess.run(["git", "archive", RELEASE], cwd=ROOT, capture_output=True, check=True).stdout
    with tarfile.open(fileobj=io.BytesIO(archive)) as files:
        files.extractall(release)
    measures = commands(folder, release)
    for tree in (release, ROOT):
        seconds(tree, folder, measures[0][1])
    for name, arguments, repeats, target in measures:
        if only in name:
            turns = [[seconds(tree, folder, arguments) for tree in (release, ROOT)] for _ in range(repeats)]
            before, now = map(statistics.median, zip(*turns, strict=True))
            print(f"{name}: {now:.2f} s against {before:.2f} s, {before / now:.2f} times (target {target})")
    beam, pitched = milliseconds("timber_beam"), milliseconds("pitched_beam")
    print(f"timber_beam, point load: {beam:.2f} ms, {beam / pitched:.2f} of a pitched_beam (target under 2)")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("only", nargs="?", default="", help="a part of one measure's name")
    sys.stdout.reconfigure(line_buffering=True)
    with tempfile.TemporaryDirectory() as scratch:
        compare(Path(scratch), parser.parse_args().only)

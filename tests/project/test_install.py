"""Installed as a user would, outside the checkout. The dependencies are this environment's."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from variations import NAMES

from calc.analysis.chord_face import is_available

ROOT = Path(__file__).parents[2]
pytestmark = pytest.mark.slow


def run(*command, **options):
    done = subprocess.run(list(map(str, command)), capture_output=True, text=True, check=False, **options)
    assert done.returncode == 0, done.stderr
    return done.stdout


@pytest.mark.parametrize("source", ["wheel", "git"])
def test_examples_render_from_an_installed_package(tmp_path, source):
    if source == "wheel":
        run(sys.executable, "-m", "build", "--outdir", tmp_path / "dist", ROOT)
        (package,) = (tmp_path / "dist").glob("*.whl")
    elif (ROOT / ".git").exists() and shutil.which("git"):
        package = f"git+{ROOT.as_uri()}"
    else:
        pytest.skip("not a git checkout")
    site = tmp_path / "site"
    run(sys.executable, "-m", "pip", "install", "--no-deps", "--target", site, package)
    outside = {"cwd": tmp_path, "env": os.environ | {"PYTHONPATH": str(site)}}
    assert str(site) in run(
        sys.executable, "-c", "from calc.support.shipped_files import TEMPLATES; print(TEMPLATES)", **outside
    )
    run(sys.executable, "-m", "calc", "examples", "-o", "out", **outside)
    analysed = ["fin_plate_analysed"] * is_available()
    assert {path.stem for path in (tmp_path / "out").glob("*.pdf")} == {*NAMES, *analysed}

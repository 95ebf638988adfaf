"""`calcsheet lab`."""

import os
import subprocess
import sys
from argparse import Namespace
from pathlib import Path

from calc.support.files import write_whole
from calc.support.shipped_files import NOTEBOOKS


def copy_notebooks(folder: Path) -> None:
    """A file that is already there is left alone, whatever it holds."""
    for source in sorted(NOTEBOOKS.rglob("*.ipynb")):
        target = folder / source.relative_to(NOTEBOOKS)
        if ".ipynb_checkpoints" not in source.parts and not target.exists():
            write_whole(target, source.read_bytes())


def run_lab(options: Namespace) -> int:
    folder = Path(options.folder).resolve()
    copy_notebooks(folder)
    command = [
        sys.executable,
        "-m",
        "jupyterlab",
        f"--ServerApp.root_dir={folder}",
        "--LabApp.default_url=/lab/tree/start.ipynb",
    ]
    # This interpreter's kernel comes before any other that the user has called python3.
    environment = {**os.environ, "JUPYTER_PREFER_ENV_PATH": "1"}
    if os.name != "posix":
        return subprocess.call([*command, *options.for_lab], env=environment)
    as_root = ["--allow-root"] if os.geteuid() == 0 else []
    os.execve(sys.executable, [*command, *as_root, *options.for_lab], environment)

"""`calcsheet lab`: one Jupyter server for the project's page and for JupyterLab."""

import os
import subprocess
import sys
from argparse import Namespace
from collections.abc import Sequence
from pathlib import Path

import zmq

from calc.support.files import write_whole
from calc.support.shipped_files import NOTEBOOKS

# Each setting, and the options by which a user gives their own.
_DEFAULTS: dict[str, tuple[str, ...]] = {
    "--ServerApp.ip=127.0.0.1": ("--ip", "--ServerApp.ip", "--sock", "--ServerApp.sock"),
    "--LabApp.default_url=/calcsheet": ("--LabApp.default_url",),
    # Voilà would hand out the folder's pictures without asking for the token.
    "--VoilaConfiguration.file_denylist=(?s).*": (),
}
_ENCRYPTION = "--MappingKernelManager.transport_encryption"
if zmq.has("curve"):
    _DEFAULTS[f"{_ENCRYPTION}=auto"] = (_ENCRYPTION,)


def copy_notebooks(folder: Path) -> None:
    """A file that is already there is left alone, whatever it holds."""
    for source in sorted(NOTEBOOKS.rglob("*.ipynb")):
        target = folder / source.relative_to(NOTEBOOKS)
        if ".ipynb_checkpoints" not in source.parts and not target.exists():
            write_whole(target, source.read_bytes())


def prepare(folder: Path) -> None:
    """The notebooks get a folder of their own, unless the project has them at its top."""
    has_them = (folder / "start.ipynb").exists() and not (folder / "notebooks" / "start.ipynb").exists()
    copy_notebooks(folder if has_them else folder / "notebooks")


def server_options(folder: Path, own: Sequence[str]) -> list[str]:
    given = {option.partition("=")[0] for option in own}
    return [
        f"--ServerApp.root_dir={folder}",
        "--ServerApp.jpserver_extensions=calc.workbench.server=True",
        *(setting for setting, names in _DEFAULTS.items() if given.isdisjoint(names)),
        *own,
    ]


def run_lab(options: Namespace) -> int:
    folder = Path(options.folder).resolve()
    prepare(folder)
    command = [sys.executable, "-m", "jupyterlab", *server_options(folder, options.for_lab)]
    # This interpreter's kernel comes before any other that the user has called python3.
    environment = {**os.environ, "JUPYTER_PREFER_ENV_PATH": "1"}
    if os.name != "posix":
        return subprocess.call(command, env=environment)
    as_root = ["--allow-root"] if os.geteuid() == 0 else []
    os.execve(sys.executable, [*command, *as_root], environment)

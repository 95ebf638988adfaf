"""pandoc, for Word's documents."""

import contextlib
import re
import shutil
import subprocess
from collections.abc import Iterator
from functools import cache
from importlib.util import find_spec
from pathlib import Path

from calc.errors import InputError


def _candidates() -> Iterator[str]:
    if (package := find_spec("pypandoc")) and package.origin:
        yield str(Path(package.origin).parent / "files" / "pandoc")
    if on_path := shutil.which("pandoc"):
        yield on_path


@cache
def _program() -> str:
    """The wheel's own if it can start here, and otherwise one from the PATH."""
    for program in _candidates():
        with contextlib.suppress(OSError):
            answer = subprocess.run([program, "--version"], capture_output=True, check=False).stdout
            if (version := re.match(rb"pandoc\S* (\d+)", answer)) and int(version[1]) >= 3:
                return program
    raise InputError(
        "Word files need pandoc 3, and none could be started. Install it from pandoc.org so that it is on "
        "the PATH; on an ARM Mac, `softwareupdate --install-rosetta` lets the bundled one run. "
        "PDF and HTML do not need it"
    )


def convert(source: str, reader: str, writer: str, *options: str) -> bytes:
    command = [
        _program(),
        "--sandbox",
        "--wrap=none",
        "--eol=lf",
        "-f",
        reader,
        "-t",
        writer,
        "-o",
        "-",
        *options,
    ]
    done = subprocess.run(command, input=source.encode(), capture_output=True, check=False)
    complaint = done.stderr.decode(errors="replace")
    if done.returncode:
        raise InputError(
            f"cannot typeset this: {' '.join(complaint.removeprefix('[WARNING]').split())[:300]}"
        )
    return done.stdout

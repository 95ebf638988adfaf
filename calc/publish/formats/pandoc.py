"""pandoc, from its wheel, for text and for Word's documents."""

import subprocess
from functools import cache
from importlib.util import find_spec
from pathlib import Path

from calc.errors import InputError


@cache
def _program() -> str:
    """Always the wheel's own, whatever else the machine has."""
    package = find_spec("pypandoc")
    assert package and package.origin
    return str(Path(package.origin).parent / "files" / "pandoc")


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
    if done.returncode or "Could not convert TeX math" in complaint:
        raise InputError(
            f"cannot typeset this: {' '.join(complaint.removeprefix('[WARNING]').split())[:300]}"
        )
    return done.stdout

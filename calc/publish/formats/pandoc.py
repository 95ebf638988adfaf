"""pandoc, from its wheel, for equations and for the user's own text."""

import json
import re
import subprocess
from collections.abc import Iterable
from functools import cache
from importlib.util import find_spec
from pathlib import Path

from calc.errors import InputError
from calc.support.cache import DiskCache

_CONVERTED = DiskCache("pypandoc-binary")
_NUMBER = re.compile(r"(?<=\\text\{)−?[0-9][0-9,.\u00a0]*(?=°?\})")
_SLOT = re.compile(r"QQ(\d+)QQ")
_SEPARATOR = "calcsheetseparator"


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


def convert_equations(equations: Iterable[str], writer: str) -> dict[str, str]:
    """LaTeX as Typst or as MathML. Numbers are taken out first, so one conversion serves every case."""
    skeletons = {}
    for latex in equations:
        numbers = _NUMBER.findall(latex)
        pieces = _NUMBER.split(latex)
        skeletons[latex] = (
            pieces[0] + "".join(f"QQ{place}QQ{piece}" for place, piece in enumerate(pieces[1:])),
            numbers,
        )
    missing = sorted(
        {skeleton for skeleton, _ in skeletons.values() if _CONVERTED.get(writer + skeleton) is None}
    )
    for skeleton, converted in zip(missing, _convert_all(missing, writer), strict=True):
        _CONVERTED.put(writer + skeleton, converted)
    return {
        latex: _filled(_CONVERTED.get(writer + skeleton) or "", numbers)
        for latex, (skeleton, numbers) in skeletons.items()
    }


def _filled(skeleton: str, numbers: list[str]) -> str:
    return _SLOT.sub(lambda slot: numbers[int(slot[1])], skeleton) if numbers else skeleton


def _convert_all(equations: list[str], writer: str) -> list[str]:
    if not equations:
        return []
    blocks = []
    for latex in equations:
        blocks.append({"t": "Plain", "c": [{"t": "Math", "c": [{"t": "InlineMath"}, latex]}]})
        blocks.append({"t": "Plain", "c": [{"t": "Str", "c": _SEPARATOR}]})
    document = json.dumps({"pandoc-api-version": [1, 23, 1], "meta": {}, "blocks": blocks})
    parts = [
        part.strip() for part in convert(document, "json", writer, "--mathml").decode().split(_SEPARATOR)[:-1]
    ]
    return [part[1:-1] for part in parts] if writer == "typst" else parts

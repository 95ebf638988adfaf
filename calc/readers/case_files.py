"""TOML cases: on their own, or attached to an archived PDF."""

import io
import logging
import re
import tomllib
from pathlib import Path

from calc.errors import InputError
from calc.readers.row import Row, settle_decimal_mark, tidy_key
from calc.readers.text import decode, read_bytes

LARGEST_CASE, LARGEST_PDF = 1_000_000, 200_000_000
_BACKSLASH = (
    "between double quotes a backslash starts an escape; "
    r"write a path in single quotes, as 'C:\logos\firm.png', or with / in place of \ "
).strip()
_WORD_PROCESSED = str.maketrans({"\u00a0": " ", "“": '"', "”": '"', "„": '"', "−": "-"})


def read_toml(path: Path) -> list[Row]:
    return [_case(read_bytes(path, LARGEST_CASE), path, str(path), path.stem)]


def read_pdf(path: Path) -> list[Row]:
    from pypdf import PdfReader

    content = read_bytes(path, LARGEST_PDF)
    logging.getLogger("pypdf").setLevel(logging.CRITICAL)
    try:
        attached = {each.name: each.content for each in PdfReader(io.BytesIO(content)).attachment_list}
    except Exception:  # pypdf lets many kinds of error through for a damaged file.
        raise InputError(f"{path}: expected a PDF that calcsheet wrote") from None
    rows = []
    for name, case in attached.items():
        place = f"{path}, {name}" if len(attached) > 1 else str(path)
        if name.endswith(".toml"):
            rows.append(_case(case, path, place, name.removesuffix(".toml")))
        elif name.endswith(".ipynb"):
            message = f"{place}: this sheet has steps of its own; save its attached notebook and render that"
            rows.append(Row(path, place, name.removesuffix(".ipynb"), errors=[message]))
    if not rows:
        raise InputError(f"{path}: expected a PDF that calcsheet wrote, with its case attached")
    return rows


def _case(content: bytes, path: Path, place: str, name: str) -> Row:
    row = Row(path, place, name)
    try:
        table = _parse(decode(content))
    except InputError as error:
        raise error.at(place) from None
    for typed, value in table.items():
        if (key := tidy_key(typed)) in row.values:
            row.errors.append(f"{place}: {key}: given twice")
        row.values[key] = value
    if re.search(r"[\x00-\x1f]", str(row.values.get("logo", ""))):
        row.errors.append(f"{place}: logo: {_BACKSLASH}")
    settle_decimal_mark([row])
    return row


def _parse(text: str) -> dict[str, object]:
    problem = ""
    for version in (text, text.translate(_WORD_PROCESSED)):
        try:
            return tomllib.loads(version)
        except (ValueError, RecursionError) as error:
            problem = str(error)[:100]
    line = re.search(r"line (\d+)", problem)
    shown = f" in `{text.split(chr(10))[int(line[1]) - 1].strip()[:60]}`" if line else ""
    if line and re.search(r'"[^"]*\\', text.split("\n")[int(line[1]) - 1].translate(_WORD_PROCESSED)):
        raise InputError(f"expected TOML: {problem}{shown}: {_BACKSLASH}")
    if not line and "\\" in text:
        shown = f"; {_BACKSLASH}"
    raise InputError(f'expected TOML such as span = "17 m", with the quotes: {problem}{shown}')

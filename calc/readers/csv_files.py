"""CSV in the dialects that spreadsheets save."""

import csv
import io
from collections.abc import Collection, Iterator
from itertools import islice
from pathlib import Path

from calc.errors import InputError
from calc.readers.headers import known_keys
from calc.readers.row import Row
from calc.readers.tables import MOST_COLUMNS, MOST_ROWS, TITLE_LINES, clean, is_plain_header, read_grid
from calc.readers.text import decode, read_bytes

LARGEST_CSV = 30_000_000
_DELIMITERS = ";\t,|"


def read_csv(path: Path, own_keys: Collection[str]) -> list[Row]:
    content = read_bytes(path, LARGEST_CSV)
    try:
        text = decode(content)
    except InputError as error:
        raise error.at(str(path)) from None
    if text.count("\n") > MOST_ROWS + TITLE_LINES:
        raise InputError(f"{path}: expected at most {MOST_ROWS} rows")
    rows = read_grid(_lines(text, _delimiter(text, own_keys), path), path, "", own_keys)
    if rows is None:
        raise InputError(f"{path}: expected a header row with the column kind and the keys of a case")
    return rows


def _delimiter(text: str, own_keys: Collection[str]) -> str:
    """The one that cuts the most keys out of the first lines."""
    top = [line for line in islice(io.StringIO(text), TITLE_LINES) if len(line) < 50_000 and "\0" not in line]

    def cut(lines: list[str], delimiter: str) -> list[str | None]:
        readers = (csv.reader([line], delimiter=delimiter, skipinitialspace=True) for line in lines)
        return [cell for reader in readers for cell in clean(next(reader, [])[:MOST_COLUMNS])]

    def count_keys(delimiter: str) -> int:
        return len(known_keys(cut([line for line in top if delimiter in line], delimiter), own_keys))

    plain = (each for each in _DELIMITERS if is_plain_header(cut(top[:1], each)))
    return next(plain, None) or max(_DELIMITERS, key=count_keys)


def _lines(text: str, delimiter: str, path: Path) -> Iterator[tuple[int, list[str]]]:
    # Strict, or a stray quote would swallow the rows after it.
    reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True, strict=True)
    number = 0
    try:
        for number, cells in enumerate(reader, 1):
            yield number, cells
    except csv.Error as error:
        raise InputError(f"{path}, row {number + 1}: expected CSV with paired quotes ({error})") from None

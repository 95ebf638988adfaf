"""Tables: finding the header in a grid of cells, and the cases under or beside it."""

import re
from collections.abc import Collection, Iterable, Iterator, Sequence
from itertools import chain, islice
from pathlib import Path
from typing import Any

from calc.errors import InputError
from calc.readers.case_columns import Spans, key_column, read_columns
from calc.readers.headers import (
    REMARKS,
    Header,
    Line,
    fill,
    is_amount,
    is_remark,
    is_unit,
    keys_in,
    known_keys,
    read_header,
    with_units,
    without_remarks,
)
from calc.readers.labels import KIND_HEADERS, NAME_HEADERS, is_design_key, is_known, kind_named
from calc.readers.row import Row, all_keys

MOST_ROWS, MOST_COLUMNS, TITLE_LINES = 100_000, 500, 200
_FIRST_HEADERS = KIND_HEADERS | NAME_HEADERS


def is_plain_header(cells: Sequence[Any]) -> bool:
    """The usual first line, told without loading any labels."""
    keys = keys_in(cells[:MOST_COLUMNS], ())
    return "kind" in keys and sum(key in all_keys() for key in keys) > 2


def is_header(cells: Sequence[Any], own_keys: Collection[str] = ()) -> bool:
    keys = keys_in(cells[:MOST_COLUMNS], own_keys)
    if "kind" in keys:
        return len(keys) > 1
    if own_keys:
        return any(key in own_keys or key == "name" or is_design_key(key) for key in keys)
    if len(keys) < 2:
        return False
    if 2 * sum(key in all_keys() for key in keys) > len(keys):
        return True
    is_mostly_known = 2 * sum(map(is_known, keys)) > len(keys)
    return (is_mostly_known or bool(KIND_HEADERS.intersection(keys))) and any(map(is_design_key, keys))


def clean(cells: Sequence[Any]) -> list[Any]:
    """Blank cells as None."""
    return [(cell.strip() or None) if type(cell) is str else cell for cell in cells]


def could_be_case(cells: Sequence[Any], width: int) -> bool:
    """Whether a line outside a table of `width` columns has values, rather than a title's words."""
    filled = [cell for cell in cells if cell is not None]
    # A case may well be called #1.
    if not filled or (is_remark(filled[0]) and not filled[0][1:].isdecimal()):
        return False
    if len(filled) == 1 and type(text := filled[0]) is str:
        # A line with another delimiter arrives as one cell.
        filled = [part.strip() for part in re.split(r"[;\t|]|,(?=.*,.*,)", text[:5000]) if part.strip()]
    amounts = sum(map(is_amount, filled))
    return (
        amounts > 2
        or (amounts > 0 and 2 * len(filled) > width)
        or (len(filled) > 2 and any(map(kind_named, filled)) and (amounts > 0 or 2 * len(filled) > width))
        or (len(filled) > 1 and any(map(is_design_key, known_keys(filled[:1], ()))))
    )


def _filled_lines(lines: Iterable[tuple[int, Sequence[Any]]], place: str) -> Iterator[Line]:
    for number, raw_cells in lines:
        cells = clean(raw_cells)
        count = len(cells) - cells.count(None)
        if count == 0 or (count == 1 and is_remark(cells[0])):
            continue
        if len(cells) > MOST_COLUMNS and any(cell is not None for cell in cells[MOST_COLUMNS:]):
            raise InputError(f"{place}, row {number}: expected at most {MOST_COLUMNS} columns")
        yield number, cells


def read_grid(
    grid: Iterable[tuple[int, Sequence[Any]]],
    path: Path,
    sheet: str,
    own_keys: Collection[str],
    spans: Spans | None = None,
) -> list[Row] | None:
    """The cases, or None if there is no header."""
    place, stem = (f"{path}, sheet {sheet}", f"{path.stem}-{sheet}") if sheet else (str(path), path.stem)
    lines, table = _filled_lines(grid, place), Row(path, place, stem)
    top = list(islice(lines, TITLE_LINES))
    if top and not is_plain_header(top[0][1]) and (at := key_column(top, own_keys)) is not None:
        return read_columns([*top, *lines], at, table, own_keys, spans or {})
    return _read_rows(chain(top, lines), table, own_keys)


def _read_rows(lines: Iterator[Line], table: Row, own_keys: Collection[str]) -> list[Row] | None:
    def row_at(number: int) -> Row:
        return Row(table.path, f"{table.place}, row {number}", f"{table.default_name}-{number}")

    above = []
    for first in lines:
        if is_header(first[1], own_keys):
            break
        above.append(first)
    else:
        return None
    rows, header = [], first[1]
    for number, cells in above:
        if could_be_case(cells, len(keys_in(header, own_keys))):
            rows.append(row := row_at(number))
            row.errors.append(
                f"{row.place}: expected only titles above the header in row {first[0]}, got what could be "
                "a case or its values; move it under the header, or start it with # to pass it over"
            )
    headers: list[Header | None] = []
    follows_header = has_remarks = False
    for number, line in chain([first], lines):
        start = str(next(cell for cell in line if cell is not None)).lower()
        if line == header or start == "kind" or (start in _FIRST_HEADERS and is_header(line, own_keys)):
            headers, header = [read_header(cell, own_keys) for cell in line], line
            follows_header, has_remarks = True, REMARKS in headers
            continue
        cells = without_remarks(headers, line) if has_remarks else line
        if has_remarks and cells.count(None) == len(cells):
            continue
        filled = [cell for cell in cells if cell is not None] if follows_header else []
        if len(filled) > 1 and all(map(is_unit, filled)):
            headers = with_units(headers, cells, f"{table.place}, row {number}")
        else:
            rows.append(fill(row_at(number), headers, cells, own_keys))
        follows_header = False
    return rows

"""Tables with a case a column: the keys run down, with or without their symbols and units beside them."""

from collections.abc import Collection, Mapping, Sequence
from string import ascii_uppercase
from typing import Any

from calc.errors import InputError
from calc.readers.headers import (
    Line,
    fill,
    is_remark,
    is_unit,
    known_keys,
    read_header,
    with_units,
    without_remarks,
)
from calc.readers.labels import all_symbols, is_design_key, kind_named, spelling
from calc.readers.row import Row

# For a row's number, the first and last index of each run of cells that is merged across.
Spans = Mapping[int, Sequence[tuple[int, int]]]
_MOST_KEYS, _KEYS_WITHIN = 500, 6
_CORNER_WORDS = {
    *("key", "input", "inputs", "parameter", "quantity", "case"),
    *("avain", "lähtötieto", "lähtötiedot", "parametri", "suure", "tapaus"),
    *("nøkkel", "inndata", "størrelse", "tilfelle"),
}


def _at(cells: Sequence[Any], index: int) -> Any:
    return cells[index] if index < len(cells) else None


def _letters(index: int) -> str:
    return (_letters(index // 26 - 1) if index >= 26 else "") + ascii_uppercase[index % 26]


def key_column(lines: Sequence[Line], own_keys: Collection[str]) -> int | None:
    """The column that has more keys than any row has, if there is one."""
    down = [known_keys([_at(cells, index) for _, cells in lines], own_keys) for index in range(_KEYS_WITHIN)]
    keys = max(down, key=len)
    if len(keys) < 2 or not any(key == "kind" or is_design_key(key, own_keys) for key in keys):
        return None
    across = max(len(known_keys(cells, own_keys)) for _, cells in lines)
    return down.index(keys) if len(keys) > across else None


def read_columns(
    lines: Sequence[Line], at: int, table: Row, own_keys: Collection[str], spans: Spans
) -> list[Row]:
    """`at` is the keys' column, and `table` has the path, place and name of the whole."""
    if len(lines) > _MOST_KEYS:
        raise InputError(f"{table.place}: expected at most {_MOST_KEYS} rows where a case is a column")
    start = next(index for index, (_, cells) in enumerate(lines) if known_keys([_at(cells, at)], own_keys))
    headings, rows = _headings(lines[:start], at, table)
    numbers = [number for number, _ in lines[start:]]
    body = [_spread(cells, spans.get(number, ()), at) for number, cells in lines[start:]]
    headers = [read_header(_at(cells, at), own_keys) for cells in body]
    cases = {}
    for index in range(max(map(len, body))):
        column = without_remarks(headers, [_at(cells, index) for cells in body])
        filled = [cell for cell in column if cell is not None]
        if index == at or not filled or _is_remarks(_at(headings, index), filled) or _is_symbols(filled):
            continue
        if all(map(is_unit, filled)):
            headers = with_units(headers, column, f"{table.place}, column {_letters(index)}")
        else:
            cases[index] = column
    for index, column in cases.items():
        name = str(_at(headings, index) or f"{table.default_name}-{_letters(index)}")[:200]
        row = Row(table.path, f"{table.place}, column {_letters(index)}", name)
        rows.append(fill(row, headers, column, own_keys, numbers))
    return rows


def _headings(lines: Sequence[Line], at: int, table: Row) -> tuple[list[Any], list[Row]]:
    """The line that heads the columns, and an error for any other that could hold values."""
    headings: list[Any] = []
    errors = []
    for number, cells in lines:
        filled, corner = [cell for cell in cells if cell is not None], _at(cells, at)
        if not headings and (corner is None or spelling(str(corner)) in _CORNER_WORDS) and cells[at + 1 :]:
            headings = cells if any(cells[at + 1 :]) else []
        elif len(filled) > 1 and not is_remark(filled[0]):
            place = f"{table.place}, row {number}"
            message = f"{place}: expected a key before these values; start a title with # to pass it over"
            errors.append(Row(table.path, place, f"{table.default_name}-{number}", errors=[message]))
    return headings, errors


def _spread(cells: list[Any], spans: Sequence[tuple[int, int]], at: int) -> list[Any]:
    """A value merged across several cases belongs to each of them."""
    for first, last in spans:
        if first > at and _at(cells, first) is not None:
            cells = [*cells[:first], *[cells[first]] * (last - first + 1), *cells[last + 1 :]]
    return cells


def _is_remarks(heading: Any, filled: Sequence[Any]) -> bool:
    """A case may well be called #1."""
    top = heading or filled[0]
    return is_remark(top) and not top[1:].strip().isdecimal() and not any(map(kind_named, filled))


def _is_symbols(filled: Sequence[Any]) -> bool:
    spelt = {spelling(str(cell)[:200]) for cell in filled} - {""}
    return bool(spelt - {"m", "n"}) and spelt <= all_symbols()

"""A table's headers and units, and the values under them."""

import re
from collections.abc import Collection, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

from calc.errors import InputError, quoted
from calc.inputs.amounts import read_unit, split_amount
from calc.inputs.fields import InColumn
from calc.readers.labels import all_symbols, is_known, spelling
from calc.readers.row import Row, tidy_key

Line = tuple[int, list[Any]]
_UNIT_IN_BRACKETS = re.compile(r"(?P<key>.+)[\[(](?P<unit>[^\[\]()]*)[\])]\s*:?", re.DOTALL)
_BARE_UNIT = re.compile(
    r"(?P<key>.+?)[,\s]+(?P<unit>[mc]?m|kN[·*]?m?|kN/m\^?[2²]?|MPa|N/mm\^?[2²]|deg|°)", re.DOTALL
)
# What a spreadsheet leaves in a broken cell, such as #REF!, is nobody's remark.
_CELL_ERROR = re.compile(r"#[A-ZÄÖÅÆØ/0]+[!?]|#N/A|#I/T|#PUUTTUU|#{3,}")


class Header(NamedTuple):
    key: str
    unit: str


REMARKS = Header("#", "")


@dataclass(frozen=True)
class Unreadable:
    """A cell whose value cannot be known."""

    reason: str


def is_remark(cell: Any) -> bool:
    return type(cell) is str and cell.startswith("#") and not _CELL_ERROR.fullmatch(cell)


def read_header(cell: Any, own_keys: Collection[str] = ()) -> Header | None:
    if cell is None:
        return None
    if is_remark(cell):
        return REMARKS
    text = str(cell)[:200]
    match = _UNIT_IN_BRACKETS.fullmatch(text) or _BARE_UNIT.fullmatch(text)
    if match and tidy_key(text) not in own_keys:
        return Header(tidy_key(match["key"]), match["unit"].strip(" -–"))
    return Header(tidy_key(text.removesuffix(":")), "")


def keys_in(cells: Sequence[Any], own_keys: Collection[str]) -> list[str]:
    headers = (read_header(cell, own_keys) for cell in cells)
    return [header.key for header in headers if header and header is not REMARKS]


def known_keys(cells: Sequence[Any], own_keys: Collection[str]) -> set[str]:
    return {key for key in keys_in(cells, own_keys) if is_known(key, own_keys)}


def is_unit(cell: Any) -> bool:
    try:
        return isinstance(cell, str) and len(cell) < 20 and bool(read_unit(cell.strip("[]()")))
    except InputError:
        return cell.strip("[]()") in ("-", "–")


def is_amount(cell: Any) -> bool:
    if not isinstance(cell, str):
        return type(cell) in (int, float, Unreadable)
    try:
        return len(cell) < 50 and bool(split_amount(cell.strip().replace(",", ".")))
    except InputError:
        return False


def with_units(headers: Sequence[Header | None], cells: Sequence[Any], place: str) -> list[Header | None]:
    """The headers with the units from a row or a column of their own."""
    found = list(headers)
    for index, (header, cell) in enumerate(zip(headers, cells, strict=False)):
        if header and header is not REMARKS and cell and (unit := cell.strip("[]()-–")):
            differs = header.unit and header.unit.casefold() != unit.casefold()
            # In `Width (b)` the brackets hold the symbol.
            if differs and spelling(header.unit) not in all_symbols() - {"m", "n"}:
                raise InputError(f"{place}: {header.key}: expected one unit, got {header.unit} and {unit}")
            found[index] = Header(header.key, unit)
    return found


def without_remarks(headers: Sequence[Header | None], cells: Sequence[Any]) -> list[Any]:
    kept = (None if header is REMARKS else cell for header, cell in zip(headers, cells, strict=False))
    return [*kept, *cells[len(headers) :]]


def fill(
    row: Row,
    headers: Sequence[Header | None],
    cells: Sequence[Any],
    own_keys: Collection[str],
    numbers: Sequence[int] = (),
) -> Row:
    """`numbers` are the cells' rows, where the case is a column."""
    row.key_in = "row" if numbers else "column"
    seen = set()
    for index, cell in enumerate(cells):
        if cell is None:
            continue
        header = headers[index] if index < len(headers) else None
        if header is None:
            number = numbers[index] if numbers else index + 1
            row.errors.append(f"{row.place}: {quoted(cell)} in {row.key_in} {number} has no header")
        elif header.key in seen:
            row.errors.append(f"{row.place}: {header.key}: given in two {row.key_in}s")
        elif type(cell) is Unreadable:
            row.errors.append(f"{row.place}: {header.key}: {cell.reason}")
        else:
            seen.add(header.key)
            row.put(header.key, InColumn(cell, header.unit) if header.unit else cell)
    if own_keys:
        # An empty cell must not fall back on the notebook's own value.
        empty = {each.key: None for each in headers if each and is_known(each.key, own_keys)}
        row.values = empty | row.values
    return row

"""xlsx workbooks, every sheet."""

import io
import re
import warnings
import zipfile
from collections import defaultdict
from collections.abc import Collection
from pathlib import Path
from typing import Any

import openpyxl

from calc.errors import InputError, SkippedSheet
from calc.inputs.fields import InColumn
from calc.readers.case_columns import Spans
from calc.readers.headers import Line, Unreadable
from calc.readers.row import Row
from calc.readers.tables import (
    MOST_COLUMNS,
    MOST_ROWS,
    TITLE_LINES,
    clean,
    could_be_case,
    is_header,
    read_grid,
)
from calc.readers.text import read_bytes

HELP_SHEET = "calcsheet help"
LARGEST_WORKBOOK, LARGEST_UNPACKED = 20_000_000, 100_000_000
_NO_HEADER = "expected a header row with the column kind and the keys of a case"
_MARK_NOTES = "to mark a worksheet as notes, start its name with #"
# A number format such as 0.0 "MN" shows a unit that the cell's value lacks.
_UNIT_IN_FORMAT = re.compile(
    r'(?:[0#?.,\s]*[0#?]|General)[\s"]*(?P<unit>[kM]?N[\w/²³^·*]*|[kMG]?Pa|[cm]?m|°)[\s"]*(?:;.*)?'
)
_NO_VALUE = Unreadable("a formula without a saved value; open the workbook in a spreadsheet and save it")


def read_workbook(path: Path, own_keys: Collection[str]) -> list[Row]:
    content = read_bytes(path, LARGEST_WORKBOOK)
    sheets = [
        sheet for sheet in _load(content, path, data_only=False).worksheets if sheet.title != HELP_SHEET
    ]
    has_formulas = any(cell.data_type == "f" for sheet in sheets for cell in sheet._cells.values())
    saved = _load(content, path, data_only=True) if has_formulas else None
    grids = {
        sheet.title: grid for sheet in sheets if (grid := _grid(sheet, saved and saved[sheet.title], path))
    }
    for title in [title for title in grids if title.lstrip().startswith("#")]:
        if any(is_header(clean(cells)) for _, cells in grids.pop(title)[:TITLE_LINES]):
            _warn(f"{path}, sheet {title}: skipped with its cases, since its name starts with #")
    spans = {sheet.title: _spans(sheet) for sheet in sheets}
    found = {
        title: read_grid(grid, path, title if len(grids) > 1 else "", own_keys, spans[title])
        for title, grid in grids.items()
    }
    if all(rows is None for rows in found.values()):
        raise InputError(f"{path}: {_NO_HEADER}")
    for title in [title for title, rows in found.items() if rows is None]:
        place = f"{path}, sheet {title}"
        if _is_prose(grids[title]):
            _warn(f"{place}: skipped, since it has only lines of text; {_MARK_NOTES}")
        else:
            message = f"{place}: {_NO_HEADER}; {_MARK_NOTES}"
            found[title] = [Row(path, place, f"{path.stem}-{title}", errors=[message])]
    return [row for rows in found.values() for row in rows or ()]


def _warn(message: str) -> None:
    warnings.warn(SkippedSheet(message), stacklevel=1)


def _is_prose(grid: list[Line]) -> bool:
    """One text a line, and no number: nothing that could be a table."""
    lines = (clean(cells) for _, cells in grid)
    return all(len(cells) - cells.count(None) < 2 and not could_be_case(cells, 1) for cells in lines)


def _spans(sheet: Any) -> Spans:
    spans = defaultdict(list)
    for merged in sheet.merged_cells.ranges:
        for row in range(merged.min_row, min(merged.max_row, merged.min_row + MOST_COLUMNS) + 1):
            spans[row].append((merged.min_col - 1, min(merged.max_col, MOST_COLUMNS) - 1))
    return spans


def first_row(path: Path) -> list[Any]:
    """Of the first worksheet; nothing if the file cannot be read."""
    try:
        sheet = _load(read_bytes(path, LARGEST_WORKBOOK), path, data_only=True).worksheets[0]
    except InputError:
        return []
    return [cell.value for cell in sheet[1]]


def _load(content: bytes, path: Path, data_only: bool) -> Any:
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            unpacked = sum(member.file_size for member in archive.infolist())
        if unpacked <= LARGEST_UNPACKED:
            with warnings.catch_warnings(action="ignore"):
                return openpyxl.load_workbook(io.BytesIO(content), data_only=data_only, keep_links=False)
    except Exception:  # openpyxl lets many kinds of error through for a damaged file.
        raise InputError(f"{path}: expected an xlsx workbook without a password") from None
    raise InputError(f"{path}: expected a workbook of at most {LARGEST_UNPACKED / 1e6:g} MB unpacked")


def _grid(sheet: Any, saved: Any, path: Path) -> list[Line]:
    """Only the cells that exist are visited: one stray cell can stretch a sheet to a million rows."""
    filled: dict[int, dict[int, Any]] = defaultdict(dict)
    for (row, column), cell in sheet._cells.items():
        if cell.value is not None:
            source = saved.cell(row, column) if cell.data_type == "f" else cell
            value = source.value
            if source.data_type == "e":
                value = Unreadable(f"the cell shows the error {value}")
            elif value is None:
                value = "" if source.data_type == "str" else _NO_VALUE
            elif type(value) in (int, float) and (
                shown := _UNIT_IN_FORMAT.fullmatch(cell.number_format.replace("\\", ""))
            ):
                value = InColumn(value, shown["unit"])
            filled[row][column] = value
    # A value merged down several rows belongs to each of them.
    for merged in sheet.merged_cells.ranges:
        if (value := filled.get(merged.min_row, {}).get(merged.min_col)) is not None:
            for row in range(merged.min_row + 1, merged.max_row + 1):
                if row in filled:
                    filled[row][merged.min_col] = value
    if len(filled) > MOST_ROWS + 1 or any(max(cells) > MOST_COLUMNS for cells in filled.values()):
        raise InputError(
            f"{path}, sheet {sheet.title}: expected at most {MOST_ROWS} rows and {MOST_COLUMNS} columns"
        )
    return [
        (row, [filled[row].get(column + 1) for column in range(max(filled[row]))]) for row in sorted(filled)
    ]

"""From whatever a user names as input to rows. A file that cannot be read becomes one row with errors."""

import os
from collections.abc import Collection, Iterable, Mapping
from pathlib import Path
from typing import Any

from calc.designs.result import Result
from calc.errors import InputError
from calc.inputs.fields import is_blank
from calc.readers.case_files import read_pdf, read_toml
from calc.readers.csv_files import read_csv
from calc.readers.folders import expand, is_wildcard
from calc.readers.labels import kind_named, translate, translate_choices
from calc.readers.project import is_project_file, read_project
from calc.readers.row import Row, settle_decimal_mark, tidy_key

Source = str | os.PathLike[str] | Mapping[str, Any] | Result
TABLES = (".csv", ".tsv", ".txt", ".xlsx", ".xlsm")


def read_rows(
    sources: Iterable[Source], changes: Mapping[str, Any], own_keys: Collection[str] = (), own_kind: str = ""
) -> list[Row]:
    """`own_keys` and `own_kind` are those of a user's notebook, where one is the template."""
    changes = {tidy_key(key): value for key, value in changes.items()}
    kind = kind_named(changes.get("kind")) or kind_named(own_kind or None)
    rows = []
    for source in expand(sources):
        if isinstance(source, Result | Mapping):
            values = dict(source.inputs() if isinstance(source, Result) else source)
            name = str(values.get("kind") or "case")
            rows.append(Row(Path(name), name, name, values))
            continue
        path = Path(source)
        try:
            rows += _read_cases(path, own_keys, kind)
        except InputError as error:
            rows.append(Row(path, str(path), path.stem or str(path), errors=error.messages))
    for row in rows if changes else ():
        for key, value in changes.items():
            row.put(key, value)
        translate_choices(row, kind_named(row.values.get("kind")) or kind)
    return rows


def _read_cases(path: Path, own_keys: Collection[str], kind: str) -> list[Row]:
    if path.is_dir():
        raise InputError(f"{path}: expected a folder with .toml cases or .csv or .xlsx tables in it")
    if is_wildcard(path):
        raise InputError(f"{path}: expected a pattern that matches at least one case file")
    if is_project_file(path):
        raise InputError(f"{path}: expected a case; this file holds what the cases beside it share")
    if path.suffix.lower() == ".pdf":
        return read_pdf(path)
    rows = read_toml(path) if path.suffix.lower() == ".toml" else _read_table(path, own_keys)
    shared = read_project(path.parent)
    for row in rows:
        translate(row, own_keys, kind)
        for key, value in shared.items():
            if is_blank(row.values.get(key)):
                row.values[key] = value
    settle_decimal_mark(rows)
    return rows


def _read_table(path: Path, own_keys: Collection[str]) -> list[Row]:
    suffix = path.suffix.lower()
    if suffix not in TABLES:
        notebooks = "; a notebook goes to render or to the command check" if suffix == ".ipynb" else ""
        raise InputError(f"{path}: expected a .toml case, a .csv or .xlsx table, or a .pdf sheet{notebooks}")
    if suffix.startswith(".xls"):
        from calc.readers.workbooks import read_workbook

        rows = read_workbook(path, own_keys)
    else:
        rows = read_csv(path, own_keys)
    if not rows:
        raise InputError(f"{path}: expected at least one row under the header")
    if len(rows) == 1:
        rows[0].default_name = path.stem
    return rows


def read_row(source: Source, changes: Mapping[str, Any]) -> Row:
    rows = read_rows([source], changes)
    if len(rows) > 1:
        raise InputError(f"{source}: expected one case, found {len(rows)}")
    return rows[0]


def read_one(source: Source, changes: Mapping[str, Any]) -> Result:
    return Result(*read_row(source, changes).read())


def check(case: Source, /, **changes: Any) -> Result:
    """Calculate one case: a file, a dict or an earlier result, with any keys changed."""
    return read_one(case, changes)

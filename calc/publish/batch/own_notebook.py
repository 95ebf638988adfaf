"""A user's notebook as the template for cases."""

import ast
import json
import re
from pathlib import Path
from typing import Any

from calc.core.units import dimension
from calc.designs.kinds import KINDS, read_kind
from calc.errors import InputError, nearest, quoted
from calc.inputs.case import Document
from calc.inputs.fields import LONGEST_TEXT, Field, Flag, InColumn, Text, is_blank, read_amount
from calc.notebook.parameters import assigned_names
from calc.publish.run.execution import read_notebook
from calc.publish.run.launcher import Needs
from calc.readers.row import Row, tidy_key


class OwnNotebook:
    """A user's notebook, and what its parameters cell says about the values that it takes."""

    def __init__(self, path: Path) -> None:
        self.path, self.notebook = path, read_notebook(path)
        self.defaults: dict[str, Any] = {}
        for cell in self.notebook.cells:
            if {"parameters", "injected-parameters"} & set(cell.metadata.get("tags", ())):
                self.defaults |= {
                    name: _literal(value) for name, value in assigned_names(cell.source).items()
                }
        self.kind = self.defaults.get("kind")
        kind = KINDS.get(str(self.kind))
        self.fields: dict[str, Field] = (kind.inputs if kind else Document).fields()
        code = "\n".join(cell.source for cell in self.notebook.cells if cell.cell_type == "code")
        self.needs = Needs(
            set(re.findall(r"\w+", " ".join(re.findall(r"(?m)^.*\bimport\b.*", code)))), str(self.kind)
        )
        # Tables fold their headers' case, while Python's names keep it.
        names = [*self.fields, *self.defaults]
        self.keys = {tidy_key(name): name for name in names}
        if clashes := [name for name in names if self.keys[tidy_key(name)] != name]:
            self.keys = {key: name for key, name in self.keys.items() if key not in map(tidy_key, clashes)}

    def parameters(self, row: Row) -> dict[str, Any]:
        """The row's values as plain data for papermill."""
        if row.errors:
            raise InputError(*row.errors)
        found, errors = {}, []
        for key, value in {**row.values, "name": row.name}.items():
            try:
                if key not in self.keys:
                    hint = nearest(key, self.keys.values()) + row.advice(key)
                    raise InputError(f"{self.path.name} has no such parameter{hint}")
                found[self.keys[key]] = self._parameter(self.keys[key], value, row)
            except InputError as error:
                errors += error.at(f"{row.place}: {key}").messages
        if errors:
            raise InputError(*errors)
        return found

    def _parameter(self, name: str, value: Any, row: Row) -> Any:
        if name == "kind":
            if not is_blank(value) and value != self.kind and read_kind(value).name != self.kind:
                raise InputError(f"expected {self.kind}, as in {self.path.name}")
            return self.kind
        if is_blank(value):
            if name not in self.fields and isinstance(self.defaults[name], bool):
                raise InputError("expected true or false; an empty cell would count as false")
            return None
        if name in self.fields:
            plain = self.fields[name].plain(self.fields[name].read(value, row.mark))
            return str((row.path.parent / plain).resolve()) if name == "logo" else plain
        return _like(self.defaults[name], value, row)


def _like(default: Any, value: Any, row: Row) -> Any:
    """A value of the same sort as the notebook's own."""
    if isinstance(default, bool):
        return Flag().read(value)
    if isinstance(default, list | tuple | dict):
        return _collection(value, default, row)
    if not (isinstance(value, InColumn) or _is_amount(default)):
        return value if isinstance(value, int | float | list) else Text().read(value)
    try:
        number, unit = read_amount(value, row.mark)
    except InputError as error:
        raise InputError(str(error) or f"expected a value like {default!r}, got {quoted(value)}") from None
    if _is_amount(default) and dimension(unit) != dimension(read_amount(default, "")[1]):
        raise InputError(f"expected a value in a unit like that of {default!r}, got {number:g} {unit}")
    if unit or isinstance(default, str):
        return f"{number:.15g} {unit}".strip()
    return int(number) if number.is_integer() else number


def _collection(value: Any, default: Any, row: Row) -> Any:
    """A list or a dict as Python writes it, or a list's items between semicolons. Nothing is evaluated."""
    unit, value = (value.unit, value.content) if isinstance(value, InColumn) else ("", value)
    wanted = dict if isinstance(default, dict) else list | tuple
    if isinstance(value, str) and value.lstrip().startswith(tuple("[({")) and len(value) <= LONGEST_TEXT:
        try:
            value = json.loads(json.dumps(ast.literal_eval(value.strip()), allow_nan=False))
        except (ValueError, TypeError, SyntaxError, RecursionError, MemoryError):
            value = None
    elif wanted is not dict and not isinstance(value, wanted):
        sample = next(iter(default), "")
        if isinstance(sample, list | tuple | dict):
            raise InputError(f"expected a value written like {quoted(default)}")
        items = Text(LONGEST_TEXT).read(value).split(";")
        value = [_like(sample, InColumn(item, unit) if unit else item.strip(), row) for item in items]
        unit = ""
    if unit or not isinstance(value, wanted) or _has_other_keys(value, default):
        raise InputError(f"expected a value written like {quoted(default)}")
    return list(value) if isinstance(value, tuple) else value


def _has_other_keys(value: Any, default: Any) -> bool:
    """Plain data has only text for keys, so a dict with numbers for keys would come through changed."""
    return isinstance(value, dict) and not all(isinstance(key, str) for key in default)


def _literal(expression: ast.expr | None) -> Any:
    try:
        return ast.literal_eval(expression) if expression else None
    except (ValueError, TypeError):
        return None


def _is_amount(default: Any) -> bool:
    try:
        read_amount(default, "")
    except InputError:
        return False
    return True

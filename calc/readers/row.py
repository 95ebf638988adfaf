"""One case as a file has it, before validation."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path
from typing import Any

from calc.designs.kind import Kind
from calc.designs.kinds import KINDS, read_case, read_kind
from calc.errors import InputError
from calc.inputs.amounts import DecimalMark, decimal_mark
from calc.inputs.case import Case, Document
from calc.inputs.fields import InColumn, is_blank


@dataclass(slots=True)
class Row:
    """`place` names it in messages; `errors` are what its reader has already found.

    In a table, `key_in` says whether a key heads a column or a row. `hints` are for keys that are unknown.
    """

    path: Path
    place: str
    default_name: str
    values: dict[str, Any] = field(default_factory=dict)
    mark: DecimalMark = ""
    errors: list[str] = field(default_factory=list)
    key_in: str = ""
    hints: dict[str, str] = field(default_factory=dict)

    @property
    def name(self) -> str:
        try:
            return Document.fields()["name"].read(self.values["name"]) or self.default_name
        except (KeyError, InputError):
            return self.default_name

    def put(self, key: str, value: Any) -> None:
        """Set a key, or with `overrides.gamma_M0` a key within a table. A blank value removes it."""
        outer, dot, inner = key.partition(".")
        if dot and outer == "overrides":
            table = self.values.get(outer)
            entries = {**(table if isinstance(table, Mapping) else {}), inner: value}
            self.values[outer] = {name: entry for name, entry in entries.items() if not is_blank(entry)}
        else:
            self.values[key] = value

    def read(self) -> tuple[Kind[Case], Case]:
        if self.errors:
            raise InputError(*self.errors)
        values = (
            self.values
            if not is_blank(self.values.get("name"))
            else {**self.values, "name": self.default_name}
        )
        try:
            return read_case(values, self.mark)
        except InputError as error:
            raise InputError(*map(self._with_advice, error.messages)).at(self.place) from None

    def advice(self, key: str) -> str:
        """What to add to the message about an unknown key."""
        remarks = f"; a {self.key_in} whose header starts with # is passed over" if self.key_in else ""
        return self.hints.get(key, "") + remarks

    def _with_advice(self, message: str) -> str:
        key, is_unknown, _ = message.partition(": unknown key")
        return message + self.advice(key) if is_unknown else message


def tidy_key(text: str) -> str:
    """`Depth apex` as `depth_apex`."""
    return re.sub(r"[\s-]+", "_", text.replace("\u200b", "").replace("\ufeff", "").strip().lower())


@cache
def all_keys() -> set[str]:
    return {key for kind in KINDS.values() for key in kind.inputs.fields()}


def settle_decimal_mark(rows: list[Row]) -> None:
    """Let the file's clear numbers decide what `1,170` means. Names and grades are no evidence."""
    texts: set[str] = set()
    numeric_keys: dict[str, Iterable[str] | None] = {}
    for row in rows:
        kind = str(row.values.get("kind"))
        if kind not in numeric_keys:
            numeric_keys[kind] = _numeric_keys(row.values.get("kind"))
        for key in numeric_keys[kind] or row.values.keys() - Document.fields().keys() - {"bolt_grade"}:
            value = row.values.get(key)
            content = value.content if type(value) is InColumn else value
            if type(content) is str and len(content) < 100:
                texts.add(content)
    mark = decimal_mark(texts)
    for row in rows:
        row.mark = mark


def _numeric_keys(kind: object) -> list[str] | None:
    try:
        return [key for key, each in read_kind(kind).inputs.fields().items() if each.is_numeric]
    except InputError:
        return None

"""A case's TOML as text: read as the commands read it, and edited with its comments in place."""

import tomllib
from collections.abc import Mapping, MutableMapping
from pathlib import Path
from typing import Any

import tomlkit
from tomlkit.exceptions import TOMLKitError
from tomlkit.items import Comment, Trivia

from calc.errors import InputError
from calc.inputs.fields import is_blank
from calc.readers.case_files import LARGEST_CASE, read_toml
from calc.readers.labels import kind_named, translate
from calc.readers.project import read_project
from calc.readers.row import Row, settle_decimal_mark, tidy_key
from calc.readers.text import decode, read_bytes
from calc.support.files import write_whole

_AS_TYPED = str.maketrans({"\u00a0": " ", "“": '"', "”": '"', "„": '"', "−": "-"})


def stamp(path: Path | None) -> bytes | None:
    """Changes when the file does, whatever its clock says."""
    try:
        return read_bytes(path, LARGEST_CASE) if path else None
    except InputError:
        return None


def read_text(path: Path) -> str:
    """The file as valid TOML, or the error that the commands give for it."""
    if errors := read_toml(path)[0].errors:
        raise InputError(*errors)
    text = decode(read_bytes(path, LARGEST_CASE))
    for version in (text, text.translate(_AS_TYPED)):
        try:
            tomllib.loads(version)
        except ValueError:
            continue
        return version
    raise InputError(f"{path}: expected TOML")


def write_text(path: Path, text: str) -> None:
    """With the line ends that the file has."""
    write_whole(path, text.replace("\n", "\r\n" if b"\r\n" in (stamp(path) or b"") else "\n").encode())


def own_row(text: str, path: Path) -> Row:
    row = Row(path, path.name, path.stem, {tidy_key(key): each for key, each in tomllib.loads(text).items()})
    translate(row)
    settle_decimal_mark([row])
    return row


def _as_typed(key: str, text: str) -> str:
    """How the file spells a key: it may be in capitals, or by its label."""
    kind = str(own_row(text, Path()).values.get("kind"))
    for typed in tomllib.loads(text):
        row = Row(Path(), "", "", {tidy_key(typed): "any"})
        translate(row, kind=kind_named(kind))
        if key in row.values:
            return typed
    return key


def row_in_project(text: str, path: Path) -> Row:
    """What the commands would read if the file held this text."""
    row = own_row(text, path)
    if row.errors:
        raise InputError(*row.errors)
    shared = read_project(path.parent)
    row.values |= {key: value for key, value in shared.items() if is_blank(row.values.get(key))}
    return row


def edited(text: str, changes: Mapping[str, Any]) -> str:
    """A value of None removes its key."""
    for key, value in changes.items():
        before = tomllib.loads(text)
        typed = _as_typed(key, text)
        wanted = {name: each for name, each in {**before, typed: value}.items() if each is not None}
        try:
            text = _with(text if text.endswith("\n") else text + "\n", typed, value)
            is_right = tomllib.loads(text) == wanted
        except (TOMLKitError, ValueError):
            is_right = False
        if not is_right:
            raise InputError(f"{key}: cannot be changed here; change it in the file")
    return text


def _with(text: str, key: str, value: Any) -> str:
    document = tomlkit.parse(text)
    old = document.get(key)
    if isinstance(old, MutableMapping) and isinstance(value, Mapping):
        for name in old.keys() - value.keys():
            del old[name]
        old.update(value)
    elif isinstance(value, Mapping):
        document[key] = tomlkit.inline_table()
        document[key].update(value)
    elif value is not None:
        document[key] = value
    else:
        for place, (name, item) in enumerate(document.body):
            if name is not None and name.key == key:
                remark = Comment(Trivia(comment=item.trivia.comment))
                document.body[place] = (None, remark if item.trivia.comment else tomlkit.ws(""))
    return document.as_string()

"""Folders and wildcards as inputs. Windows' shells leave a wildcard to the program."""

import os
import re
from collections.abc import Iterable
from pathlib import Path
from typing import TypeVar

from calc.errors import InputError
from calc.readers.project import is_project_file

Other = TypeVar("Other")
# The last two cannot be read. They are taken so that the user is told, rather than their cases left out.
_CASE_FILES = (".toml", ".csv", ".tsv", ".xlsx", ".xlsm", ".xls", ".ods")
_SUMMARY = re.compile(r"(calcsheet-)?summary(\..+)?\.xlsx", re.IGNORECASE)


def expand(sources: Iterable[Other]) -> list[Other | str]:
    """Each folder or wildcard as its files. One that has none stays, for its reader to refuse."""
    given = list(sources)
    # A shell's own expansion brings these along.
    wanted = [each for each in given if not (isinstance(each, str | os.PathLike) and _is_aside(Path(each)))]
    found: list[Other | str] = []
    for source in wanted or given:
        paths = _files(Path(source)) if isinstance(source, str | os.PathLike) else []
        found += map(str, paths) if paths else [source]
    return found


def is_wildcard(path: Path) -> bool:
    return bool(re.search(r"[*?]", str(path))) and not path.exists()


def _files(path: Path) -> list[Path]:
    if path.is_dir():
        paths = list(path.iterdir())
    elif is_wildcard(path):
        # Brackets are far more often a part of a name than a pattern.
        pattern = str(path.relative_to(path.anchor)).replace("[", "[[]")
        paths = list(
            Path(path.anchor).glob(re.sub(r"\*{2,}(?![/\\])|(?<=[^/\\*])\*{2,}|\*{3,}", "*", pattern))
        )
        # A wildcard never leads into a hidden folder, such as the checkpoints of notebooks.
        paths = [each for each in paths if not any(part[0] == "." for part in {*each.parts} - {*path.parts})]
    else:
        return []
    names_type = is_wildcard(path) and path.suffix[1:].isalnum()
    paths = [each for each in paths if names_type or each.suffix.lower() in _CASE_FILES]
    return sorted(filter(_is_input, paths), key=_natural_order)


def _is_input(path: Path) -> bool:
    return not (path.is_dir() or path.name.startswith(".") or is_summary(path) or _is_aside(path))


def is_summary(path: Path) -> bool:
    """Whether calcsheet wrote it. A user's own table may have that name too."""
    if not (_SUMMARY.fullmatch(path.name) and path.is_file()):
        return False
    from calc.readers.workbooks import first_row

    return first_row(path)[:4] == ["name", "kind", "verdict", "utilisation"]


def _is_aside(path: Path) -> bool:
    try:
        return path.name.startswith("~$") or is_project_file(path)
    except InputError:
        return False


def _natural_order(path: Path) -> list[str]:
    """P2 before P10."""
    return [re.sub(r"\d+", lambda digits: digits[0].zfill(20), part.casefold()) for part in path.parts]

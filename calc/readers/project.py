"""The title-block data that the cases of one folder share."""

import re
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import tomli_w

from calc.errors import InputError, nearest
from calc.inputs.case import Document
from calc.inputs.fields import is_blank
from calc.readers.case_files import LARGEST_CASE, read_toml
from calc.readers.text import read_bytes

PROJECT_FILE = "project.toml"
SHARED_KEYS = (
    "project",
    "project_number",
    "site",
    "author",
    "checker",
    "revision",
    "logo",
    "style",
    "annex",
    "language",
)
_MARKER = "calcsheet_project"
_MARKER_LINE = re.compile(rb"""(?im)^[^\w#\n]*calcsheet_project["' \t\xc2\xa0]*=""")


def is_project_file(path: Path) -> bool:
    """Without the marker, a file of that name is a case. It is sought as text, to hold in broken TOML too."""
    if path.name.lower() != PROJECT_FILE or not path.is_file():
        return False
    return bool(_MARKER_LINE.search(read_bytes(path, LARGEST_CASE).replace(b"\0", b"")))


def read_project(folder: Path) -> dict[str, Any]:
    """The folder's shared values, validated; none if it has no project file."""
    path = Path(folder) / PROJECT_FILE
    if not is_project_file(path):
        return {}
    (row,) = read_toml(path)
    if row.errors:
        raise InputError(*row.errors)
    try:
        if row.values.pop(_MARKER, None) != 1:
            raise InputError(f"{_MARKER}: expected 1")
        return _validated(row.values)
    except InputError as error:
        raise error.at(str(path)) from None


def project_toml(values: Mapping[str, Any]) -> bytes:
    """A project file with these values. Blank ones are left out."""
    heading = "# The cases in this folder take from here whatever they leave out.\n"
    return (heading + tomli_w.dumps({_MARKER: 1, **_validated(values)})).encode()


def _validated(values: Mapping[str, Any]) -> dict[str, Any]:
    if unknown := [key for key in values if key not in SHARED_KEYS]:
        expected = f"expected one of {', '.join(SHARED_KEYS)}"
        raise InputError(*(f"{key[:80]}: {expected}{nearest(key, SHARED_KEYS)}" for key in unknown))
    return Document.read({key: value for key, value in values.items() if not is_blank(value)}).plain()

"""A case as a notebook of its own: its kind's template with its values."""

from itertools import count
from pathlib import Path

import nbformat

from calc.designs.result import Result
from calc.support.files import safe_stem, seen_from, write_whole
from calc.support.shipped_files import NOTEBOOKS
from calc.workbench.project_folder import NOTEBOOK_FOLDER
from calc.workbench.starters import keys_of


def _parameters(result: Result, folder: Path) -> str:
    values = result.inputs()
    if "logo" in values:
        values["logo"] = seen_from(folder / NOTEBOOK_FOLDER, values["logo"], folder)
    lines = ["# A copy of the case. A value of None is left out.", f"kind = {result.kind!r}"]
    for key in keys_of(result.kind, result.case.sheet_language):
        # papermill misreads a line whose comment has an equals sign.
        lines.append(f"{key.name} = {values.get(key.name)!r}  # {key.label.replace('=', '')}")
    return "\n".join(lines)


def _has(path: Path, parameters: str) -> bool:
    try:
        return any(cell.source == parameters for cell in nbformat.read(path, 4).cells)
    except Exception:  # nbformat lets many kinds of error through for a damaged file.
        return False


def write_notebook(result: Result, folder: Path) -> Path:
    """A notebook that has these values is used again, with whatever was added to it. None is replaced."""
    notebook, parameters = nbformat.read(NOTEBOOKS / f"{result.kind}.ipynb", 4), _parameters(result, folder)
    next(cell for cell in notebook.cells if "parameters" in cell.metadata.get("tags", ())).source = parameters
    stem = safe_stem(result.case.name)
    paths = (folder / NOTEBOOK_FOLDER / f"{stem}{f'-{each}' * (each > 1)}.ipynb" for each in count(1))
    path = next(path for path in paths if not path.exists() or _has(path, parameters))
    if not path.exists():
        write_whole(path, nbformat.writes(notebook).encode())
    return path

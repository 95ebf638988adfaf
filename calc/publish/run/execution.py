"""Running a notebook through papermill. Any error in any cell is fatal."""

import copy
import json
import math
import re
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any

import nbformat
from nbclient.exceptions import CellTimeoutError, DeadKernelError
from nbformat import NotebookNode
from papermill.engines import Engine
from papermill.exceptions import PapermillExecutionError
from papermill.execute import raise_for_execution_errors, remove_error_markers
from papermill.parameterize import parameterize_notebook

from calc.display.markup import MEDIA_TYPE
from calc.errors import InputError
from calc.publish.run import CELL_SECONDS
from calc.publish.run.client import PatientClient
from calc.publish.run.kernel import Kernel
from calc.readers.text import read_bytes

_LARGEST_NOTEBOOK = 100_000_000
_INJECTED_TAGS = {"injected-parameters", "papermill-error-cell-tag"}
_SESSION = "__import__('importlib').import_module('calc.notebook.session')"
CLOSING = "calcsheet_closing"


class _WarmEngine(Engine):
    """papermill's own engine opens a new client for each notebook, and waits on it."""

    @classmethod
    def execute_managed_notebook(cls, nb_man: Any, kernel_name: str, **options: Any) -> None:
        kernel = options["kernel"]
        client = PatientClient(nb_man, kernel, options["seconds"])
        # JupyterLab runs such a cell, and without it the verdict could be partial.
        client.skip_cells_with_tag = "\0"
        client.kc = kernel.fresh_client()
        client.kc.execute(f"{_SESSION}.watch_errors()", silent=True)
        with client.bars:
            client.execute()


def read_notebook(path: Path) -> NotebookNode:
    content = read_bytes(path, _LARGEST_NOTEBOOK)
    try:
        notebook = nbformat.reads(
            content.decode("utf-8-sig"), as_version=4, capture_validation_error=(invalid := {})
        )
    except Exception:  # nbformat lets a dozen kinds of error through for a damaged file.
        invalid = {"unreadable": True}
    if invalid:
        raise InputError(f"{path}: expected a Jupyter notebook")
    return notebook


def execute(
    notebook: NotebookNode, parameters: Mapping[str, Any], kernel: Kernel, seconds: int = CELL_SECONDS
) -> NotebookNode:
    """Every cell is run afresh. The metadata's CLOSING is then the kernel's own last word on the sheet."""
    notebook = nbformat.v4.upgrade(copy.deepcopy(notebook))
    notebook.metadata.pop("widgets", None)
    notebook.cells.append(nbformat.v4.new_code_cell(f"{_SESSION}.close()"))
    notebook.metadata.setdefault("papermill", NotebookNode(parameters={}))
    for cell in notebook.cells:
        cell.metadata.setdefault("tags", [])
        cell.metadata.setdefault("papermill", NotebookNode())
    notebook.metadata.setdefault(
        "kernelspec", {"name": "python3", "display_name": "Python 3", "language": "python"}
    )
    injected = [cell for cell in notebook.cells if "injected-parameters" in cell.metadata.get("tags", ())]
    if not any("parameters" in cell.metadata.get("tags", ()) for cell in notebook.cells) and not injected:
        parameters = {}
    if parameters and injected:
        # papermill would replace the cell; the values that an earlier run was given must stay.
        injected[0].metadata.tags = ["parameters"]
        for cell in notebook.cells[: notebook.cells.index(injected[0])]:
            cell.metadata.tags = [tag for tag in cell.metadata.get("tags", ()) if tag != "parameters"]
    try:
        # The steps of papermill.execute_notebook, less its two trips through JSON.
        if parameters:
            notebook = parameterize_notebook(
                notebook, dict(parameters), kernel_name="python3", language="python"
            )
        executed = _WarmEngine.execute_notebook(
            remove_error_markers(notebook), "python3", progress_bar=False, kernel=kernel, seconds=seconds
        )
        raise_for_execution_errors(executed, None)
    except PapermillExecutionError as error:
        if error.source == notebook.cells[-1].source:
            raise InputError(error.evalue) from None
        same = (number for number, cell in numbered(notebook) if cell.source == error.source)
        number = next(same, error.cell_index + 1)
        raise cell_error(number, error.source, error.ename, error.evalue) from None
    except CellTimeoutError as error:
        kernel.kill()
        source = re.search(r"-+\n(.*)", str(error))
        raise InputError(
            f"a cell ran for more than {seconds} s and was stopped: {source[1] if source else ''}"
        ) from None
    except (DeadKernelError, RuntimeError, TimeoutError):
        kernel.kill()
        raise InputError("the kernel died while it ran the notebook") from None
    executed.metadata.papermill.update(input_path=None, output_path=None)
    outputs = (output.get("data", {}).get(MEDIA_TYPE, {}) for output in executed.cells.pop().outputs)
    closing = next((json.loads(output["closing"]) for output in outputs if "closing" in output), None)
    if closing is None:
        raise InputError("the kernel did not say how the notebook ended")
    for count, kind, message in closing["errors"]:
        number, cell = cell_of(executed, count)
        raise cell_error(number, cell.source, kind, message)
    if closing["sheets"] > 1:
        raise InputError("expected one Sheet in a notebook, so that the first page has one verdict")
    # As it is: a notebook's own way of storing would copy every dict in it.
    dict.__setitem__(executed.metadata, CLOSING, closing)
    return executed


def numbered(notebook: NotebookNode) -> Iterator[tuple[int, NotebookNode]]:
    """The cells by their place in the user's file; one that papermill added goes with the one before it."""
    number = 0
    for cell in notebook.cells:
        number += not _INJECTED_TAGS & set(cell.metadata.get("tags", ()))
        yield max(number, 1), cell


def cell_of(notebook: NotebookNode, count: int) -> tuple[int, NotebookNode]:
    """The cell that was running at this execution count."""
    run = [each for each in numbered(notebook) if (each[1].get("execution_count") or math.inf) <= count]
    return run[-1] if run else (1, notebook.cells[0])


def cell_name(number: int, source: str) -> str:
    first_line = next(
        (line.strip() for line in source.splitlines() if line.strip() and not line.startswith("%%")), ""
    )
    return f"cell {number} ({first_line[:50]})"


def cell_error(number: int, source: str, kind: str, message: str) -> InputError:
    lines = message.splitlines() if kind == "InputError" else [f"{kind}: {message}"]
    return InputError(*lines).at(cell_name(number, source))

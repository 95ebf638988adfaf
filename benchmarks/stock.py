"""The stock way: a notebook with a %%render cell for each of the pitched beam's formulas."""

import subprocess
import sys
from pathlib import Path

import nbformat
from nbformat.v4 import new_code_cell, new_notebook

import calc
from calc.core.entries import Check, Step
from calc.core.source import to_source
from calc.display.working import Working
from calc.words.notation import Notation


def _line(entry):
    """The branch of the formula that applies, as plain Python in N and mm."""
    formula = entry.formula
    names = dict(zip(formula.symbols, (argument.name for argument in entry.arguments), strict=True))

    def leaf(part):
        if part in formula.constants:
            return f"{formula.compile(part)(*[0] * len(names)):g}"
        return names.get(part) or (f"{float(part):g}" if part.is_Atom else None)

    branch = Working(formula, entry.arguments, Notation("en")).branch[0]
    return f"{entry.name if isinstance(entry, Step) else 'eta'} = {to_source(branch, leaf)}"


def write_notebook(path):
    """Returns the number of formulas."""
    result = calc.check(calc.example("pitched_beam"))
    entries = [
        entry for section in result.sections.values() for entry in section if isinstance(entry, Step | Check)
    ]
    given = "\n".join(
        f"{name} = {value.base!r}" for name, value in result.values.items() if not isinstance(value, Step)
    )
    cells = [
        new_code_cell("import handcalcs.render\nfrom math import atan, ceil, cos, sqrt, tan"),
        new_code_cell(given, metadata={"tags": ["parameters"]}),
        *(new_code_cell(f"%%render\n{_line(entry)}") for entry in entries),
    ]
    kernel = {"name": "python3", "display_name": "Python 3", "language": "python"}
    nbformat.write(new_notebook(cells=cells, metadata={"kernelspec": kernel}), path)
    return len(entries)


def make_sheet(notebook, span):
    scripts, executed = Path(sys.executable).parent, notebook.with_name(f"stock-{span}.ipynb")
    for command in (
        [scripts / "papermill", notebook, executed, "-p", "L", str(span)],
        [scripts / "jupyter", "nbconvert", "--to", "pdf", "--no-input", executed],
    ):
        subprocess.run(command, check=True, capture_output=True)

"""Write the template notebook of each kind named (default: all), from its example and its sections."""

import sys

import nbformat
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook

from calc.designs.kinds import KINDS
from calc.readers.examples import example
from calc.readers.sources import check
from calc.support.shipped_files import NOTEBOOKS
from calc.words.catalogue import Catalogue
from calc.workbench.starters import keys_of

KERNEL = {"name": "python3", "display_name": "Python 3", "language": "python"}
GUIDE = """# {title}

{description}

Change the parameters and choose *Run > Run All Cells*. For the PDF, choose *File > Save and Export
Notebook As > Calcsheet*, or run `calcsheet render` on this file. Markdown, tables, plots and `%%render`
cells that you add appear on the sheet, and so does any `sheet.step(...)` or `sheet.check(...)`. A cell
tagged `remove-cell`, like this one, does not.
"""


def parameters_cell(kind):
    values = check(example(kind)).inputs() | {"name": None}
    lines, group = ["# The case. A value of None is left out.", f'kind = "{kind}"'], ""
    for key in keys_of(kind):
        if key.field.group != group:
            group = key.field.group
            lines += ["", f"# {Catalogue('en').plain('group', group)}"]
        value = repr(values.get(key.name)).replace("'", '"')
        # papermill misreads a line whose comment has an equals sign.
        lines.append(f"{key.name} = {value}  # {key.label.replace('=', '')}")
    return new_code_cell("\n".join(lines), metadata={"tags": ["parameters"]})


def template(kind):
    catalogue = KINDS[kind].catalogue()
    guide = GUIDE.format(
        title=catalogue.plain("kind", "title"), description=catalogue.plain("kind", "description")
    )
    cells = [
        new_markdown_cell(guide, metadata={"tags": ["remove-cell"]}),
        parameters_cell(kind),
        new_code_cell("import calc\n\nsheet = calc.Sheet.from_parameters(globals())"),
        *(new_code_cell(f'sheet.show("{section}")') for section in KINDS[kind].sections),
    ]
    for number, cell in enumerate(cells):
        cell.id = f"cell-{number}"
    return new_notebook(cells=cells, metadata={"kernelspec": KERNEL, "language_info": {"name": "python"}})


if __name__ == "__main__":
    for name in sys.argv[1:] or KINDS:
        nbformat.write(template(name), NOTEBOOKS / f"{name}.ipynb")

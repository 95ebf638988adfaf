"""Cells of the kinds that engineers write, each with what a reader must find in it."""

import base64
import io

import nbformat
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook, new_raw_cell
from PIL import Image

from corpus.cells import CELLS

SETUP = """import warnings, sys
import forallpeople, handcalcs.render, pandas as pd, sympy
from IPython.display import HTML, JSON, SVG, Image, Javascript, Latex, Markdown, Math, display
forallpeople.environment("structural", top_level=True)
a, b = 2.5, 3.0
etas = pd.DataFrame({"eta": [0.55, 1.25]}, index=["web", "flange"])"""


def label(number):
    return f"Specimen{number:03}"


def write_notebook(folder):
    """Every cell comes after one that holds only its label."""
    Image.new("RGB", (80, 40), "teal").save(png := io.BytesIO(), "PNG")
    for name in ("detail.png", "two words.png", "photo.jpg", "photo.webp"):
        Image.open(png).save(folder / name)
    cells = [new_code_cell(SETUP)]
    for number, cell in enumerate(CELLS):
        made = {"markdown": new_markdown_cell, "code": new_code_cell, "raw": new_raw_cell}[cell.kind](
            cell.source
        )
        if "attachment:" in cell.source:
            made.attachments = {"pasted.png": {"image/png": base64.b64encode(png.getvalue()).decode()}}
        cells += [new_markdown_cell(label(number)), made]
    cells.append(new_markdown_cell(label(len(CELLS))))
    kernel = {"name": "python3", "display_name": "Python 3", "language": "python"}
    nbformat.write(new_notebook(cells=cells, metadata={"kernelspec": kernel}), folder / "corpus.ipynb")
    return folder / "corpus.ipynb"


def by_cell(text):
    """What stands between the labels."""
    return [text.partition(label(number))[2].partition(label(number + 1))[0] for number in range(len(CELLS))]

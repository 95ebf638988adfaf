"""What a user's cells hold, as blocks."""

from collections.abc import Iterator
from pathlib import Path

from nbformat import NotebookNode

from calc.display.blocks import Block
from calc.publish.formats import prose


class CellReader:
    """Reads one notebook's cells, in order.

    What cannot be shown becomes a block of the type `omission`, with its `text` in the sheet's language and
    in `english`.
    """

    def __init__(self, notebook: NotebookNode, folder: Path, language: str) -> None:
        self.notebook, self.folder, self.language = notebook, folder, language

    def source(self, cell: NotebookNode) -> Iterator[Block]:
        if cell.cell_type == "markdown":
            yield from prose.from_markdown(cell.source, self.folder, cell.get("attachments", {}))

    def output(self, output: NotebookNode, cell: NotebookNode) -> Iterator[Block]:
        if "data" in output:
            yield from prose.from_output(output.data, self.folder, self.language != "en")
        elif output.get("name") == "stdout":
            yield {"type": "printed", "text": output.text.rstrip()}

"""What a user's cells hold, as blocks."""

import json
import re
from collections.abc import Iterator, Mapping
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any

from nbformat import NotebookNode

from calc.display.blocks import Block
from calc.publish.formats import images, terminal
from calc.publish.formats.omissions import omission
from calc.publish.formats.prose import Node

# The library's own sheets have no prose, so its parsers are imported on use.
if TYPE_CHECKING:
    from calc.publish.formats.cleaning import Cleaner
    from calc.publish.formats.maths import NotebookMaths

_WIDGET = "application/vnd.jupyter.widget-view+json"
_PICTURES = ("image/svg+xml", "image/png", "image/jpeg", "image/gif", "image/webp", "image/bmp")
# In JupyterLab's order of preference.
_SHOWN = ("application/json", "text/html", "text/markdown", "text/latex", *_PICTURES)
_LEFT_BY_A_PLOT = re.compile(
    r"[\[(]?<(.* at 0x[0-9a-fA-F]+|Axes.*|Figure .*|\w+Container .*)>[\])]?|Text\(.*\)", re.S
)
_SUPERSCRIPTS = str.maketrans("0123456789+-", "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻")
_STDERR = "#ffdddd"


class CellReader:
    """Reads one notebook's cells, in order.

    What cannot be shown becomes a block of the type `omission`, with its `text` in the sheet's language and
    in `english`.
    """

    def __init__(self, notebook: NotebookNode, folder: Path, language: str) -> None:
        self.notebook, self.folder, self.language = notebook, folder, language
        self._omitted: dict[tuple[str, str], None] = {}

    def source(self, cell: NotebookNode) -> Iterator[Block]:
        if cell.cell_type == "markdown":
            yield from self._markdown(cell.source, cell.get("attachments", {}))
        elif cell.cell_type == "raw":
            yield from _printed(cell.source)
        yield from self._omissions()

    def output(self, output: NotebookNode, cell: NotebookNode) -> Iterator[Block]:
        if "data" in output:
            yield from self._data(output.data, output.get("metadata", {}), cell)
        elif output.get("name") == "stderr":
            yield from _printed(terminal.without_paths(output.text), _STDERR)
        elif "text" in output:
            yield from _printed(output.text)
        yield from self._omissions()

    def _omit(self, key: str, what: str = "") -> None:
        self._omitted[key, what] = None

    def _omissions(self) -> list[Block]:
        omitted, self._omitted = self._omitted, {}
        return [omission(key, what, self.language) for key, what in omitted]

    @cached_property
    def _maths(self) -> "NotebookMaths":
        from calc.publish.formats.maths import NotebookMaths

        return NotebookMaths(self.language)

    def _cleaner(self, attachments: Mapping[str, Any] | None = None, computed: bool = False) -> "Cleaner":
        from calc.publish.formats.cleaning import Cleaner

        return Cleaner(self.folder, attachments or {}, self._maths, self._omit, computed)

    def _markdown(self, source: str, attachments: Mapping[str, Any]) -> Iterator[Block]:
        from calc.publish.formats.markdown import to_html

        return _blocks(self._cleaner(attachments).read(to_html(source)))

    def _data(
        self, data: Mapping[str, Any], metadata: Mapping[str, Any], cell: NotebookNode
    ) -> Iterator[Block]:
        kinds, plain = [kind for kind in _SHOWN if kind in data], data.get("text/plain", "")
        if re.search("<script|<iframe", data.get("text/html", "")) and kinds[-1] in _PICTURES:
            kinds.remove("text/html")
        kind = next(iter(kinds), None)
        if _WIDGET in data:
            self._omit("widget")
        elif kind == "application/json":
            yield from _printed(json.dumps(data[kind], indent=2, ensure_ascii=False))
        elif kind == "text/html":
            yield from _blocks(self._cleaner().read(data[kind]))
        elif kind == "text/markdown":
            yield from self._markdown(data[kind], {})
        elif kind == "text/latex":
            is_written = plain.startswith("<IPython.core.display") and "%%render" not in cell.source
            yield from _blocks(
                Node("", list(self._cleaner(computed=not is_written).text(data[kind], is_output=True)))
            )
        elif kind:
            yield from self._picture(kind, data[kind], metadata.get(kind) or metadata)
        elif others := [each for each in data if each != "text/plain"]:
            self._omit("javascript" if "javascript" in others[0] else "output", others[0])
        elif not _LEFT_BY_A_PLOT.fullmatch(plain):
            yield from _printed(plain)

    def _picture(self, kind: str, content: str, metadata: Mapping[str, Any]) -> Iterator[Block]:
        try:
            url = images.showable(images.decode(images.bundle_url(kind, content)))
        except ValueError:
            self._omit("image", kind)
            return
        size = {name: metadata[name] for name in ("width", "height") if name in metadata}
        if size:
            picture = Node("img", [], {"src": url} | {name: str(value) for name, value in size.items()})
            yield from _blocks(self._cleaner().read(f"<center>{picture.html()}</center>"))
        else:
            if images.has_html(url):
                self._omit("svg_html")
            yield {"type": "image", "url": url}


def _printed(text: str, background: str = "") -> Iterator[Block]:
    if not (text := terminal.settled(text)):
        return
    if background or "\x1b" in text:
        node = terminal.coloured(text)
        node.style = {"background-color": background} if background else {}
        yield {"type": "prose", "html": node.html()}
    else:
        yield {"type": "printed", "text": text}


def _blocks(root: Node) -> Iterator[Block]:
    """Headings of the first two levels become the sheet's own."""
    for node in root.flow():
        if node.tag in ("h1", "h2") and not any(each.is_block or each.tag == "img" for each in node.elements):
            style = {name: value for name, value in node.style.items() if name == "color"}
            formatted = (
                {"html": Node("span", node.children, style=style).html()} if node.elements or style else {}
            )
            yield {"type": "heading", "title": " ".join(_plain(node).split()), **formatted}
        else:
            whole = Node("p", node.children) if node.tag == "line" else node
            yield {"type": "prose", "html": whole.html()}


def _plain(node: Node | str) -> str:
    if isinstance(node, str):
        return node
    if node.tag == "script":
        return re.sub(r"[\\{}]", "", node.text)
    text = "".join(map(_plain, node.children))
    return text.translate(_SUPERSCRIPTS) if node.tag == "sup" else text

"""Any HTML as prose: what a browser shows of it, less what is live or would have to be downloaded."""

import re
from collections.abc import Callable, Iterator, Mapping
from html import escape
from pathlib import Path
from typing import Any
from urllib.parse import unquote

from bs4 import BeautifulSoup, Tag
from bs4.element import NavigableString

from calc.display.markup import svg_url
from calc.errors import InputError
from calc.publish.formats import css, images
from calc.publish.formats.markdown import split_maths
from calc.publish.formats.maths import NotebookMaths, UnsupportedMaths
from calc.publish.formats.prose import BLOCKS, Node, math_node

_KEPT = {*BLOCKS, "a", "b", "i", "u", "s", "sub", "sup", "code", "br"}
_SAME_AS = {
    **dict.fromkeys(("center", "section", "article", "figure", "figcaption", "details", "address"), "div"),
    **dict.fromkeys(("header", "footer", "main", "aside", "nav", "form", "fieldset"), "div"),
    **dict.fromkeys(("em", "cite", "var", "dfn"), "i"),
    **dict.fromkeys(("tt", "kbd", "samp"), "code"),
    **{"strong": "b", "del": "s", "strike": "s", "ins": "u", "summary": "dt", "tfoot": "tbody"},
}
_UNSEEN = ("style", "title", "meta", "link", "template", "noscript", "colgroup", "col")
_LIVE = ("iframe", "object", "embed", "video", "audio", "canvas", "select", "math")
_PAGE_WIDTH = 669


def _svg_as_images(html: str) -> str:
    """Before parsing, which would lower the case of viewBox and its like."""
    pieces, position, depth = [], 0, 0
    for tag in re.finditer(r"<svg\b[^>]*(?<!/)>|</svg\s*>", html):
        if tag[0][1] != "/":
            if depth == 0:
                pieces.append(html[position : tag.start()])
                position = tag.start()
            depth += 1
        elif depth and (depth := depth - 1) == 0:
            pieces.append(f'<img src="{escape(svg_url(html[position : tag.end()]))}">')
            position = tag.end()
    return "".join(pieces) + html[position:]


class Cleaner:
    """For one cell or output. `omit` takes a text's key and what it names."""

    def __init__(
        self,
        folder: Path,
        attachments: Mapping[str, Any],
        maths: NotebookMaths,
        omit: Callable[[str, str], None],
        computed: bool = False,
    ) -> None:
        self._folder, self._attachments, self._maths = folder, attachments, maths
        self._omit, self._computed = omit, computed

    def read(self, html: str) -> Node:
        soup = BeautifulSoup(f"<body>{_svg_as_images(html)}", "lxml")
        self._styles = css.Styles(soup)
        return Node("", list(self._children(soup, in_code=False, in_pre=False)))

    def text(self, text: str, is_output: bool = False) -> Iterator[Node | str]:
        """An output of maths alone, and aligned rows anywhere, are displayed: only then can they break."""
        pieces = list(split_maths(text))
        is_alone = is_output and len(pieces) == 3 and not f"{pieces[0]}{pieces[2]}".strip()
        for piece in pieces:
            if isinstance(piece, str):
                yield re.sub(r"[ \t\r\n]+", " ", piece)
                continue
            try:
                if tex := self._maths.prepare(piece.tex, computed=self._computed):
                    has_rows = piece.tex.lstrip().startswith((r"\begin{align", r"\begin{gather"))
                    yield math_node(tex, piece.display or is_alone or has_rows, self._computed)
            except UnsupportedMaths as error:
                self._omit("tex", error.what)
                yield Node("code", [" ".join(piece.tex.split())])

    def _children(self, tag: Tag, in_code: bool, in_pre: bool) -> Iterator[Node | str]:
        for child in tag.children:
            if isinstance(child, Tag):
                yield from self._element(child, in_code, in_pre)
            elif type(child) is NavigableString:
                starts_line = getattr(child.previous_sibling, "name", None) == "br" and not in_pre
                text = child.lstrip(" \n") if starts_line else str(child)
                yield from [text] if in_code or in_pre else self.text(text)

    def _element(self, tag: Tag, in_code: bool, in_pre: bool) -> Iterator[Node | str]:
        declared = self._styles.declared(tag)
        if tag.name in _UNSEEN or tag.has_attr("hidden") or declared.get("display") == "none":
            return
        if tag.name == "script":
            self._omit("javascript", "")
        elif tag.name in _LIVE:
            self._omit("embedded", f"<{tag.name}>")
        elif tag.name == "input":
            is_box = tag.get("type") in ("checkbox", "radio")
            yield "☐☑"[tag.has_attr("checked")] if is_box else str(tag.get("value", ""))
        elif tag.name == "img":
            yield self._image(tag, declared)
        else:
            name = _SAME_AS.get(tag.name, tag.name if tag.name in _KEPT else "span")
            children = list(self._children(tag, in_code or name == "code", in_pre or name == "pre"))
            node = Node(name, children, _attributes(tag), css.shown_style(declared))
            if "gradient" in declared.get("background", ""):
                self._omit("gradient", "")
            if name == "pre":
                _drop_last_newline(node)
            if name == "table":
                node.style.pop("text-align", None)
                if "dataframe" in tag.get_attribute_list("class") or str(tag.get("id")).startswith("T_"):
                    for group in node.elements:
                        if group.tag != "caption":
                            group.style.setdefault("text-align", "right")
            if "language-mermaid" in tag.get_attribute_list("class"):
                self._omit("diagram", "")
            yield from children if name == "span" and not node.style else [node]

    def _image(self, tag: Tag, declared: dict[str, str]) -> Node | str:
        source, description = str(tag.get("src", "")), str(tag.get("alt", ""))
        name = source.partition(",")[0][:100]
        if re.match(r"(?!data:|attachment:)\w{2,}:|//", source):
            self._omit("remote_image", name)
            return description
        try:
            url = images.showable(self._content(source))
        except (InputError, ValueError):
            self._omit("image", name)
            return description
        if images.has_html(url):
            self._omit("svg_html", "")
        width, height = images.size(url)
        wanted_height = css.pixels(declared.get("height", ""), 0)
        wanted = css.pixels(declared.get("width", ""), _PAGE_WIDTH)
        width = wanted or (wanted_height * width / height if wanted_height else width)
        return Node("img", [], {"src": url, "alt": description, "width": str(max(1, round(width)))})

    def _content(self, source: str) -> bytes:
        if source.startswith("attachment:"):
            bundle = self._attachments.get(unquote(source.removeprefix("attachment:")), {})
            source = next((images.bundle_url(*each) for each in bundle.items()), "data:,")
        if source.startswith("data:"):
            return images.decode(source)
        return images.read_picture(self._folder / unquote(source.partition("?")[0]))


def _attributes(tag: Tag) -> dict[str, str]:
    numbers = {name: str(tag.get(name, "")) for name in ("colspan", "rowspan", "start")}
    kept = {name: value for name, value in numbers.items() if re.fullmatch("[0-9]{1,4}", value)}
    link = str(tag.get("href", ""))
    return kept | ({"href": link} if link.lower().startswith(("http:", "https:", "mailto:")) else {})


def _drop_last_newline(node: Node) -> None:
    for last in node.children[-1:]:
        if isinstance(last, str):
            node.children[-1] = last.removesuffix("\n")
        else:
            _drop_last_newline(last)

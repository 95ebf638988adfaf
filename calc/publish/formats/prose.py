"""A user's text as every format reads it: a small, safe part of HTML, with its TeX in script elements."""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from html import escape
from html.parser import HTMLParser

HEADINGS = ("h1", "h2", "h3", "h4", "h5", "h6")
BLOCKS = {
    *HEADINGS,
    *("p", "div", "pre", "blockquote", "hr", "ul", "ol", "li", "dl", "dt", "dd"),
    *("table", "caption", "thead", "tbody", "tr", "th", "td"),
}
_EMPTY = ("br", "hr", "img")
_BOLD, _ITALIC = {"font-weight": "bold"}, {"font-style": "italic"}
_LOOKS = {
    **dict.fromkeys(("b", "th", "dt", *HEADINGS), _BOLD),
    "i": _ITALIC,
    "u": {"text-decoration": "underline"},
    "s": {"text-decoration": "line-through"},
}
# Only what a program wrote takes the style's multiplication sign. An author's dot may mean something else.
_COMPUTED_MATH = re.compile(r'(<script type="math/tex[^">]*">)(.*?)(</script>)', re.DOTALL)


@dataclass
class Node:
    tag: str
    children: "list[Node | str]" = field(default_factory=list)
    attributes: dict[str, str] = field(default_factory=dict)
    style: dict[str, str] = field(default_factory=dict)

    @property
    def is_display_math(self) -> bool:
        return self.tag == "script" and "display" in self.attributes["type"]

    @property
    def is_block(self) -> bool:
        return self.tag in BLOCKS or self.is_display_math or any(each.is_block for each in self.elements)

    @property
    def elements(self) -> "list[Node]":
        return [child for child in self.children if isinstance(child, Node)]

    @property
    def look(self) -> dict[str, str]:
        """The style, with what the tag implies."""
        return _LOOKS.get(self.tag, {}) | self.style

    @property
    def text(self) -> str:
        return "".join(child if isinstance(child, str) else child.text for child in self.children)

    def walk(self) -> "Iterator[Node]":
        yield self
        for child in self.elements:
            yield from child.walk()

    def flow(self) -> "Iterator[Node]":
        """The children as blocks, and what stands between them as `line` nodes."""
        line = Node("line")
        for child in (*self.children, None):
            if child is not None and (isinstance(child, str) or not child.is_block):
                line.children.append(child)
                continue
            if line.text.strip() or any(each.tag == "img" for each in line.walk()):
                yield line if self.tag == "pre" else _trimmed(line)
            line = Node("line")
            if child:
                yield child

    def html(self, math: "Callable[[Node], str] | None" = None) -> str:
        if self.tag == "script" and math:
            return math(self)
        style = "; ".join(f"{name}: {value}" for name, value in self.style.items())
        attributes = self.attributes | ({"style": style} if style else {})
        start = self.tag + "".join(f' {name}="{escape(value)}"' for name, value in attributes.items())
        if self.tag in _EMPTY:
            return f"<{start}>"
        if self.tag == "script":
            return f"<{start}>{self.text.replace('</', '< /')}</script>"
        inner = "".join(escape(each) if isinstance(each, str) else each.html(math) for each in self.children)
        return f"<{start}>{inner}</{self.tag}>" if self.tag else inner


def _trimmed(line: Node) -> Node:
    if isinstance(line.children[0], str):
        line.children[0] = line.children[0].lstrip(" ")
    if isinstance(line.children[-1], str):
        line.children[-1] = line.children[-1].rstrip(" ")
    return line


class _Parser(HTMLParser):
    def __init__(self) -> None:
        super().__init__()
        self.open = [Node("")]

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        attributes = {name: value or "" for name, value in attrs}
        node = Node(tag, [], attributes, dict(re.findall(r"([\w-]+): ([^;]+)", attributes.pop("style", ""))))
        self.open[-1].children.append(node)
        if tag not in _EMPTY:
            self.open.append(node)

    def handle_endtag(self, tag: str) -> None:
        self.open.pop()

    def handle_data(self, data: str) -> None:
        self.open[-1].children.append(data)


def parse(html: str) -> Node:
    """The inverse of `Node.html`."""
    parser = _Parser()
    parser.feed(html)
    parser.close()
    return parser.open[0]


def math_node(tex: str, display: bool, computed: bool) -> Node:
    kind = {"type": "math/tex" + "; mode=display" * display}
    return Node("script", [tex], kind if computed else kind | {"class": "written"})


def change_math(html: str, change: Callable[[str], str]) -> str:
    return _COMPUTED_MATH.sub(lambda script: script[1] + change(script[2]) + script[3], html)

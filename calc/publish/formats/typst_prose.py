"""Prose as Typst. Text only ever stands in string literals."""

import re
from collections.abc import Callable
from dataclasses import replace

from calc.publish.formats import images, tables
from calc.publish.formats.prose import HEADINGS, Node

_ESCAPES = {ord("\\"): "\\\\", ord('"'): '\\"', ord("\n"): "\\n", ord("\t"): " "}
_ESCAPES = dict.fromkeys(range(32), "") | _ESCAPES
_TALLEST_PICTURE = 560


def typst_string(text: str) -> str:
    """A string literal, which Typst never reads as markup."""
    return f'"{text.translate(_ESCAPES)}"'


class TypstProse:
    """`file` names a picture's file. `as_source` prints TeX as written and leaves pictures out."""

    def __init__(self, file: Callable[[str], str], as_source: bool = False) -> None:
        self._file, self._as_source = file, as_source
        self._room, self._in_code, self._in_table = tables.PAGE_WIDTH, False, False

    def write(self, node: Node | str) -> str:
        if isinstance(node, str):
            return self._text(node)
        body, look = self._element(node), node.look
        options = [f'fill: rgb("{look["color"]}")'] if "color" in look else []
        if "font-weight" in look and node.tag not in HEADINGS:
            options.append(f'weight: "{"bold" if look["font-weight"] == "bold" else "regular"}"')
        options += ['style: "italic"'] * ("font-style" in look)
        if "font-size" in look:
            options.append(f"size: calc.max(7pt, {look['font-size']}.to-absolute())")
        if options:
            body = f"#{'context ' * ('font-size' in look)}text({', '.join(options)})[{body}];"
        if line := look.get("text-decoration"):
            body = f"#{'underline' if line == 'underline' else 'strike'}[{body}];"
        if node.tag in ("td", "th"):
            return body
        if node.is_block and "text-align" in look:
            body = f"#align({look['text-align']})[{body}];"
        if fill := look.get("background-color"):
            shape = "block(width: 100%, inset: 4pt, " if node.is_block else "highlight("
            body = f'#{shape}fill: rgb("{fill}"))[{body}];'
        return body

    def _text(self, text: str) -> str:
        if self._in_table:
            text = re.sub(rf"\S{{{tables.LONGEST_WORD},}}", lambda word: "\u200b".join(word[0]), text)
        if self._in_code:
            return "#linebreak();".join(f"#raw({typst_string(line)});" for line in text.split("\n"))
        return f"#{typst_string(text)};" if text else ""

    def _inside(self, node: Node) -> str:
        if not any(child.is_block for child in node.elements):
            lines = list(node.flow()) if node.is_block else [node]
            return "".join(self.write(child) for line in lines for child in line.children)
        return "#parbreak();".join(map(self.write, node.flow()))

    def _element(self, node: Node) -> str:
        match node.tag:
            case "script":
                return self._math(node)
            case "img":
                return self._image(node)
            case "br":
                return "#linebreak();"
            case "hr":
                return "#line(length: 100%, stroke: 0.5pt + grey);"
            case "table":
                return self._table(node)
            case "ul" | "ol":
                return self._list(node)
            case "pre" | "code":
                before, self._in_code = self._in_code, True
                body = self._inside(node)
                self._in_code = before
                return f"#block[{body}];" if node.tag == "pre" else body
            case "a" if "href" in node.attributes:
                return f"#link({typst_string(node.attributes['href'])})[#underline[{self._inside(node)}]];"
            case "sub" | "sup":
                place = "sub" if node.tag == "sub" else "super"
                return f"#{place}(typographic: false, size: 0.75em)[{self._inside(node)}];"
            case "blockquote" | "dd":
                bar = ", stroke: (left: 1.5pt + luma(200))" * (node.tag == "blockquote")
                return f"#pad(left: 2pt, block(inset: (left: 8pt, y: 2pt){bar})[{self._inside(node)}]);"
            case tag if tag in HEADINGS:
                return f'#block(sticky: true, text(weight: "semibold")[{self._inside(node)}]);'
        return self._inside(node)

    def _math(self, node: Node) -> str:
        from calc.publish.formats.maths import to_typst

        if self._as_source:
            return f"#raw({typst_string(' '.join(node.text.split()))});"
        # Typst gives a line no more room for a tall equation unless told to.
        is_tall = not node.is_display_math and re.search(r"frac|\\begin|\\displaystyle", node.text)
        edges = 'text(top-edge: "bounds", bottom-edge: "bounds")' if is_tall else ""
        return f"#{edges}[{to_typst(node.text, node.is_display_math)}];"

    def _image(self, node: Node) -> str:
        if self._as_source:
            return self._text(node.attributes["alt"])
        url = node.attributes["src"]
        width, height = images.size(url)
        shown = min(0.75 * int(node.attributes["width"]), self._room, _TALLEST_PICTURE * width / height)
        return f"#box(image({typst_string(self._file(url))}, width: {shown:.1f}pt));"

    def _list(self, node: Node) -> str:
        self._room -= 20
        items = "".join(f"[{self.write(item)}], " for item in node.flow())
        self._room += 20
        start = f"start: {node.attributes.get('start', 1)}, indent: 2mm, "
        return f"#list({items});" if node.tag == "ul" else f"#enum({start}{items});"

    def _table(self, node: Node) -> str:
        captions = (each for each in node.elements if each.tag == "caption")
        written = [f"#block(sticky: true)[{self.write(caption)}];" for caption in captions]
        before = self._room, self._in_table
        for part in list(tables.parts(node, self._room - 8 * ("background-color" in node.style))):
            header = "".join(self._cell(cell, part) for cell in part.cells if cell.row < part.header_rows)
            body = "".join(self._cell(cell, part) for cell in part.cells if cell.row >= part.header_rows)
            columns = "".join(f"{width:.1f}pt, " for width in part.widths)
            breakable = part.rows > 8 or len(node.html()) > 2500
            written.append(
                f"#block(breakable: {str(breakable).lower()}, text(size: {part.size}pt, "
                f"table(columns: ({columns}), inset: (x: {tables.PADDING}pt, y: 3.4pt), "
                f"{f'table.header({header}), ' * bool(header)}{body})));"
            )
        self._room, self._in_table = before
        return "".join(written)

    def _cell(self, cell: tables.Cell, part: tables.Part) -> str:
        self._room = sum(part.widths[cell.column : cell.column + cell.columns]) - 2 * tables.PADDING
        self._in_table, style = True, cell.node.style
        fill = f', fill: rgb("{style["background-color"]}")' if "background-color" in style else ""
        content = self.write(cell.node if cell.node.tag == "th" else replace(cell.node, tag="td"))
        return (
            f"table.cell(x: {cell.column}, y: {cell.row}, colspan: {cell.columns}, rowspan: {cell.rows}, "
            f"align: {style.get('text-align', 'left')} + horizon{fill})[{content}], "
        )

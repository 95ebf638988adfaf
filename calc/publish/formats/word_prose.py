"""Prose written straight into a Word document, since pandoc would drop its colours."""

import io
from typing import Any

from docx.enum.text import WD_ALIGN_PARAGRAPH
from docx.opc.constants import RELATIONSHIP_TYPE
from docx.oxml import OxmlElement, parse_xml
from docx.oxml.ns import nsdecls, qn
from docx.shared import Pt, RGBColor
from docx.table import _Cell

from calc.publish.formats import images, tables
from calc.publish.formats.maths import to_omml
from calc.publish.formats.pdf import raster
from calc.publish.formats.prose import HEADINGS, Node

Look = dict[str, Any]
_INDENT = 16
_TALLEST_PICTURE = 560
_AFTER_BORDERS = ("w:shd", "w:tabs", "w:spacing", "w:ind", "w:jc", "w:rPr")


def shade(properties: Any, colour: str) -> None:
    shading = parse_xml(f'<w:shd {nsdecls("w")} w:val="clear" w:color="auto" w:fill="{colour.lstrip("#")}"/>')
    properties.insert_element_before(shading, "w:tabs", "w:spacing", "w:ind", "w:jc", "w:vertAlign", "w:lang")


def equation(tex: str, display: bool) -> Any:
    element = parse_xml(to_omml(tex, display))
    if not display or element.tag != qn("m:oMath"):
        return element
    own_line = parse_xml(
        f'<m:oMathPara {nsdecls("m")}><m:oMathParaPr><m:jc m:val="left"/></m:oMathParaPr></m:oMathPara>'
    )
    own_line.append(element)
    return own_line


def _inherited(node: Node, look: Look) -> Look:
    own: Look = dict(node.look)
    if fill := own.pop("background-color", None):
        own["fill" if node.is_block else "highlight"] = fill
    if scale := own.pop("font-size", None):
        own["size"] = max(7, look.get("size", 9.5) * float(scale[:-2]))
    if node.tag in ("blockquote", "dd", "ul", "ol"):
        own["indent"] = look.get("indent", 0) + _INDENT
    return (
        look
        | own
        | {node.tag: True}
        | ({"href": node.attributes["href"]} if "href" in node.attributes else {})
    )


class WordProse:
    """A `container` is a table's cell; what belongs in the body is moved out of one."""

    def __init__(self, word: Any) -> None:
        self._word, self._marker = word, ""
        self._body_style = word.styles["Compact"].style_id

    def replace(self, paragraph: Any, root: Node) -> None:
        container = _Cell(OxmlElement("w:tc"), paragraph._parent)
        self._block(root, container, {"room": tables.PAGE_WIDTH})
        for element in list(container._tc):
            paragraph._p.addprevious(element)
        paragraph._p.getparent().remove(paragraph._p)

    def _paragraph(self, container: Any, look: Look) -> Any:
        paragraph = container.add_paragraph()
        paragraph._p.style, layout = self._body_style, paragraph.paragraph_format
        if "indent" in look:
            layout.left_indent = Pt(look["indent"])
        if "text-align" in look:
            paragraph.alignment = getattr(WD_ALIGN_PARAGRAPH, look["text-align"].upper())
        if any(tag in look for tag in HEADINGS):
            layout.keep_with_next = True
        if "fill" in look:
            shade(paragraph._p.get_or_add_pPr(), look["fill"])
        if self._marker:
            layout.first_line_indent = Pt(-_INDENT)
            paragraph.add_run(f"{self._marker}\t")
            self._marker = ""
        return paragraph

    def _block(self, node: Node, container: Any, look: Look) -> None:
        look = _inherited(node, look)
        if node.tag == "table":
            self._table(node, container, look)
        elif node.tag == "hr":
            rule = f'<w:pBdr {nsdecls("w")}><w:bottom w:val="single" w:sz="4" w:color="59646E"/></w:pBdr>'
            self._paragraph(container, look)._p.pPr.insert_element_before(parse_xml(rule), *_AFTER_BORDERS)
        elif node.tag in ("line", "script"):
            self.inline(node, self._paragraph(container, look), look)
        else:
            for number, child in enumerate(node.flow(), int(node.attributes.get("start", 1))):
                if child.tag == "li":
                    self._marker = f"{number}." if node.tag == "ol" else "•"
                self._block(child, container, look)
                self._marker = ""

    def inline(self, node: Node | str, paragraph: Any, look: Look) -> None:
        if isinstance(node, str):
            self._run(node, paragraph, look)
        elif node.tag == "script":
            paragraph._p.append(equation(node.text, node.is_display_math))
        elif node.tag == "br":
            paragraph.add_run().add_break()
        elif node.tag == "img":
            width, height = images.size(url := node.attributes["src"])
            room = look.get("room", tables.PAGE_WIDTH) - look.get("indent", 0)
            shown = min(0.75 * int(node.attributes["width"]), room, _TALLEST_PICTURE * width / height)
            paragraph.add_run().add_picture(io.BytesIO(images.decode(raster(url))), width=Pt(shown))
        else:
            for child in node.children:
                self.inline(child, paragraph, _inherited(node, look))

    def _run(self, text: str, paragraph: Any, look: Look) -> None:
        run = paragraph.add_run("".join(each for each in text if each >= " " or each in "\n\t"))
        font, line = run.font, look.get("text-decoration")
        font.bold = look.get("font-weight") == "bold" or None
        font.italic = "font-style" in look or None
        font.underline = line == "underline" or "href" in look or None
        font.strike = line == "line-through" or None
        if "sub" in look:
            font.subscript = True
        elif "sup" in look:
            font.superscript = True
        if "code" in look or "pre" in look:
            font.name, font.size = "Consolas", Pt(8)
        if "size" in look:
            font.size = Pt(round(2 * look["size"]) / 2)
        if "color" in look:
            font.color.rgb = RGBColor.from_string(look["color"][1:])
        if "highlight" in look:
            shade(run._r.get_or_add_rPr(), look["highlight"])
        if "href" in look:
            target = self._word.part.relate_to(look["href"], RELATIONSHIP_TYPE.HYPERLINK, is_external=True)
            link = OxmlElement("w:hyperlink", {qn("r:id"): target})
            paragraph._p.append(link)
            link.append(run._r)

    def _table(self, node: Node, container: Any, look: Look) -> None:
        for caption in node.elements:
            if caption.tag == "caption":
                self._block(caption, container, look)
        outer = {name: value for name, value in look.items() if name not in ("indent", "fill", "text-align")}
        for part in tables.parts(node, look["room"]):
            table = self._word.add_table(part.rows, len(part.widths))
            table.autofit = False
            for column, width in zip(table.columns, part.widths, strict=True):
                column.width = Pt(width)
            margins = "".join(
                f'<w:{side} w:w="{20 * tables.PADDING:.0f}" w:type="dxa"/>' for side in ("left", "right")
            )
            table._tbl.tblPr.insert_element_before(
                parse_xml(f"<w:tblCellMar {nsdecls('w')}>{margins}</w:tblCellMar>"), "w:tblLook"
            )
            grid = [[_Cell(cell, table) for cell in row.tc_lst] for row in table._tbl.tr_lst]
            for row in table._tbl.tr_lst[: part.header_rows]:
                row.get_or_add_trPr().append(OxmlElement("w:tblHeader"))
            for cell in part.cells:
                target = grid[cell.row][cell.column]
                if cell.rows * cell.columns > 1:
                    target = target.merge(grid[cell.row + cell.rows - 1][cell.column + cell.columns - 1])
                width = sum(part.widths[cell.column : cell.column + cell.columns])
                target.width, empty = Pt(width), target.paragraphs[0]._p
                if fill := cell.node.style.get("background-color", look.get("fill")):
                    shade(target._tc.get_or_add_tcPr(), fill)
                self._block(
                    cell.node, target, outer | {"size": part.size, "room": width - 2 * tables.PADDING}
                )
                if len(target.paragraphs) > 1:
                    target._tc.remove(empty)
            container._tc.append(table._tbl)
            # Word joins tables that touch.
            self._paragraph(container, {})

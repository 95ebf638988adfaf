"""Word with native equations: pandoc makes the document, and python-docx gives it a page and styles."""

import io
import re
from collections.abc import Callable
from typing import Any

import docx
from docx.enum.style import WD_STYLE_TYPE
from docx.enum.text import WD_ALIGN_PARAGRAPH, WD_TAB_ALIGNMENT
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls, qn
from docx.shared import Mm, Pt, RGBColor
from PIL import Image

from calc.display.blocks import Block
from calc.display.expressions import printed_length
from calc.display.markup import data_url, html_text, svg_url
from calc.display.working import GOVERNS
from calc.publish.formats import images, pandoc
from calc.publish.formats.pdf import PNG_RESOLUTION, svg_as_png
from calc.publish.formats.prose import math_script
from calc.publish.formats.templating import Template
from calc.words.catalogue import Catalogue

_TEXT_WIDTH = Mm(177)
_DANGER, _GREY = "8F1D14", "59646E"
_SHORT_LINE = 62
_BLANK = r"\text{ }"


def _raster(url: str) -> str:
    """Word before 2016, and pandoc, need a bitmap for every picture."""
    content = images.decode(url)
    if images.media_type(content) != "image/svg+xml":
        return url
    png = io.BytesIO()
    Image.open(io.BytesIO(svg_as_png(content))).save(png, "PNG", dpi=(PNG_RESOLUTION, PNG_RESOLUTION))
    return data_url(png.getvalue(), "image/png")


def _lines(pieces: list[list[str]]) -> list[str]:
    """Pieces joined while they fit, a long one term by term; the blank lets a line begin with a sign."""
    lines, terms = [""], []
    for piece in pieces:
        whole = " ".join(piece)
        terms += [whole] if printed_length(whole) <= _SHORT_LINE else piece
    for term in terms:
        if lines[-1] and printed_length(lines[-1] + term) > _SHORT_LINE:
            lines.append(_BLANK)
        # LibreOffice cannot read a branch with an empty cell or with the triangle as an operator.
        lines[-1] += " " + re.sub(r"&\s*(?=\\\\|\\end)", lambda _: f"& {_BLANK} ", term).replace(
            GOVERNS, r"\text{◀}"
        )
    return [line.replace(r"\\ \quad =", rf"\\ {_BLANK} =") for line in lines]


class WordTemplate(Template):
    def filters(self) -> dict[str, Callable[..., Any]]:
        return {
            "text": html_text,
            "raster": _raster,
            "drawing": lambda svg: _raster(svg_url(svg)),
            "display_math": lambda latex: math_script(self.signed(latex), display=True),
            "lines": _lines,
        }

    def math(self, latex: str) -> str:
        return math_script(latex)

    def prose(self, html: str) -> str:
        return re.sub(r'(?<=src=")data:image/svg[^"]*', lambda url: _raster(url[0]), html)

    def export(self, document: Block) -> bytes:
        plain = pandoc.convert(self.fill("word.html.j2", None, document), "html", "docx")
        word = docx.Document(io.BytesIO(plain))
        word.core_properties.title = document["front"]["title"]
        _set_styles(word, self.style.accent.lstrip("#"))
        _set_page(word, document["front"])
        _set_contents(word)
        output = io.BytesIO()
        word.save(output)
        return output.getvalue()


def _shade(properties: Any, colour: str) -> None:
    shading = parse_xml(f'<w:shd {nsdecls("w")} w:val="clear" w:color="auto" w:fill="{colour}"/>')
    properties.insert_element_before(shading, "w:tabs", "w:spacing", "w:ind", "w:jc", "w:vertAlign", "w:lang")


def _set_styles(word: Any, accent: str) -> None:
    existing = {style.name: style for style in word.styles}
    looks = {
        **dict.fromkeys(
            ("Normal", "Body Text", "First Paragraph", "Compact", "Drawing"), (9.5, None, False, 2)
        ),
        "Title": (18, None, True, 4),
        "Heading 1": (13, accent, True, 12),
        "Heading 2": (10.5, accent, True, 9),
        "Step": (8.5, None, False, 1),
        "Clause": (7, _GREY, False, 1),
        "Verdict": (12, None, True, 8),
        "Bad Verdict": (12, "FFFFFF", True, 8),
    }
    for name, (size, colour, bold, space) in looks.items():
        style = existing.get(name) or word.styles.add_style(name, WD_STYLE_TYPE.PARAGRAPH)
        for theme_font in style.element.findall(f".//{qn('w:rFonts')}"):
            theme_font.getparent().remove(theme_font)
        style.font.name, style.font.size, style.font.bold = "Calibri", Pt(size), bold
        style.font.color.rgb = RGBColor.from_string(colour or "1C2630")
        layout = style.paragraph_format
        layout.space_before, layout.space_after = Pt(space), Pt(min(space, 4))
        layout.alignment = WD_ALIGN_PARAGRAPH.CENTER if name == "Drawing" else WD_ALIGN_PARAGRAPH.LEFT
        if "Verdict" in name:
            _shade(style.element.get_or_add_pPr(), _DANGER if name == "Bad Verdict" else "E4EAEE")
    if failure := existing.get("Failure"):
        failure.font.bold, failure.font.color.rgb = True, RGBColor(255, 255, 255)
        _shade(failure.element.get_or_add_rPr(), _DANGER)


def _set_page(word: Any, front: Block) -> None:
    say = Catalogue(front["language"]).word
    page = word.sections[0]
    page.page_width, page.page_height = Mm(210), Mm(297)
    page.left_margin, page.right_margin, page.top_margin, page.bottom_margin = Mm(20), Mm(13), Mm(23), Mm(19)
    page.header_distance, page.footer_distance, page.gutter = Mm(12), Mm(10), 0
    alarm = say(front["verdict"]) if front["verdict"] in ("fail", "outside_scope") else ""
    heading = " · ".join(filter(None, (front["project"], front["title"], front["label"], alarm)))
    source = f"calcsheet {front['version']} · {say('fingerprint')} {front['fingerprint']}"
    for margin, text in (
        (page.header, f"{heading}\t{front['date']}"),
        (page.footer, f"{source}\t{say('page')} "),
    ):
        line = margin.paragraphs[0]
        line.style, line.text = word.styles["Clause"], text
        line.paragraph_format.tab_stops.add_tab_stop(_TEXT_WIDTH, WD_TAB_ALIGNMENT.RIGHT)
    for field, after in (("PAGE", "/"), ("NUMPAGES", "")):
        line._p.append(
            parse_xml(f'<w:fldSimple {nsdecls("w")} w:instr="{field}"><w:r><w:t>1</w:t></w:r></w:fldSimple>')
        )
        line.add_run(after)


def _set_contents(word: Any) -> None:
    rule = 'w:val="single" w:sz="2" w:color="C5CCD2"'
    for table in word.tables:
        borders = parse_xml(
            f"<w:tblBorders {nsdecls('w')}><w:bottom {rule}/><w:insideH {rule}/></w:tblBorders>"
        )
        table._tbl.tblPr.insert_element_before(borders, "w:tblLayout", "w:tblLook", "w:tblCaption")
    for alignment in word.element.iter(qn("m:jc")):
        alignment.set(qn("m:val"), "left")

"""One HTML file that needs nothing else: MathML for the equations, data URLs for the pictures."""

from collections.abc import Callable
from typing import Any

from calc.display.blocks import Block
from calc.display.markup import html_text, svg_url
from calc.publish.formats.maths import to_mathml
from calc.publish.formats.prose import parse
from calc.publish.formats.templating import Template


class HtmlTemplate(Template):
    def filters(self) -> dict[str, Callable[..., Any]]:
        return {"text": html_text, "drawing": svg_url}

    def prose(self, html: str) -> str:
        return parse(html).html(lambda math: to_mathml(math.text, math.is_display_math))

    def export(self, document: Block) -> bytes:
        return self.fill("sheet.html.j2", "html", document).encode()

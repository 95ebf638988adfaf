"""Text made safe for HTML, and the Jinja settings that all templates share."""

import base64
import re
from html import escape
from typing import Any

MEDIA_TYPE = "application/vnd.calcsheet+json"
# Set in a kernel whose outputs only an exporter will read.
UNSEEN = "CALCSHEET_UNSEEN"
JINJA_OPTIONS: dict[str, Any] = {"trim_blocks": True, "lstrip_blocks": True}


def html_text(text: str) -> str:
    return escape(text).replace("\n", "<br>")


def screen_text(text: str) -> str:
    """Escaped, with each dollar and backslash set apart so that MathJax cannot pair them."""
    return re.sub(r"[$\\]", r"<span>\g<0></span>", html_text(text))


def with_sign(latex: str, multiplication: str) -> str:
    return re.sub(r"\\cdot\b", lambda _: multiplication, latex)


def data_url(content: bytes, media_type: str) -> str:
    return f"data:{media_type};base64,{base64.b64encode(content).decode()}"


def svg_url(svg: str) -> str:
    return data_url(svg.encode(), "image/svg+xml")

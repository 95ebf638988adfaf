"""What users add to a notebook, as blocks: Markdown, tables, pictures and handcalcs' own output."""

import re
from collections.abc import Callable, Iterator, Mapping
from html import escape, unescape
from pathlib import Path
from typing import Any
from urllib.parse import unquote

from calc.display.blocks import Block
from calc.display.markup import data_url
from calc.errors import InputError
from calc.publish.formats import pandoc
from calc.publish.formats.images import SUFFIXES, read_image

_MATH_SCRIPT = re.compile(r'(<script type="math/tex[^>]*>)(.*?)(</script>)', re.DOTALL)
_OBJECT_ADDRESS = re.compile(r"\[?<.*>\]?|Text\(.*\)", re.DOTALL)


def _image_url(kind: str, content: str) -> str:
    is_text = kind == "image/svg+xml" and "<" in content
    return data_url(content.encode(), kind) if is_text else f"data:{kind};base64,{''.join(content.split())}"


def from_markdown(source: str, folder: Path, attachments: Mapping[str, Any]) -> Iterator[Block]:
    # Jupyter typesets a bare environment as an equation.
    source = re.sub(
        r"(?ms)(?<!\$\n)^\\begin\{((?:align|equation|gather)\*?)\}.*?\\end\{\1\}", r"$$\g<0>$$", source
    )
    html = pandoc.convert(
        source,
        "gfm-yaml_metadata_block-gfm_auto_identifiers",
        "html",
        "--katex",
        "--syntax-highlighting=none",
    )
    return from_html(html.decode(), folder, attachments)


def from_html(html: str, folder: Path, attachments: Mapping[str, Any]) -> Iterator[Block]:
    """Headings of the first two levels become the sheet's own; the rest stays HTML, less any scripts."""
    from bs4 import BeautifulSoup, Comment

    soup = BeautifulSoup(html, "html.parser")
    for unwanted in [
        *soup.find_all(["script", "style", "iframe", "object", "embed"]),
        *soup.find_all(string=lambda text: isinstance(text, Comment)),
    ]:
        unwanted.extract()
    for tag in soup.find_all(True):
        kept = (
            "src",
            "alt",
            "width",
            "href",
            "colspan",
            "rowspan",
            "start",
            *(("class",) if tag.name == "span" else ()),
        )
        tag.attrs = {name: value for name, value in tag.attrs.items() if name in kept}
        if not str(tag.get("href", "http:")).lower().startswith(("http:", "https:", "mailto:")):
            del tag["href"]
    for image in soup.find_all("img"):
        image["src"] = _embedded(str(image.get("src", "")), folder, attachments)
    pending = ""
    for element in list(soup.children):
        if getattr(element, "name", None) in ("h1", "h2"):
            yield from _prose(pending)
            pending = ""
            yield {"type": "heading", "title": " ".join(element.get_text().split())}
        else:
            pending += element.decode() if hasattr(element, "decode") else escape(str(element))
    yield from _prose(pending)


def _prose(html: str) -> Iterator[Block]:
    def as_script(span: re.Match[str]) -> str:
        return math_script(unescape(span[2]), span[1] == "display")

    if html.strip():
        yield {
            "type": "prose",
            "html": re.sub(r'(?s)<span class="math (inline|display)">(.*?)</span>', as_script, html),
        }


def math_script(latex: str, display: bool = False) -> str:
    """The way to hand LaTeX to pandoc's HTML reader."""
    return f'<script type="math/tex{"; mode=display" * display}">{latex.replace("</", "< /")}</script>'


def _embedded(source: str, folder: Path, attachments: Mapping[str, Any]) -> str:
    if source.startswith("data:"):
        return source
    if source.startswith("attachment:") and (
        bundle := attachments.get(unquote(source.removeprefix("attachment:")))
    ):
        return _image_url(*next(iter(bundle.items())))
    if re.match(r"\w{2,}:|//", source):
        raise InputError(f"{source}: expected an image that is attached or in a file; nothing is downloaded")
    return read_image(folder / unquote(source))


def from_output(data: Mapping[str, Any], folder: Path, decimal_comma: bool) -> Iterator[Block]:
    if kind := next((kind for kind in reversed(SUFFIXES) if kind in data), None):
        yield {"type": "image", "url": _image_url(kind, data[kind])}
    elif "text/html" in data:
        yield from from_html(data["text/html"], folder, {})
    elif "text/latex" in data:
        yield {
            "type": "prose",
            "html": f"<p>{math_script(_handcalcs_latex(data['text/latex'], decimal_comma), True)}</p>",
        }
    elif "text/markdown" in data:
        yield from from_markdown(data["text/markdown"], folder, {})
    elif len(data) == 1 and not _OBJECT_ADDRESS.fullmatch(text := data.get("text/plain", "<>")):
        yield {"type": "printed", "text": text}


def _handcalcs_latex(latex: str, decimal_comma: bool) -> str:
    latex = re.sub(r"^(\$+|\\\[)|(\$+|\\\])$", "", latex.strip())
    latex = re.sub(r"\\\\\[\d+pt\]", r"\\\\", latex)
    if not decimal_comma:
        return latex
    # Text, such as a comment that cites a clause, keeps its points.
    number = re.compile(r"\\text\w*\{[^{}]*\}|(\d+)\.(\d+)")
    return number.sub(lambda found: rf"\text{{{found[1]},{found[2]}}}" if found[1] else found[0], latex)


def change_math(html: str, change: Callable[[str], str]) -> str:
    return _MATH_SCRIPT.sub(lambda script: script[1] + change(script[2]) + script[3], html)

"""Markdown as JupyterLab reads it: the maths is lifted out first, and put back into the HTML as text."""

import re
from collections.abc import Iterator
from functools import cache
from html import escape
from typing import NamedTuple

from markdown_it import MarkdownIt

_CODE = (
    r"^[ >]*(?P<fence>`{3,}|~{3,})[^`\n]*\n(?s:.*?)(?:^[ >]*(?P=fence)|\Z)|(?P<ticks>`+)[^`\n].*?(?P=ticks)"
)
_BEGIN = r"\\begin\s*\{(?P<environment>[^{}]+)\}"
_IN_MARKDOWN = re.compile(rf"{_CODE}|(?P<start>\$\$?|\\\\[(\[]|{_BEGIN})|\\?\\\$", re.MULTILINE)
_IN_TEXT = re.compile(rf"(?P<start>\$\$?|\\[(\[]|{_BEGIN}|\\(?:eq)?ref\{{)|\\[$\\]")
_MARK = "\ufdd0"
_SVG = re.compile(rf"{_CODE}|(?P<svg><svg\b(?s:.*?)</svg>(?![^<]*(?:</g>\s*)*</svg>))", re.MULTILINE)


class Maths(NamedTuple):
    start: int
    end: int
    tex: str
    display: bool


def _find(text: str, openings: re.Pattern[str], ends_at_blank_line: bool) -> Iterator[Maths]:
    position = 0
    while found := openings.search(text, position):
        position, start, environment = found.end(), found["start"], found["environment"]
        if not start:
            continue
        closing = start.replace("(", ")").replace("[", "]")
        closing = rf"\end{{{environment}}}" if environment else "}" if "ref" in start else closing
        is_kept_whole = bool(environment) or "ref" in start
        depth = 0
        for token in re.compile(rf"{re.escape(closing)}|\\.|[{{}}]|\n\s*\n").finditer(text, position):
            if token[0] == closing and depth == 0:
                tex = text[found.start() : token.end()] if is_kept_whole else text[position : token.start()]
                position = token.end()
                yield Maths(
                    found.start(), position, tex, bool(environment) or start[-1] == "[" or start == "$$"
                )
                break
            if token[0][0] == "\n" and ends_at_blank_line:
                break
            depth = max(0, depth + (token[0] == "{") - (token[0] == "}"))


def split_maths(text: str) -> Iterator[str | Maths]:
    """Text and maths in their order, as MathJax finds them on a page."""
    position = 0
    for maths in _find(text, _IN_TEXT, ends_at_blank_line=False):
        yield text[position : maths.start].replace(r"\$", "$")
        yield maths
        position = maths.end
    yield text[position:].replace(r"\$", "$")


@cache
def _parser() -> MarkdownIt:
    parser = MarkdownIt("gfm-like")
    # Links and pictures are vetted once they are HTML.
    parser.validateLink = lambda url: True  # type: ignore[method-assign]
    parser.linkify.set({"fuzzy_link": False})  # type: ignore[union-attr]
    return parser


def to_html(source: str) -> str:
    lifted: list[str] = []

    def lift(html: str) -> str:
        lifted.append(html)
        return f"{_MARK}{len(lifted) - 1}{_MARK}"

    source = source.replace(_MARK, "").replace("\r\n", "\n")
    source = _SVG.sub(lambda found: lift(found[0]) if found["svg"] else found[0], source)
    pieces, position = [], 0
    for maths in _find(source, _IN_MARKDOWN, ends_at_blank_line=True):
        written = source[maths.start : maths.end]
        if written.startswith("\\\\"):
            written = written[1:-3] + written[-2:]
        pieces += [source[position : maths.start], lift(escape(written))]
        position = maths.end
    source = "".join(pieces) + source[position:]
    source = re.sub(r"(?<!\\)\\\$", lambda dollar: lift(dollar[0]), source)
    html = re.sub(
        r"(<li>\s*(?:<p>)?)\[([ xX])\] ",
        lambda task: f'{task[1]}<input type="checkbox"{" checked" * (task[2] != " ")}> ',
        _parser().render(source),
    )
    mark = f"(?:{_MARK}|%EF%B7%90)"
    return re.sub(rf"{mark}(\d+){mark}", lambda place: lifted[int(place[1])], html)

"""Environments, line breaks and tags, as tables."""

import re
from collections.abc import Callable
from dataclasses import dataclass, field
from xml.etree.ElementTree import Element

from calc.publish.formats.maths.core import length
from calc.publish.formats.maths.tokens import Stream, UnsupportedMaths
from calc.publish.formats.maths.tree import NO_BRACKET, leaf, node, table

ReadCell = Callable[[list[str], bool], list[Element]]
ReadText = Callable[[list[str]], Element]
BREAKS = ("\\\\", r"\cr", r"\newline")
COMMANDS = {
    r"\substack": "smallmatrix", r"\displaylines": "gather", r"\eqalign": "align", r"\matrix": "matrix",
    r"\pmatrix": "pmatrix", r"\cases": "cases",
}  # fmt: skip
_ALIGNED = ("align", "aligned", "alignat", "alignedat", "flalign", "split")
_GATHERED = ("gather", "gathered", "multline", "equation", "displaymath")
_ARRAYS = ("array", "darray", "subarray")
_BRACKETS = {
    "matrix": "", "smallmatrix": "", "pmatrix": "()", "bmatrix": "[]", "Bmatrix": "{}", "vmatrix": "||",
    "Vmatrix": "‖‖", "cases": "{" + NO_BRACKET, "dcases": "{" + NO_BRACKET, "rcases": NO_BRACKET + "}",
}  # fmt: skip
_ALIGNS = {"l": "left", "c": "center", "r": "right", "p": "left"}


@dataclass
class _Row:
    cells: list[list[str]] = field(default_factory=lambda: [[]])
    is_ruled: bool = False
    tag: list[str] = field(default_factory=list)
    gap: float = 0

    @property
    def is_empty(self) -> bool:
        return not self.tag and len(self.cells) == 1 and not "".join(self.cells[0]).strip()


def has_lines(tokens: list[str]) -> bool:
    marks = (*BREAKS, r"\tag")
    if not any(mark in tokens for mark in marks):
        return False
    stream = Stream(tokens)
    stream.until(*marks)
    return stream.peek() in marks


def _rows(tokens: list[str]) -> list[_Row]:
    stream, rows = Stream(tokens), [_Row()]
    marks = ("&", r"\tag", r"\hline", r"\hdashline", *BREAKS)
    while True:
        rows[-1].cells[-1] += stream.until(*marks)
        if not stream:
            return rows
        token = stream.popleft()
        if token == "&":
            rows[-1].cells.append([])
        elif token == r"\tag":
            rows[-1].tag = stream.argument() if stream.accept("*") else ["(", *stream.argument(), ")"]
        elif token in BREAKS:
            gap = length("".join(Stream(stream).until("]")[1:])) if stream.peek() == "[" else None
            if gap is not None:
                stream.option()
            rows[-1].gap = gap or 0
            rows.append(_Row())
        elif token in marks:
            rows[-1].is_ruled = True
        else:
            raise UnsupportedMaths(f"{token} without its beginning")


def lines(tokens: list[str], cell: ReadCell, text: ReadText) -> Element:
    """Maths with line breaks or a tag, but no environment."""
    return _table("gather", "", tokens, cell, text)


def read(opening: str, stream: Stream, cell: ReadCell, text: ReadText) -> Element:
    if opening in COMMANDS:
        return _table(COMMANDS[opening], "", stream.argument(), cell, text)
    body = Stream(stream.until())
    if not stream.accept(opening.replace("begin", "end", 1)):
        raise UnsupportedMaths(f"{opening} without its end")
    name = opening.removeprefix(r"\begin{").rstrip("*}")
    if name not in (*_ALIGNED, *_GATHERED, *_ARRAYS, *_BRACKETS, "eqnarray"):
        raise UnsupportedMaths(opening)
    option = "".join(list(body)[:3])
    is_aligned_matrix = name in _BRACKETS and "*" in opening and option in ("[l]", "[c]", "[r]")
    if is_aligned_matrix or (name in (*_ARRAYS, "aligned", "gathered") and option in ("[t]", "[b]", "[c]")):
        body.option()
    columns = body.word() if name in (*_ARRAYS, "alignat", "alignedat") else ""
    return _table(name, option[1] * len(body) if is_aligned_matrix else columns, list(body), cell, text)


def _columns(name: str, columns: str, count: int) -> tuple[list[str], list[float], list[int]]:
    """Each column's alignment and the gap before it, and the edges that have rules."""
    if name in _ALIGNED:
        gap = 0.0 if columns else 2.0
        return (["right", "left"] * count)[:count], [0, *([0, gap] * count)][:count], []
    if name == "eqnarray":
        return (["right", "center", "left"] * count)[:count], [0] * count, []
    aligns: list[str] = []
    rules = []
    for letter in re.sub(r"(?<=p)\{[^{}]*\}|@\{\}|\s", "", columns):
        if letter in "|:":
            rules.append(len(aligns))
        elif letter in _ALIGNS:
            aligns.append(_ALIGNS[letter])
        else:
            raise UnsupportedMaths(f"the columns {{{columns}}}")
    aligns += ["left" if "cases" in name else "center"] * count
    return aligns[:count], [0, *[1] * (count - 1)], sorted({min(rule, count) for rule in rules})


def _table(name: str, columns: str, tokens: list[str], cell: ReadCell, text: ReadText) -> Element:
    rows = _rows(tokens)
    across = [place for place, row in enumerate(rows) if row.is_ruled]
    if len(rows) > 1 and rows[-1].is_empty:
        rows.pop()
    count = max(len(row.cells) for row in rows)
    while count > 1 and not any("".join(each).strip() for row in rows for each in row.cells[count - 1 :]):
        count -= 1
    aligns, gaps, down = _columns(name, columns, count)
    is_lines = name in (*_ALIGNED, *_GATHERED, "eqnarray")
    display = is_lines or name in ("dcases", "darray")
    made = []
    for row in rows:
        line = node("mtr", gap=str(row.gap))
        for place, content in enumerate([*row.cells, *[[]] * count][:count]):
            # The empty groups give a sign at the cell's edge its usual space.
            before = ["{", "}"] * (is_lines and place > 0 and (aligns[place] != "right"))
            after = ["{", "}"] * (name == "eqnarray" and aligns[place] == "center")
            line.append(node("mtd", *cell([*before, *content, *after], display)))
        if row.tag:
            tag = text(row.tag)
            if any(each.tag in ("msub", "msup", "msubsup", "mfrac", "msqrt") for each in tag.iter()):
                line[-1].extend([node("mspace", width="2em"), tag])
            else:
                line.set("tag", "".join(tag.itertext()))
        made.append(line)
    whole = table(made, "lines" if is_lines and not across else "array", aligns, gaps)
    whole.attrib |= {
        "displaystyle": str(display).lower(),
        "rowlines": " ".join(map(str, across)),
        "columnlines": " ".join(map(str, down)),
    }
    if name in ("smallmatrix", "subarray"):
        whole.set("small", "true")
    if brackets := _BRACKETS.get(name):
        return node("mrow", leaf("mo", brackets[0]), whole, leaf("mo", brackets[1]), fence="true")
    return whole

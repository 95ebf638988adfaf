"""Printed text as JupyterLab shows it: in its ANSI colours, and with overwritten lines gone."""

import re

from calc.publish.formats.prose import Node

_ESCAPE = re.compile(r"\x1b\[([0-9;?]*)([@-~])")
_PALETTE = (
    *("#3e424d", "#e75c58", "#00a250", "#ddb62b", "#208ffb", "#d160c4", "#60c6c8", "#c5c1b4"),
    *("#282c36", "#b22b31", "#007427", "#b27d12", "#0065ca", "#a03196", "#258f8f", "#a1a6b2"),
)
_SET = {1: ("font-weight", "bold"), 3: ("font-style", "italic"), 4: ("text-decoration", "underline")}
_UNSET = {22: "font-weight", 23: "font-style", 24: "text-decoration", 39: "color", 49: "background-color"}
_CELL_FILE = re.compile(
    r"(?m)^.*ipykernel_\d+[/\\]\d+\.py:\d+: |(?:[A-Z]:)?[/\\]\S*ipykernel_\d+[/\\]\d+\.py"
)
_WARNING_FOLDER = re.compile(r"(?m)^(?:[A-Z]:)?[/\\].*[/\\](?=[^/\\\n]+:\d+: \w+: )")


def without_paths(text: str) -> str:
    """A cell's file is temporary, and no reader needs the folder of a module that warns."""
    return _WARNING_FOLDER.sub("", _CELL_FILE.sub("", text))


def settled(text: str) -> str:
    lines = []
    for line in text.split("\n"):
        shown = ""
        for stroke in line.split("\r"):
            shown = stroke + shown[len(stroke) :]
        while (shorter := re.sub("[^\b]\b", "", shown)) != shown:
            shown = shorter
        lines.append(shown.expandtabs())
    return "\n".join(lines).rstrip()


def coloured(text: str) -> Node:
    node, position = Node("pre"), 0
    style: dict[str, str] = {}
    for escape in _ESCAPE.finditer(text := text + "\x1b[m"):
        if piece := text[position : escape.start()]:
            node.children.append(Node("span", [piece], style=dict(style)) if style else piece)
        position = escape.end()
        if escape[2] == "m":
            _apply([int(code) if code.isdecimal() else 0 for code in escape[1].split(";")], style)
    return node


def _apply(codes: list[int], style: dict[str, str]) -> None:
    while codes:
        code = codes.pop(0)
        name = "background-color" if code // 10 in (4, 10) else "color"
        if code == 0:
            style.clear()
        elif code in _SET:
            style.update([_SET[code]])
        elif code in _UNSET:
            style.pop(_UNSET[code], None)
        elif code in (38, 48) and len(codes) > 1:
            count = 3 if codes.pop(0) == 2 else 1
            values, codes = [min(value, 255) for value in codes[:count]], codes[count:]
            style[name] = _hex(values) if len(values) == 3 else _indexed(values[0])
        elif code // 10 in (3, 4, 9, 10) and code % 10 < 8:
            style[name] = _PALETTE[code % 10 + 8 * (code >= 90)]


def _indexed(index: int) -> str:
    if index < 16:
        return _PALETTE[index]
    if index >= 232:
        return _hex([8 + 10 * (index - 232)] * 3)
    levels = [(index - 16) // step % 6 for step in (36, 6, 1)]
    return _hex([level and 55 + 40 * level for level in levels])


def _hex(parts: list[int]) -> str:
    return "#" + bytes(parts).hex()

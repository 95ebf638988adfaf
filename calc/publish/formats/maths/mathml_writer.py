"""The tree as MathML Core, which is all that Chromium shows: tables and enclosures are drawn by CSS."""

from html import escape
from xml.etree.ElementTree import Element

from calc.publish.formats.maths.tree import TOKENS, gaps_of, listed, ruled_sides, space_width

_RULE = "0.05em solid"
_STRIKE = "linear-gradient(to {} right,transparent 48%,currentcolor 48% 52%,transparent 52%)"
_ENCLOSURES = {
    "box": f"border:{_RULE};padding:0.25em",
    "bottom": f"border-bottom:{_RULE}",
    "updiagonalstrike": f"background:{_STRIKE.format('bottom')}",
    "downdiagonalstrike": f"background:{_STRIKE.format('top')}",
    "updiagonalstrike downdiagonalstrike": f"background:{_STRIKE.format('bottom')},{_STRIKE.format('top')}",
}
_TEXT_STYLES = {
    "bold": "font-weight:bold",
    "italic": "font-style:italic",
    "bold-italic": "font-weight:bold;font-style:italic",
    "sans-serif": "font-family:sans-serif",
    "monospace": "font-family:monospace",
}
_JUSTIFIED = {"left": "start", "center": "center", "right": "end"}


def _tagged(name: str, content: str, **attributes: str) -> str:
    written = "".join(f' {key}="{escape(value)}"' for key, value in attributes.items())
    return f"<{name}{written}>{content}</{name}>"


def write(element: Element) -> str:
    attributes = {key: value for key, value in element.attrib.items() if key != "fence"}
    if element.tag in TOKENS:
        if attributes.get("mathvariant") in _TEXT_STYLES:
            attributes["style"] = _TEXT_STYLES[attributes.pop("mathvariant")]
        return _tagged(element.tag, escape(element.text or "", quote=False), **attributes)
    if element.tag == "mspace" and space_width(element) < 0:
        return _tagged("mspace", "", style=f"margin-left:{attributes['width']}")
    if element.tag == "mtable":
        return _table(element)
    if element.tag in ("mover", "munder") and element[1].text == "\u0332":
        side = "top" if element.tag == "mover" else "bottom"
        return _tagged("mrow", write(element[0]), style=f"border-{side}:{_RULE};padding-{side}:0.1em")
    if element.tag == "mfrac" and element.find(".//mfrac") is not None:
        # The main bar is plainly the longest.
        parts = (_tagged("mrow", write(part), style="padding:0 0.2em") for part in element)
        return _tagged("mfrac", "".join(parts), **attributes)
    content = "".join(map(write, element))
    if element.tag == "menclose":
        return _tagged("mrow", content, style=_ENCLOSURES[attributes["notation"]])
    return _tagged(element.tag, content, **attributes)


def _table(element: Element) -> str:
    aligns, gaps = listed(element, "aligns"), [*gaps_of(element), 0]
    edge = 0.4 if element.get("rowlines") or element.get("columnlines") else 0
    padding = 0 if "small" in element.attrib else 0.25
    rows = []
    for number, row in enumerate(element):
        cells = []
        below = padding + max(float(row.get("gap", "0")), 0) * (number < len(element) - 1)
        for place, (cell, align) in enumerate(zip(row, aligns, strict=True)):
            left, right = (max(gap / 2, edge) for gap in gaps[place : place + 2])
            style = [
                f"text-align:{align};justify-items:{_JUSTIFIED[align]}",
                f"padding:{padding}em {right:g}em {below:g}em {left:g}em",
                *(f"border-{side}:{_RULE}" for side in ruled_sides(element, number, place)),
            ]
            cells.append(_tagged("mtd", "".join(map(write, cell)), style=";".join(style)))
        if tag := row.get("tag"):
            cells.append(_tagged("mtd", _tagged("mtext", escape(tag)), style="padding:0 0 0 2em"))
        rows.append(_tagged("mtr", "".join(cells)))
    return _tagged("mtable", "".join(rows), displaystyle=element.get("displaystyle", "false"))


def displayed(whole: Element) -> str:
    is_one_line = len(whole) == 1 == len(whole[0]) and "tag" not in whole[0].attrib
    content = (
        "".join(map(write, whole[0][0])) if is_one_line and whole.get("kind") == "lines" else write(whole)
    )
    return _tagged("math", content, display="block")

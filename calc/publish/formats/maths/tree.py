"""The MathML tree that all writers read.

Beyond MathML's own attributes, an `mrow` may be a `fence` (its first and last child are the brackets). An
`mtable` has a `kind`, `lines` or `array`, and lists of each column's `aligns`, of the `gaps` in em before
each column, and of the edges, counted from 0, that have `columnlines` and `rowlines`. An `mtr` may have a
`tag`, and a `gap` in em after it.
"""

from xml.etree.ElementTree import Element

TOKENS = ("mi", "mn", "mo", "mtext")
NO_BRACKET = "\u2063"
APPLY = "\u2061"
RELATIONS = frozenset("=<>≤≥≠≈≡≃≅∼∝≪≫⩽⩾→⇒⟹⇔⟺⟶≔∴")
LARGE_OPERATORS = frozenset("∑∏∐∫∬∭∮⋃⋂⋁⋀⨁⨂")


def node(name: str, *children: Element, **attributes: str) -> Element:
    element = Element(name, attributes)
    element.extend(children)
    return element


def leaf(name: str, text: str, **attributes: str) -> Element:
    element = Element(name, attributes)
    element.text = text
    return element


def space(em: float) -> Element:
    return node("mspace", width=f"{em:.4g}em")


def space_width(element: Element) -> float:
    return float(element.get("width", "0").removesuffix("em"))


def table(rows: list[Element], kind: str, aligns: list[str], gaps: list[float], **attributes: str) -> Element:
    return node(
        "mtable", *rows, kind=kind, aligns=" ".join(aligns), gaps=" ".join(map(str, gaps)), **attributes
    )


def listed(element: Element, attribute: str) -> list[str]:
    return element.get(attribute, "").split()


def gaps_of(element: Element) -> list[float]:
    return [float(gap) for gap in listed(element, "gaps")]


def is_blank(element: Element) -> bool:
    return not any((each.text or "").strip() for each in element.iter())


def ruled_sides(element: Element, row: int, column: int) -> list[str]:
    """The sides of a table's cell on which a rule is drawn."""
    across, down = listed(element, "rowlines"), listed(element, "columnlines")
    sides = {
        "top": str(row) in across,
        "bottom": row == len(element) - 1 and str(row + 1) in across,
        "left": column == 0 and "0" in down,
        "right": str(column + 1) in down,
    }
    return [side for side, is_ruled in sides.items() if is_ruled]

"""Displayed maths broken into lines that fit the page, by estimated widths in em."""

import re
from xml.etree.ElementTree import Element

from calc.publish.formats.maths.tokens import UnsupportedMaths
from calc.publish.formats.maths.tree import (
    APPLY,
    NO_BRACKET,
    RELATIONS,
    TOKENS,
    gaps_of,
    is_blank,
    leaf,
    listed,
    node,
    space,
    space_width,
    table,
)

# 177 mm is 52.8 em at 9.5 pt, and 71.7 em at 7 pt. The margins allow for the estimates' errors.
_ROOM, _WIDEST = 51, 68
_INDENT = 1.5
_SCRIPTS = ("msub", "msup", "msubsup")
# Where a line breaks, in order of preference.
_SIGNS = (RELATIONS, frozenset("+−±∓"), frozenset("⋅×÷∗"))


def width(element: Element) -> float:
    text = element.text or ""
    if element.tag == "mspace":
        return space_width(element)
    if element.tag == "mo":
        return 0.17 if text in (APPLY, NO_BRACKET) else 0.55 if text in "()[]|,;/⋅" else 1.3
    if element.tag in TOKENS:
        return sum(0.3 if c in ".,il\u00a0()" else 0.8 if c.isupper() or c in "mw" else 0.52 for c in text)
    if element.tag == "mtable":
        tags = max(len(row.get("tag", "")) for row in element)
        return sum(_column_widths(element)) + sum(gaps_of(element)) + (tags and tags / 2 + 2)
    parts = [width(child) for child in element]
    if element.tag in _SCRIPTS:
        return parts[0] + 0.78 * max(parts[1:])
    if element.tag in ("mfrac", "mover", "munder", "munderover"):
        return max(parts) + 0.25
    dots = sum(0.2 for child in element if child.text == "⋅")
    return (sum(parts) + dots + (element.tag in ("msqrt", "mroot"))) * _scale(element)


def _scale(element: Element) -> float:
    return float(element.get("mathsize", "100%")[:-1]) / 100


def _column_widths(element: Element) -> list[float]:
    return [max(map(width, column)) for column in zip(*element, strict=True)]


def _items(elements: list[Element]) -> list[Element]:
    """A row with its mere groups opened."""
    items = []
    for element in elements:
        is_plain = element.tag == "mrow" and not element.attrib and len(element)
        items += _items(list(element)) if is_plain else [element]
    return items


def _sole_table(elements: list[Element]) -> Element | None:
    seen = [item for item in _items(elements) if not is_blank(item)]
    if len(seen) != 1:
        return None
    if seen[0].tag == "mrow" and "fence" not in seen[0].attrib:
        # A colour or a size around a whole table goes into its cells, so that its rows can part.
        inner = _sole_table(list(seen[0]))
        for cell in [cell for row in inner for cell in row] if inner is not None else []:
            cell[:] = [node("mrow", *cell, **seen[0].attrib)]
        return inner
    return seen[0] if seen[0].tag == "mtable" else None


def _outermost(elements: list[Element]) -> Element:
    """The table that the formula is, less any wrapping in `equation` or the like."""
    found = _sole_table(elements)
    if found is None:
        return table([node("mtr", node("mtd", *elements))], "lines", ["center"], [0], displaystyle="true")
    if len(found) == 1 == len(found[0]) and found.get("kind") == "lines":
        inner = _outermost(list(found[0][0]))
        if tag := found[0].get("tag"):
            row = inner[(len(inner) - 1) // 2]
            row.set("tag", f"{row.get('tag', '')} {tag}".strip())
        return inner
    return found


def laid_out(root: Element) -> Element:
    """A table of the formula's lines."""
    whole = _fitted(_outermost(list(root)), _ROOM)
    if width(whole) > _WIDEST:
        raise UnsupportedMaths("a formula too wide for the page, with no place to break it")
    return whole


def _fitted(whole: Element, room: float) -> Element:
    if width(whole) <= room:
        return whole
    widths = _column_widths(whole)
    room -= width(whole) - sum(widths)
    if whole.get("kind") == "lines":
        return _reflowed(whole, room + sum(gaps_of(whole)))
    narrow = [each for each in widths if each <= room / len(widths)]
    share = max((room - sum(narrow)) / max(len(widths) - len(narrow), 1), 8)
    for cell in (cell for row in whole for cell in row):
        cell[:] = [_folded(node("mrow", *cell), share)]
    return whole


def _begins_with_relation(items: list[Element]) -> bool:
    return next((text for item in items for text in item.itertext() if text.strip()), "") in RELATIONS


def _statements(row: Element, gaps: list[float]) -> list[tuple[list[Element], list[Element]]]:
    """A row's left sides, each with all that follows it. Parameters set side by side come apart."""
    cells = [list(cell) for cell in row]
    statements = [(cells[0], list[Element]())]
    for place, cell in enumerate(cells[1:], 1):
        is_apart = gaps[place] and not is_blank(row[place]) and not _begins_with_relation(cell)
        if is_apart and place + 1 < len(cells) and _begins_with_relation(cells[place + 1]):
            statements.append((cell, []))
        else:
            statements[-1][1].extend([space(1), *cell] if is_apart else cell)
    return statements


def _reflowed(whole: Element, room: float) -> Element:
    statements = [(row, *each) for row in whole for each in _statements(row, gaps_of(whole))]
    lead = max(sum(map(width, left)) for _, left, _ in statements)
    is_aligned = len(listed(whole, "aligns")) > 1 and lead < room / 3
    rows: list[Element] = []
    for place, (row, left, right) in enumerate(statements):
        for number, line in enumerate(
            _broken(right, room - lead) if is_aligned else _broken(left + right, room)
        ):
            first = [node("mtd", *([] if number else left))] if is_aligned else []
            rows.append(node("mtr", *first, node("mtd", *line)))
        if place + 1 == len(statements) or statements[place + 1][0] is not row:
            rows[-1].attrib |= row.attrib
    aligns = ["right", "left"] if is_aligned else ["left"]
    return table(rows, "lines", aligns, [0] * len(aligns), displaystyle="true")


def _opened(item: Element, room: float) -> list[Element]:
    """An item that is too wide, in parts or folded on itself."""
    if width(item) <= room:
        return [item]
    if item.tag == "mtext":
        return [leaf("mtext", word, **item.attrib) for word in re.findall(r"\S+\s*|\s+", item.text or "")]
    if item.tag == "mrow" and "fence" not in item.attrib:
        parts = [part for child in _items(list(item)) for part in _opened(child, room / _scale(item))]
        return [node("mrow", part, **item.attrib) for part in parts]
    return [_folded(item, room)]


def _pieces(items: list[Element], room: float, level: int = 0) -> list[list[Element]]:
    if sum(map(width, items)) <= room:
        return [items]
    if level == len(_SIGNS):
        return [[item] for item in items]
    groups: list[list[Element]] = [[]]
    for item in items:
        before = "".join(groups[-1][-1].itertext()) if groups[-1] else ""
        is_unary = level and (not before or any(before in signs for signs in _SIGNS) or before in "([,;")
        if "".join(item.itertext()) in _SIGNS[level] and not is_unary and not all(map(is_blank, groups[-1])):
            groups.append([])
        groups[-1].append(item)
    return [piece for group in groups for piece in _pieces(group, room, level + 1)]


def _broken(elements: list[Element], room: float) -> list[list[Element]]:
    items = [part for item in _items(elements) for part in _opened(item, room - _INDENT - 2)]
    lines: list[list[Element]] = [[]]
    used, is_run_on = 0.0, False
    for piece in _pieces(items, room - _INDENT):
        needed = sum(map(width, piece))
        ends_long_side = is_run_on and _begins_with_relation(piece)
        if (used + needed > room or ends_long_side) and not all(map(is_blank, lines[-1])):
            is_run_on = not _begins_with_relation(piece)
            used = _INDENT * is_run_on
            lines.append([space(used), node("mrow")])
        lines[-1] += piece
        used += needed
    return lines


def _folded(element: Element, room: float) -> Element:
    """What is too long within a fraction, a root or brackets is stacked there."""
    if width(element) <= room or room < 5:
        return element
    if element.tag == "mtable":
        return _fitted(element, room)
    if "fence" in element.attrib:
        element[1:-1] = [_folded(node("mrow", *element[1:-1]), room - 1.2)]
    elif element.tag in ("mrow", "mtext"):
        rows = [node("mtr", node("mtd", *line)) for line in _broken([element], room)]
        if len(rows) == 1:
            return node("mrow", *rows[0][0])
        return table(rows, "lines", ["left"], [0], displaystyle="true")
    elif element.tag in _SCRIPTS:
        element[0] = _folded(element[0], room - (width(element) - width(element[0])))
    else:
        element[:] = [_folded(child, room - 1) for child in element]
    return element

"""A user's table on paper. A wide one wraps, then takes smaller type, then goes on in further parts."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace

from calc.publish.formats.prose import Node

PAGE_WIDTH = 500.0
PADDING = 4.0
LONGEST_WORD = 30
_SIZES = (8.5, 7.5)


@dataclass(frozen=True)
class Cell:
    node: Node
    row: int
    column: int
    rows: int
    columns: int


@dataclass(frozen=True)
class Part:
    """Lengths are in points. Every place of the grid is covered by one cell."""

    cells: list[Cell]
    widths: list[float]
    rows: int
    header_rows: int
    size: float


def _rows(node: Node, style: dict[str, str]) -> Iterator[tuple[Node, dict[str, str], bool]]:
    for child in node.elements:
        if child.tag == "tr":
            yield child, style | child.style, node.tag == "thead"
        elif child.tag not in ("caption", "table"):
            yield from _rows(child, style | child.style)


def _grid(table: Node) -> tuple[list[Cell], int, int]:
    rows = list(_rows(table, {}))
    cells: list[Cell] = []
    taken: set[tuple[int, int]] = set()
    for y, (row, style, _) in enumerate(rows):
        x = 0
        for node in row.elements:
            while (y, x) in taken:
                x += 1
            down, across = (max(1, int(node.attributes.get(span, 1))) for span in ("rowspan", "colspan"))
            down = min(down, len(rows) - y)
            across = next((step for step in range(across) if (y, x + step) in taken), across)
            cells.append(Cell(replace(node, style=style | node.style), y, x, down, across))
            taken |= {(y + j, x + i) for j in range(down) for i in range(across)}
    # A span past the last real column adds no columns in a browser.
    count = max((cell.column + 1 for cell in cells), default=0)
    cells = [replace(cell, columns=min(cell.columns, count - cell.column)) for cell in cells]
    cells += [
        Cell(Node("td"), y, x, 1, 1) for y in range(len(rows)) for x in range(count) if (y, x) not in taken
    ]
    header = next((y for y, row in enumerate(rows) if not row[2]), 0)
    crosses = any(cell.row < header < cell.row + cell.rows for cell in cells)
    return sorted(cells, key=lambda cell: (cell.row, cell.column)), len(rows), 0 if crosses else header


def _ems(text: str) -> float:
    """A generous width, so that no font overprints."""
    narrow, broad = (
        len(re.findall(r"[ .,:;iljtfr()]", text)),
        len(re.findall(r"[A-Zmw%@&]|[^\0-\u052f]", text)),
    )
    return 0.56 * len(text) - 0.2 * narrow + 0.2 * broad + 0.3 * len(re.findall(r"[MW]|[^\0-\u052f]", text))


def _outline(node: Node | str) -> str:
    """Text as wide as the node, with a newline wherever a line must break."""
    if isinstance(node, str):
        return node
    if node.tag == "script":
        bare = re.sub(r"\\(text\w*|math\w+|left|right|d?frac|displaystyle)|[{}_^\s]", "", node.text)
        return re.sub(r"[=+<>-]", "=== ", re.sub(r"\\[a-zA-Z]+", "A", bare)) + "n"
    if node.tag == "img":
        return "n" * min(int(node.attributes["width"]) // 6, LONGEST_WORD)
    text = "".join(map(_outline, node.children))
    text = "A" * len(text) if node.tag == "code" and " " not in text else text
    return text + "\n" * (node.is_block or node.tag == "br")


def _needs(cells: list[Cell], count: int, size: float) -> tuple[list[float], list[float]]:
    """Each column's width with every possible break, and with none."""
    least, most = [2 * PADDING + size] * count, [2 * PADDING + size] * count
    for cell in sorted(cells, key=lambda cell: cell.columns):
        text = _outline(cell.node)
        scale = max(float(each.style.get("font-size", "1em")[:-2]) for each in cell.node.walk())
        words = [word[:LONGEST_WORD] for word in re.split("[ \n]", text)]
        span = range(cell.column, cell.column + cell.columns)
        for widths, pieces in ((least, words), (most, text.split("\n"))):
            lacking = max(map(_ems, pieces)) * size * scale + 2 * PADDING - sum(widths[x] for x in span)
            for x in span:
                widths[x] += max(lacking, 0) / cell.columns
    return least, [max(pair) for pair in zip(least, most, strict=True)]


def parts(table: Node, room: float = PAGE_WIDTH) -> Iterator[Part]:
    """Every part repeats the columns that name the rows."""
    cells, rows, header_rows = _grid(table)
    if not cells:
        return
    count = max(cell.column for cell in cells) + 1
    for size in _SIZES:
        least, most = _needs(cells, count, size)
        # Running text is hard to read at a word a line.
        least = [max(low, min(high, 8 * size)) for low, high in zip(least, most, strict=True)]
        if sum(least) <= room:
            break
    body = [cell.column for cell in cells if cell.row >= header_rows and cell.node.tag == "td"]
    names = list(range(max(1, min(body, default=1))))
    names = names if sum(least[x] for x in names) < room / 2 else []
    groups = [list(names)]
    for x in range(len(names), count):
        if len(groups[-1]) > len(names) and sum(least[each] for each in (*groups[-1], x)) > room:
            groups.append(list(names))
        groups[-1].append(x)
    for group in groups:
        spare, wanted = room - sum(least[x] for x in group), sum(most[x] - least[x] for x in group)
        share = min(1, max(spare, 0) / wanted) if wanted else 0
        widths = [min(least[x] + share * (most[x] - least[x]), room) for x in group]
        kept = []
        for cell in cells:
            if places := [place for place, x in enumerate(group) if 0 <= x - cell.column < cell.columns]:
                kept.append(replace(cell, column=places[0], columns=len(places)))
        yield Part(kept, widths, rows, header_rows, size)

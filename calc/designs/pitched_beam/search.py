"""The worst section between two places, and the table that lets a reader confirm it."""

from collections.abc import Callable, Sequence

from calc.core.entries import Table, Value, Word
from calc.designs.shared import search

_ROWS = 4


def worst_place(effect: Callable[[float], float], start: float, end: float) -> float:
    return search.worst_place(effect, start, end, intervals=6, cuts=7)


def scan_table(
    text: str,
    columns: Sequence[tuple[str, str]],
    row_at: Callable[[float], Sequence[float]],
    start: float,
    end: float,
    worst: float,
) -> Table:
    """Evenly spaced sections, with the worst marked among them. A column is a word and a unit."""
    step = (end - start) / _ROWS
    even = (start + step * index for index in range(_ROWS + 1))
    places = sorted([worst, *(x for x in even if abs(x - worst) > step / 20)])
    rows = [
        [Value(word, number, unit) for (word, unit), number in zip(columns, row_at(x), strict=True)]
        for x in places
    ]
    return Table(text, [Word(word) for word, _ in columns], rows, marked=[places.index(worst)])

"""The worst section between two places, and the table that lets a reader confirm it."""

from collections.abc import Callable, Sequence

from calc.core.entries import Table, Value, Word

_INTERVALS = (24, 8, 8, 8)
_ROWS = 4


def worst_place(effect: Callable[[float], float], start: float, end: float) -> float:
    """Where `effect` is greatest: ever finer grids, since k_crit has kinks and small steps."""
    for count in _INTERVALS:
        step = (end - start) / count
        best = max((start + step * index for index in range(count + 1)), key=effect)
        start, end = max(start, best - step), min(end, best + step)
    return best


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

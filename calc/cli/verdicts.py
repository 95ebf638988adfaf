"""Verdicts on the screen and as an exit code."""

from collections import Counter
from collections.abc import Iterable, Sequence

from calc.cli import BAD_INPUT, FAILED, PASSED
from calc.words.notation import Notation


def percent(utilisation: float | None) -> str:
    return (
        ""
        if utilisation is None
        else Notation("en").percent(utilisation).replace("\u00a0", " ").replace("∞", "inf")
    )


def print_table(rows: Sequence[Sequence[str]], indent: str = "") -> None:
    rows = [[" ".join(cell.split()) for cell in row] for row in rows]
    widths = [min(max(map(len, column)), 40) for column in zip(*rows, strict=True)]
    for row in rows:
        cells = (
            cell.rjust(width) if cell.endswith("%") else cell.ljust(width)
            for cell, width in zip(row, widths, strict=True)
        )
        print(indent + "  ".join(cells).rstrip())


def print_counts(verdicts: Iterable[str | None]) -> None:
    print(
        ", ".join(f"{count} {verdict or 'without a verdict'}" for verdict, count in Counter(verdicts).items())
    )


def exit_code(verdicts: Iterable[str | None]) -> int:
    """A sheet that checks nothing has not passed."""
    found = set(verdicts)
    return BAD_INPUT if "invalid" in found else FAILED if found - {"pass"} else PASSED

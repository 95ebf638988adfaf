"""The three groups of dowels, and where their dowels stand."""

from collections.abc import Sequence
from typing import NamedTuple

from calc.core.entries import Value
from calc.designs.dowel_joint.inputs import Inputs


class Group(NamedTuple):
    """`member` ends the names of the group's checks, and `subscript` those of its values."""

    member: str
    subscript: str
    rows: tuple[int, ...]
    force: Value
    dowels: Value
    row_count: Value

    @property
    def longest_row(self) -> Value:
        return Value(f"n_{self.subscript}_max", float(max(self.rows)), text="longest_row")

    @property
    def shorter_outer_row(self) -> Value:
        return Value("n_1", float(min(self.rows[0], self.rows[-1])))


class Groups(NamedTuple):
    tension: Group
    compression: Group
    chord: Group


def groups_of(case: Inputs, chord_force: Value) -> Groups:
    tension, compression, chord = case.tension_rows, case.compression_rows, case.chord_rows
    n_t, n_2 = Value("n_t", float(sum(tension))), Value("n_2", float(len(tension)))
    n_2_c = _row_count(case.compression_row_count, compression, "c")
    n_2_0 = _row_count(case.chord_row_count, chord, "0")
    return Groups(
        Group("tension", "t", tension, case.tension_force, n_t, n_2),
        Group("compression", "c", compression, case.compression_force, case.compression_dowels, n_2_c),
        Group("chord", "0", chord, chord_force, case.chord_dowels, n_2_0),
    )


def _row_count(given: Value | None, rows: Sequence[int], subscript: str) -> Value:
    if not given:
        return Value(f"n_2_{subscript}", float(len(rows)), text=f"rows_assumed_{subscript}")
    if given.base > len(rows):
        return Value(f"n_r_{subscript}", float(len(rows)), text=f"rows_filled_{subscript}")
    return given


def positions(rows: Sequence[int], a_1: float, a_2: float) -> list[complex]:
    """Dowels along x from zero, the rows centred on y = 0."""
    return [
        complex(place * a_1, (row - (len(rows) - 1) / 2) * a_2)
        for row, count in enumerate(rows)
        for place in range(count)
    ]

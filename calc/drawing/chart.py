"""An x-y chart with axes, ticks, curves and marked points."""

import math
from collections.abc import Iterable
from typing import NamedTuple

from calc.drawing.canvas import ACCENT, DOWN, GREY, INK, LEFT, RIGHT, UP, Canvas

_GRID = "#dde2e6"
_MOST_INTERVALS = 7


class Axis(NamedTuple):
    """It reaches from the tick at or below `least` to the one at or above `greatest`.

    The ticks are round numbers, or the multiples of `step`.
    """

    title: str
    greatest: float
    least: float = 0.0
    step: float | None = None

    def ticks(self) -> list[float]:
        rough = (self.greatest - self.least or 1) / _MOST_INTERVALS
        power = 10.0 ** math.floor(math.log10(rough))
        step = self.step or next(power * each for each in (1, 2, 5, 10) if power * each >= rough * (1 - 1e-9))
        first = math.floor(self.least / step + 1e-9)
        last = max(math.ceil(self.greatest / step - 1e-9), first + 1)
        return [count * step for count in range(first, last + 1)]


class Chart:
    """`size` and `corner` are those of the plotted area, in millimetres on the paper."""

    def __init__(
        self, canvas: Canvas, x: Axis, y: Axis, size: complex = 130 + 60j, corner: complex = 0
    ) -> None:
        self._canvas, self._size, self._corner = canvas, size, corner
        self._xs, self._ys = xs, ys = x.ticks(), y.ticks()
        self._keys = 0
        for tick in xs:
            foot = self.place(tick, ys[0])
            canvas.stroke([foot, foot + size.imag * UP], _GRID)
            canvas.line(foot, foot + DOWN)
            canvas.label(foot + DOWN, canvas.notation.plain(tick), DOWN)
        for tick in ys:
            foot = self.place(xs[0], tick)
            canvas.stroke([foot, foot + size.real], _GRID)
            canvas.line(foot, foot + LEFT)
            canvas.label(foot + LEFT, canvas.notation.plain(tick), LEFT)
        leftmost = min(label.centre.real - label.half.real for label in canvas.labels[-len(ys) :])
        canvas.stroke([corner + size.imag * UP, corner, corner + size.real], INK, 0.6)
        canvas.label(corner + size.real / 2 + 5 * DOWN, x.title, DOWN)
        canvas.label(complex(leftmost, corner.imag + size.imag / 2), y.title, LEFT, upright=True)

    def place(self, x: float, y: float) -> complex:
        xs, ys = self._xs, self._ys
        across, up = (x - xs[0]) / (xs[-1] - xs[0]), (y - ys[0]) / (ys[-1] - ys[0])
        return self._corner + complex(across * self._size.real, up * self._size.imag)

    def curve(
        self,
        points: Iterable[tuple[float, float]],
        name: str = "",
        colour: str = ACCENT,
        dashes: str = "solid",
    ) -> None:
        """A curve with a `name` gets a line in the key, which grows upward from the lower right corner."""
        self._canvas.stroke([self.place(*point) for point in points], colour, 1.1, dashes)
        if name:
            self._keys += 1
            end = self._corner + self._size.real - 2 + 4 * self._keys * UP
            self._canvas.stroke([end - 9, end], colour, 1.1, dashes)
            self._canvas.label(end - 10, name, LEFT)

    def mark(self, x: float, y: float, text: str, side: complex = RIGHT + DOWN, fill: str = INK) -> None:
        """A dot, with a leader to its text. A longer `side` puts the text farther off."""
        at, canvas = self.place(x, y), self._canvas
        start = at + 2.2 * side
        canvas.label_from(start, text, RIGHT if side.real >= 0 else LEFT, DOWN if side.imag < 0 else UP)
        label = canvas.labels[-1]
        canvas.stroke([at, label.centre - math.copysign(label.half.real, side.real)], GREY)
        canvas.disc(at, 0.8, fill)

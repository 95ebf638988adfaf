"""A surface of flat facets in parallel projection, and a scale of colours for a quantity on it."""

import math
from bisect import bisect_right
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from calc.drawing.canvas import INK, RIGHT, UP, Canvas, View, rectangle

Point = Sequence[float]

# Each is darker than the last, so the order survives a grey print.
_COLOURS = ("#f4f7fa", "#d5e6f2", "#a9d3dc", "#8cc79a", "#d9a93c", "#dd7230", "#bb352c", "#5e1433")


class Facet(NamedTuple):
    """Its corners go anticlockwise, seen from outside. A facet covers those of any lower `layer`."""

    corners: Sequence[Point]
    fill: str
    layer: int = 0


class Eye(NamedTuple):
    """Looks from +z with y upward, then goes round towards +x by `turn` and up by `tilt`, in degrees."""

    turn: float
    tilt: float = 0.0

    def sees(self, point: Point) -> complex:
        return complex(*self._own(point)[:2])

    def nearness(self, point: Point) -> float:
        return self._own(point)[2]

    def _own(self, point: Point) -> tuple[float, float, float]:
        (x, y, z), turn, tilt = point, math.radians(self.turn), math.radians(self.tilt)
        right, forward = x * math.cos(turn) - z * math.sin(turn), x * math.sin(turn) + z * math.cos(turn)
        up = y * math.cos(tilt) - forward * math.sin(tilt)
        return right, up, y * math.sin(tilt) + forward * math.cos(tilt)


def signed_area(outline: Sequence[complex]) -> float:
    """Positive if the outline goes anticlockwise."""
    following = [*outline[1:], outline[0]]
    return sum((one.conjugate() * other).imag for one, other in zip(outline, following, strict=True)) / 2


def draw_surface(canvas: Canvas, facets: Iterable[Facet], eye: Eye, view: View, edge: str = INK) -> None:
    """The facets that face the eye, the farthest first."""

    def order(facet: Facet) -> tuple[int, float]:
        return facet.layer, sum(map(eye.nearness, facet.corners)) / len(facet.corners)

    for facet in sorted(facets, key=order):
        outline = [view(eye.sees(corner)) for corner in facet.corners]
        if signed_area(outline) > 1e-6:
            canvas.shape(outline, facet.fill, edge, 0.12)


class ColourScale(NamedTuple):
    """Up to eight bands between rising `bounds`. A value beyond them takes the nearest colour."""

    title: str
    bounds: Sequence[float]

    def colour(self, value: float) -> str:
        return _COLOURS[bisect_right(self.bounds[1:-1], value)]

    def draw(self, canvas: Canvas, corner: complex, height: float) -> None:
        band = height / (len(self.bounds) - 1) * UP
        for count, bound in enumerate(self.bounds):
            foot = corner + count * band
            if count < len(self.bounds) - 1:
                canvas.shape(rectangle(foot, foot + 4 + band), _COLOURS[count], weight=0.3)
            canvas.label(foot + 4.3, canvas.notation.plain(bound, digits=3), RIGHT)
        canvas.label(corner + 4 + (height + 2) * UP, self.title)

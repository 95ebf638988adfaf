"""Diagrams along a span."""

from collections.abc import Callable, Sequence

from calc.drawing.canvas import ACCENT, DOWN, LEFT, PALE, UP, Canvas

_WIDTH, _HEIGHT = 128.0, 15.0


def span_diagram(
    canvas: Canvas,
    row: int,
    title: str,
    points: Sequence[tuple[float, float]],
    shown: Callable[[float], str],
    sagging: bool = False,
) -> None:
    """Plot (x, value) in a row of its own, and label the extremes."""
    span = points[-1][0]
    low, high = (pick(0.0, *(value for _, value in points)) for pick in (min, max))
    scale = (-1 if sagging else 1) * _HEIGHT / (high - low or 1)
    axis = -row * (_HEIGHT + 10) - max(low * scale, high * scale)

    def place(x: float, value: float) -> complex:
        return complex(x / span * _WIDTH, axis + value * scale)

    canvas.shape([place(0, 0), *(place(*point) for point in points), place(span, 0)], PALE, ACCENT)
    canvas.line(place(0, 0), place(span, 0), weight=0.7)
    canvas.label(complex(-8, -row * (_HEIGHT + 10) - _HEIGHT / 2), title, LEFT)
    for extreme in {low, high} - {0.0} if low < -1e-9 * high else {high}:
        x = next(x for x, value in points if value == extreme)
        canvas.label(place(x, extreme), shown(extreme), UP if extreme * scale > 0 else DOWN, colour=ACCENT)


def moment_and_shear(
    canvas: Canvas, moments: Sequence[tuple[float, float]], shears: Sequence[tuple[float, float]]
) -> None:
    plain = canvas.notation.plain
    span_diagram(
        canvas, 0, f"{canvas.word('moment')} M_{{d}}", moments, lambda M: plain(M / 1e6, "kN*m"), sagging=True
    )
    span_diagram(canvas, 1, f"{canvas.word('shear_force')} V_{{d}}", shears, lambda V: plain(V / 1e3, "kN"))

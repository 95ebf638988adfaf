"""Hollow sections in elevation and in section, in millimetres of the structure."""

import cmath
import math

from calc.codes.sections import HollowSection
from calc.core.entries import Value
from calc.drawing.canvas import DOWN, FORCE, GREY, STEEL, Canvas, View, rectangle


def designation(section: HollowSection, canvas: Canvas) -> str:
    return canvas.notation.decimal(str(section).replace("x", "×"))


def rounded_outline(centre: complex, b: float, h: float, radius: float) -> list[complex]:
    corners = [
        complex(x * (b / 2 - radius), y * (h / 2 - radius)) for x, y in ((1, 1), (-1, 1), (-1, -1), (1, -1))
    ]
    return [
        centre + corner + cmath.rect(radius, (quarter + step / 6) * math.pi / 2)
        for quarter, corner in enumerate(corners)
        for step in range(7)
    ]


def draw_cut(canvas: Canvas, view: View, centre: complex, section: HollowSection) -> None:
    _, h, b, t = section
    canvas.shape(map(view, rounded_outline(centre, b, h, section.outer_radius)), GREY)
    canvas.shape(
        map(view, rounded_outline(centre, b - 2 * t, h - 2 * t, max(section.outer_radius - t, 0))),
        "white",
        weight=0.4,
    )


def draw_chord(canvas: Canvas, view: View, start: float, end: float, section: HollowSection) -> None:
    """Along the x axis."""
    half = section.h / 2
    canvas.shape(map(view, rectangle(complex(start, -half), complex(end, half))), STEEL)
    for y in (half - section.t, section.t - half):
        canvas.line(view(complex(start, y)), view(complex(end, y)), colour=GREY, dashes="dashed")
    canvas.line(view(start), view(end), colour=GREY, dashes="centre")


def brace_outline(foot: complex, direction: complex, depth: float, length: float) -> list[complex]:
    """A brace whose axis leaves a level face at `foot`."""
    along_face = depth / (2 * direction.imag)
    tip, across = foot + direction * (length + abs(along_face * direction.real)), -1j * direction * depth / 2
    return [foot - along_face, foot + along_face, tip + across, tip - across]


def draw_force(canvas: Canvas, end: complex, outward: complex, force: Value) -> None:
    """At a member's end on the paper, pulling or pushing as its sign says."""
    near, far = end + outward, end + 9 * outward
    canvas.arrow(*((near, far) if force.base >= 0 else (far, near)))
    canvas.label(far, canvas.named(force), outward, colour=FORCE)


def label_chord(canvas: Canvas, at: complex, section: HollowSection) -> None:
    canvas.label(at, designation(section, canvas), DOWN)

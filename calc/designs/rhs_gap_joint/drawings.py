import cmath
import math
from typing import cast

from calc.designs.result import Result
from calc.designs.rhs_gap_joint.inputs import Inputs
from calc.designs.shared import steel_drawing
from calc.drawing.canvas import DARK_STEEL, DOWN, GREY, RIGHT, STEEL, Canvas, fit, rectangle


def overview(r: Result, canvas: Canvas) -> None:
    case = cast(Inputs, r.case)
    h_0, g, e = case.chord.h, case.gap.base, r["e"].base
    t_p = case.flange_plate_thickness.base if case.flange_plate_thickness else 0.0
    braces = []
    for side, section, theta in ((-1, case.brace_1, case.angle_1.base), (1, case.brace_2, case.angle_2.base)):
        direction = cmath.rect(1, theta if side > 0 else math.pi - theta)
        foot = (
            complex(side * (g / 2 + section.h / (2 * math.sin(theta))), h_0 / 2)
            + direction * t_p / direction.imag
        )
        braces.append(
            (section, direction, foot, steel_drawing.brace_outline(foot, direction, section.h, 1.1 * h_0))
        )
    _, direction, foot, _ = braces[0]
    node = foot - direction * (foot.imag + e) / direction.imag
    corners = [corner for *_, outline in braces for corner in outline]
    left, right = (
        min(point.real for point in corners) - 0.7 * h_0,
        max(point.real for point in corners) + 0.7 * h_0,
    )
    # A node far below the chord is left off the paper rather than shrinking the joint.
    shows_node = abs(e) < 1.5 * h_0
    view = fit([*corners, complex(left, -h_0 / 2), right, *([node] * shows_node)], 110 + 42j)

    steel_drawing.draw_chord(canvas, view, left, right, case.chord)
    middle = (braces[0][3][0].real + braces[1][3][1].real) / 2
    if case.side_plate_thickness:
        half = complex((case.side_plate_length or r["l_p_min"]).base / 2, h_0 / 2 - case.chord.outer_radius)
        canvas.shape(map(view, rectangle(middle - half, middle + half)), "#c3ccd4", weight=0.5)
        canvas.label(view(complex(middle - half.real, -h_0 / 2)), canvas.named(r["t_s"]), DOWN)
    if t_p:
        l_p = (case.flange_plate_length or r["l_p_min"]).base
        ends = complex(middle - l_p / 2, h_0 / 2), complex(middle + l_p / 2, h_0 / 2 + t_p)
        canvas.shape(map(view, rectangle(*ends)), DARK_STEEL)
        canvas.label(view(complex(ends[1].real, h_0 / 4)), canvas.named(r["t_p"]), RIGHT)
    for i, (section, direction, foot, outline) in enumerate(braces, 1):
        tip = view((outline[2] + outline[3]) / 2)
        canvas.shape(map(view, outline), STEEL)
        canvas.line(view(node if shows_node else foot), tip, colour=GREY, dashes="centre")
        steel_drawing.draw_force(canvas, tip, direction, r[f"N_{i}_Ed"])
        outward = 1 if i == 2 else -1
        heel, corner = (outline[1], outline[2]) if i == 2 else (outline[0], outline[3])
        canvas.angle(view(heel), 0 if i == 2 else math.pi, cmath.phase(direction), 7, r[f"theta_{i}"])
        canvas.label(view(corner) + outward, steel_drawing.designation(section, canvas), outward)
    toes = view(complex(-g / 2, h_0 / 2)), view(complex(g / 2, h_0 / 2))
    canvas.dimension(*toes, view(min(braces[0][3][2].imag, braces[1][3][3].imag) * 1j).imag + 3, case.gap)
    steel_drawing.draw_force(canvas, view(right), 1, case.chord_force)
    steel_drawing.label_chord(canvas, view(complex(right - 0.7 * h_0, -h_0 / 2)), case.chord)
    if shows_node:
        canvas.disc(view(node), 0.5, GREY)
        canvas.dimension(view(left), view(node), view(left).real - 3, r["e"], vertical=True)

import cmath
from typing import cast

from calc.designs.result import Result
from calc.designs.rhs_tyx_joint.inputs import Inputs
from calc.designs.shared import steel_drawing
from calc.drawing.canvas import GREY, LEFT, STEEL, Canvas, fit, rectangle


def overview(r: Result, canvas: Canvas) -> None:
    case = cast(Inputs, r.case)
    chord, brace, direction = case.chord, case.brace, cmath.rect(1, case.angle.base)
    length = 0.8 * max(chord.h, brace.h)
    outline = steel_drawing.brace_outline(
        direction * chord.h / (2 * direction.imag), direction, brace.h, length
    )
    signs = (1, -1) if case.joint == "X" else (1,)
    corners = [sign * corner for sign in signs for corner in outline]
    left, right = (
        min(point.real for point in corners) - chord.h,
        max(point.real for point in corners) + chord.h / 2,
    )
    cut = right + 0.8 * chord.h + max(chord.b, brace.b) / 2
    view = fit([*corners, complex(left, -chord.h / 2), cut + max(chord.b, brace.b) / 2], 112 + 42j)

    steel_drawing.draw_chord(canvas, view, left, right, chord)
    tip = (outline[2] + outline[3]) / 2
    for sign in signs:
        canvas.shape((view(sign * corner) for corner in outline), STEEL)
        canvas.line(view(0), view(sign * tip), colour=GREY, dashes="centre")
        steel_drawing.draw_force(canvas, view(sign * tip), sign * direction, case.brace_force)
        ends = (
            complex(cut - brace.b / 2, sign * (chord.h / 2 - chord.t)),
            complex(cut + brace.b / 2, sign * (chord.h / 2 + length)),
        )
        canvas.shape(map(view, rectangle(*ends)), STEEL)
    steel_drawing.draw_cut(canvas, view, cut, chord)
    steel_drawing.draw_force(canvas, view(left), LEFT, case.chord_force)
    canvas.angle(view(outline[1]), 0, case.angle.base, 7, case.angle)
    canvas.label(view((outline[0] + 3 * outline[3]) / 4) - 2, steel_drawing.designation(brace, canvas), LEFT)
    steel_drawing.label_chord(canvas, view(complex(right - chord.h / 2, -chord.h / 2)), chord)
    top, bottom = chord.h / 2 + length, -chord.h / 2 - length * (len(signs) - 1)
    canvas.dimension(
        view(complex(cut - brace.b / 2, top)),
        view(complex(cut + brace.b / 2, top)),
        view(top * 1j).imag + 3,
        r["b_1"],
    )
    under = view(complex(cut - chord.b / 2, -chord.h / 2)), view(complex(cut + chord.b / 2, -chord.h / 2))
    canvas.dimension(*under, view(bottom * 1j).imag - 3, r["b_0"])
    canvas.dimension(
        under[1],
        view(complex(cut + chord.b / 2, chord.h / 2)),
        view(cut + max(chord.b, brace.b) / 2).real + 3,
        r["h_0"],
        vertical=True,
    )

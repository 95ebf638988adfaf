from typing import cast

from calc.designs.flange_splice.inputs import Inputs
from calc.designs.result import Result
from calc.designs.shared import steel_drawing
from calc.drawing.canvas import DARK_STEEL, GREY, INK, LEFT, RIGHT, STEEL, Canvas, fit, rectangle


def overview(r: Result, canvas: Canvas) -> None:
    case = cast(Inputs, r.case)
    chord = case.chord
    t, m, e, a, d_0, head, flats = (r[name].base for name in ("t", "m", "e", "a", "d_0", "k_b", "s_b"))
    bolt, edge, reach = chord.h / 2 + m, chord.h / 2 + m + e, t + 1.3 * chord.h
    flange_width = case.flange_width or r["b_p_min"]
    width = flange_width.base
    end_view = reach + 0.55 * edge + width / 2
    view = fit([complex(-reach, -edge), complex(end_view + width / 2, edge)], 112 + 50j)

    for side in (-1, 1):
        steel_drawing.draw_chord(canvas, view, side * t, side * reach, chord)
        canvas.shape(map(view, rectangle(-edge * 1j, complex(side * t, edge))), DARK_STEEL)
        for up in (-1, 1):
            corner, leg = complex(side * t, up * chord.h / 2), 2**0.5 * a
            canvas.shape(map(view, [corner, corner + side * leg, corner + up * leg * 1j]), INK, "none")
            ends = complex(side * t, up * bolt - flats / 2), complex(side * (t + head), up * bolt + flats / 2)
            canvas.shape(map(view, rectangle(*ends)), STEEL, weight=0.5)
    steel_drawing.draw_force(canvas, view(-reach), LEFT, case.chord_force)
    steel_drawing.label_chord(canvas, view(complex(-(reach + t + head) / 2, -chord.h / 2)) - 4 - 1j, chord)
    canvas.dimension(view(edge * 1j), view(complex(t, edge)), view(edge * 1j).imag + 3, r["t"])
    canvas.label(view(complex(t + head, chord.h / 2)) + 2 + 2.2j, canvas.named(r["a"]), RIGHT)

    plate = rectangle(complex(end_view - width / 2, -edge), complex(end_view + width / 2, edge))
    canvas.shape(map(view, plate), STEEL)
    steel_drawing.draw_cut(canvas, view, end_view, chord)
    for up in (-1, 1):
        canvas.disc(view(complex(end_view, up * bolt)), abs(view(d_0) - view(0)) / 2)
        canvas.line(
            view(complex(-t - 2 * head, up * bolt)),
            view(complex(t + 2 * head, up * bolt)),
            colour=GREY,
            dashes="centre",
        )
    beside, hole = view(plate[1]).real + 3, view(complex(end_view, bolt))
    canvas.dimension(view(complex(end_view + chord.b / 2, chord.h / 2)), hole, beside, r["m"], vertical=True)
    canvas.dimension(hole, view(plate[2]), beside, r["e"], vertical=True)
    canvas.label(view(complex(plate[1].real, -bolt)) + 1, f"2 × {case.bolt}", RIGHT)
    canvas.dimension(view(plate[0]), view(plate[1]), view(plate[0]).imag - 3, flange_width)

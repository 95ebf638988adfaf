from typing import cast

from calc.designs.fin_plate.inputs import Inputs
from calc.designs.result import Result
from calc.designs.shared import steel_drawing
from calc.drawing.canvas import DOWN, FORCE, INK, RIGHT, STEEL, Canvas, fit, rectangle


def overview(r: Result, canvas: Canvas) -> None:
    case = cast(Inputs, r.case)
    chord = case.chord
    h_p, l_p, x, a, d_0 = (r[name].base for name in ("h_p", "l_p", "x", "a", "d_0"))
    leg = 2**0.5 * a
    view = fit([complex(-chord.b, -chord.h / 2), complex(l_p, chord.h / 2)], 100 + 48j)
    plate = rectangle(-1j * h_p / 2, complex(l_p, h_p / 2))
    canvas.shape(map(view, plate), STEEL)
    steel_drawing.draw_cut(canvas, view, -chord.b / 2, chord)
    canvas.shape(map(view, rectangle(-1j * (h_p / 2 + leg), complex(leg, h_p / 2 + leg))), INK, "none")
    canvas.disc(view(x), abs(view(d_0) - view(0)) / 2, "white")
    tip = view(complex(x, -h_p / 2)) - 8j
    canvas.arrow(view(x), tip)
    canvas.label(tip + 1 + 2j, canvas.named(case.design_load), RIGHT, colour=FORCE)
    top = view(1j * chord.h / 2).imag
    canvas.dimension(view(plate[3]), view(x), view(plate[3]).imag + 4, r["x"])
    canvas.dimension(view(plate[3]), view(plate[2]), max(top, view(plate[3]).imag + 8) + 3, r["l_p"])
    canvas.dimension(view(plate[1]), view(plate[2]), view(l_p).real + 4, r["h_p"], vertical=True)
    canvas.label(view(l_p) + 9, f"{canvas.named(r['t'])}; {canvas.named(r['a'])}; {case.bolt}", RIGHT)
    steel_drawing.label_chord(canvas, view(complex(-chord.b / 2, -chord.h / 2)), chord)


def weld_models(r: Result, canvas: Canvas) -> None:
    """Sketches of the forces that each model puts on the welds."""
    for column, (model, lever) in enumerate((("a", 0), ("b", 4), ("c", 8))):
        at = column * 56.0
        canvas.shape(rectangle(at - 8j, at + 18 + 8j), STEEL)
        canvas.line(at - 11j, at + 11j, weight=1.6)
        canvas.disc(at + 11, 1.6, "white")
        canvas.arrow(at + 11, at + 11 - 12j, head=2)
        canvas.arrow(at - 2 - 3j, at - 2 + 3j, INK, 1.8)
        if lever:
            canvas.arrow(at - 1 + lever * 1j, at - 9 + lever * 1j, INK, 1.8)
            canvas.arrow(at - 9 - lever * 1j, at - 1 - lever * 1j, INK, 1.8)
        canvas.label(at + 6 - 12.5j, f"{model}: {canvas.word(f'model_{model}')}", DOWN)

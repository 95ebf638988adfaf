import math

from calc.designs.result import Result
from calc.drawing.canvas import ACCENT, DOWN, FORCE, GREY, RIGHT, TIMBER, UP, Canvas, fit, rectangle


def overview(r: Result, canvas: Canvas) -> None:
    b, h = r["b"].base, r["h"].base
    longest = max(r["L_c_y"].base, r["L_c_z"].base)
    for column, (axis, size) in enumerate((("y", h), ("z", b))):
        length = r[f"L_c_{axis}"].base
        view = fit([0, complex(max(b, h), longest)], 16 + 38j, corner=column * 52)
        bottom, top = view(size / 2), view(complex(size / 2, length))
        canvas.shape(map(view, rectangle(0, complex(size, length))), TIMBER)
        bow = (bottom + (top - bottom) * step / 24 - 5 * math.sin(math.pi * step / 24) for step in range(25))
        canvas.line(*bow, colour=ACCENT, weight=0.7, dashes="dashed")
        canvas.support(bottom)
        canvas.arrow(top + 8j, top)
        loads = [canvas.named(r[name]) for name in (f"M_{axis}_d", "N_d") if name in r.values]
        for text in loads:
            canvas.label(top + 8j, text, UP, colour=FORCE)
        canvas.dimension(
            view(size), view(complex(size, length)), view(size).real + 5, r[f"L_c_{axis}"], vertical=True
        )
        canvas.label(bottom - 3.5j, canvas.word("about_axis", axis=axis), DOWN)

    cut = fit([0, complex(b, h)], 28 + 28j, corner=104 + 6j)
    canvas.shape(map(cut, rectangle(0, complex(b, h))), TIMBER)
    for name, start, end, side in (
        ("y", cut(h / 2 * 1j), cut(complex(b, h / 2)), RIGHT),
        ("z", cut(b / 2), cut(complex(b / 2, h)), UP),
    ):
        canvas.line(start - 1.5 * side, end + 3 * side, colour=GREY, dashes="centre")
        canvas.label(end + 3 * side, name, side)
    canvas.dimension(cut(0), cut(b), cut(0).imag - 4, r["b"])
    canvas.dimension(cut(0), cut(h * 1j), cut(0).real - 4, r["h"], vertical=True)

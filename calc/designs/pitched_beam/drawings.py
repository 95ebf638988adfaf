from typing import cast

from calc.codes import statics
from calc.codes.en1995 import members, tapered
from calc.designs.pitched_beam.buckling import buckling_along
from calc.designs.pitched_beam.inputs import Inputs
from calc.designs.result import Result
from calc.drawing.canvas import ACCENT, DOWN, GREY, STEEL, TIMBER, UP, Canvas, fit, rectangle
from calc.drawing.diagrams import moment_and_shear, span_diagram

_MOST_BRACES_DRAWN = 60


def _outline(r: Result) -> list[complex]:
    L, h_1, h_2 = r["L"].base, r["h_1"].base, r["h_2"].base
    return [0, L, complex(L, h_1), complex(L / 2, h_2), complex(0, h_1)]


def _depth(r: Result, x: float) -> float:
    return tapered.depth_at.evaluate(r["h_1"].base, min(x, r["L"].base - x), r["alpha"].base)


def overview(r: Result, canvas: Canvas) -> None:
    L, l, a, x_m = (r[name].base for name in ("L", "l", "a", "x_m"))
    h_1 = r["h_1"].base
    left, right, *top = _outline(r)
    outline = [left - l / 2, right + l / 2, top[0] + l / 2, *top, top[-1] - l / 2]
    view = fit(outline, 132 + 34j)
    for x in (0, L):
        canvas.shape(rectangle(view(x - l / 2), view(x + l / 2) - 5j), STEEL)
    canvas.shape(map(view, outline), TIMBER)
    if L / a <= _MOST_BRACES_DRAWN:
        for x in (min(bay * a, L) for bay in range(int(r["m"].base) + 1)):
            at = view(complex(x, _depth(r, x)))
            canvas.shape(rectangle(at - 0.5, at + 0.5 + 1.4j), GREY, "none")
    apex = view(top[1])
    canvas.dimension(view(-l / 2), view(complex(-l / 2, h_1)), -4, r["h_1"], vertical=True)
    canvas.line(apex, complex(view(L + l / 2).real, apex.imag), colour=GREY, weight=0.25)
    canvas.dimension(
        view(L + l / 2),
        complex(view(L + l / 2).real, apex.imag),
        view(L + l / 2).real + 4,
        r["h_2"],
        vertical=True,
    )
    canvas.dimension(
        view(complex(0, h_1)) + 1.4j, view(complex(a, _depth(r, a))) + 1.4j, apex.imag + 4, r["a"]
    )
    canvas.label(apex + 2j, f"{canvas.named(r['b'])}; {canvas.named(r['alpha'])}", UP)
    canvas.dimension(view(L - l / 2) - 5j, view(L + l / 2) - 5j, -8, r["l"])
    canvas.line(view(x_m), view(complex(x_m, r["h_m"].base)), colour=ACCENT, weight=0.8, dashes="dashed")
    canvas.dimension(view(0) - 5j, view(x_m), -8, r["x_m"])
    canvas.dimension(view(0) - 5j, view(L) - 12j, -15, r["L"])


def load_cases(r: Result, canvas: Canvas) -> None:
    L = r["L"].base
    for column, title in enumerate(("even_snow", "uneven_snow")):
        view = fit(_outline(r), 72 + 14j, corner=column * 88)
        canvas.shape(map(view, _outline(r)), TIMBER)
        canvas.support(view(0))
        canvas.support(view(L), rolls=True)
        left, middle, right = (complex(view(x).real, view(_outline(r)[3]).imag + 1) for x in (0, L / 2, L))
        canvas.spread_load(left, right, 3.5, canvas.named(r["p_g_k"]))
        if column:
            canvas.spread_load(left + 8j, middle + 8j, 6, canvas.named(r["p_q_k"]))
            canvas.spread_load(middle + 8j, right + 8j, 3, canvas.named(r["p_q_k_2"]))
        else:
            canvas.spread_load(left + 8j, right + 8j, 6, canvas.named(r["p_q_k"]))
        canvas.label(view(L / 2) - 1j, canvas.word(title), DOWN)


def along_span(r: Result, canvas: Canvas) -> None:
    L, p_d, b = r["L"].base, r["p_d"].base, r["b"].base
    xs = sorted(
        {
            *(L * step / 80 for step in range(81)),
            *(x for name in ("x_m", "x_b") for x in (r[name].base, L - r[name].base)),
        }
    )
    moments = [(x, statics.moment_at.evaluate(p_d, L, x)) for x in xs]
    moment_and_shear(canvas, moments, [(x, statics.shear_at.evaluate(p_d, L, x)) for x in (0, L)])
    ratio = members.reduced_strength_ratio.evaluate
    utilisations = [
        (x, ratio(statics.bending_stress.evaluate(M, b, _depth(r, x)), r["k_m_alpha"].base, r["f_m_d"].base))
        for x, M in moments
    ]
    span_diagram(canvas, 2, canvas.word("bending_utilisation"), utilisations, canvas.notation.percent)
    at = buckling_along(cast(Inputs, r.case), r)
    buckling = [(x, at(min(x, L - x))[-1]) for x in xs]
    span_diagram(canvas, 3, canvas.word("buckling_utilisation"), buckling, canvas.notation.percent)

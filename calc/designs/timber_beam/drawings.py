from typing import cast

from calc.designs.result import Result
from calc.designs.timber_beam.inputs import Inputs
from calc.designs.timber_beam.span import Span
from calc.drawing.canvas import FORCE, STEEL, TIMBER, UP, Canvas, fit, rectangle
from calc.drawing.diagrams import moment_and_shear


def overview(r: Result, canvas: Canvas) -> None:
    case = cast(Inputs, r.case)
    L, h, b, l = (r[name].base for name in ("L", "h", "b", "l"))
    notch = case.notch_depth.base if case.notch_depth else 0.0
    corner = case.notch_distance.base if case.notch_distance else l / 2
    foot = min(corner + notch * (case.notch_slope.base if case.notch_slope else 0), L / 2)
    half = [complex(-l / 2, h), complex(-l / 2, notch), complex(corner, notch), complex(foot)]
    outline = [*half, *(L - point.conjugate() for point in reversed(half))]
    view = fit(outline, 118 + 22j)
    for x in (0, L):
        canvas.shape(rectangle(view(complex(x - l / 2, notch)), view(x + l / 2) - 4j), STEEL)
    canvas.shape(map(view, outline), TIMBER)

    level = view(h * 1j).imag + 0.8
    start, end = view(0).real, view(L).real
    spread = [r[name] for name in ("g_k", "p_Q_k", "p_S_k") if name in r.values and r[name].base]
    if spread:
        canvas.spread_load(
            complex(start, level), complex(end, level), 4, "; ".join(map(canvas.named, spread))
        )
    for j in range(1, len(case.point_loads) + 1):
        at = complex(view(r[f"a_{j}"].base).real, level + 9)
        canvas.arrow(at + 7j, at)
        canvas.label(at + 7j, f"{canvas.named(r[f'F_{j}_k'])}; {canvas.named(r[f'a_{j}'])}", UP, colour=FORCE)
    canvas.dimension(view(-l / 2) - 4j, view(l / 2) - 4j, -7, r["l"])
    canvas.dimension(view(0) - 11j, view(L) - 4j, -14, r["L"])
    if notch:
        canvas.dimension(view(-l / 2), view(half[1]), view(-l / 2).real - 3, r["h_n"], vertical=True)
        canvas.dimension(view(L - corner), view(L) - 4j, -7, r["x_n"])

    cut = fit([0, complex(b, h)], 16 + 24j, corner=view(L + l / 2).real + 14)
    canvas.shape(map(cut, rectangle(0, complex(b, h))), TIMBER)
    canvas.dimension(cut(0), cut(b), -3, r["b"])
    canvas.dimension(cut(b), cut(complex(b, h)), cut(b).real + 3, r["h"], vertical=True)


def along_span(r: Result, canvas: Canvas) -> None:
    L, p_d = r["L"].base, r["p_d"].base
    numbers = range(1, len(cast(Inputs, r.case).point_loads) + 1)
    forces = [(r[f"F_{j}_d"].base, r[f"a_{j}"].base) for j in numbers if f"F_{j}_d" in r.values]
    beside = {a + side * 1e-9 * L for _, a in forces for side in (-1, 1)}
    xs = sorted({*(L * step / 60 for step in range(61)), *beside, r["x_M"].base if forces else L / 2})
    span = Span(L, p_d, forces)
    moment_and_shear(canvas, [(x, span.moment(x)) for x in xs], [(x, span.shear(x)) for x in xs])

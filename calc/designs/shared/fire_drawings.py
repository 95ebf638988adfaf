"""The fire chapter's drawings. A kind adds DRAWINGS to its own."""

from itertools import pairwise
from typing import cast

from calc.core.entries import Step
from calc.designs.result import Result
from calc.designs.shared.fire import FireMember
from calc.drawing.canvas import DOWN, FORCE, GREY, LEFT, RIGHT, STEEL, TIMBER, UP, Canvas, fit, rectangle
from calc.drawing.chart import Axis, Chart

_CHAR, _HEATED = "#4a4038", "#d9a866"
_HIGHEST_UTILISATION = 1.6


def charred_section(r: Result, canvas: Canvas) -> None:
    b, h = r["b"], cast(Step, r["h_fi"]).arguments[0]
    top_burns = cast(FireMember, r.case).exposed_sides == 4
    corner = complex(b.base, h.base)
    view = fit([0, corner], 45 + 45j)
    if not top_burns:
        canvas.shape(rectangle(view(h.base * UP) - 3, view(corner) + 3 + 2j), STEEL)
    layers = (
        ("char", _CHAR, 0.0),
        ("heated_layer", _HEATED, r["d_char_n"].base),
        ("residual_section", TIMBER, r["d_ef"].base),
    )
    for row, (word, fill, lost) in enumerate(layers):
        low, high = complex(lost, lost), corner - complex(lost, lost * top_burns)
        if low.real < high.real and low.imag < high.imag:
            canvas.shape(rectangle(view(low), view(high)), fill, weight=0.4)
        key = view(corner) + 24 - (4 + 6 * row) * UP
        canvas.shape(rectangle(key - 1.5j, key + 5 + 1.5j), fill, weight=0.4)
        canvas.label(key + 6, canvas.word(word), RIGHT)
    canvas.label(key + 6 * DOWN, canvas.named(r["d_ef"]), RIGHT)
    if r["b_fi"].base and r["h_fi"].base:
        foot = view(complex(high.real, low.imag))
        canvas.dimension(view(low), foot, -3, r["b_fi"])
        canvas.dimension(foot, view(high), view(corner).real + 4, r["h_fi"], vertical=True)
    canvas.dimension(view(0), view(b.base), -11, b)
    canvas.dimension(view(0), view(h.base * UP), -5, h, vertical=True)


def fire_endurance(r: Result, canvas: Canvas) -> None:
    found, top = r.findings["fire"], _HIGHEST_UTILISATION
    required, lasts, points = found["required"], found["minutes"], found["utilisations"]
    shown = [(t, eta) for t, eta in points[:1] if eta <= top]
    for (t_0, eta_0), (t, eta) in pairwise(points if shown else ()):
        if eta > top:
            shown.append((t_0 + (t - t_0) * (top - eta_0) / (eta - eta_0), top))
            break
        shown.append((t, eta))
    end = max(required, lasts, *(t for t, _ in shown)) + 1
    time = Axis(canvas.word("time_in_fire"), end, step=15 if end <= 120 else 30)
    chart = Chart(canvas, time, Axis(canvas.word("utilisation"), top, step=0.2), 120 + 48j)
    chart.curve([(0, 1), (time.ticks()[-1], 1)], colour=FORCE, dashes="dashed")
    chart.curve([(required, 0), (required, top)], colour=GREY, dashes="dashed")
    canvas.label(chart.place(required, top), f"R{required}", UP)
    if shown:
        chart.curve(shown)
    if lasts in dict(shown):
        side = LEFT + 2 * UP if lasts > end / 3 else RIGHT + 2 * DOWN
        chart.mark(lasts, dict(shown)[lasts], f"{lasts} min", side)


DRAWINGS = {"charred_section": charred_section, "fire_endurance": fire_endurance}

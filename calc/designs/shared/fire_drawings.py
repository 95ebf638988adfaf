"""The fire chapter's drawings. A kind adds DRAWINGS to its own."""

from collections.abc import Sequence
from itertools import pairwise
from typing import cast

from calc.core.entries import Step
from calc.designs.result import Result
from calc.designs.shared.fire import FireMember
from calc.drawing.canvas import DOWN, FORCE, GREY, LEFT, RIGHT, STEEL, TIMBER, UP, Canvas, fit, rectangle
from calc.drawing.chart import Axis, Chart

LAYERS = (("char", "#4a4038"), ("heated_layer", "#d9a866"), ("residual_section", TIMBER))
_HIGHEST_UTILISATION = 1.6


def layer_depths(r: Result) -> list[tuple[str, float]]:
    """The colour of each of the LAYERS, and how far below an exposed face it begins."""
    depths = (0.0, r["d_char_n"].base, r["d_ef"].base)
    return [(fill, depth) for (_, fill), depth in zip(LAYERS, depths, strict=True)]


def legend(canvas: Canvas, first: complex, entries: Sequence[tuple[str, str]]) -> complex:
    """A swatch for each word and colour, downwards from `first`. Returns the last one's place."""
    for row, (word, fill) in enumerate(entries):
        at = first + 6 * row * DOWN
        canvas.shape(rectangle(at - 1.5j, at + 5 + 1.5j), fill, weight=0.4)
        canvas.label(at + 6, canvas.word(word), RIGHT)
    return at


def charred_section(r: Result, canvas: Canvas) -> None:
    b, h = r["b"], cast(Step, r["h_fi"]).arguments[0]
    top_burns = cast(FireMember, r.case).exposed_sides == 4
    corner = complex(b.base, h.base)
    view = fit([0, corner], 45 + 45j)
    if not top_burns:
        canvas.shape(rectangle(view(h.base * UP) - 3, view(corner) + 3 + 2j), STEEL)
    for fill, lost in layer_depths(r):
        low, high = complex(lost, lost), corner - complex(lost, lost * top_burns)
        if low.real < high.real and low.imag < high.imag:
            canvas.shape(rectangle(view(low), view(high)), fill, weight=0.4)
    key = legend(canvas, view(corner) + 24 + 4 * DOWN, LAYERS)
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

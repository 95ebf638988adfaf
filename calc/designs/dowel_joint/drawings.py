import cmath
import math
from collections.abc import Sequence
from typing import cast

from calc.designs.dowel_joint.groups import positions
from calc.designs.dowel_joint.inputs import Inputs
from calc.designs.result import Result
from calc.drawing.canvas import DARK_STEEL, DOWN, FORCE, GREY, RIGHT, STEEL, TIMBER, Canvas, fit, rectangle


def _pattern(r: Result, rows: Sequence[int]) -> list[complex]:
    return positions(rows, r["a_1"].base, r["a_2"].base)


def plate_centres(r: Result) -> list[float]:
    plates = int(r["n_p"].base)
    pitch = r["b_s"].base + (r["t_s"].base if plates > 1 else 0)
    return [(index - (plates - 1) / 2) * pitch for index in range(plates)]


def overview(r: Result, canvas: Canvas) -> None:
    case = cast(Inputs, r.case)
    h_0, h_1, h_p, a_1, a_3, e_1 = (r[name].base for name in ("h_0", "h_1", "h_p", "a_1", "a_3", "e_1"))
    theta_1, theta_2 = r["theta_1"].base, r["theta_2"].base
    members = []
    for direction, rows in (
        (cmath.rect(1, theta_1), case.tension_rows),
        (cmath.rect(1, math.pi - theta_2), case.compression_rows),
    ):
        # The square end of a diagonal just touches the chord, and stops short of the other diagonal.
        start = max(
            (h_0 + h_1 * abs(direction.real)) / (2 * direction.imag),
            h_1 / 2 * math.tan(min((theta_1 + theta_2) / 2, 1.4)),
        )
        last = start + a_3 + (max(rows) - 1) * a_1 + e_1
        timber = [
            direction * point
            for point in rectangle(complex(start, -h_1 / 2), complex(last + h_1 / 2, h_1 / 2))
        ]
        plate = [direction * point for point in rectangle(-1j * h_p / 2, complex(last, h_p / 2))]
        dowels = [direction * (start + a_3 + dowel) for dowel in _pattern(r, rows)]
        members.append((direction, last + h_1 / 2, timber, plate, dowels))
    group = (max(case.chord_rows) - 1) * a_1 / 2
    level = h_0 / 2 - r["h_e"].base + (len(case.chord_rows) - 1) * r["a_2"].base / 2
    chord_dowels = [dowel - group + level * 1j for dowel in _pattern(r, case.chord_rows)]
    reach = max(
        group + h_0, r["l_p"].base / 2, *(abs(point.real) for member in members for point in member[2])
    )
    chord = rectangle(complex(-reach, -h_0 / 2), complex(reach, h_0 / 2))
    view = fit([*chord, *(point for member in members for point in member[2])], 112 + 44j)
    radius = max(abs(view(r["d"].base) - view(0)) / 2, 0.25)

    for outline in (chord, *(member[2] for member in members)):
        canvas.shape(map(view, outline), TIMBER)
    half_plate = r["l_p"].base / 2
    low, high = min(dowel.imag for dowel in chord_dowels) - r["e_2"].base, h_0 / 2
    for outline in (
        rectangle(complex(-half_plate, low), complex(half_plate, high)),
        *(member[3] for member in members),
    ):
        canvas.shape(map(view, outline), STEEL, "none")
    for dowel in (*chord_dowels, *members[0][4], *members[1][4]):
        canvas.disc(view(dowel), radius)
    canvas.line(view(-reach), view(reach), colour=GREY, dashes="centre")
    for index, (direction, length, *_) in enumerate(members, 1):
        end = view(direction * length)
        canvas.line(view(0), end, colour=GREY, dashes="centre")
        ends = (end + direction, end + 8 * direction)
        canvas.arrow(*(ends if index == 1 else ends[::-1]))
        canvas.label(ends[1], canvas.named(r[f"N_{index}_d"]), direction, colour=FORCE)
        canvas.label(ends[1], f"{canvas.named(r[f'theta_{index}'])}; {canvas.named(r['h_1'])}", direction)
    canvas.dimension(view(chord[1]), view(chord[2]), view(reach).real + 4, r["h_0"], vertical=True)
    canvas.label(
        view(-1j * h_0 / 2),
        f"{canvas.named(r['b'])}; {canvas.named(r['d'])}; {canvas.named(r['n_0'])}",
        DOWN,
    )


def cross_section(r: Result, canvas: Canvas) -> None:
    b, l_d, d, slot, t, plates = (r[name].base for name in ("b", "l_d", "d", "b_s", "t", "n_p"))
    centres = plate_centres(r)
    depth = max(2 * d, b / 12)
    view = fit([complex(-b / 2, -depth), complex(b / 2, depth)], 120 + 22j)
    top, bottom = view(depth * 1j).imag, view(-depth * 1j).imag
    canvas.shape(map(view, rectangle(complex(-b / 2, -depth), complex(b / 2, depth))), TIMBER)
    for centre in centres:
        for width, fill in ((slot, "white"), (t, STEEL)):
            canvas.shape(
                map(view, rectangle(complex(centre - width / 2, -depth), complex(centre + width / 2, depth))),
                fill,
                weight=0.4,
            )
    canvas.shape(map(view, rectangle(complex(-l_d, -d) / 2, complex(l_d, d) / 2)), DARK_STEEL)
    first = centres[0] - slot / 2
    canvas.dimension(
        view(complex(first - r["t_1"].base, d / 2)), view(complex(first, depth)), top + 3, r["t_1"]
    )
    if plates > 1:
        pitch = centres[1] - centres[0]
        canvas.dimension(
            view(complex(first + slot, depth)), view(complex(first + pitch, depth)), top + 3, r["t_s"]
        )
    last = centres[-1]
    canvas.dimension(
        view(complex(last - slot / 2, depth)), view(complex(last + slot / 2, depth)), top + 3, r["b_s"]
    )
    canvas.dimension(view(complex(-l_d, -d) / 2), view(complex(l_d, -d) / 2), bottom - 3, r["l_d"])
    canvas.dimension(view(complex(-b / 2, -depth)), view(complex(b / 2, -depth)), bottom - 9, r["b"])
    canvas.label(view(b / 2) + 1, f"{canvas.named(r['d'])}; {canvas.named(r['t'])}", RIGHT)


def pattern(r: Result, canvas: Canvas) -> None:
    rows = cast(Inputs, r.case).tension_rows
    h_1, h_p, a_1, a_2, a_3, e_1 = (r[name].base for name in ("h_1", "h_p", "a_1", "a_2", "a_3", "e_1"))
    dowels = [a_3 + dowel for dowel in _pattern(r, rows)]
    last = a_3 + (max(rows) - 1) * a_1
    timber = rectangle(-1j * h_1 / 2, complex(last + e_1 + h_1 / 3, h_1 / 2))
    plate = rectangle(complex(-h_1 / 4, -h_p / 2), complex(last + e_1, h_p / 2))
    view = fit([*timber, *plate], 112 + 36j)
    canvas.shape(map(view, timber), TIMBER)
    canvas.shape(map(view, plate), STEEL, GREY, 0.4)
    canvas.line(view(timber[0]), view(timber[3]), weight=0.7)
    for dowel in dowels:
        canvas.disc(view(dowel), max(abs(view(r["d"].base) - view(0)) / 2, 0.25))
    above, top_row = view(max(h_1, h_p) / 2 * 1j).imag + 3, dowels[-1].imag * 1j
    canvas.dimension(view(timber[3]), view(a_3 + top_row), above, r["a_3"])
    if max(rows) > 1:
        canvas.dimension(view(a_3 + top_row), view(a_3 + a_1 + top_row), above, r["a_1"])
    canvas.dimension(view(last + top_row), view(plate[2]), above, r["e_1"])
    canvas.dimension(view(plate[0]), view(plate[3]), view(plate[0]).real - 3, r["h_p"], vertical=True)
    right = view(timber[1]).real
    canvas.dimension(
        view(timber[1]), view(timber[2]), right + (21 if len(rows) > 1 else 4), r["h_1"], vertical=True
    )
    if len(rows) > 1:
        canvas.dimension(
            view(last + top_row - a_2 * 1j), view(last + top_row), right + 3, r["a_2"], vertical=True
        )

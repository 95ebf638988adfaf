from calc.designs.result import Result
from calc.drawing.canvas import DARK_STEEL, DOWN, FORCE, GREY, RIGHT, STEEL, TIMBER, Canvas, fit, rectangle


def overview(r: Result, canvas: Canvas) -> None:
    h, b, h_e, a_2, d, t = (r[name].base for name in ("h", "b", "h_e", "a_2", "d", "t"))
    heights = [h_e - index * a_2 for index in range(int(r["n"].base))]
    half = r["b_p"].base / 2 if "b_p" in r.values else 3 * d
    hang, top, reach = 0.16 * h, h_e + r["e_1"].base, max(0.6 * h, 2 * half)
    cut = reach + 0.85 * h + b / 2
    view = fit([complex(-reach, -hang), complex(cut + b, max(h, top))], 132 + 48j)
    scale = abs(view(1) - view(0))

    canvas.shape(map(view, rectangle(-reach, complex(reach, h))), TIMBER, "none")
    for y in (0, h):
        canvas.line(view(complex(-reach, y)), view(complex(reach, y)), weight=0.7)
    canvas.shape(map(view, rectangle(complex(-half, -hang), complex(half, top))), STEEL)
    canvas.shape(map(view, rectangle(cut - b / 2, complex(cut + b / 2, h))), TIMBER)
    for side in (-1, 1):
        canvas.shape(
            map(view, rectangle(complex(cut + side * b / 2, -hang), complex(cut + side * (b / 2 + t), top))),
            DARK_STEEL,
        )
    for y in heights:
        canvas.disc(view(y * 1j), max(d / 2 * scale, 0.3))
        bolt = complex(b / 2 + t + d, d / 2)
        canvas.shape(
            map(view, rectangle(complex(cut, y) - bolt, complex(cut, y) + bolt)), DARK_STEEL, weight=0.4
        )

    canvas.arrow(view(-hang * 1j), view(-hang * 1j) - 8j)
    canvas.label(view(-hang * 1j) - 5j + 1, canvas.named(r["F_d"]), RIGHT, colour=FORCE)
    canvas.dimension(view(-reach), view(complex(-reach, h)), view(-reach).real - 4, r["h"], vertical=True)
    canvas.dimension(view(-half), view(complex(-half, h_e)), view(-half).real - 6, r["h_e"], vertical=True)
    beside = view(half).real + 4
    canvas.dimension(view(half), view(complex(half, heights[-1])), beside, r["a_4_t"], vertical=True)
    if len(heights) > 1:
        canvas.dimension(
            view(complex(half, heights[1])), view(complex(half, h_e)), beside, r["a_2"], vertical=True
        )
    canvas.dimension(
        view(complex(cut - b / 2, h)), view(complex(cut + b / 2, h)), view(max(h, top) * 1j).imag + 3, r["b"]
    )
    outside = cut + b / 2 + t + d
    canvas.label(view(complex(outside, h_e)) + 1, f"{len(heights)} × M{d:g}", RIGHT)
    canvas.label(view(complex(outside, -hang / 2)) + 1, canvas.named(r["t"]), RIGHT)


def bolt_modes(r: Result, canvas: Canvas) -> None:
    """Sketches: the timber crushes under a straight bolt, or the bolt bends at hinges."""
    shapes: dict[str, tuple[list[complex], list[complex]]] = {
        "j, l": ([-13 - 2.5j, 13 - 2.5j], []),
        "k": ([-13 - 3.6j, -4 + 0j, 4 + 0j, 13 - 3.6j], [-4, 4]),
        "m": ([-13 - 3j, -10 - 3j, -4 + 0j, 4 + 0j, 10 - 3j, 13 - 3j], [-10 - 3j, -4, 4, 10 - 3j]),
    }
    for column, (mode, (bolt, hinges)) in enumerate(shapes.items()):
        at = column * 52.0
        canvas.shape(rectangle(at - 10 - 8j, at + 10 + 7j), TIMBER)
        for side in (-1, 1):
            canvas.shape(rectangle(at + side * 10 - 11j, at + side * (11 if mode == "k" else 12) + 2j), STEEL)
            canvas.arrow(at + side * 10.8 - 11j, at + side * 10.8 - 16j, head=1.8)
        canvas.line(at - 10, at + 10, colour=GREY, dashes="dashed")
        canvas.line(*(at + point for point in bolt), weight=2.6)
        for hinge in hinges:
            canvas.disc(at + hinge, 1.2, FORCE)
        canvas.label(at - 16j, f"{mode}: {canvas.word(f'sketch_{mode[0]}')}", DOWN)

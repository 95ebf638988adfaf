"""SVG elements from points in millimetres, with y upward. Weights and type sizes are in points."""

import re
from collections.abc import Iterable
from functools import cache, lru_cache
from html import escape

_POINTS_PER_MM = 72 / 25.4
_TYPE_SIZE = 8
_FAMILIES = "'Source Sans Pro', 'Segoe UI', Arial, Helvetica, sans-serif"
_SUBSCRIPT = re.compile(r"_\{([^}]*)\}([^_]*)")
_DASHES = {"solid": (), "dashed": (5, 3), "centre": (14, 3, 2, 3)}


@cache
def _advances() -> dict[str, float]:
    """Each letter's width in ems."""
    from font_source_sans_pro import font_files_ttf
    from fontTools.ttLib import TTFont

    with TTFont(font_files_ttf["SourceSansPro"], lazy=True) as font:
        metrics, em = font["hmtx"].metrics, font["head"].unitsPerEm
        return {chr(code): metrics[glyph][0] / em for code, glyph in font.getBestCmap().items()}


@lru_cache(maxsize=2048)
def text_width(text: str) -> float:
    advances = _advances()
    return (
        sum(advances.get(letter, 1) for letter in text if letter not in "_{}") * _TYPE_SIZE / _POINTS_PER_MM
    )


def _place(point: complex) -> tuple[str, str]:
    return f"{point.real * _POINTS_PER_MM:.2f}", f"{-point.imag * _POINTS_PER_MM:.2f}"


def outline(points: Iterable[complex], closed: bool) -> str:
    return "M" + "L".join(" ".join(_place(point)) for point in points) + "Z" * closed


def _look(fill: str, edge: str, weight: float, dashes: str = "solid") -> str:
    pattern = " ".join(f"{length * weight:g}" for length in _DASHES[dashes])
    return (
        f'fill="{fill}" stroke="{edge}" stroke-width="{weight:g}"'
        + f' stroke-dasharray="{pattern}"' * bool(pattern)
    )


def path(outlines: str, fill: str, edge: str, weight: float, dashes: str = "solid") -> str:
    return f'<path d="{outlines}" {_look(fill, edge, weight, dashes)}/>'


def circle(centre: complex, radius: float, fill: str, edge: str, weight: float) -> str:
    x, y = _place(centre)
    return f'<circle cx="{x}" cy="{y}" r="{radius * _POINTS_PER_MM:.2f}" {_look(fill, edge, weight)}/>'


def text(words: str, centre: complex, upright: bool, colour: str) -> str:
    """`_{...}` is a subscript."""
    x, y = _place(centre + (0.85 if upright else -0.85j))
    turn = f' transform="rotate(-90 {x} {y})"' * upright
    runs = _SUBSCRIPT.sub(
        r'<tspan dy="1.6" font-size="6">\1</tspan><tspan dy="-1.6">\2</tspan>', escape(words)
    )
    return f'<text x="{x}" y="{y}" fill="{colour}"{turn}>{runs}</text>'


def picture(low: complex, high: complex, elements: Iterable[str]) -> str:
    x, y = _place(complex(low.real, high.imag))
    width, height = _place((high - low).conjugate())
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}pt" height="{height}pt" '
        f'viewBox="{x} {y} {width} {height}" font-family="{_FAMILIES}" font-size="{_TYPE_SIZE}" '
        f'text-anchor="middle" stroke-linejoin="round">{"".join(elements)}</svg>'
    )

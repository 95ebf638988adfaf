"""What a checker needs to see of the analysis: the model, the material, the curve and the deformed joint."""

from collections.abc import Sequence

from calc.analysis.chord_face import Joint, Picture
from calc.analysis.chord_face.model import POISSON, STRAIN_AT_F_U
from calc.designs.fin_plate.analysis_tables import marked_points
from calc.designs.fin_plate.study import joint_of, study_of
from calc.designs.result import Result
from calc.drawing.canvas import (
    ACCENT,
    DARK_STEEL,
    DOWN,
    FORCE,
    GREY,
    LEFT,
    RIGHT,
    STEEL,
    UP,
    Canvas,
    View,
    bounds,
    fit,
)
from calc.drawing.chart import Axis, Chart
from calc.drawing.surface import ColourScale, Eye, Facet, Point, draw_surface, signed_area

_FRONT, _OBLIQUE, _AT_THE_CUT = Eye(30, 20), Eye(42, 22), Eye(-90)
_HEIGHT = 58.0
_FILLS = {"chord": STEEL, "weld": DARK_STEEL, "plate": "#b4cde2"}
# Seen from in front of the face, each of these can hide only those before it.
_LAYERS = {"inside": 0, "chord": 1, "weld": 2, "plate": 3}
_STRAIN_BOUNDS = (0, 0.1, 0.5, 1, 2, 5, 10, 15)


def model(r: Result, canvas: Canvas) -> None:
    picture, joint = _picture(r), joint_of(r)
    body, cut = _facets(picture, joint, picture.nodes, [_FILLS[part] for part in picture.parts])
    view = _draw(canvas, body, _FRONT, 0, 92, "half_model")
    ends = [view(_FRONT.sees(picture.nodes[node])) for node in picture.clamped]
    for at in ends:
        canvas.shape([at, at + 1.3 + 0.25j, at + 1.2 - 0.65j], ACCENT, "none")
    low, high = bounds(ends)
    canvas.label(complex((low + high).real / 2, low.imag), canvas.word("clamped"), RIGHT, colour=ACCENT)
    bolt = picture.nodes[picture.loaded]
    _draw_load(canvas, view(_FRONT.sees(bolt)))
    view = _draw(canvas, cut, _AT_THE_CUT, 102, 68, "symmetry_held")
    _draw_load(canvas, view(_AT_THE_CUT.sees(bolt)))


def material(r: Result, canvas: Canvas) -> None:
    joint, plain = joint_of(r), canvas.notation.plain
    strain = Axis(f"{canvas.word('strain')} [%]", 20)
    chart = Chart(
        canvas, strain, Axis(f"{canvas.word('stress')} [N/mm²]", 1.1 * joint.f_u, step=200), 110 + 30j
    )
    at_yield, at_f_u = (100 * joint.f_y / joint.E, joint.f_y), (100 * STRAIN_AT_F_U, joint.f_u)
    elastic = f"E = {plain(joint.E, 'MPa')}; ν = {plain(POISSON)}"
    chart.curve([(0, 0), at_yield, at_f_u, (strain.greatest, joint.f_u)], elastic)
    chart.mark(*at_yield, canvas.named(r["f_y"]))
    chart.mark(*at_f_u, canvas.named(r["f_u"]))


def curve(r: Result, canvas: Canvas) -> None:
    study = study_of(r)
    main, second = (
        [(point.displacement, point.load / 1e3) for point in run.curve] for run in (study.main, study.second)
    )
    farthest, highest = map(max, zip(*main, *second, strict=True))
    x = Axis(f"{canvas.word('bolt_displacement')} [mm]", farthest)
    chart = Chart(canvas, x, Axis(f"{canvas.word('bolt_load')} [kN]", 1.1 * highest), 140 + 62j)
    chart.curve(second, canvas.word("mesh_B"), GREY, "dashed")
    chart.curve(main, canvas.word("mesh_A"))
    for name, point in marked_points(study.main).items():
        if found := point or marked_points(study.second)[name]:
            at = found.displacement, found.load / 1e3
            text = f"{canvas.word(f'mark_{name}')}: {canvas.notation.plain(at[1], 'kN')}"
            text += "" if point else f" ({canvas.word('mesh_B')})"
            if name in ("at_1_percent", "at_3_percent"):
                has_room = chart.place(*at).real > 28
                chart.mark(*at, text, UP + LEFT if has_room else 3 * UP + RIGHT)
            else:
                has_room = chart.place(*at).real < 110
                chart.mark(*at, text, DOWN + RIGHT if has_room else 5 * DOWN + LEFT, "white")


def stress(r: Result, canvas: Canvas) -> None:
    joint = joint_of(r)
    elastic = [joint.f_y * count / 4 for count in range(4)]
    plastic = [joint.f_y + (joint.f_u - joint.f_y) * count / 4 for count in range(5)]
    _draw_deformed(r, canvas, _picture(r).stress, ColourScale("σ [N/mm²]", [*elastic, *plastic]))


def plastic_strain(r: Result, canvas: Canvas) -> None:
    strains = [100 * strain for strain in _picture(r).plastic_strain]
    _draw_deformed(r, canvas, strains, ColourScale("ε_{pl} [%]", [*_STRAIN_BOUNDS, max(20, *strains)]))


def _draw_deformed(r: Result, canvas: Canvas, values: Sequence[float], scale: ColourScale) -> None:
    picture, joint, plain = _picture(r), joint_of(r), canvas.notation.plain
    body, cut = _facets(picture, joint, picture.deformed, [scale.colour(value) for value in values])
    near = [facet for facet in body if facet.layer and min(x for x, _, _ in facet.corners) < 0.4 * joint.h]
    mirrored = [facet._replace(corners=[(-x, y, z) for x, y, z in facet.corners[::-1]]) for facet in near]
    by_face = [facet for facet in near + mirrored if _is_by_face(facet, joint)]
    _draw(canvas, by_face, _OBLIQUE, 0, 80, "both_halves")
    _draw(
        canvas, [facet for facet in cut if _is_by_face(facet, joint)], _AT_THE_CUT, 86, 56, "symmetry_plane"
    )
    scale.draw(canvas, 150, _HEIGHT - 6)
    at = picture.at
    load, share = plain(at.load / 1e3, "kN"), plain(100 * at.deformation, "percent", 3)
    canvas.label(75 + (_HEIGHT + 1) * UP, canvas.word("drawn_state", load=load, share=share))


def _is_by_face(facet: Facet, joint: Joint) -> bool:
    return max(z for _, _, z in facet.corners) > -0.3 * joint.b


def _picture(r: Result) -> Picture:
    picture = study_of(r).main.picture
    assert picture
    return picture


def _facets(
    picture: Picture, joint: Joint, places: Sequence[Point], fills: Sequence[str]
) -> tuple[list[Facet], list[Facet]]:
    """The steel's surface, and apart from it the cut on the plane of symmetry."""
    body: list[Facet] = []
    cut: list[Facet] = []
    for quad, part, fill in zip(picture.quads, picture.parts, fills, strict=True):
        unloaded = [picture.nodes[node] for node in quad]
        layer = _LAYERS["inside" if part == "chord" and _faces_axis(unloaded, joint) else part]
        is_cut = all(abs(x) < 1e-6 for x, _, _ in unloaded)
        (cut if is_cut else body).append(Facet([places[node] for node in quad], fill, layer))
    return body, cut


def _faces_axis(corners: Sequence[Point], joint: Joint) -> bool:
    normal_y = signed_area([complex(z, x) for x, _, z in corners])
    normal_z = signed_area([complex(x, y) for x, y, _ in corners])
    _, y, z = corners[0]
    return normal_y * y + normal_z * (z + joint.b / 2) < -1e-6


def _draw(canvas: Canvas, facets: Sequence[Facet], eye: Eye, left: float, width: float, title: str) -> View:
    points = [eye.sees(corner) for facet in facets for corner in facet.corners]
    size = complex(width, _HEIGHT)
    spare = size - bounds(map(fit(points, size), points))[1]
    view = fit(points, size, left + spare / 2)
    draw_surface(canvas, facets, eye, view, "#46525c")
    canvas.label(left + width / 2 + 2 * DOWN, canvas.word(title), DOWN)
    return view


def _draw_load(canvas: Canvas, bolt: complex) -> None:
    canvas.disc(bolt, 0.6, FORCE)
    canvas.arrow(bolt, bolt + 15 * DOWN)
    canvas.label(bolt + 15 * DOWN, "F", DOWN, colour=FORCE)

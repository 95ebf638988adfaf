"""Studies that no solver made, so that the quick tests can take every branch of an analysed sheet.

Each belongs to the thesis's joint with an odd length of plate. Any other joint goes to the real solver.
"""

from dataclasses import replace

from calc.analysis.chord_face import Equilibrium, Picture, Point, Run, Study
from calc.designs.fin_plate import study

_SIDES = (0, 1, 3, 2), (4, 6, 7, 5), (0, 4, 5, 1), (2, 3, 7, 6), (0, 2, 6, 4), (1, 5, 7, 3)


def point(displacement, kN):
    return Point(displacement, 1e3 * kN, displacement / 300)


def two_blocks():
    blocks = ((0, 500), (-125, 125), (-250, 0)), ((0, 6), (-60, 60), (0, 120))
    nodes = [[x, y, z] for xs, ys, zs in blocks for x in xs for y in ys for z in zs]
    quads = [[first + corner for corner in side] for first in (0, 8) for side in _SIDES]
    deformed = [[x, y - 0.1 * max(z, 0), z] for x, y, z in nodes]
    parts, stress, strain = ["chord"] * 6 + ["plate"] * 6, [45 * n for n in range(12)], [0, 0.3] * 6
    return Picture(point(9, 140), nodes, deformed, quads, parts, stress, strain, [4, 5, 6, 7], 9)


def run(one=100, three=140, between=110, **changes):
    curve = [point(0, 0), point(0.4, 30), point(3, one), point(4, between), point(9, three)]
    balance = Equilibrium(140e3, 140e3, 27e6, 27e6)
    marks = curve[2], curve[4], curve[1], curve[3], None
    made = Run(True, 700, 8, 2, curve, 75e3, *marks, False, max(each.load for each in curve), balance)
    return replace(made, **changes)


_WEAK_PLATE = {"at_1_percent": None, "at_3_percent": None, "plate_yields_first": True}
_RUNS = {
    "plain": (run(), run(98, 139)),
    "diverged": (run(), run(converged=False, at_3_percent=None)),
    "stuck": (run(converged=False, curve=[point(0, 0)], equilibrium=Equilibrium(0, 0, 0, 0)), run()),
    "apart_at_1": (run(), run(95)),
    "apart_at_3": (run(), run(100, 148)),
    "unbalanced": (run(), run(equilibrium=Equilibrium(140e3, 140e3, 27e6, 26e6))),
    "weak_plate": (run(**_WEAK_PLATE), run(100, 138, **_WEAK_PLATE)),
    "necking": (run(100, 150, **_WEAK_PLATE), run(100, 90, **_WEAK_PLATE)),
    "weak_weld": (run(100, 180, **_WEAK_PLATE), run(100, 180, **_WEAK_PLATE)),
    "stiff_face": (run(at_1_percent=None, at_3_percent=None), run(at_1_percent=None, at_3_percent=None)),
    "soft": (run(60, 105, 100), run(60, 105, 100, at_f_u=point(6, 104))),
    "stiffening": (run(60), run(60)),
    "tears_before_3": (run(60, at_f_u=point(6, 120)), run(60)),
    "tears_before_1": (run(), run(at_f_u=point(2, 80))),
    "strong_at_3": (run(60, 180), run(60, 180)),
    "falling": (run(100, 90), run(100, 90)),
}
_LENGTHS = {name: 120 + count / 64 for count, name in enumerate(_RUNS, 1)}
_STUDIES = {
    _LENGTHS[name]: Study(replace(main, picture=two_blocks()), second, "made up")
    for name, (main, second) in _RUNS.items()
}
ANALYSED = {"chord_face_resistance": None, "chord_face_analysis": True}
MADE_UP = {name: ANALYSED | {"plate_length": f"{length} mm"} for name, length in _LENGTHS.items()}

# On import and not in a fixture, since the docs' tables are made from the same cases without pytest.
solved = study.obtain
study.obtain = lambda joint: _STUDIES.get(joint.plate_length) or solved(joint)

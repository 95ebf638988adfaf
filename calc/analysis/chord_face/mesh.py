"""The half joint in bricks, with wedges and pyramids along the weld's surface."""

import math
from dataclasses import dataclass, field
from itertools import accumulate, pairwise, product
from typing import NamedTuple

from calc.analysis.chord_face.model import CHORD_LENGTH, YIELDING_SHARE, Joint

Place = tuple[float, float, float]
_GROWTH = 1.6
_FACETS = 3  # of a corner
_SQUARE = ((0, 0), (1, 0), (1, 1), (0, 1))


class Fineness(NamedTuple):
    size: float  # at the toe, in wall thicknesses
    layers: int  # through the wall


MAIN = Fineness(1, 2)
SECOND = Fineness(0.5, 3)


@dataclass
class Mesh:
    toe_size: float
    nodes: list[Place] = field(default_factory=list)
    cells: list[tuple[int, ...]] = field(default_factory=list)
    parts: list[str] = field(default_factory=list)
    toes: list[int] = field(default_factory=list)  # on the plane of symmetry, as are the corners
    corners: list[list[int]] = field(default_factory=list)  # the two ends of each one's middle facet
    bolt: list[int] = field(default_factory=list)  # its axis, from the plane of symmetry outwards
    _numbers: dict[Place, int] = field(default_factory=dict)

    def node(self, x: float, y: float, z: float) -> int:
        place = (round(x, 6), round(y, 6), round(z, 6))
        if place not in self._numbers:
            self._numbers[place] = len(self.nodes)
            self.nodes.append(place)
        return self._numbers[place]

    def add(self, part: str, below: list[int], above: list[int]) -> None:
        """A brick between two quadrilaterals, or what is left of it where they share nodes."""
        raised = [corner for corner in range(4) if below[corner] != above[corner]]
        if len(raised) == 4:
            cell = (*below, *above)
        elif len(raised) == 2:
            first = 3 if raised == [0, 3] else raised[0]
            a, b, c, d = ((first + turn) % 4 for turn in range(4))
            cell = (below[a], below[d], above[a], below[b], below[c], above[b])
        else:
            (apex,) = raised
            cell = (*below, above[apex])
        self.cells.append(cell)
        self.parts.append(part)


def build(joint: Joint, fineness: Fineness) -> Mesh:
    # A stocky chord's face needs elements smaller than its wall is thick.
    size = fineness.size * min(joint.t, joint.h / 20)
    flat, edge, side = joint.h / 2 - joint.outer_radius, joint.plate_height / 2, joint.plate_thickness / 2
    leg = joint.weld_leg
    rows = min(max(round(leg / size), fineness.layers - 1), fineness.layers)
    weld = [leg * row / rows for row in range(rows + 1)]

    x_plate = _graded(side, 0, 1.5 * size)[::-1]
    x_weld = x_plate + [side + each for each in weld[1:]]
    xs = x_weld + _graded(side + leg, CHORD_LENGTH * joint.h / 2, size)[1:]
    y_plate = _graded(edge, 0, min(size, fineness.size * edge / 4))[::-1]
    y_weld = y_plate + [edge + each for each in weld[1:]]
    # A gap too narrow for an element goes to the corner's first facet.
    gap = _graded(edge + leg, flat, size)[1:] if flat - edge - leg > joint.t / 20 else []

    mesh = Mesh(size)
    _add_chord(mesh, joint, xs, _mirrored(y_weld + gap), fineness.layers)
    _add_plate(mesh, joint, x_plate, _mirrored(y_plate), weld)
    _add_weld(mesh, joint, x_weld, _mirrored(y_weld), weld)
    mesh.toes = [mesh.node(0, sign * y_weld[-1], 0) for sign in (-1, 1)]
    mesh.bolt = [mesh.node(x, 0, joint.lever_arm) for x in x_plate]
    return mesh


def _graded(start: float, end: float, first: float) -> list[float]:
    """Stations whose spacing grows from about `first`."""
    count = max(1, math.ceil(math.log(1 + abs(end - start) / first * (_GROWTH - 1), _GROWTH) - 0.25))
    reach = list(accumulate(_GROWTH**each for each in range(count)))
    return [start, *(start + (end - start) * each / reach[-1] for each in reach[:-1]), end]


def _mirrored(stations: list[float]) -> list[float]:
    return [-each for each in stations[:0:-1]] + stations


def _add_chord(mesh: Mesh, joint: Joint, xs: list[float], ys: list[float], layers: int) -> None:
    r, flat = joint.outer_radius, joint.h / 2 - joint.outer_radius
    angles = [math.pi / 2 * facet / _FACETS for facet in range(_FACETS + 1)]

    def arc(z: float, angle: float) -> tuple[float, float, float]:
        return flat + r * math.sin(angle), z + r * math.cos(angle), angle

    # The outer surface's y and z, and the direction of its normal.
    half = [(y, 0.0, 0.0) for y in ys if y >= 0]
    corner = len(half)
    half += [arc(-r, angle) for angle in angles[1:-1]]
    half += [(joint.h / 2, z, math.pi / 2) for z in _graded(-r, r - joint.b, 2 * joint.t)]
    half += [arc(r - joint.b, math.pi / 2 + angle) for angle in angles[1:]]
    half.append((0.0, -joint.b, math.pi))
    ring = half + [(-y, z, -angle) for y, z, angle in half[-2::-1]]

    def node(x: float, place: tuple[float, float, float], layer: int) -> int:
        (y, z, angle), depth = place, joint.t * layer / layers
        return mesh.node(x, y - depth * math.sin(angle), z - depth * math.cos(angle))

    for x, places, layer in product(pairwise(xs), pairwise(ring), range(layers)):
        below, above = ([node(x[i], places[j], level) for i, j in _SQUARE] for level in (layer + 1, layer))
        mesh.add("chord", below, above)
    mesh.corners = [[mesh.node(0, sign * y, z) for y, z, _ in half[corner : corner + 2]] for sign in (-1, 1)]


def _add_plate(mesh: Mesh, joint: Joint, xs: list[float], ys: list[float], weld: list[float]) -> None:
    elastic_from = joint.weld_leg + YIELDING_SHARE * (joint.lever_arm - joint.weld_leg)
    zs = weld + _graded(joint.weld_leg, elastic_from, mesh.toe_size)[1:]
    zs += _graded(joint.lever_arm, elastic_from, joint.plate_height / 4)[-2::-1]
    zs += _graded(joint.lever_arm, joint.plate_length, joint.plate_height / 4)[1:]
    for x, y, levels in product(pairwise(xs), pairwise(ys), pairwise(zs)):
        below, above = ([mesh.node(x[i], y[j], z) for i, j in _SQUARE] for z in levels)
        mesh.add("plate", below, above)


def _add_weld(mesh: Mesh, joint: Joint, xs: list[float], ys: list[float], weld: list[float]) -> None:
    def from_plate(x: float, y: float) -> float:
        return max(x - joint.plate_thickness / 2, abs(y) - joint.plate_height / 2, 0)

    def node(x: float, y: float, z: float) -> int:
        surface = weld[-1 - round(from_plate(x, y) / weld[1])]
        return mesh.node(x, y, min(z, surface))

    for x, y, levels in product(pairwise(xs), pairwise(ys), pairwise(weld)):
        if from_plate(sum(x) / 2, sum(y) / 2) > 0:
            below, above = ([node(x[i], y[j], z) for i, j in _SQUARE] for z in levels)
            if below != above:
                mesh.add("weld", below, above)

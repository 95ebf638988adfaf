"""The mesh's surface with its stresses, as plain lists."""

from collections import Counter

import numpy as np

from calc.analysis.chord_face.mesh import Mesh
from calc.analysis.chord_face.model import Picture, Point
from calc.analysis.solid import Solid, State
from calc.analysis.steel import Floats

# By the number of a cell's nodes.
_SIDES = {
    8: ((0, 1, 2, 3), (4, 5, 6, 7), (0, 1, 5, 4), (1, 2, 6, 5), (2, 3, 7, 6), (3, 0, 4, 7)),
    6: ((0, 1, 2, 2), (3, 4, 5, 5), (0, 1, 4, 3), (1, 2, 5, 4), (2, 0, 3, 5)),
    5: ((0, 1, 2, 3), (0, 1, 4, 4), (1, 2, 4, 4), (2, 3, 4, 4), (3, 0, 4, 4)),
}


def surface(mesh: Mesh) -> list[tuple[int, list[int]]]:
    """Each side that only one cell has: that cell, and its nodes anticlockwise from outside."""
    nodes = np.array(mesh.nodes)
    sides = [
        (number, [cell[corner] for corner in side])
        for number, cell in enumerate(mesh.cells)
        for side in _SIDES[len(cell)]
    ]
    uses = Counter(frozenset(quad) for _, quad in sides)
    outer = [(number, quad) for number, quad in sides if uses[frozenset(quad)] == 1]
    for number, quad in outer:
        a, b, c, d = nodes[quad]
        if np.cross(c - a, d - b) @ ((a + b + c + d) / 4 - nodes[list(mesh.cells[number])].mean(axis=0)) < 0:
            quad.reverse()
    return outer


def picture(mesh: Mesh, solid: Solid, state: State, at: Point, clamped: list[int]) -> Picture:
    cells, quads = (list(each) for each in zip(*surface(mesh), strict=True))
    shown = np.unique(quads)
    nodes = np.array(mesh.nodes)[shown]

    def greatest(at_points: Floats, decimals: int) -> list[float]:
        in_cells = np.zeros(len(mesh.cells))
        np.maximum.at(in_cells, solid.cell_of_point, at_points)
        return in_cells[cells].round(decimals).tolist()

    return Picture(
        at=at,
        nodes=nodes.round(2).tolist(),
        deformed=(nodes + state.displacements.T[shown]).round(2).tolist(),
        quads=np.searchsorted(shown, quads).tolist(),
        parts=[mesh.parts[cell] for cell in cells],
        stress=greatest(state.points.von_mises, 1),
        plastic_strain=greatest(state.points.history.equivalent, 5),
        clamped=np.flatnonzero(np.isin(shown, clamped)).tolist(),
        loaded=int(np.searchsorted(shown, mesh.bolt[0])),
    )

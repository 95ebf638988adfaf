"""Pushes the bolt down step by step, and reads one mesh's results from the states on the way."""

from collections.abc import Callable
from dataclasses import astuple
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from calc.analysis.chord_face.mesh import Fineness, build
from calc.analysis.chord_face.model import (
    PLASTIC_STRAIN_MARK,
    POISSON,
    STRAIN_AT_F_U,
    YIELDING_SHARE,
    Equilibrium,
    Joint,
    Point,
    Run,
)
from calc.analysis.chord_face.picture import picture
from calc.analysis.solid import Solid, State
from calc.analysis.steel import Steel

_MARKS = (0.01, 0.03)
_HALVINGS = 6  # in all
_STEPS = 80


class _Step(NamedTuple):
    point: Point
    face_strain: float  # the greatest plastic one
    plate_is_plastic: bool


class _Specimen:
    """The meshed joint on its supports, and its gauges."""

    def __init__(self, joint: Joint, fineness: Fineness, heartbeat: Callable[[], None]) -> None:
        self.joint, self.mesh = joint, build(joint, fineness)
        self.nodes = np.array(self.mesh.nodes)
        along = self.nodes[:, 0]
        self.clamped = np.flatnonzero(along == along.max()).tolist()
        held = [(axis, self.clamped) for axis in range(3)]
        held += [(0, np.flatnonzero(along == 0).tolist()), (1, self.mesh.bolt)]
        x, y, z = np.array([self.nodes[list(cell)].mean(axis=0) for cell in self.mesh.cells]).T
        elastic = z > joint.weld_leg + YIELDING_SHARE * (joint.lever_arm - joint.weld_leg)
        steel = Steel(joint.E, POISSON, joint.f_y, joint.f_u, joint.hardening)
        self.solid = Solid(
            self.nodes, self.mesh.cells, steel, held, np.flatnonzero(elastic).tolist(), heartbeat
        )
        x, y, z = (each[self.solid.cell_of_point] for each in (x, y.round(3), z))
        self.face = (z < 0) & (z > -joint.outer_radius) & (x < joint.h)
        plate = z > joint.weld_leg
        self._plate_rows = [plate & (y == row) for row in np.unique(y[plate])]

    def read(self, state: State) -> _Step:
        bolt, strain = self.mesh.bolt, state.points.history.equivalent
        point = Point(
            displacement=-float(state.displacements[1, bolt[0]]),
            load=-2 * float(state.forces[1, bolt].sum()),
            deformation=float(abs(self._toe_heights(state) - self._toe_heights(self.solid.unloaded)).max())
            / self.joint.h,
        )
        return _Step(
            point, float(strain[self.face].max()), all(strain[row].any() for row in self._plate_rows)
        )

    def _toe_heights(self, state: State) -> np.ndarray:
        places = (self.nodes + state.displacements.T[: len(self.nodes)])[:, 1:]
        first, second = (places[corner].mean(axis=0) for corner in self.mesh.corners)
        (dy, dz), (y, z) = second - first, (places[self.mesh.toes] - first).T
        return (dy * z - dz * y) / np.hypot(dy, dz)

    def equilibrium(self, state: State) -> Equilibrium:
        _, y, z = self.nodes.T + state.displacements[:, : len(self.nodes)]
        _, F_y, F_z = 2 * state.forces[:, : len(self.nodes)]
        moments = y * F_z - (z + self.joint.b / 2) * F_y
        return Equilibrium(
            load=-float(F_y[self.mesh.bolt].sum()),
            reaction=float(F_y[self.clamped].sum()),
            load_moment=float(moments[self.mesh.bolt].sum()),
            reaction_moment=-float(moments[self.clamped].sum()),
        )


def load(
    joint: Joint, fineness: Fineness, progress: Callable[[float], None], with_picture: bool = False
) -> Run:
    done = 0.0
    specimen = _Specimen(joint, fineness, heartbeat=lambda: progress(done))
    solid = specimen.solid

    # So small a push that the response is linear, and can be scaled to first yield.
    imposed = np.zeros_like(solid.unloaded.displacements)
    imposed[1, specimen.mesh.bolt] = -1e-6 * joint.h
    elastic = solid.after(solid.unloaded, solid.linear(imposed))
    probe = specimen.read(elastic).point
    stiffness, rate = probe.load / probe.displacement, elastic.displacements / probe.displacement
    first_yield = probe.displacement * joint.f_y / float(elastic.points.von_mises[specimen.face].max())
    any_yield = probe.displacement * joint.f_y / float(elastic.points.von_mises.max())

    state, steps, halvings = solid.unloaded, [specimen.read(solid.unloaded)], 0
    stride, finished = min(first_yield, 2 * any_yield), False
    deformation_rate = probe.deformation / probe.displacement
    while not finished and halvings <= _HALVINGS and len(steps) <= _STEPS:
        last = steps[-1].point
        stride = _aimed(stride, last.deformation, deformation_rate)
        found = solid.balance(state, state.displacements + stride * rate)
        if found is None:
            stride, halvings = stride / 2, halvings + 1
            continue
        rate, state = (found.displacements - state.displacements) / stride, found
        steps.append(specimen.read(state))
        point = steps[-1].point
        deformation_rate = (point.deformation - last.deformation) / stride
        cap = _displacement_cap(joint, point.load / stiffness)
        share = max(point.deformation / _MARKS[-1], point.displacement / cap)
        # Past its greatest load a plastic plate only tears, which the model cannot follow.
        finished = share >= 1 or (steps[-1].plate_is_plastic and point.load < last.load)
        done = max(done, min(share, 1) ** 0.6)
        stride = min(0.6 * point.displacement, 3 * stride, cap / 8)

    curve, strains = [step.point for step in steps], [step.face_strain for step in steps]
    loads = [point.load for point in curve]
    at_1, at_3 = (_where(curve, [point.deformation for point in curve], mark) for mark in _MARKS)
    hinge = next((step.point for step in steps if step.plate_is_plastic), None)
    return Run(
        converged=finished,
        elements=len(specimen.mesh.cells),
        toe_size=specimen.mesh.toe_size,
        layers=fineness.layers,
        curve=curve,
        stiffness=stiffness,
        at_1_percent=at_1,
        at_3_percent=at_3,
        first_yield=_where(curve, loads, stiffness * first_yield) if any(strains) else None,
        at_5_percent_strain=_where(curve, strains, PLASTIC_STRAIN_MARK),
        at_f_u=_where(curve, strains, STRAIN_AT_F_U - joint.f_u / joint.E),
        plate_yields_first=hinge is not None and hinge.deformation < _MARKS[0],
        greatest_load=max(loads),
        equilibrium=specimen.equilibrium(state),
        picture=picture(specimen.mesh, solid, state, curve[-1], specimen.clamped) if with_picture else None,
    )


def _aimed(stride: float, deformation: float, rate: float) -> float:
    """Short enough to follow the curve, and ending just past a mark that is near, to spare interpolation."""
    if rate <= 0:
        return stride
    mark = next(mark for mark in _MARKS if mark > deformation)
    stride = min(stride, (0.003 if mark == _MARKS[0] else 0.005) / rate)
    to_mark = (1.005 * mark - deformation) / rate
    return max(to_mark, stride / 8) if to_mark < 1.25 * stride else stride


def _displacement_cap(joint: Joint, elastic_displacement: float) -> float:
    """Well past where a rigid plate deforms the face 3 %: a weak plate never does."""
    rotation = _MARKS[-1] * joint.h / (joint.plate_height / 2 + joint.weld_leg)
    return (1.5 * rotation + 0.1) * joint.lever_arm + elastic_displacement


def _where(curve: list[Point], measures: list[float], mark: float) -> Point | None:
    for (start, low), (end, high) in pairwise(zip(curve, measures, strict=True)):
        if low < mark <= high:
            share = (mark - low) / (high - low)
            return Point(*(a + share * (b - a) for a, b in zip(astuple(start), astuple(end), strict=True)))
    return None

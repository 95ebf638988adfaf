"""A steel body in NGSolve, brought to equilibrium under given displacements.

The bricks have 20 nodes and 2 x 2 x 2 points: eight-node bricks lock, and 27-node ones stall with so few
points. Displacements and forces have a row an axis, and a column for each vertex and then each edge.
"""

from collections.abc import Callable, Iterable, Sequence
from concurrent.futures import ThreadPoolExecutor, wait
from typing import NamedTuple

import ngsolve as ng
import numpy as np
from netgen import meshing
from ngsolve.comp import IntegrationRuleSpace
from numpy.typing import NDArray

from calc.analysis.steel import Floats, History, Response, Steel

_TOLERANCE = 2e-4  # of the unbalanced forces against the supports'
_FACTORISATIONS = 8  # in one step
# A factorisation costs as much as some thirty iterations, so BFGS updates it until it is stale.
_STALE = 30  # iterations
_QUICK = 18  # a step that took no more hands its factorisation to the next


class State(NamedTuple):
    displacements: Floats
    forces: Floats  # internal; where the body is held, the supports'
    points: Response


class Solid:
    def __init__(
        self,
        nodes: Floats,
        cells: Sequence[Sequence[int]],
        steel: Steel,
        held: Iterable[tuple[int, Sequence[int]]],
        elastic_cells: Sequence[int] = (),
        heartbeat: Callable[[], None] = lambda: None,
    ) -> None:
        """`cells` are bricks, wedges and pyramids. `held` pairs an axis with a line or face of nodes."""
        ng.SetNumThreads(1)  # more cost processor time and save little; cases run side by side instead
        self.steel, self._heartbeat = steel, heartbeat
        mesh = _ngsolve_mesh(nodes, cells)
        orders = {"order": 2, "orderface": 1, "orderinner": 1}
        scalars, vectors = ng.H1(mesh, **orders), ng.VectorH1(mesh, **orders)
        points = IntegrationRuleSpace(mesh, order=1)
        dx = ng.dx(intrules=points.GetIntegrationRules())

        counts = [len(points.GetDofNrs(cell)) for cell in mesh.Elements(ng.VOL)]
        self.cell_of_point = np.repeat(np.arange(len(cells)), counts)
        self._may_yield = ~np.isin(self.cell_of_point, elastic_cells)
        self._weights = ng.LinearForm(points.TestFunction() * dx).Assemble().vec.FV().NumPy().copy()
        # Weighted derivatives at the points; transposed, they turn stresses into nodal forces.
        self._derivatives = [
            ng.BilinearForm(ng.grad(scalars.TrialFunction())[axis] * points.TestFunction() * dx)
            .Assemble()
            .mat
            for axis in range(3)
        ]
        self._nodal, self._pointwise = ng.BaseVector(scalars.ndof), ng.BaseVector(points.ndof)

        self._tangent = ng.GridFunction(points**81)
        du, dv = (ng.Grad(each).Reshape((9,)) for each in vectors.TnT())
        self._stiffness = ng.BilinearForm(vectors, symmetric=True)
        self._stiffness += ng.InnerProduct(self._tangent.Reshape((9, 9)) * du, dv) * dx
        self._inverse: ng.BaseMatrix | None = None
        self._is_stale = False
        self._right, self._left = ng.BaseVector(vectors.ndof), ng.BaseVector(vectors.ndof)

        edges = np.array([[vertex.nr for vertex in edge.vertices] for edge in mesh.edges])
        self._free = np.ones((3, scalars.ndof), dtype=bool)
        for axis, group in held:
            self._free[axis, list(group)] = False
            self._free[axis, len(nodes) + np.flatnonzero(np.isin(edges, group).all(axis=1))] = False
        self.unloaded = self._state(np.zeros(self._free.shape), History.virgin(points.ndof))

    def linear(self, imposed: Floats) -> Floats:
        """The displacements of first-order, elastic theory, for those `imposed` where the body is held."""
        self._factorise(self.unloaded)
        self._left.FV().NumPy()[:] = imposed.ravel()
        self._right.data = self._stiffness.mat * self._left
        return imposed - self._solve(self._right.FV().NumPy().reshape(3, -1).copy())

    def after(self, start: State, displacements: Floats) -> State:
        return self._state(displacements, start.points.history)

    def balance(self, start: State, guess: Floats) -> State | None:
        """The equilibrium one step on from `start`, if found, with the supports where `guess` has them."""
        state = self.after(start, guess)
        for _ in range(_FACTORISATIONS):
            if self._is_stale or self._inverse is None:
                self._factorise(state)
            self._is_stale = True
            updates: list[tuple[Floats, Floats, float]] = []
            for iteration in range(_STALE):
                self._heartbeat()
                direction = self._direction(state.forces * self._free, updates)
                moved = self._search(start, state, direction)
                if not np.isfinite(moved.forces).all():
                    return None
                step, change = moved.displacements - state.displacements, moved.forces - state.forces
                state = moved
                unbalanced, supports = state.forces[self._free], state.forces[~self._free]
                if _dot(unbalanced, unbalanced) <= _TOLERANCE**2 * _dot(supports, supports):
                    self._is_stale = iteration >= _QUICK
                    return state
                if (curvature := _dot(step, change)) <= 0:
                    break
                updates.append((step, change * self._free, curvature))
        return None

    def _direction(self, unbalanced: Floats, updates: list[tuple[Floats, Floats, float]]) -> Floats:
        shares = []
        for step, change, curvature in reversed(updates):
            shares.append(_dot(step, unbalanced) / curvature)
            unbalanced = unbalanced - shares[-1] * change
        direction = self._solve(unbalanced)
        for (step, change, curvature), share in zip(updates, reversed(shares), strict=True):
            direction += (share - _dot(change, direction) / curvature) * step
        return -direction

    def _search(self, start: State, state: State, direction: Floats) -> State:
        """Shortens a step that overshoots the least energy on its line."""
        slope, length = abs(_dot(state.forces, direction)), 1.0
        for _ in range(6):
            moved = self.after(start, state.displacements + length * direction)
            if not (rise := _dot(moved.forces, direction)) > 0.6 * slope:
                break
            length *= max(slope / (slope + rise), 0.2)
        return moved

    def _state(self, displacements: Floats, history: History) -> State:
        nodal, pointwise = self._nodal.FV().NumPy(), self._pointwise.FV().NumPy()
        gradient = np.empty((len(self._weights), 3, 3))
        for i, j in np.ndindex(3, 3):
            nodal[:] = displacements[i]
            self._derivatives[j].Mult(self._nodal, self._pointwise)
            gradient[:, i, j] = pointwise / self._weights
        points = self.steel.respond(gradient, history, self._may_yield)
        nominal_stress, forces = points.F @ points.stress, np.zeros_like(displacements)
        for i, j in np.ndindex(3, 3):
            pointwise[:] = nominal_stress[:, i, j]
            self._derivatives[j].MultTrans(1.0, self._pointwise, self._nodal)
            forces[i] += nodal
        return State(displacements, forces, points)

    def _factorise(self, state: State) -> None:
        """It takes seconds, so this thread only waits, free to show progress and to be interrupted."""
        worker = ThreadPoolExecutor(1)
        job = worker.submit(self._assemble_and_invert, state)
        worker.shutdown(wait=False)
        while wait([job], timeout=0.3).not_done:
            self._heartbeat()
        job.result()

    def _assemble_and_invert(self, state: State) -> None:
        self._tangent.vec.FV().NumPy()[:] = self.steel.tangent(state.points).reshape(-1, 81).T.ravel()
        self._stiffness.Assemble()
        if self._inverse is None:
            free = ng.BitArray(self._free.ravel().tolist())
            self._inverse = self._stiffness.mat.Inverse(free, inverse="sparsecholesky")
        else:
            self._inverse.Update()

    def _solve(self, forces: Floats) -> Floats:
        self._right.FV().NumPy()[:] = forces.ravel()
        self._left.data = self._inverse * self._right
        return self._left.FV().NumPy().reshape(3, -1) * self._free


def _dot(first: Floats, second: Floats) -> float:
    # Not np.dot, whose BLAS would keep every core spinning.
    return float(np.einsum("i,i", first.ravel(), second.ravel()))


def _ngsolve_mesh(nodes: NDArray[np.float64], cells: Sequence[Sequence[int]]) -> ng.Mesh:
    mesh = meshing.Mesh(dim=3)
    points = [mesh.Add(meshing.MeshPoint(meshing.Pnt(*node))) for node in nodes.tolist()]
    region = mesh.AddRegion("steel", dim=3)
    for cell in cells:
        mesh.Add(meshing.Element3D(region, [points[node] for node in cell]))
    return ng.Mesh(mesh)

"""The material and the solid against closed forms."""

from itertools import product

import numpy as np
import pytest

from calc.analysis.chord_face import is_available
from calc.analysis.steel import History, Steel

needs_ngsolve = pytest.mark.skipif(not is_available(), reason="needs NGSolve")
E, F_Y, F_U, H = 210_000, 355, 510, 5_000
STEEL = Steel(E, 0.3, F_Y, F_U, H)


def respond(gradient):
    return STEEL.respond(gradient, History.virgin(len(gradient)), np.ones(len(gradient), dtype=bool))


def test_a_large_rotation_gives_no_stress():
    c, s = np.cos(0.8), np.sin(0.8)
    assert abs(respond(np.array([[[c, -s, 0], [s, c, 0], [0, 0, 1]]]) - np.eye(3)).stress).max() < 1e-8


@pytest.mark.parametrize("scale", [1e-4, 5e-3, 0.08], ids=["elastic", "hardening", "at f_u"])
def test_the_tangent_is_the_derivative_of_the_stress(scale):
    gradient, change = np.random.default_rng(1).normal(size=(2, 40, 3, 3)) * scale
    ahead, behind = (respond(gradient + sign * 1e-6 * change) for sign in (1, -1))
    difference = (ahead.F @ ahead.stress - behind.F @ behind.stress) / 2e-6
    derivative = STEEL.tangent(respond(gradient)) @ change.reshape(-1, 9, 1)
    assert derivative.ravel() == pytest.approx(difference.ravel(), abs=1e-5 * abs(difference).max())


def block(xs, ys, zs):
    nodes = np.array(list(product(xs, ys, zs)), dtype=float)
    number = np.arange(len(nodes)).reshape(len(xs), len(ys), len(zs))
    corners = [(i, j, k) for k in (0, 1) for i, j in ((0, 0), (1, 0), (1, 1), (0, 1))]
    cells = [
        [number[x + i, y + j, z + k] for i, j, k in corners]
        for x, y, z in np.ndindex(len(xs) - 1, len(ys) - 1, len(zs) - 1)
    ]
    return nodes, cells


def at(nodes, axis, value):
    return np.flatnonzero(nodes[:, axis] == value).tolist()


def follow(solid, imposed, amounts):
    """The state at each multiple of the imposed displacements."""
    shape, state, last = solid.linear(imposed), solid.unloaded, 0
    for amount in amounts:
        state = solid.balance(state, state.displacements + (amount - last) * shape)
        last = amount
        yield state


@needs_ngsolve
@pytest.mark.slow
def test_a_bar_hardens_unloads_yields_in_reverse_and_stops_at_f_u():
    from calc.analysis.solid import Solid

    nodes, cells = block([0, 100], [0, 10], [0, 10])
    end = at(nodes, 0, 100)
    solid = Solid(nodes, cells, STEEL, [(0, end), *((axis, at(nodes, axis, 0)) for axis in range(3))])
    imposed = np.zeros_like(solid.unloaded.displacements)
    imposed[0, end] = 100

    slope = E * H / (E + H)
    peak = F_Y + slope * (0.02 - F_Y / E)
    stress_at = {
        0.001: 210,
        0.01: F_Y + slope * (0.01 - F_Y / E),
        0.02: peak,
        0.018: peak - 0.002 * E,
        0.014: -peak - slope * (0.006 - 2 * peak / E),
        0.03: F_U,
    }
    # The strains are Green's, and a force is the stress times the stretch and the first area.
    stretches = np.sqrt(1 + 2 * np.array(list(stress_at)))
    forces = [state.forces[0, end].sum() for state in follow(solid, imposed, stretches - 1)]
    assert forces == pytest.approx(100 * stretches * list(stress_at.values()), rel=2e-3)


@needs_ngsolve
@pytest.mark.slow
def test_a_beam_goes_from_its_elastic_to_its_plastic_moment():
    from calc.analysis.solid import Solid

    width, depth, length = 10, 40, 20
    nodes, cells = block([0, 10, length], np.linspace(-20, 20, 9), [0, 5, width])
    end, middle = at(nodes, 0, length), at(nodes, 1, 0)
    held = [(0, at(nodes, 0, 0)), (0, end), (1, middle[:1]), (2, at(nodes, 2, 0))]
    solid = Solid(nodes, cells, Steel(E, 0.3, F_Y, F_Y, 0), held)
    imposed = np.zeros_like(solid.unloaded.displacements)
    imposed[0, end] = nodes[end, 1] * length * F_Y / E / (depth / 2)

    curvatures = [0.5, 1, 2, 3, 4, 6, 8]  # in those of first yield
    moments = [state.forces[0, end] @ nodes[end, 1] for state in follow(solid, imposed, curvatures)]
    M_pl = F_Y * width * depth**2 / 4
    expected = [M_pl * (2 * k / 3 if k <= 1 else 1 - 1 / (3 * k**2)) for k in curvatures]
    assert moments == pytest.approx(expected, rel=0.01)

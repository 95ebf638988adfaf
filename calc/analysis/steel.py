"""Von Mises plasticity at many points at once: linear hardening from f_y to f_u, and flat beyond.

Strain is Green's and stress the second Piola-Kirchhoff, so rotations may be large while strains are moderate.
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
_I = np.eye(3)


class History(NamedTuple):
    plastic_strain: Floats  # a tensor a point
    equivalent: Floats

    @classmethod
    def virgin(cls, points: int) -> "History":
        return cls(np.zeros((points, 3, 3)), np.zeros(points))


class Response(NamedTuple):
    F: Floats  # the deformation gradient
    stress: Floats
    von_mises: Floats
    history: History
    flow: Floats  # the deviator over its von Mises stress
    kept: Floats  # the share of the trial deviator that the return leaves
    slope: Floats  # of the hardening


@dataclass(frozen=True)
class Steel:
    E: float
    nu: float
    f_y: float
    f_u: float
    hardening: float  # against plastic strain

    @property
    def G(self) -> float:
        return self.E / (2 * (1 + self.nu))

    @property
    def K(self) -> float:
        return self.E / (3 * (1 - 2 * self.nu))

    def respond(self, gradient: Floats, before: History, may_yield: NDArray[np.bool_]) -> Response:
        """Radial return from the last converged state, for these displacement gradients."""
        transposed = np.ascontiguousarray(gradient.transpose(0, 2, 1))
        elastic = (gradient + transposed + transposed @ gradient) / 2 - before.plastic_strain
        swelling = np.einsum("pii->p", elastic)[:, None, None] * _I
        deviator = 2 * self.G * (elastic - swelling / 3)
        trial = np.maximum(np.sqrt(1.5 * np.einsum("pij,pij->p", deviator, deviator)), 1e-30)
        hardened = (trial - self.f_y - self.hardening * before.equivalent) / (3 * self.G + self.hardening)
        exhausted = (trial - self.f_u) / (3 * self.G)
        slip = np.maximum(np.maximum(hardened, exhausted), 0) * may_yield
        von_mises = trial - 3 * self.G * slip
        flow = deviator / trial[:, None, None]
        return Response(
            F=_I + gradient,
            stress=von_mises[:, None, None] * flow + self.K * swelling,
            von_mises=von_mises,
            history=History(
                before.plastic_strain + 1.5 * slip[:, None, None] * flow, before.equivalent + slip
            ),
            flow=flow,
            kept=von_mises / trial,
            slope=np.where(hardened >= exhausted, self.hardening, 0.0),
        )

    def tangent(self, state: Response) -> Floats:
        """The consistent derivative of F S by F, as a 9 x 9 matrix a point."""
        F, shear = state.F, self.G * state.kept
        softening = (state.kept < 1) * 3 * self.G * (state.kept - state.slope / (3 * self.G + state.slope))
        volume, flow = F.reshape(-1, 9), (F @ state.flow).reshape(-1, 9)
        matrix = np.einsum("pa,pb->pab", (self.K - 2 * shear / 3)[:, None] * volume, volume)
        matrix -= np.einsum("pa,pb->pab", softening[:, None] * flow, flow)
        tensor, sheared = matrix.reshape(-1, 3, 3, 3, 3), shear[:, None, None] * F
        tensor += np.einsum("pil,pkj->pijkl", sheared, F)
        stretch = sheared @ F.transpose(0, 2, 1)
        for axis in range(3):
            tensor[:, :, axis, :, axis] += stretch
            tensor[:, axis, :, axis, :] += state.stress
        return matrix

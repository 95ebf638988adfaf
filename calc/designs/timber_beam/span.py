"""A loaded span in plain floats, for finding where to check. The sheet then works that place in full."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from calc.codes import statics
from calc.designs.shared.search import rounded_position


class Span(NamedTuple):
    """Under a line load p and point loads (F, a), all downward."""

    L: float
    p: float
    forces: Sequence[tuple[float, float]]

    def moment(self, x: float) -> float:
        points = (statics.point_load_moment.evaluate(F, a, self.L, x) for F, a in self.forces)
        return statics.moment_at.evaluate(self.p, self.L, x) + sum(points)

    def shear(self, x: float) -> float:
        """Just to the left of x."""
        return self.left_reaction - self.p * x - sum(F for F, a in self.forces if a < x)

    @property
    def left_reaction(self) -> float:
        return self.p * self.L / 2 + sum(F * (self.L - a) for F, a in self.forces) / self.L

    @property
    def greatest_reaction(self) -> float:
        return max(self.left_reaction, -self.shear(self.L))

    @property
    def peak_of_moment(self) -> float:
        """Where the shear changes sign."""
        shear, start = self.left_reaction, 0.0
        for F, a in [*sorted(self.forces, key=lambda force: force[1]), (math.inf, self.L)]:
            if self.p and shear <= self.p * (a - start):
                return rounded_position(start + shear / self.p)
            shear, start = shear - self.p * (a - start) - F, a
            if shear <= 0:
                break
        return start

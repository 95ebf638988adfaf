"""A loaded span in plain floats, for finding where to check. The sheet then works that place in full."""

import math
from collections.abc import Callable, Sequence
from typing import NamedTuple

from calc.codes import statics

_GOLDEN = (math.sqrt(5) - 1) / 2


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


def rounded_position(x: float) -> float:
    return float(f"{x:.7g}")


def peak(function: Callable[[float], float], low: float, high: float) -> float:
    """Where a function with one hump is greatest, by golden sections."""
    left, right = high - _GOLDEN * (high - low), low + _GOLDEN * (high - low)
    at_left, at_right = function(left), function(right)
    for _ in range(26):
        if at_left < at_right:
            low, left, at_left = left, right, at_right
            at_right = function(right := low + _GOLDEN * (high - low))
        else:
            high, right, at_right = right, left, at_left
            at_left = function(left := high - _GOLDEN * (high - low))
    return rounded_position((low + high) / 2)

"""Where along a member something is worst."""

import math
from collections.abc import Callable

_GOLDEN = (math.sqrt(5) - 1) / 2


def rounded_position(x: float) -> float:
    return float(f"{x:.7g}")


def peak(effect: Callable[[float], float], low: float, high: float, cuts: int = 26) -> float:
    """Where an effect with one hump is greatest. Each golden cut leaves 62 % of the range."""
    left, right = high - _GOLDEN * (high - low), low + _GOLDEN * (high - low)
    at_left, at_right = effect(left), effect(right)
    for _ in range(cuts):
        if at_left < at_right:
            low, left, at_left = left, right, at_right
            at_right = effect(right := low + _GOLDEN * (high - low))
        else:
            high, right, at_right = right, left, at_left
            at_left = effect(left := high - _GOLDEN * (high - low))
    return rounded_position(right if at_left < at_right else left)


def worst_place(
    effect: Callable[[float], float], start: float, end: float, intervals: int, cuts: int
) -> float:
    """For an effect with kinks or small steps: the worst of even sections, refined between its neighbours."""
    apart = (end - start) / intervals
    best = max([start + apart * count for count in range(intervals + 1)], key=effect)
    return max(best, peak(effect, max(start, best - apart), min(end, best + apart), cuts), key=effect)

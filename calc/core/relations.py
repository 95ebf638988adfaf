"""Comparisons that float noise does not tip."""

import math
import operator
from collections.abc import Callable, Sequence
from typing import Any

_RELATIONS: dict[str, Callable[[float, float], bool]] = {
    "<=": operator.le,
    ">=": operator.ge,
    "<": operator.lt,
    ">": operator.gt,
    "==": operator.eq,
    "!=": operator.ne,
}
# The relative difference within which two floats are the same number.
NOISE = 1e-11
OPPOSITES = {"<=": ">", "<": ">=", ">=": "<", ">": "<=", "==": "!=", "!=": "=="}


def holds(relation: str, sides: Sequence[float]) -> bool:
    """Whether a chain such as a <= b <= c holds. Sides that differ by float noise alone count as equal."""
    compare = _RELATIONS[relation]
    for index in range(1, len(sides)):
        left, right = sides[index - 1], sides[index]
        if not compare(left, left if math.isclose(left, right, rel_tol=NOISE) else right):
            return False
    return True


def relation_of(condition: Any) -> str:
    return getattr(condition, "rel_op", "<=")

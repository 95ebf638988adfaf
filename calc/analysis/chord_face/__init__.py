"""A fin plate on a hollow section's face: solid elements, plasticity and large displacements."""

from calc.analysis.chord_face.model import (
    MODEL_VERSION,
    Equilibrium,
    Joint,
    Limit,
    Picture,
    Point,
    Run,
    Study,
)
from calc.analysis.chord_face.study import analyse, is_available, is_cached

__all__ = [
    "MODEL_VERSION",
    "Equilibrium",
    "Joint",
    "Limit",
    "Picture",
    "Point",
    "Run",
    "Study",
    "analyse",
    "is_available",
    "is_cached",
]

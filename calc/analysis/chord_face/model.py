"""What the analysis takes and gives, as plain numbers in N and mm.

Axes: the origin is the middle of the loaded face, on its outer surface. x runs along the chord, y across the
face, and z out of it along the plate. The load acts in -y at (0, 0, lever_arm). The model is the half with
x >= 0; every force is that of the whole joint.
"""

import math
from dataclasses import dataclass
from typing import NamedTuple

# Raise it whenever a change moves a result or alters these classes: it is part of the cache's key.
MODEL_VERSION = 2

POISSON = 0.3
STRAIN_AT_F_U = 0.15  # total strain; the hardening is linear up to it, and flat beyond
PLASTIC_STRAIN_MARK = 0.05
CHORD_LENGTH = 4  # times h, between the clamped ends
YIELDING_SHARE = 0.45  # of the way from weld to bolt; beyond it the plate is elastic


class Limit(NamedTuple):
    name: str
    value: float
    least: float
    greatest: float  # may be infinite

    @property
    def holds(self) -> bool:
        return self.least - 1e-9 <= self.value <= self.greatest + 1e-9


@dataclass(frozen=True)
class Joint:
    """A plate across the middle of a hollow section's face `h`, with a fillet weld all round.

    The wall is `t` thick in the corners too, which leaves out a little of a hot-finished section's steel.
    """

    h: float
    b: float
    t: float
    outer_radius: float
    plate_height: float
    plate_length: float
    plate_thickness: float
    lever_arm: float
    weld_throat: float
    f_y: float
    f_u: float
    E: float = 210_000.0

    @property
    def weld_leg(self) -> float:
        return self.weld_throat * math.sqrt(2)

    @property
    def hardening(self) -> float:
        """The slope of stress against plastic strain."""
        return (self.f_u - self.f_y) / (STRAIN_AT_F_U - self.f_u / self.E)

    def limits(self) -> list[Limit]:
        """The joint is inside the model if all hold. The first three are in mm, the others are ratios."""
        flat = self.h - 2 * self.outer_radius
        return [
            Limit("weld_to_corner", (flat - self.plate_height) / 2 - self.weld_leg, 0, math.inf),
            Limit("weld_to_bolt", self.lever_arm - self.weld_leg, self.plate_thickness, math.inf),
            Limit("bolt_to_end", self.plate_length - self.lever_arm, self.plate_thickness / 2, math.inf),
            Limit("h_over_t", self.h / self.t, 6, 70),
            Limit("b_over_t", self.b / self.t, 6.5, 70),
            Limit("radius_over_t", self.outer_radius / self.t, 1.25, 3),
            Limit("plate_height_over_h", self.plate_height / self.h, 0.15, 1),
            Limit("plate_thickness_over_t", self.plate_thickness / self.t, 0.3, 8),
            Limit("throat_over_t", self.weld_throat / self.t, 0.15, 4),
            Limit("lever_over_plate_height", self.lever_arm / self.plate_height, 0.1, 5),
        ]


@dataclass(frozen=True)
class Point:
    """A state of the joint, on its curve."""

    displacement: float  # of the bolt, along the load
    load: float
    # The larger normal displacement of the two weld toes at x = 0, from the line through the chord's
    # corners, as a share of h: 0.01 is 1 %.
    deformation: float


@dataclass(frozen=True)
class Equilibrium:
    """The load and the clamped ends' reactions at the last step, as sizes. Moments are about the chord's
    axis, in the deformed shape."""

    load: float
    reaction: float
    load_moment: float
    reaction_moment: float

    @property
    def error(self) -> float:
        """The greater of the two misfits, as a share of what is applied."""
        sizes = (self.load, self.reaction, self.load_moment, self.reaction_moment)
        if not (self.load and self.load_moment and all(map(math.isfinite, sizes))):
            return math.inf
        return max(abs(self.reaction / self.load - 1), abs(self.reaction_moment / self.load_moment - 1))


@dataclass(frozen=True)
class Picture:
    """The half model's whole surface, with the cut at x = 0 and the inside of the chord."""

    at: Point  # the last step, which is just past 3 % if that is reached
    nodes: list[list[float]]  # x, y, z
    deformed: list[list[float]]  # the same nodes, at true scale
    quads: list[list[int]]  # anticlockwise seen from outside; a triangle repeats a node
    parts: list[str]  # of each quad: "chord", "weld" or "plate"
    stress: list[float]  # von Mises, of each quad: the greatest at its element's integration points
    plastic_strain: list[float]  # equivalent, likewise
    clamped: list[int]  # nodes
    loaded: int  # node


@dataclass(frozen=True)
class Run:
    """One mesh's results. A point is None if the curve ends before it."""

    converged: bool  # every step did: to 3 %, a plastic plate's greatest load, or the displacement's cap
    elements: int
    toe_size: float
    layers: int  # through the wall
    curve: list[Point]  # from the origin
    stiffness: float  # N/mm, of the first, elastic response
    at_1_percent: Point | None
    at_3_percent: Point | None
    # In the face, at integration points. The weld's toe is singular, so these three move with the mesh.
    first_yield: Point | None
    at_5_percent_strain: Point | None
    at_f_u: Point | None
    plate_yields_first: bool  # every row of its elements has yielded before the face has deformed 1 %
    greatest_load: float
    equilibrium: Equilibrium
    picture: Picture | None = None  # of the main mesh only


@dataclass(frozen=True)
class Study:
    main: Run
    second: Run
    solver: str  # its name and version

import math
from collections.abc import Iterator
from typing import Annotated

from calc.core.entries import Value
from calc.designs.shared.hollow_joint import HollowJointCase
from calc.designs.shared.steel import Section
from calc.inputs.fields import Choice, Load, Measure


class Inputs(HollowJointCase):
    joint: Annotated[str, Choice(("T", "Y", "X"))]
    brace: Section
    angle: Annotated[Value, Measure("theta_1", "deg", most=90)]
    brace_force: Annotated[Value, Load("N_1_Ed", "kN", signed=True)]
    chord_shear_force: Annotated[Value | None, Load("V_0_Ed", "kN", signed=True)] = None

    def conflicts(self) -> Iterator[str]:
        if self.joint == "T" and not math.isclose(self.angle.base, math.pi / 2, rel_tol=1e-4):
            yield "angle: expected 90 deg in a T joint; at another angle the joint is Y"

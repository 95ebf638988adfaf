from collections.abc import Iterator
from typing import Annotated

from calc.core.entries import Value
from calc.designs.shared.fire import FireMember, LoadRatio
from calc.designs.shared.timber import LoadDuration
from calc.inputs.fields import Load, Measure


class Inputs(FireMember):
    load_duration: LoadDuration
    depth: Annotated[Value, Measure("h", "mm")]
    buckling_length_y: Annotated[Value, Measure("L_c_y", "m")]
    buckling_length_z: Annotated[Value, Measure("L_c_z", "m")]
    lateral_buckling_length: Annotated[Value | None, Measure("l_ef", "m")] = None
    fire_buckling_length: Annotated[Value | None, Measure("L_fi", "m")] = None
    axial_force: Annotated[Value, Load("N_d", "kN")]
    moment_y: Annotated[Value | None, Load("M_y_d", "kN*m", signed=True)] = None
    moment_z: Annotated[Value | None, Load("M_z_d", "kN*m", signed=True)] = None
    fire_load_ratio: LoadRatio = None

    def conflicts(self) -> Iterator[str]:
        yield from super().conflicts()
        if self.fire_buckling_length and self.fire_braces_last:
            yield "fire_buckling_length: expected only where the braces burn, so not with fire_braces_last"

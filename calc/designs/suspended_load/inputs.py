from collections.abc import Iterator
from typing import Annotated

from calc.codes.materials import BOLTS
from calc.core.entries import Value
from calc.designs.shared.steel import BoltGrade, BoltSize, SteelGrade
from calc.designs.shared.timber import LoadDuration, TimberCase
from calc.inputs.fields import Choice, Count, Flag, Load, Measure


class Inputs(TimberCase):
    load_duration: LoadDuration
    depth: Annotated[Value, Measure("h", "mm")]
    design_load: Annotated[Value, Load("F_d", "kN")]
    shear_share: Annotated[Value | None, Measure("k_V", "", "loads", 0.5, 1)] = None
    bolt: BoltSize
    bolt_grade: BoltGrade
    bolts: Annotated[Value, Count("n", 50)]
    bolt_spacing: Annotated[Value, Measure("a_2", "mm")]
    effective_depth: Annotated[Value, Measure("h_e", "mm")]
    end_distance: Annotated[Value | None, Measure("a_3", "mm")] = None
    plate_thickness: Annotated[Value, Measure("t", "mm")]
    plate_hole: Annotated[Value | None, Measure("d_0", "mm")] = None
    plate_steel: SteelGrade = "S235"
    plate_width: Annotated[Value | None, Measure("b_p", "mm")] = None
    plate_end_distance: Annotated[Value | None, Measure("e_1", "mm")] = None
    rope_effect: Annotated[bool, Flag()] = False
    splitting_factor: Annotated[str, Choice(("connection", "timber"))] = "connection"

    def conflicts(self) -> Iterator[str]:
        if self.plate_hole and self.plate_hole.base < BOLTS[self.bolt]["d"] * (1 - 1e-9):
            yield "plate_hole: expected at least the bolt's diameter"
        if self.effective_depth.base >= self.depth.base:
            yield "effective_depth: expected less than depth"
        if (self.bolts.base - 1) * self.bolt_spacing.base >= self.effective_depth.base:
            yield "bolts: expected the row, (bolts - 1) x bolt_spacing, to be shorter than effective_depth"

from collections.abc import Iterator
from typing import Annotated

from calc.codes.materials import BOLTS
from calc.core.entries import Value
from calc.designs.shared.steel import BoltGrade, BoltSize, SteelCase
from calc.inputs.fields import Flag, Load, Measure


class Inputs(SteelCase):
    plate_height: Annotated[Value, Measure("h_p", "mm")]
    plate_length: Annotated[Value, Measure("l_p", "mm")]
    plate_thickness: Annotated[Value, Measure("t", "mm")]
    lever_arm: Annotated[Value, Measure("x", "mm")]
    weld_throat: Annotated[Value, Measure("a", "mm")]
    bolt: BoltSize
    bolt_grade: BoltGrade
    threads_in_shear_plane: Annotated[bool, Flag()] = True
    design_load: Annotated[Value, Load("F_Ed", "kN")]
    chord_face_resistance: Annotated[Value | None, Measure("F_0_Rd", "kN", "design")] = None
    chord_face_analysis: Annotated[bool | None, Flag()] = None

    def conflicts(self) -> Iterator[str]:
        if self.chord_face_analysis and self.chord_face_resistance:
            yield "chord_face_analysis: expected either this or chord_face_resistance, got both"
        hole = BOLTS[self.bolt]["d_0"]
        if not hole / 2 < self.lever_arm.base < self.plate_length.base - hole / 2:
            yield f"lever_arm: expected the {hole:g} mm hole to lie within plate_length"
        if not hole < self.plate_height.base <= self.chord.h:
            yield f"plate_height: expected more than the {hole:g} mm hole and at most the chord's depth"

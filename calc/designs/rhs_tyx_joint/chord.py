"""The chord's own section beside the brace, which carries the brace's force away in shear."""

from calc.codes.en1993 import gap_joints, plates, tyx_joints
from calc.core.entries import Value
from calc.designs.result import Result
from calc.designs.rhs_tyx_joint.inputs import Inputs
from calc.designs.shared.ductility import Behaviour, Mode
from calc.designs.shared.hollow_joint import ChordForces, check_mode, chord_demand


def check_chord_section(case: Inputs, s: Result, forces: ChordForces) -> list[Mode]:
    """Gives the modes that belong to the joint's ranking."""
    if case.joint == "X" and not case.chord_shear_force:
        # The opposite brace takes the force, and the rule chord_elastic covers the rest.
        return []
    A_v = s.step(tyx_joints.section_shear_area)
    V_pl_Rd = s.step(plates.plastic_shear, A_v=A_v)
    V_Ed = _shear_force(case, s, V_pl_Rd)
    shear = check_mode(s, Mode("chord_section_shear", "either", V_pl_Rd, V_Ed))
    s.step(tyx_joints.shear_reduction, V_0_Ed=V_Ed)
    N_Rd = s.step(tyx_joints.yield_with_shear)
    N_Ed = chord_demand(case, s, forces)
    behaviour: Behaviour = "either" if s["sigma_0_Ed"].base > 0 else "ductile"
    return [shear, check_mode(s, Mode("chord_yield", behaviour, N_Rd, N_Ed))]


def _shear_force(case: Inputs, s: Result, V_pl_Rd: Value) -> Value:
    """One side takes at least half of a lone brace's force. The first page says if more would matter."""
    if case.joint == "X" and case.chord_shear_force:
        return case.chord_shear_force
    whole = s.step(gap_joints.transverse_force, N_i_Ed=case.brace_force, theta_i=case.angle, name="V_1_Ed")
    if case.chord_shear_force:
        return s.step(tyx_joints.greater_shear)
    half = s.step(tyx_joints.shared_shear, text="shared_shear")
    tell = s.warn if tyx_joints.shear_reduction.evaluate(whole.base, V_pl_Rd.base) > 0 else s.note
    tell("shear_assumed", whole=whole, resistance=V_pl_Rd)
    return half

"""The chord between the braces of an X joint that pass each other, which acts as a K joint's gap does."""

from calc.codes import general
from calc.codes.en1993 import gap_joints, hollow_joints, plates, tyx_joints
from calc.designs.result import Result
from calc.designs.rhs_tyx_joint.inputs import Inputs
from calc.designs.shared.ductility import Mode
from calc.designs.shared.hollow_joint import ChordForces, check_mode


def forces_between_braces(case: Inputs, s: Result, sides: ChordForces) -> ChordForces | None:
    """`least` covers the two sides as well, for k_n."""
    if case.joint != "X" or not s.meets(tyx_joints.braces_pass_each_other):
        return None
    between = [s.step(tyx_joints.force_between_braces)]
    if other := case.chord_force_other_side:
        between.append(s.step(tyx_joints.force_between_braces, N_0_Ed=other, name="N_0_X_b_Ed"))
    least = s.step(general.least, sides.least, *between, name="N_0_X_min")
    return ChordForces(least, max(between, key=lambda force: abs(force.base)))


def check_between_braces(case: Inputs, s: Result, forces: ChordForces) -> list[Mode]:
    V_Ed = s.step(gap_joints.transverse_force, N_i_Ed=case.brace_force, theta_i=case.angle, name="V_1_Ed")
    if case.chord_shear_force:
        V_Ed = s.step(tyx_joints.shear_between_braces)
    V_pl_Rd = s.step(plates.plastic_shear, name="V_pl_X_Rd")
    modes = []
    if case.chord_shear_force or s["gamma_M0"].base > s["gamma_M5"].base:
        # Otherwise the table's chord shear is at least as strict.
        modes.append(check_mode(s, Mode("chord_between_shear", "either", V_pl_Rd, V_Ed)))
    with_shear = s.step(gap_joints.chord_in_gap, V_Ed=V_Ed, V_pl_Rd=V_pl_Rd)
    plain = s.step(plates.gross_tension, A=s["A_0"], name="N_0_pl_Rd")
    N_Rd = s.step(general.least, with_shear, plain, name="N_0_X_Rd")
    N_Ed = forces.greatest
    if case.chord_moment:
        N_Ed = s.step(hollow_joints.force_with_moment, N_0_Ed=N_Ed, name="N_0_X_eq")
    return [*modes, check_mode(s, Mode("chord_between", "either", N_Rd, N_Ed), with_shear.clause)]

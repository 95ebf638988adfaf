"""EN 1993-1-8 tables 7.8 and 7.11."""

from calc.codes import general
from calc.codes.en1993 import hollow_joints, tyx_joints
from calc.core.entries import Value
from calc.designs.result import Result
from calc.designs.rhs_tyx_joint import crossing
from calc.designs.rhs_tyx_joint.chord import check_chord_section
from calc.designs.rhs_tyx_joint.inputs import Inputs
from calc.designs.shared import hollow_joint
from calc.designs.shared.lone_brace import WIDE_BRACE, LoneBrace

SECTIONS = (
    "inputs", "loads", "material", "members", "parameters", "validity", "resistance", "welds", "limits",
    "ductility",
)  # fmt: skip

_NEAR_THE_STEP = 0.03


def design(case: Inputs, s: Result) -> None:
    is_crossed = case.joint == "X"
    s.section("loads")
    along_chord = s.step(tyx_joints.brace_along_chord) if case.joint == "Y" else None
    forces = hollow_joint.chord_forces(case, s, along_chord)

    [brace] = hollow_joint.list_members(case, s, (case.brace, case.angle, case.brace_force))

    s.section("parameters")
    beta = s.step(tyx_joints.over_chord_width, c=brace.b)
    eta = s.step(tyx_joints.over_chord_width, c=brace.h, name="eta", symbol="eta_1")
    between = crossing.forces_between_braces(case, s, forces)
    k_n = hollow_joint.chord_stress_factor(case, s, between or forces)

    s.section("validity")
    s.state(Value("beta_min", 0.25, "", "least_width_ratio", hollow_joints.LIMITS))
    hollow_joint.member_rules(case, s, [brace], forces)

    s.section("resistance")
    joint = LoneBrace(s, brace, is_crossed, case.chord.cold_formed, s["t_0"], s["t_0"], beta, eta, k_n)
    required, others = joint.resistances()
    for mode in required:
        hollow_joint.check_mode(s, mode, tyx_joints.TABLE)
    member = hollow_joint.brace_in_yield(s, brace, "brace_yield")
    N_Rd = s.step(general.least, *(mode.resistance for mode in (*required, member)), name="N_Rd")
    for mode in others:
        tell = s.warn if 0 < mode.resistance.base < N_Rd.base else s.note
        tell("ranked_only", mode=mode.title, resistance=mode.resistance)
    if abs(beta.base - WIDE_BRACE) < _NEAR_THE_STEP:
        s.warn("modes_change", beta=beta)
    chord = check_chord_section(case, s, forces)
    if between:
        chord += crossing.check_between_braces(case, s, between)

    welds = hollow_joint.full_strength_welds(case, s, [brace], [member])
    s.not_checked += hollow_joint.NOT_CHECKED
    hollow_joint.rank_with_welds(case, s, [*required, *others, member, *chord], [member], welds)

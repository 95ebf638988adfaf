"""The failure modes of EN 1993-1-8 table 7.12. `t_face` is the chord's wall, or the flange plate."""

from collections.abc import Sequence
from typing import NamedTuple

from calc.codes import general
from calc.codes.en1993 import gap_joints, hollow_joints, plates
from calc.core.entries import Value
from calc.core.formula import Formula
from calc.designs.result import Result
from calc.designs.rhs_gap_joint.inputs import Inputs
from calc.designs.shared.ductility import Behaviour, Mode
from calc.designs.shared.hollow_joint import Brace, ChordForces, check_mode, chord_demand


class _Failure(NamedTuple):
    """`letter` is the mode's in figure 7.3."""

    name: str
    letter: str
    behaviour: Behaviour
    formula: Formula

    def check(self, s: Result, brace: Brace, /, **bound: Value) -> Mode:
        i = brace.number
        name, symbol, text = f"N_{i}_Rd_{self.name}", f"N_{i}_Rd_{self.letter}", f"resistance_{self.name}_{i}"
        N_Rd = s.step(self.formula, name=name, symbol=symbol, text=text, unit=None, clause="", **bound)
        return check_mode(s, Mode(f"{self.name}_{i}", self.behaviour, N_Rd, brace.force))


_FACE = _Failure("chord_face", "a", "ductile", gap_joints.chord_face)
_SHEAR = _Failure("chord_shear", "c", "either", hollow_joints.chord_shear)
_PUNCHING = _Failure("punching", "d", "brittle", gap_joints.punching)
_BRACE = _Failure("brace", "e", "ductile", gap_joints.brace_failure)


def chord_face(s: Result, brace: Brace, t_face: Value) -> Mode:
    return _FACE.check(s, brace, t_0=t_face, theta_i=brace.angle)


def shear_area(case: Inputs, s: Result, gap: Value) -> Value:
    if not case.side_plate_thickness:
        s.step(gap_joints.flange_share, g=gap)
        return s.step(gap_joints.shear_area)
    t_wall = s.step(general.total, s["t_0"], case.side_plate_thickness, name="t_w")
    s.step(gap_joints.flange_share, g=gap, t_0=t_wall)
    return s.step(gap_joints.plated_shear_area)


def chord_shear(s: Result, brace: Brace) -> Mode:
    return _SHEAR.check(s, brace, theta_i=brace.angle)


def chord_in_gap(case: Inputs, s: Result, A_v: Value, forces: ChordForces) -> Mode:
    """Opposed braces pull the same way along the chord, so the gap's force lies between the two sides'."""
    V_pl_Rd = s.step(plates.plastic_shear)
    if s["gamma_M0"].base > s["gamma_M5"].base:
        s.check("chord_gap_shear", s["V_Ed"], V_pl_Rd, clause="EN 1993-1-1 (6.17)")
    if case.side_plate_thickness:
        # The plates take their share of the shear, but none of the axial force.
        A_v = s.step(gap_joints.shear_area, name="A_v_0")
    N_0_Rd = s.step(gap_joints.chord_in_gap, A_v=A_v)
    return check_mode(s, Mode("chord_gap", "either", N_0_Rd, chord_demand(case, s, forces)))


def brace_failure(s: Result, brace: Brace, t_face: Value) -> Mode:
    name = f"b_eff_{brace.number}"
    b_eff = s.step(hollow_joints.brace_effective_width, t_0=t_face, t_i=brace.t, b_i=brace.b, name=name)
    return _BRACE.check(s, brace, t_i=brace.t, h_i=brace.h, b_i=brace.b, b_eff=b_eff)


def punching(s: Result, braces: Sequence[Brace], t_face: Value) -> list[Mode]:
    """The table goes by the braces' mean size, but a narrow brace can punch whatever its neighbour is."""
    narrowest = Value("", min(brace.b.base for brace in braces) / s["b_0"].base)
    if not (s.meets(hollow_joints.can_punch) or s.meets(hollow_joints.can_punch, beta=narrowest)):
        s.note("no_punching", beta=s["beta"])
        return []
    modes = []
    for brace in braces:
        b_e_p = s.step(hollow_joints.punching_width, t_0=t_face, b_i=brace.b, name=f"b_e_p_{brace.number}")
        modes.append(
            _PUNCHING.check(s, brace, t_0=t_face, theta_i=brace.angle, h_i=brace.h, b_i=brace.b, b_e_p=b_e_p)
        )
    return modes

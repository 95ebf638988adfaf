"""The gap, the eccentricity and the angle between the braces."""

from calc.codes import general
from calc.codes.en1993 import gap_joints, hollow_joints
from calc.core.entries import Value
from calc.core.relations import holds
from calc.designs.result import Result
from calc.designs.rhs_gap_joint.inputs import Inputs
from calc.designs.shared.hollow_joint import ChordForces


def gap_between_toes(case: Inputs, s: Result) -> Value:
    """On the surface that the braces are welded to."""
    if case.flange_plate_thickness:
        return s.step(general.total, case.gap, s.step(gap_joints.gap_gain), name="g_p")
    return case.gap


def eccentricity(s: Result, forces: ChordForces) -> None:
    """The joint may neglect its moment, but a compression chord may not."""
    s.step(gap_joints.half_footprints)
    s.step(gap_joints.eccentricity)
    moment = s.step(gap_joints.eccentric_moment)
    if forces.least.base < 0 and moment.to("N*m") > 1:
        s.warn("eccentric_moment", moment=moment)


def layout_rules(case: Inputs, s: Result, gap: Value) -> None:
    s.rule("angle_between_braces", gap_joints.angle_between_braces)
    g_min, g_max = s.step(gap_joints.least_gap), s.step(gap_joints.greatest_gap)
    fits = s.rule("gap", general.within, low=g_min, x=gap, high=g_max, clause=hollow_joints.LIMITS)
    centred = s.rule("eccentricity", gap_joints.small_eccentricity)
    if fits.ok and centred.ok:
        return
    _offer_gaps(case, s, g_min, g_max)
    if gap.base > max(g_min.base, g_max.base):
        s.warn("gap_too_wide")


def _offer_gaps(case: Inputs, s: Result, low: Value, high: Value) -> None:
    if case.flange_plate_thickness:
        low = s.step(general.difference, x=low, y=s["Delta_g"], name="g_0_min")
        high = s.step(general.difference, x=high, y=s["Delta_g"], name="g_0_max")
    high = s.step(general.least, high, s.step(gap_joints.gap_at_greatest_eccentricity), name="g_sup")
    narrowest, widest = max(low.base, 0.0), high.base
    if widest > 0 and holds("<=", [narrowest, widest]):
        s.findings["gap_range"] = {"from": narrowest, "to": widest, "unit": "mm"}
        s.warn("gap_range", low=Value("", narrowest, "mm"), high=Value("", widest, "mm"))
    else:
        s.findings["gap_range"] = None
        s.warn("no_gap_will_do")

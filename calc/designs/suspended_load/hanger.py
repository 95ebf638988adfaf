"""The hanger's own steel: the bolts in shear, and the two plates."""

from calc.codes import general
from calc.codes.en1993 import bolts, holes, plates
from calc.codes.en1995 import fasteners
from calc.core.calculation import Calculation
from calc.core.entries import Value
from calc.core.formula import formula
from calc.core.maths import Expr
from calc.designs.suspended_load.inputs import Inputs


@formula("F_p_Ed", "kN")
def force_on_plate(F_d: Expr) -> Expr:
    return F_d / 2


@formula("F_b_Ed", "kN")
def force_on_hole(F_p_Ed: Expr, n: Expr) -> Expr:
    return F_p_Ed / n


@formula("e_2", "mm")
def half_width(b_p: Expr) -> Expr:
    return b_p / 2


def check_steel(case: Inputs, s: Calculation) -> None:
    on_plate = s.step(force_on_plate)
    on_hole = s.step(force_on_hole)
    s.check("bolt_shear", on_hole, s.step(bolts.thread_shear), clause=bolts.TABLE)

    s.rule("plate_thickness", plates.tabulated_thickness)
    _distances(case, s)
    s.step(bolts.edge_factor)
    if case.bolts.base > 1:
        s.rule("holes_along", holes.pitch_along, p_1=case.bolt_spacing)
        s.step(bolts.end_and_pitch_factor, p_1=case.bolt_spacing, text="end_factor")
    else:
        s.step(bolts.end_factor)
    F_b_Rd = s.step(bolts.hole_bearing)
    if case.bolts.base == 1:
        # Each plate laps the timber on one side only, and a lone bolt can tilt in it.
        F_b_Rd = s.step(general.least, F_b_Rd, s.step(bolts.single_lap_bearing), name="F_b_min_Rd")
    if fasteners.is_oversize(s["d_0"].base, s["d"].base):
        s.warn("oversize_hole", d_0=s["d_0"], normal=s.step(fasteners.normal_hole))
        F_b_Rd = s.step(fasteners.oversize_bearing, F_b_Rd=F_b_Rd)
    s.check("plate_bearing", on_hole, F_b_Rd, clause=bolts.TABLE)

    if case.plate_width:
        s.step(plates.plate_area, h_p=case.plate_width)
        N_pl_Rd = s.step(plates.gross_tension)
        N_u_Rd = s.step(plates.net_tension, h_p=case.plate_width, n=Value("n_2", 1.0))
        N_t_Rd = s.step(general.least, N_pl_Rd, N_u_Rd, name="N_t_Rd")
        s.check("plate_tension", on_plate, N_t_Rd, clause="EN 1993-1-1 (6.5)")
    else:
        s.not_checked.append("plate_tension")


def _distances(case: Inputs, s: Calculation) -> None:
    """A distance that the case leaves out is the least that the standard allows."""
    if case.plate_end_distance:
        s.rule("plate_end", bolts.hole_distance, e=case.plate_end_distance)
    else:
        s.step(holes.least_hole_distance, name="e_1", text="least_end_assumed")
    if case.plate_width:
        s.rule("plate_edge", bolts.hole_distance, e=s.step(half_width))
    else:
        s.step(holes.least_hole_distance, name="e_2", text="least_edge_assumed")

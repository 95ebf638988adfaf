"""One bolt's capacity in the timber, between two outer plates."""

from calc.codes import general
from calc.codes.en1995 import fasteners
from calc.core.calculation import Calculation
from calc.core.entries import Figure, Step, Value
from calc.core.formula import formula
from calc.core.maths import Expr, Min
from calc.designs.suspended_load.inputs import Inputs

_TIMBER_CLEARANCE = 1.0


@formula("D_p", "mm")
def washer_within_plate(D: Expr, e: Expr) -> Expr:
    return Min(D, 2 * e)


@formula("D_p", "mm")
def washer_within_width(D: Expr, b_p: Expr) -> Expr:
    return Min(D, b_p)


def bolt_capacity(case: Inputs, s: Calculation, f_h: Value) -> Step:
    s.section("bolt_capacity")
    s.add(Figure("bolt_modes"))
    if case.plate_hole:
        d_0 = case.plate_hole
        s.rule("plate_hole", general.at_least, x=s.step(fasteners.widest_plate_hole), limit=d_0)
    else:
        d_0 = s.step(fasteners.widest_plate_hole, name="d_0", text="widest_hole_assumed")

    j = s.step(fasteners.mode_j, f_h=f_h, t_2=case.width)
    k, m = s.step(fasteners.mode_k, f_h=f_h), s.step(fasteners.mode_m, f_h=f_h)
    if case.rope_effect:
        _axial_capacity(case, s, d_0)
        k = s.step(fasteners.with_rope_effect, F_v=k, name="F_v_Rk_k_ax")
        m = s.step(fasteners.with_rope_effect, F_v=m, name="F_v_Rk_m_ax")
    thin = s.step(general.least, j, k, name="F_v_Rk_thin", symbol="F_v_Rk_1", clause="EN 1995-1-1 (8.12)")
    thick = s.step(general.least, j, m, name="F_v_Rk_thick", symbol="F_v_Rk_2", clause="EN 1995-1-1 (8.13)")
    if s.meets(fasteners.close_fitting):
        s.rule("close_hole", fasteners.close_fitting)
        s.step(fasteners.by_plate_thickness, thin=thin, thick=thick)
    else:
        s.step(general.least, thin, name="F_v_Rk", text="counts_as_thin", clause="EN 1995-1-1 8.2.3(1)")
        if case.plate_thickness.base > s["d"].base / 2:
            s.warn("loose_hole")
    return s.step(fasteners.double_shear_resistance, symbol="F_Rd")


def _axial_capacity(case: Inputs, s: Calculation, d_0: Value) -> None:
    D = s.step(fasteners.plate_washer_diameter)
    if case.plate_width:
        D = s.step(washer_within_width, D=D)
    if case.plate_end_distance:
        D = s.step(washer_within_plate, D=D, e=case.plate_end_distance, name="D_e")
    if not (case.plate_width and case.plate_end_distance):
        s.not_checked.append("washer_room")
    # The ring bears outside the wider of the plate's hole and the timber's.
    plate_hole_is_wider = d_0.base > s["d"].base + _TIMBER_CLEARANCE
    ring = fasteners.bearing_round_hole if plate_hole_is_wider else fasteners.washer_bearing
    bearing = s.step(ring, D=D, text="washer_bearing")
    s.step(general.least, bearing, s.step(fasteners.bolt_tensile_capacity), name="F_ax_Rk")

"""After the fin plate of "Teräsristikon liitoksen sitkeyden merkitys vaurion rajoittamisessa" (2012)."""

from calc.codes import general
from calc.codes.en1993 import bolts, plates, welds
from calc.core.entries import Figure, Value
from calc.designs.fin_plate import formulas
from calc.designs.fin_plate.analysis import analyse_face, hold_others_to_three_percent
from calc.designs.fin_plate.chord import check_chord, check_corners, check_given_face, qualify_ductility
from calc.designs.fin_plate.inputs import Inputs
from calc.designs.result import Result
from calc.designs.shared import steel
from calc.designs.shared.ductility import Behaviour, Modes, assess_ductility

SECTIONS = (
    "inputs", "loads", "material", "validity", "welds", "bolt", "plate", "face_analysis", "chord_face",
    "limits", "ductility",
)  # fmt: skip

# EN 1993-1-1 6.3.2.2(4): up to this slenderness the plate yields before it buckles.
_STOCKY = 0.4


def design(case: Inputs, s: Result) -> None:
    modes = Modes(s, case.design_load)

    s.section("material")
    factors = "gamma_M0", "gamma_M1", "gamma_M2", *(["gamma_M5"] if case.chord_face_analysis else [])
    steel.list_steel(s, case.steel, ("f_y", "f_u", "beta_w"), factors, is_plate=True)
    threads = ("A_s", "alpha_v") if case.threads_in_shear_plane else ()
    steel.list_bolt(s, case.bolt, case.bolt_grade, "d", "d_0", "d_w", "f_ub", *threads)
    steel.list_section(s, case.chord, 0)

    s.section("validity")
    s.rule("plate_thickness", plates.tabulated_thickness)
    s.rule("chord_wall", plates.weldable_wall)
    s.rule("steel_ductility", plates.ductile_steel)
    s.step(plates.grade_factor)
    s.rule("plate_slenderness", plates.stocky_in_shear)
    end = s.step(formulas.half_height)
    s.rule("plate_end", bolts.hole_distance, e=end)
    edge = s.step(general.difference, x=case.plate_length, y=case.lever_arm, name="e_2")
    s.rule("plate_edge", bolts.hole_distance, e=edge)
    s.rule("washer_room", welds.washer_clears_weld, m=case.lever_arm, clause="ISO 7089")
    s.rule("least_throat", welds.least_throat)
    shortest = s.step(welds.least_weld_length)
    s.rule("weld_length", general.at_least, x=case.plate_height, limit=shortest, clause=shortest.clause)

    s.section("welds")
    _check_welds(s, modes, shortest)

    s.section("bolt")
    _check_bolt(case, s, modes)

    s.section("plate")
    _check_plate(s, modes, end, edge)
    _check_buckling(s, modes)

    face = analyse_face(s, modes) if case.chord_face_analysis else check_given_face(case, s, modes)
    s.section("chord_face")
    check_chord(case, s, modes, face)
    check_corners(case, s, modes)

    s.not_checked += ["fire", "fatigue", "lamellar_tearing", "members", "other_plate"]
    s.not_checked += ["chord_stress", "beyond_model"] if case.chord_face_analysis else ["chord_forces"]
    s.section("ductility")
    s.note("not_for_limiting_damage")
    if case.chord_face_analysis:
        hold_others_to_three_percent(s, modes)
    assess_ductility(s, modes.listed)
    qualify_ductility(case, s)


def _check_welds(s: Result, modes: Modes, shortest: Value) -> None:
    s.add(Figure("weld_models"))
    s.step(welds.weld_strength)
    s.step(formulas.both_sides)
    s.step(welds.weld_resistance, name="F_w_a_Rd")
    modes.check("weld", "either", s.step(formulas.shear_with_moment))
    top = s.step(formulas.top_weld_length)
    s.step(formulas.moment_on_top_weld)
    s.note("top_weld_too_short" if top.base < shortest.base else "models_compared")


def _check_bolt(case: Inputs, s: Result, modes: Modes) -> None:
    shear = bolts.thread_shear if case.threads_in_shear_plane else bolts.shank_shear
    modes.check("bolt_shear", "brittle", s.step(shear))
    s.step(bolts.edge_factor)
    s.step(bolts.end_factor)
    limits = s.step(bolts.hole_bearing, name="F_b_1_Rd"), s.step(bolts.single_lap_bearing)
    modes.check("bearing", "ductile", s.step(general.least, *limits, name="F_b_Rd"), bolts.TABLE)


def _check_plate(s: Result, modes: Modes, end: Value, edge: Value) -> None:
    modes.check("plate_shear", "ductile", s.step(plates.plastic_shear, A_v=s.step(plates.plate_area)))
    modes.check("plate_net_shear", "either", s.step(plates.net_shear))
    s.step(formulas.net_area_to_edge, e=edge, name="A_nt")
    s.step(formulas.net_area_to_edge, e=end, name="A_nv")
    modes.check("block_tearing", "either", s.step(formulas.corner_tearing))
    s.step(plates.elastic_moment)
    modes.check("plate_bending", "ductile", s.step(plates.bending_with_shear))


def _check_buckling(s: Result, modes: Modes) -> None:
    s.step(formulas.strip_torsion_constant)
    s.step(formulas.strip_critical_moment)
    slenderness = s.step(formulas.strip_slenderness)
    curve_d = s.state(Value("alpha_LT", 0.76, "", "alpha_LT", "EN 1993-1-1 tab. 6.3"))
    clause = "EN 1993-1-1 (6.56)"
    Phi = s.step(plates.buckling_parameter, alpha=curve_d, lambda_=slenderness, name="Phi_LT", clause=clause)
    s.step(plates.buckling_reduction, Phi=Phi, lambda_=slenderness, name="chi_LT", clause=clause)
    behaviour: Behaviour = "ductile" if slenderness.base <= _STOCKY else "brittle"
    modes.check("plate_buckling", behaviour, s.step(formulas.strip_buckling))

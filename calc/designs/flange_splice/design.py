"""After the splice of "Teräsristikon liitoksen sitkeyden merkitys vaurion rajoittamisessa" (2012)."""

from calc.codes import general
from calc.codes.en1993 import bolts, plates, t_stub, welds
from calc.core.entries import Value
from calc.designs.flange_splice import formulas
from calc.designs.flange_splice.inputs import Inputs
from calc.designs.result import Result
from calc.designs.shared import steel
from calc.designs.shared.cold_corners import weld_near_corners
from calc.designs.shared.ductility import Behaviour, Modes, assess_ductility

SECTIONS = (
    "inputs", "loads", "material", "chord", "validity", "t_stub", "t_stub_modes", "welds", "limits",
    "ductility",
)  # fmt: skip

_NO_WASHER = Value("t_w", 0.0, "mm")
_THICKEST_WASHER = Value("t_w", 5.0, "mm")  # ISO 7089, up to M36


def design(case: Inputs, s: Result) -> None:
    modes = Modes(s, case.chord_force)

    s.section("material")
    steel.list_steel(s, case.steel, ("f_y", "f_u", "beta_w"), ("gamma_M0", "gamma_M2"), is_plate=True)
    steel.list_bolt(s, case.bolt, case.bolt_grade, "A_s", "f_ub", "d_0", "k_b", "s_b", "m_b", "d_w")

    s.section("chord")
    steel.list_section(s, case.chord, 0)
    steel.chord_area(s, case.chord)
    chord = modes.check("chord_tension", "ductile", s.step(plates.gross_tension, A=s["A_0"]))

    s.section("validity")
    s.rule("plate_thickness", plates.tabulated_thickness)
    s.rule("chord_wall", plates.weldable_wall)
    s.rule("steel_ductility", plates.ductile_steel)
    s.rule("plate_edge", bolts.hole_distance)
    if case.flange_width:
        s.rule("side_edge", bolts.hole_distance, e=s.step(formulas.half_width))
        s.rule("weld_room", formulas.flange_holds_weld, clause="EN 1993-1-8 4.3.2")
    s.rule("washer_room", welds.washer_clears_weld, clause="ISO 7089")
    s.rule("least_throat", welds.least_throat)

    s.section("t_stub")
    mode_2 = _set_up_t_stub(case, s)

    s.section("t_stub_modes")
    _check_t_stub(case, s, modes, mode_2)

    s.section("welds")
    _check_welds_and_walls(case, s, modes)

    s.not_checked += ["fire", "fatigue", "lamellar_tearing", "splice_moments", "nearby_braces"]
    assess_ductility(s, modes.listed, members=[chord])


def _set_up_t_stub(case: Inputs, s: Result) -> Behaviour:
    """Returns how mode 2 behaves: with prying it breaks the bolts, and without it only the flange yields."""
    circular, l_eff_2 = s.step(t_stub.circular_pattern), s.step(t_stub.non_circular_pattern)
    if case.flange_width:
        l_eff_2 = s.step(general.least, l_eff_2, case.flange_width, name="l_eff_2")
    else:
        s.warn("flange_width_assumed", length=s.step(formulas.least_flange_width))
    l_eff_1 = s.step(general.least, circular, l_eff_2, name="l_eff_1")
    s.step(t_stub.prying_lever)
    s.step(t_stub.flange_moment, l_eff=l_eff_1, name="M_pl_1_Rd")
    s.step(t_stub.flange_moment, l_eff=l_eff_2, name="M_pl_2_Rd")
    limit = s.step(t_stub.prying_limit)

    def pries(washer: Value) -> bool:
        return s.trial().step(t_stub.bolt_elongation_length, t_w=washer).base <= limit.base

    washer = case.washer_thickness or _NO_WASHER
    if not case.washer_thickness and pries(_NO_WASHER) and not pries(_THICKEST_WASHER):
        s.warn("washers_assumed", thickness=_THICKEST_WASHER)
        s.step(t_stub.bolt_elongation_length, t_w=_THICKEST_WASHER)
        return "either"
    return "brittle" if s.step(t_stub.bolt_elongation_length, t_w=washer).base <= limit.base else "ductile"


def _check_t_stub(case: Inputs, s: Result, modes: Modes, mode_2: Behaviour) -> None:
    one_bolt = s.step(bolts.bolt_tension)
    both_bolts = s.step(general.multiple, x=one_bolt, n=case.bolts, name="F_T_3_Rd", clause=t_stub.MODES)
    modes.check("bolts", "brittle", both_bolts)
    flange = s.step(t_stub.flange_mechanism)
    modes.check("flange_yield", "ductile", flange)
    modes.check("flange_and_bolts", mode_2, s.step(t_stub.flange_and_bolts))
    if mode_2 == "ductile" and flange.base < both_bolts.base:
        s.warn("no_prying")
    modes.check("flange_cone", "ductile", s.step(formulas.flange_cone))

    one_head = s.step(bolts.pull_through)
    heads = s.step(general.multiple, x=one_head, n=case.bolts, name="F_p_Rd", clause=bolts.TABLE)
    if mode_2 != "ductile":
        heads = s.step(formulas.pull_through_with_prying)
    modes.check("pull_through", "brittle", heads)
    s.step(formulas.flange_shear_area)
    modes.check("flange_shear", "ductile", s.step(plates.plastic_shear))


def _check_welds_and_walls(case: Inputs, s: Result, modes: Modes) -> None:
    s.step(formulas.straight_perimeter)
    s.step(welds.weld_strength)
    all_round = s.step(welds.weld_resistance, name="N_w_Rd")
    full_strength = s.step(welds.full_strength_throat, t=s["t_0"])
    if case.weld_throat.base < full_strength.base:
        s.warn("weld_below_full_strength", a_min=full_strength)
        loaded = s.step(formulas.facing_walls)
    else:
        loaded = s.step(formulas.facing_walls_and_spread)
    by_the_bolts = s.step(welds.transverse_resistance, L_w=loaded, name="N_w_T_Rd")
    weld = s.step(general.least, all_round, by_the_bolts, name="F_w_Rd", clause="EN 1993-1-8 4.5.3")
    modes.check("weld", "either", weld)
    modes.check("chord_walls", "ductile", s.step(formulas.wall_tension))
    weld_near_corners(s, case.chord, 0)

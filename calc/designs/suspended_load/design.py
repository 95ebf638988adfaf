"""After the worked example "Innhengt last i limtrebjelke"."""

from calc.codes import general, materials
from calc.codes.en1995 import fasteners, members, spacings, strengths
from calc.core.entries import Value
from calc.core.formula import formula
from calc.core.maths import Expr, pi
from calc.designs.result import Result
from calc.designs.shared import steel, timber
from calc.designs.suspended_load.capacity import bolt_capacity
from calc.designs.suspended_load.hanger import check_steel
from calc.designs.suspended_load.inputs import Inputs

SECTIONS = (
    "inputs", "loads", "material", "embedment", "bolt_capacity", "bolts", "spacings", "splitting",
    "limits",
)  # fmt: skip

_ACROSS_THE_GRAIN = Value("alpha", float(pi / 2), "deg")


@formula("a_4_t", "mm")
def loaded_edge_distance(h_e: Expr, n: Expr, a_2: Expr) -> Expr:
    return h_e - (n - 1) * a_2


@formula(unit="mm")
def reaches_axis(h_e: Expr, h: Expr) -> Expr:
    return h_e >= h / 2


def design(case: Inputs, s: Result) -> None:
    s.section("loads")
    F_v_Ed = case.design_load
    if case.shear_share:
        F_v_Ed = s.step(general.multiple, x=case.design_load, n=case.shear_share, name="F_v_Ed")
    else:
        s.note("whole_load_in_shear")
    s.state(_ACROSS_THE_GRAIN)

    timber.list_material(case, s, "rho_k", "f_c_90_k", "f_v_k")
    s.add(s.annex.value("gamma_M_connection", "gamma_M_c"))
    s.state(materials.k_mod(int(case.service_class), case.load_duration))
    steel.list_bolt(s, case.bolt, case.bolt_grade, "d", "A_s", "f_ub", "alpha_v")
    steel.list_steel(s, case.plate_steel, ("f_y", "f_u"), ("gamma_M0", "gamma_M2"), is_plate=True)

    s.section("embedment")
    s.step(fasteners.embedment_strength)
    s.step(fasteners.softwood_factor)
    f_h = s.step(fasteners.embedment_at_angle, name="f_h_90_k")
    s.step(fasteners.yield_moment, f_u_k=s["f_ub"])

    R_d = bolt_capacity(case, s, f_h)

    s.section("bolts")
    s.step(general.number_needed, R_d=R_d)
    s.note("all_bolts_effective")
    s.check("bolts", fasteners.fastener_group, R_d=R_d)
    check_steel(case, s)

    _placing(case, s)
    _beam(case, s, F_v_Ed)
    s.not_checked += ["fire", "beam", "steel_parts", "fatigue", "shrinkage"]


def _beam(case: Inputs, s: Result, F_v_Ed: Value) -> None:
    s.section("splitting")
    gamma_M = s["gamma_M" if case.splitting_factor == "timber" else "gamma_M_c"]
    F_90_Rd = s.step(
        strengths.design_resistance,
        R_k=s.step(fasteners.splitting_capacity),
        gamma_M_c=gamma_M,
        name="F_90_Rd",
    )
    s.check("splitting", F_v_Ed, F_90_Rd, clause="EN 1995-1-1 (8.2)")
    if not s.rule("hanger_depth", reaches_axis).ok:
        s.warn("shallow_hanger", h_e=case.effective_depth, h=case.depth)

    # Until the load has spread, only the timber below the highest bolt carries it.
    timber.crack_factor(case, s)
    f_v_d = s.step(strengths.design_strength, f_k=s["f_v_k"], name="f_v_d")
    tau = s.step(members.shear_stress, V_d=F_v_Ed, h=case.effective_depth, name="tau_d")
    s.check("remaining_shear", tau, f_v_d, clause="EN 1995-1-1 (6.13)")


def _placing(case: Inputs, s: Result) -> None:
    s.section("spacings")
    s.rule("bolt_diameter", spacings.bolt_diameter)
    if case.bolts.base > 1:
        s.rule("spacing_across", spacings.bolts_across)
    table = spacings.BOLTS
    a_4_t = s.step(loaded_edge_distance)
    s.rule(
        "loaded_edge",
        general.at_least,
        x=a_4_t,
        limit=s.step(spacings.least_loaded_edge, clause=table),
        clause=table,
    )
    a_4_c = s.step(general.difference, x=case.depth, y=case.effective_depth, name="a_4_c")
    s.rule("unloaded_edge", spacings.three_diameters, a=a_4_c, clause=table)
    if case.end_distance:
        least = s.step(spacings.least_end_distance, clause=table)
        s.rule("end_distance", general.at_least, x=case.end_distance, limit=least, clause=table)
    else:
        s.not_checked.append("end_distance")

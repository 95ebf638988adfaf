"""After the worked example "Harjapalkki" (2018)."""

from calc.codes import statics
from calc.codes.en1995 import tapered
from calc.core.entries import Figure
from calc.designs.pitched_beam.apex import check_apex
from calc.designs.pitched_beam.bending import check_bending
from calc.designs.pitched_beam.braces import find_brace_demands
from calc.designs.pitched_beam.buckling import check_lateral_buckling
from calc.designs.pitched_beam.deflection import check_deflection
from calc.designs.pitched_beam.fire import check_fire
from calc.designs.pitched_beam.inputs import Inputs
from calc.designs.pitched_beam.loads import find_loads
from calc.designs.pitched_beam.supports import check_bearing, check_shear
from calc.designs.pitched_beam.weight import require_margin_for_weight
from calc.designs.result import Result
from calc.designs.shared import timber

SECTIONS = (
    "inputs", "loads", "material", "strengths", "validity", "preliminary", "bending", "apex_bending",
    "apex_tension", "apex_tension_shear", "shear", "bearing", "deflection", "lateral_buckling", "braces",
    "fire", "limits",
)  # fmt: skip


def design(case: Inputs, s: Result) -> None:
    loading = find_loads(case, s)

    stiffnesses = ("E_0_mean", "E_0_05", "G_mean", "G_0_05")
    timber.list_material(case, s, "f_m_k", "f_v_k", "f_c_90_k", "f_t_90_k", *stiffnesses)

    s.section("strengths")
    s.state(loading.governing.k_mod)
    timber.size_factor(case, s, case.depth_apex)
    timber.design_strengths(s, "f_m", "f_v", "f_c_90", "f_t_90")
    timber.crack_factor(case, s)

    s.section("validity")
    s.require("glulam", case.is_glulam, clause="EN 1995-1-1 6.4.3(1)")
    s.step(tapered.taper_angle)
    s.rule("slope", tapered.gentle_slope)
    s.rule("taper", tapered.moderate_taper, clause=tapered.HANDBOOK)
    timber.beam_theory_rule(s, case.span, case.depth_apex)

    s.section("preliminary")
    V_d = s.step(statics.support_shear)
    s.step(statics.midspan_moment, name="M_ap_d")
    if not s.verdict_only:
        s.step(tapered.depth_for_shear, symbol="h_1_min")
        s.step(tapered.depth_for_bending, symbol="h_2_min")

    critical = check_bending(s)
    s.add(Figure("along_span", shows_results=True))
    check_apex(case, s, loading)
    check_shear(case, s, loading)
    check_bearing(case, s, V_d)
    check_deflection(case, s)
    check_lateral_buckling(case, s, critical)
    if not s.verdict_only:
        find_brace_demands(case, s, loading, critical)
    s.not_checked += ["fire", "wind", "drifts", "supports", "holes", "braces"]
    if case.fire:
        check_fire(case, s, loading)
    require_margin_for_weight(case, s)

"""After the worked example "Harjapalkki" (2018)."""

from calc.codes import statics
from calc.codes.en1995 import members, tapered
from calc.core.entries import Figure
from calc.designs.pitched_beam.apex import check_apex
from calc.designs.pitched_beam.braces import find_brace_demands
from calc.designs.pitched_beam.buckling import CriticalSection, check_lateral_buckling
from calc.designs.pitched_beam.deflection import check_deflection
from calc.designs.pitched_beam.inputs import Inputs
from calc.designs.pitched_beam.loads import find_loads
from calc.designs.pitched_beam.supports import check_bearing, check_shear
from calc.designs.pitched_beam.weight import require_margin_for_weight
from calc.designs.result import Result
from calc.designs.shared import timber

SECTIONS = (
    "inputs", "loads", "material", "strengths", "validity", "preliminary", "bending", "apex_bending",
    "apex_tension", "apex_tension_shear", "shear", "bearing", "deflection", "lateral_buckling", "braces",
    "limits",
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

    critical = _check_bending(s)
    check_apex(case, s, loading)
    check_shear(case, s, loading)
    check_bearing(case, s, V_d)
    check_deflection(case, s)
    check_lateral_buckling(case, s, critical)
    if not s.verdict_only:
        find_brace_demands(case, s, loading, critical)
    require_margin_for_weight(case, s)
    s.not_checked += ["fire", "wind", "drifts", "supports", "holes", "braces"]


def _check_bending(s: Result) -> CriticalSection:
    s.section("bending")
    x_m = s.step(tapered.critical_section)
    h_m = s.step(tapered.depth_at, x=x_m, name="h_m")
    M_m_d = s.step(statics.moment_at, x=x_m, name="M_m_d")
    sigma = s.step(statics.bending_stress, M_d=M_m_d, h=h_m)
    k = s.step(tapered.tapered_edge_factor)
    clause = "EN 1995-1-1 (6.38)"
    s.check("bending", members.reduced_strength_ratio, sigma=sigma, k=k, f_d=s["f_m_d"], clause=clause)
    s.add(Figure("along_span", shows_results=True))
    return CriticalSection(x_m, h_m, M_m_d)

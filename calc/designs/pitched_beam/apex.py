"""The apex zone: bending, and tension across the grain under even and unbalanced snow."""

from calc.codes import general, statics
from calc.codes.en1995 import members, tapered
from calc.core.calculation import Calculation
from calc.core.entries import Check, Value
from calc.core.formula import formula
from calc.core.maths import Expr
from calc.designs.pitched_beam.inputs import Inputs
from calc.designs.pitched_beam.loads import Loading, strengths_under, worst_of
from calc.designs.result import Result
from calc.designs.shared.combinations import Combination


@formula("p_d_m", "kN/m")
def mean_load(p_d_1: Expr, p_d_2: Expr) -> Expr:
    return (p_d_1 + p_d_2) / 2


@formula("V_ap_2_d", "kN")
def unbalanced_shear(p_d_1: Expr, p_d_2: Expr, L: Expr) -> Expr:
    return (p_d_1 - p_d_2) * L / 8


@formula("V_a_d", "kN")
def shear_beside_brace(p_top_d: Expr, a: Expr) -> Expr:
    return p_top_d * a / 2


def check_apex(case: Inputs, s: Result, loading: Loading) -> None:
    s.section("apex_bending")
    s.step(tapered.apex_bending_factor)
    s.check("apex_bending", s.step(tapered.apex_bending_stress), s["f_m_d"], clause="EN 1995-1-1 (6.41)")

    s.section("apex_tension")
    s.step(tapered.apex_volume)
    s.step(tapered.volume_factor)
    s.state(Value("k_dis", 1.4, clause="EN 1995-1-1 (6.52)"))
    s.step(tapered.apex_tension_factor)
    relieved = case.sealed_apex and not case.rests_on_braces
    if case.sealed_apex:
        s.warn("sealed_apex" if relieved else "sealed_apex_unloaded")
    if relieved:
        worst = worst_of(s, loading.combinations, lambda trial, each: _relieved_tension(trial, loading, each))
        _relieved_tension(s, loading, worst)
    else:
        s.step(tapered.apex_tension_stress)
        s.check("apex_tension", tapered.apex_tension)

    s.section("apex_tension_shear")
    worst = worst_of(
        s, loading.with_snow, lambda trial, each: _unbalanced_snow(case, trial, loading, each, relieved)
    )
    _unbalanced_snow(case, s, loading, worst, relieved)
    if case.has_brace_at_apex:
        worst = worst_of(s, loading.combinations, lambda trial, each: _even_snow(case, trial, loading, each))
        _even_snow(case, s, loading, worst)


def _even_snow(case: Inputs, s: Calculation, loading: Loading, combination: Combination) -> Check:
    """A brace that brings its load to the apex puts shear there even under a symmetric load."""
    s.note("brace_at_apex", number=str(combination.number))
    M_d = s.step(statics.midspan_moment, p_d=loading.whole(s, combination, "p_d_5"), name="M_ap_5_d")
    V_d = s.step(shear_beside_brace, p_top_d=loading.on_top_edge(s, combination, "p_top_5_d"))
    tau_d = s.step(members.shear_stress, V_d=V_d, h=s["h_2"], name="tau_5_d")
    sigma = s.step(tapered.apex_tension_stress, M_ap_d=M_d, name="sigma_t_90_5_d")
    f_v_d, f_t_90_d = strengths_under(s, combination, "5", "f_v", "f_t_90")
    combined = tapered.apex_tension_with_shear
    return s.check(
        "apex_tension_brace", combined, tau_d=tau_d, f_v_d=f_v_d, sigma_t_90_d=sigma, f_t_90_d=f_t_90_d
    )


def _relieved_tension(s: Calculation, loading: Loading, combination: Combination) -> Check:
    """The relief is not in proportion to the whole load, so another combination can govern here."""
    M_ap_d = s["M_ap_d"]
    if combination is not loading.governing:
        s.note("other_combination", number=str(combination.number))
        M_ap_d = s.step(statics.midspan_moment, p_d=loading.whole(s, combination, "p_d_3"), name="M_ap_3_d")
    p_top_d = loading.on_top_edge(s, combination, "p_top_d")
    s.step(tapered.sealed_apex_tension_stress, M_ap_d=M_ap_d, p_d=p_top_d)
    (f_t_90_d,) = strengths_under(s, combination, "3", "f_t_90")
    return s.check("apex_tension", tapered.apex_tension, f_t_90_d=f_t_90_d)


def _unbalanced_snow(
    case: Inputs, s: Calculation, loading: Loading, combination: Combination, relieved: bool
) -> Check:
    s.note("unbalanced_snow", number=f"{combination.number}u")
    loading.whole(s, combination, "p_d_1", text="full_side")
    loading.whole(s, combination, "p_d_2", loading.half_snow, text="half_side")
    M_d = s.step(statics.midspan_moment, p_d=s.step(mean_load), name="M_ap_2_d")
    V_d = s.step(unbalanced_shear)
    if case.has_brace_at_apex:
        p_top_d = loading.on_top_edge(s, combination, "p_top_1_d")
        V_a_d = s.step(shear_beside_brace, p_top_d=p_top_d, name="V_a_2_d")
        V_d = s.step(general.total, V_d, V_a_d, name="V_2_d")
    tau_d = s.step(members.shear_stress, V_d=V_d, h=s["h_2"], name="tau_2_d")
    if relieved:
        # The antisymmetric part of the snow gives no stress across the grain at the apex, so the mean acts.
        snow = s.step(mean_load, p_d_1=loading.snow, p_d_2=loading.half_snow, name="p_q_k_m")
        p_top_d = loading.on_top_edge(s, combination, "p_top_2_d", snow)
        sigma = s.step(tapered.sealed_apex_tension_stress, M_ap_d=M_d, p_d=p_top_d, name="sigma_t_90_2_d")
    else:
        sigma = s.step(tapered.apex_tension_stress, M_ap_d=M_d, name="sigma_t_90_2_d")
    f_v_d, f_t_90_d = strengths_under(s, combination, "2", "f_v", "f_t_90")
    combined = tapered.apex_tension_with_shear
    return s.check(
        "apex_tension_shear", combined, tau_d=tau_d, f_v_d=f_v_d, sigma_t_90_d=sigma, f_t_90_d=f_t_90_d
    )

"""Shear and bearing at the supports. Even snow governs both, at either end."""

from calc.codes.en1995 import members, tapered
from calc.core.calculation import Calculation
from calc.core.entries import Check, Value
from calc.core.formula import formula
from calc.core.maths import Expr, tan
from calc.designs.pitched_beam.inputs import Inputs
from calc.designs.pitched_beam.loads import Loading, strengths_under, worst_of
from calc.designs.result import Result
from calc.designs.shared import timber
from calc.designs.shared.combinations import Combination

_SHEAR = "EN 1995-1-1 (6.13)"
# Point loads closer together than this, in mm, count as a distributed load in EN 1995-1-1 6.1.5.
_CLOSE_CENTRES = 610.0


@formula("h_f", "mm")
def face_depth(h_1: Expr, l: Expr, alpha: Expr) -> Expr:
    return h_1 + l / 2 * tan(alpha)


@formula("V_f_d", "kN")
def face_shear(p_d: Expr, L: Expr, l: Expr) -> Expr:
    return p_d * (L - l) / 2


@formula("V_f_d", "kN", "EN 1995-1-1 6.1.7(3)")
def reduced_face_shear(p_d: Expr, L: Expr, l: Expr, p_top_d: Expr, h_1: Expr) -> Expr:
    return face_shear.build(p_d, L, l) - p_top_d * h_1


def check_shear(case: Inputs, s: Result, loading: Loading) -> None:
    s.section("shear")
    V_red = s.step(tapered.reduced_shear)
    h_3 = s.step(tapered.depth_at, x=case.support_length, name="h_3")
    s.check("shear", s.step(members.shear_stress, V_d=V_red, h=h_3), s["f_v_d"], clause=_SHEAR)

    s.note("face_shear_unreduced" if case.rests_on_braces else "face_shear")
    s.step(face_depth)
    worst = worst_of(s, loading.combinations, lambda trial, each: _shear_at_face(case, trial, loading, each))
    _shear_at_face(case, s, loading, worst)


def _shear_at_face(case: Inputs, s: Calculation, loading: Loading, combination: Combination) -> Check:
    p_d = s["p_d"]
    if combination is not loading.governing:
        s.note("other_combination", number=str(combination.number))
        p_d = loading.whole(s, combination, "p_d_4")
    if case.rests_on_braces:
        V_d = s.step(face_shear, p_d=p_d)
    else:
        V_d = s.step(reduced_face_shear, p_d=p_d, p_top_d=loading.on_top_edge(s, combination, "p_top_f_d"))
    tau_d = s.step(members.shear_stress, V_d=V_d, h=s["h_f"], name="tau_f_d")
    (f_v_d,) = strengths_under(s, combination, "4", "f_v")
    return s.check("shear_face", tau_d, f_v_d, clause=_SHEAR)


def check_bearing(case: Inputs, s: Result, R_d: Value) -> None:
    s.section("bearing")
    h, first_brace = case.depth_support, Value("a", case.span.base / case.bays)
    point_loads = case.rests_on_braces and case.brace_spacing.base >= _CLOSE_CENTRES
    are_clear = not point_loads or s.meets(members.load_clear_of_support, a=first_brace, h=h)
    if not are_clear:
        s.note("brace_near_support")
    timber.check_bearing(case, s, R_d, h, are_clear)

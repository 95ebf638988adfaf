"""The beam in fire: the cold checks of strength and stability, on what is left of it."""

from calc.codes import statics
from calc.codes.en1995 import tapered
from calc.designs.pitched_beam.apex import check_apex
from calc.designs.pitched_beam.bending import check_bending
from calc.designs.pitched_beam.buckling import check_lateral_buckling
from calc.designs.pitched_beam.inputs import Inputs
from calc.designs.pitched_beam.loads import Loading
from calc.designs.pitched_beam.supports import check_shear
from calc.designs.result import Result
from calc.designs.shared import fire, timber

_PROPERTIES = ("f_m_k", "f_v_k", "f_c_90_k", "f_t_90_k", "E_0_05", "G_0_05")


def check_fire(case: Inputs, s: Result, cold: Loading) -> None:
    (combination,) = fire.list_combinations(s, {"S": "snow"}, case.snow_ground)
    # Numbered on from the cold ones, so that a note can name it.
    combination = combination._replace(number=len(cold.combinations) + 1)
    loading = cold._replace(combinations=[combination], governing=combination, heaviest=combination)
    s.note("fire_combination", number=str(combination.number), actions=combination.label)
    if case.sealed_apex:
        s.note("seal_burns")
    braces_last = bool(case.fire_braces_last) and case.bays > 1
    if braces_last:
        s.warn("braces_last")
    elif case.bays > 1:
        s.note("braces_burn")
    burnt = case.model_copy(
        update={"sealed_apex": False, "load_through_braces": braces_last and case.load_through_braces}
    )

    def checks(part: Result) -> None:
        part.verdict_only = s.verdict_only
        if braces_last:
            part.know(case.brace_spacing)
        _check_residual_beam(burnt, part, loading)

    kept = (s[name] for name in ("L", "l", "alpha", "k_cr"))
    fire.check_member(case, s, checks, *kept, depth=case.depth_support, properties=_PROPERTIES)


def _check_residual_beam(case: Inputs, s: Result, loading: Loading) -> None:
    """Both depths lose the same, so the slope stays, but the critical section moves towards the support."""
    h_2 = fire.residual_depth(case.exposed_sides, s, case.depth_apex, "h_2_fi")
    s.values |= {"h_1": s.values.pop("h"), "h_2": s.values.pop(h_2.name)}
    s.step(tapered.beam_volume)
    timber.size_factor(case, s, h_2)
    timber.design_strengths(s, "f_m", "f_v", "f_c_90", "f_t_90")
    loading.whole(s, loading.governing, "p_d")
    s.step(statics.support_shear)
    s.step(statics.midspan_moment, name="M_ap_d")

    critical = check_bending(s)
    check_apex(case, s, loading)
    check_shear(case, s, loading)
    check_lateral_buckling(case, s, critical)

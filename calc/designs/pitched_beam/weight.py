"""The sheet spreads the beam's weight evenly, though more of it lies near the apex."""

from calc.codes.en1995 import tapered
from calc.core.entries import Value
from calc.core.formula import formula
from calc.core.maths import Expr
from calc.designs.pitched_beam.inputs import Inputs
from calc.designs.result import Result

# The reactions are the same however the weight is spread.
_AT_THE_SUPPORTS = ("shear", "shear_face", "bearing", "fire_shear", "fire_shear_face")


@formula(clause="EN 1991-1-1 5.2")
def still_passes(eta_g: Expr) -> Expr:
    return eta_g <= 1


def require_margin_for_weight(case: Inputs, s: Result) -> None:
    """A beam that passes must also pass under the even weight that gives the real apex moment."""
    needed = tapered.apex_moment_weight.evaluate(
        case.width.base, case.depth_support.base, case.depth_apex.base
    )
    if s.verdict != "pass" or (case.self_weight and case.self_weight.base >= needed):
        return
    s.section("validity")
    weight = s.step(tapered.apex_moment_weight)
    heavier = Result(
        s.definition,
        case.model_copy(update={"self_weight": Value("g_k_b", weight.base, "kN/m")}),
        verdict_only=True,
    )
    in_span = (check.utilisation for name, check in heavier.checks.items() if name not in _AT_THE_SUPPORTS)
    s.state(Value("eta_g", max(in_span)))
    if not s.rule("weight_distribution", still_passes).ok:
        s.warn("weight_distribution")

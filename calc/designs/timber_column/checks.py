"""EN 1995-1-1 6.2.4, 6.3.2 and 6.3.3. Bending about y strains the depth h, and about z the width b."""

from typing import Any, NamedTuple

from calc.codes import statics
from calc.codes.en1995 import members, strengths
from calc.core.calculation import Calculation
from calc.core.entries import Check, Value
from calc.core.formula import formula
from calc.core.maths import Abs, Expr
from calc.designs.shared import timber
from calc.designs.timber_column.inputs import Inputs

_STOCKY = 0.3
_NEARLY_STOCKY = 0.5
# The ratio of the sides from which either axis may be the strong one.
_NEARLY_SQUARE = 0.9


class Axis(NamedTuple):
    """What bends and buckles about one axis. A moment of zero is None."""

    name: str
    depth: Value
    width: Value
    L_c: Value
    M_d: Value | None


class Bending(NamedTuple):
    sigma: Value
    f_d: Value


class Buckling(NamedTuple):
    lambda_rel: Value
    k_c: Value


class Plane(NamedTuple):
    axis: Axis
    bending: Bending
    k_c: Value


@formula("sigma_m_d", "MPa")
def stress_of_either_sign(M_d: Expr, b: Expr, h: Expr) -> Expr:
    return statics.bending_stress.build(Abs(M_d), b, h)


def check_column(case: Inputs, s: Calculation) -> None:
    M_y, M_z = (M if M and M.base else None for M in (case.moment_y, case.moment_z))
    y = Axis("y", case.depth, case.width, case.buckling_length_y, M_y)
    z = Axis("z", case.width, case.depth, case.buckling_length_z, M_z)
    is_bent = bool(M_y or M_z)

    s.section("strengths")
    timber.design_strengths(s, "f_c_0")

    s.section("stresses")
    sigma_c = s.step(statics.axial_stress, name="sigma_c_0_d")
    s.check("compression", sigma_c, s["f_c_0_d"], clause="EN 1995-1-1 (6.2)")
    eta_y = eta_z = Value("eta_m", 0.0)
    if is_bent:
        bending_y, bending_z = _bending(case, s, y), _bending(case, s, z)
        s.state(Value("k_m", 0.7, clause="EN 1995-1-1 6.1.6(2)"))
        eta_y = _bending_share(s, "eta_m_y", bending_y, bending_z)
        eta_z = _bending_share(s, "eta_m_z", bending_z, bending_y)

    s.section("buckling")
    s.state(Value("beta_c", 0.1 if case.is_glulam else 0.2, clause="EN 1995-1-1 (6.29)"))
    (lambda_y, k_c_y), (lambda_z, k_c_z) = _buckling(s, y), _buckling(s, z)
    slenderness = max(lambda_y.base, lambda_z.base)
    is_stocky = slenderness <= _STOCKY
    if is_stocky:
        s.note("stocky")
    if is_bent and sigma_c.base and slenderness <= _NEARLY_STOCKY:
        s.warn("below_stocky_limit" if is_stocky else "above_stocky_limit")
    for name, k_c, eta_m in (("buckling_y", k_c_y, eta_y), ("buckling_z", k_c_z, eta_z)):
        if is_stocky:
            s.check(name, members.stocky_column, eta_m=eta_m)
        else:
            s.check(name, members.slender_column, k_c=k_c, eta_m=eta_m)

    if is_bent:
        _check_lateral_buckling(case, s, Plane(y, bending_y, k_c_y), Plane(z, bending_z, k_c_z), is_stocky)


def _bending(case: Inputs, s: Calculation, axis: Axis) -> Bending:
    s.section("strengths")
    k_h = timber.size_factor(case, s, axis.depth, f"k_h_{axis.name}")
    f_d = s.step(
        strengths.sized_design_strength, k_h=k_h, f_k=s["f_m_k"], name=f"f_m_{axis.name}_d", text="f_m_d"
    )
    s.section("stresses")
    name = f"sigma_m_{axis.name}_d"
    if axis.M_d:
        return Bending(
            s.step(stress_of_either_sign, M_d=axis.M_d, b=axis.width, h=axis.depth, name=name), f_d
        )
    return Bending(s.state(Value(name, 0.0, "MPa")), f_d)


def _bending_share(s: Calculation, name: str, full: Bending, reduced: Bending) -> Value:
    return s.step(
        members.biaxial_bending,
        sigma_1=full.sigma,
        f_1=full.f_d,
        sigma_2=reduced.sigma,
        f_2=reduced.f_d,
        name=name,
    )


def _buckling(s: Calculation, axis: Axis) -> Buckling:
    slenderness = s.step(members.slenderness, L_c=axis.L_c, h=axis.depth, name=f"lambda_{axis.name}")
    relative = s.step(members.relative_slenderness, lambda_=slenderness, name=f"lambda_rel_{axis.name}")
    k = s.step(members.instability_factor, lambda_rel=relative, name=f"k_{axis.name}")
    return Buckling(
        relative, s.step(members.buckling_factor, k=k, lambda_rel=relative, name=f"k_c_{axis.name}")
    )


def _check_lateral_buckling(case: Inputs, s: Calculation, y: Plane, z: Plane, is_stocky: bool) -> None:
    pairs = [
        (strong, weak)
        for strong, weak in ((y, z), (z, y))
        if strong.axis.M_d and strong.axis.depth.base >= _NEARLY_SQUARE * strong.axis.width.base
    ]
    if not pairs:
        return
    s.section("lateral_buckling")
    strong, weak = pairs[0]
    if pairs[1:]:
        strong, weak = max(
            pairs, key=lambda pair: _tip_over(case, s.trial(), pair[0], pair[1], is_stocky).utilisation
        )
    if _NEARLY_SQUARE * strong.axis.depth.base <= strong.axis.width.base:
        s.note("nearly_square", axis=strong.axis.name)
    _tip_over(case, s, strong, weak, is_stocky)


def _tip_over(case: Inputs, s: Calculation, strong: Plane, weak: Plane, is_stocky: bool) -> Check:
    b, h, (sigma, f_d) = strong.axis.width, strong.axis.depth, strong.bending
    l_ef = case.lateral_buckling_length or s.step(members.braced_length, a=weak.axis.L_c, h=h)
    k_crit = timber.lateral_buckling_factor(case, s, l_ef, b, h)
    cannot_buckle = is_stocky and k_crit.base == 1
    if cannot_buckle or not (case.axial_force.base or weak.axis.M_d):
        if cannot_buckle:
            s.note("no_instability")
        ratio, clause = members.reduced_strength_ratio, "EN 1995-1-1 (6.33)"
        return s.check("lateral_buckling", ratio, sigma=sigma, k=k_crit, f_d=f_d, clause=clause)
    if is_stocky:
        s.warn("stocky_but_tips")
    terms: dict[str, Any] = {
        "sigma_1": sigma,
        "f_1": f_d,
        "k_c": weak.k_c,
        "sigma_2": weak.bending.sigma,
        "f_2": weak.bending.f_d,
    }
    combined = s.trial().step(members.beam_column, name="eta", **terms)
    bending_alone = members.reduced_strength_ratio.evaluate(sigma.base, k_crit.base, f_d.base)
    # Where (6.33) is the greater, the sheet shows the two side by side.
    both = combined.base < bending_alone
    return s.check(
        "lateral_buckling",
        members.lateral_buckling_with_compression if both else members.beam_column,
        **terms,
    )

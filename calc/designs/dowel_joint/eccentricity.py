"""A group whose centroid is off its member's axis also carries a moment, shared elastically."""

from calc.core.calculation import Calculation
from calc.core.entries import Listing, Value
from calc.core.formula import formula
from calc.core.maths import Abs, Expr, sqrt
from calc.designs.dowel_joint.groups import Group, positions
from calc.designs.dowel_joint.inputs import Inputs

_NEGLIGIBLE = 1e-6


@formula("F_x", "kN")
def corner_force_along(F_d: Expr, n: Expr, e: Expr, y: Expr, I_p: Expr) -> Expr:
    return F_d / n + F_d * e * y / I_p


@formula("F_y", "kN")
def corner_force_across(V_d: Expr, n: Expr, F_d: Expr, e: Expr, x: Expr, I_p: Expr) -> Expr:
    return Abs(V_d) / n + F_d * e * x / I_p


@formula("eta")
def corner_dowel(F_x: Expr, k_90: Expr, F_y: Expr, R_d: Expr) -> Expr:
    """On the safe side of (8.31), since no mode's capacity falls faster than the embedment strength."""
    return sqrt(F_x**2 + (k_90 * F_y) ** 2) / R_d


def check_eccentricity(
    case: Inputs, s: Calculation, group: Group, effective: Value, along: Value, across: Value | None = None
) -> None:
    a_2, i = case.spacing_across.base, group.subscript
    dowels = positions(group.rows, case.spacing_along.base, a_2)
    centroid = sum(dowels) / len(dowels)
    offset = abs(centroid.imag)
    if group.member == "chord" and case.chord_effective_depth:
        middle_row = case.chord_effective_depth.base - (len(group.rows) - 1) * a_2 / 2
        offset += abs(middle_row - case.chord_depth.base / 2)
    if offset < _NEGLIGIBLE:
        return
    if len(dowels) == 1:
        s.require("lone_dowel_on_axis", False, clause="")
        return

    arms = [dowel - centroid for dowel in dowels]
    e = Value(f"e_g_{i}", offset, "mm", "group_offset")
    x = Value(f"x_g_{i}", max(abs(arm.real) for arm in arms), "mm", "group_reach_along")
    y = Value(f"y_g_{i}", max(abs(arm.imag) for arm in arms), "mm", "group_reach_across")
    I_p = Value(f"I_p_{i}", sum(abs(arm) ** 2 for arm in arms), "mm^2", "group_inertia")
    s.note("eccentric_group", rows=" + ".join(map(str, group.rows)))
    s.add(Listing([s.know(value) for value in (e, x, y, I_p)]))
    F_x = s.step(corner_force_along, F_d=along, n=effective, e=e, y=y, I_p=I_p, name=f"F_x_{i}")
    V_d = across or Value("V", 0.0, "kN")
    F_y = s.step(corner_force_across, V_d=V_d, n=group.dowels, F_d=along, e=e, x=x, I_p=I_p, name=f"F_y_{i}")
    s.check(f"eccentric_{group.member}", corner_dowel, F_x=F_x, F_y=F_y, clause="EN 1995-1-1 (8.31)")

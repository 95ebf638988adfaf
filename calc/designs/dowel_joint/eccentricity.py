"""A group whose centroid is off its member's axis also carries a moment, shared elastically."""

from typing import NamedTuple

from calc.core.calculation import Calculation
from calc.core.entries import Listing, Value
from calc.core.formula import formula
from calc.core.maths import Abs, Expr, Piecewise, atan, constant, sqrt
from calc.designs.dowel_joint.forces import ChordForces
from calc.designs.dowel_joint.groups import Group, positions
from calc.designs.dowel_joint.inputs import Inputs

_NEGLIGIBLE = 1e-6


class GroupMoment(NamedTuple):
    """The lever, the group's reach across and its inertia, Σx on one side, and a corner's force across."""

    e: Value
    y: Value
    I_p: Value
    S_x: Value
    F_y: Value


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


@formula("F_x_min", "kN")
def least_force_along(H_d: Expr, n: Expr, e: Expr, y: Expr, I_p: Expr) -> Expr:
    return H_d / n - H_d * e * y / I_p


@formula("alpha_e", "deg")
def corner_angle(F_y: Expr, F_x_min: Expr) -> Expr:
    return Piecewise((atan(F_y / F_x_min), F_x_min > 0), (constant(90, "deg"), True))


def steepest_angle(s: Calculation, chord: Group, forces: ChordForces, moment: GroupMoment) -> Value:
    """At the corner where the moment works against the force along the grain."""
    s.step(least_force_along, H_d=forces.along, n=chord.dowels, e=moment.e, y=moment.y, I_p=moment.I_p)
    return s.step(corner_angle, F_y=moment.F_y)


def check_eccentricity(
    case: Inputs, s: Calculation, group: Group, effective: Value, along: Value, across: Value | None = None
) -> GroupMoment | None:
    a_2, i = case.spacing_across.base, group.subscript
    dowels = positions(group.rows, case.spacing_along.base, a_2)
    centroid = sum(dowels) / len(dowels)
    offset = abs(centroid.imag)
    if group.member == "chord" and case.chord_effective_depth:
        middle_row = case.chord_effective_depth.base - (len(group.rows) - 1) * a_2 / 2
        offset += abs(middle_row - case.chord_depth.base / 2)
    if offset < _NEGLIGIBLE:
        return None
    if len(dowels) == 1:
        s.require("lone_dowel_on_axis", False, clause="")
        return None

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
    S_x = Value(f"S_x_{i}", sum(max(arm.real, 0) for arm in arms), "mm", "group_one_side")
    return GroupMoment(e, y, I_p, S_x, F_y)

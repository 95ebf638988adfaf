"""Fillet welds (EN 1993-1-8 section 4)."""

from calc.core.formula import formula
from calc.core.maths import Expr, Max, constant, sqrt


@formula("f_w_d", "MPa", "EN 1993-1-8 (4.1)")
def weld_strength(f_u: Expr, beta_w: Expr, gamma_M2: Expr) -> Expr:
    return f_u / (beta_w * gamma_M2)


@formula("F_w_Rd", "kN", "EN 1993-1-8 (4.3), (4.4)")
def weld_resistance(f_w_d: Expr, a: Expr, L_w: Expr) -> Expr:
    return f_w_d * a * L_w / sqrt(3)


@formula("a_min", "mm", "EN 1993-1-8 4.5.2, 7.3.1")
def full_strength_throat(f_y: Expr, gamma_M0: Expr, f_w_d: Expr, t: Expr) -> Expr:
    return Max(sqrt(2) * f_y / (gamma_M0 * f_w_d) * t, constant(3, "mm"))


@formula(unit="mm", clause="EN 1993-1-8 4.5.2(2)")
def least_throat(a: Expr) -> Expr:
    return a >= constant(3, "mm")


@formula("L_w_min", "mm", "EN 1993-1-8 4.5.1(2)")
def least_weld_length(a: Expr) -> Expr:
    return Max(constant(30, "mm"), 6 * a)


@formula(unit="mm")
def washer_clears_weld(m: Expr, d_w: Expr, a: Expr) -> Expr:
    return m >= d_w / 2 + sqrt(2) * a


@formula("F_w_Rd", "kN", "EN 1993-1-8 (4.1)")
def transverse_resistance(f_w_d: Expr, a: Expr, L_w: Expr) -> Expr:
    return f_w_d * a * L_w / sqrt(2)

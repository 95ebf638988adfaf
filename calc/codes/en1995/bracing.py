"""Braces of a beam's compressed edge (9.2.5), with the two buckling modes of RIL 205-1."""

from calc.core.formula import formula
from calc.core.maths import Expr, Max, Rational, ceiling, constant, cos, pi


@formula("N_d", "kN", "EN 1995-1-1 (9.36)")
def edge_force(k_crit: Expr, M_d: Expr, h: Expr) -> Expr:
    return (1 - k_crit) * (M_d / h)


@formula("m")
def bays(L: Expr, a: Expr) -> Expr:
    return ceiling(L / a)


@formula("a_m", "mm")
def mean_bay(L: Expr, m: Expr) -> Expr:
    return L / m


@formula("k_s", "", "RIL 205-1")
def stiffness_factor(m: Expr) -> Expr:
    return 2 + 2 * cos(constant(180, "deg") / m)


@formula("C_req", "N/mm", "EN 1995-1-1 (9.34)")
def brace_stiffness(k_s: Expr, N_d: Expr, a: Expr) -> Expr:
    return k_s * (N_d / a)


@formula("F_d_1", "kN", "RIL 205-1")
def first_mode_force(N_d: Expr, k_f_1: Expr, L: Expr, a: Expr) -> Expr:
    return N_d / (k_f_1 * L) * a


@formula("l_s", "mm", "RIL 205-1")
def wavelength(a: Expr, E_0_05: Expr, I_z: Expr, C_req: Expr) -> Expr:
    return Max(pi * (a * E_0_05 * I_z / C_req) ** Rational(1, 4), 2 * a)


@formula("F_d", "kN", "EN 1995-1-1 (9.35)")
def brace_force(N_d: Expr, k_f_2: Expr) -> Expr:
    return N_d / k_f_2


@formula("F_d_2", "kN", "RIL 205-1")
def second_mode_force(F_d: Expr, a: Expr, l_s: Expr) -> Expr:
    return F_d * (a / (l_s - a))

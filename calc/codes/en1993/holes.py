"""Plates with rows of holes: spacings, block tearing and buckling (EN 1993-1-8 section 3)."""

from calc.core.formula import formula
from calc.core.maths import Expr, Min, pi, sqrt

SPACINGS, TEARING = "EN 1993-1-8 tab. 3.3", "EN 1993-1-8 3.10.2"


@formula("e_min", "mm", SPACINGS)
def least_hole_distance(d_0: Expr) -> Expr:
    return 1.2 * d_0


@formula(unit="mm", clause=SPACINGS)
def pitch_along(p_1: Expr, d_0: Expr) -> Expr:
    return p_1 >= 2.2 * d_0


@formula(unit="mm", clause=SPACINGS)
def pitch_across(p_2: Expr, d_0: Expr) -> Expr:
    return p_2 >= 2.4 * d_0


@formula("L_n", "mm", TEARING)
def net_to_edge(e: Expr, n: Expr, p: Expr, d_0: Expr) -> Expr:
    """From the plate's edge, through n holes, to the centre of the last."""
    return e - d_0 / 2 + (n - 1) * (p - d_0)


@formula("L_nt", "mm", TEARING)
def torn_width(n_2: Expr, p_2: Expr, e_2: Expr, d_0: Expr) -> Expr:
    """Between the outer rows, or from them to the two edges."""
    return Min((n_2 - 1) * (p_2 - d_0), 2 * e_2 - d_0)


@formula("V_eff_1_Rd", "kN", "EN 1993-1-8 (3.9)")
def centric_tearing(
    t: Expr, L_nt: Expr, f_u: Expr, gamma_M2: Expr, L_nv: Expr, f_y: Expr, gamma_M0: Expr
) -> Expr:
    """With two shear faces, each L_nv long."""
    return t * (L_nt * f_u / gamma_M2 + 2 * L_nv * f_y / (sqrt(3) * gamma_M0))


@formula("V_eff_2_Rd", "kN", "EN 1993-1-8 (3.10)")
def eccentric_tearing(
    t: Expr, L_nt: Expr, f_u: Expr, gamma_M2: Expr, L_nv: Expr, f_y: Expr, gamma_M0: Expr
) -> Expr:
    return t * (0.5 * L_nt * f_u / gamma_M2 + L_nv * f_y / (sqrt(3) * gamma_M0))


@formula("lambda_p", "", "EN 1993-1-1 (6.50)")
def strip_slenderness(L_cr: Expr, t: Expr, f_y: Expr, E: Expr) -> Expr:
    return sqrt(12) * L_cr / (pi * t) * sqrt(f_y / E)


@formula("N_b_Rd", "kN", "EN 1993-1-1 (6.47)")
def strip_buckling(chi: Expr, A: Expr, f_y: Expr, gamma_M1: Expr) -> Expr:
    return chi * A * f_y / gamma_M1

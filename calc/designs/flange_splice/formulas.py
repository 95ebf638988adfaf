"""What the splice adds to the T-stub: a tube in place of the web, and a flange of limited width."""

from calc.codes.en1993.bolts import TABLE
from calc.core.formula import formula
from calc.core.maths import Expr, Max, Min, pi, sqrt


@formula("e_2", "mm")
def half_width(b_p: Expr) -> Expr:
    return b_p / 2


@formula(unit="mm")
def flange_holds_weld(b_p: Expr, b_0: Expr, a: Expr) -> Expr:
    return b_p >= b_0 + 2 * sqrt(2) * a


@formula("b_p_min", "mm")
def least_flange_width(l_eff_nc: Expr, b_0: Expr, a: Expr, d_0: Expr) -> Expr:
    return Max(l_eff_nc, b_0 + 2 * sqrt(2) * a, 2.4 * d_0)


@formula("F_c_Rd", "kN", "EN 1993-1-8 2.5")
def flange_cone(t: Expr, f_y: Expr, gamma_M0: Expr, b_0: Expr, h_0: Expr, m: Expr) -> Expr:
    # Hinges at the tube and at m from it: four flat panels, and four quarter fans at the corners.
    return t**2 * f_y / (4 * gamma_M0) * (4 * pi + 4 * (b_0 + h_0) / m)


@formula("F_p_2_Rd", "kN", TABLE)
def pull_through_with_prying(M_pl_2_Rd: Expr, n: Expr, F_p_Rd: Expr, m: Expr) -> Expr:
    # Mode 2, with the heads' resistance in place of the bolts'.
    return Min((2 * M_pl_2_Rd + n * F_p_Rd) / (m + n), F_p_Rd)


@formula("A_v", "mm^2")
def flange_shear_area(l_eff_1: Expr, t: Expr) -> Expr:
    return 2 * l_eff_1 * t


@formula("L_w", "mm")
def straight_perimeter(b_0: Expr, h_0: Expr, r_o: Expr) -> Expr:
    return 2 * (b_0 - 2 * r_o) + 2 * (h_0 - 2 * r_o)


@formula("L_eff", "mm", "EN 1993-1-8 6.2.6.8")
def facing_walls(l_eff_1: Expr, b_0: Expr, r_o: Expr) -> Expr:
    return 2 * Min(l_eff_1, b_0 - 2 * r_o)


@formula("L_eff", "mm", "EN 1993-1-8 6.2.6.8")
def facing_walls_and_spread(l_eff_1: Expr, b_0: Expr, r_o: Expr, t: Expr, L_w: Expr) -> Expr:
    # Once a wall yields, the flange spreads the force at 1 : 2.5 past each of its corners.
    return Min(2 * l_eff_1, 2 * (b_0 - 2 * r_o + 5 * t), L_w)


@formula("N_0_T_Rd", "kN", "EN 1993-1-8 (6.22)")
def wall_tension(L_eff: Expr, t_0: Expr, f_y: Expr, gamma_M0: Expr) -> Expr:
    return L_eff * t_0 * f_y / gamma_M0

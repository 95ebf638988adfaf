"""T, Y and X joints of rectangular hollow sections (EN 1993-1-8 table 7.11)."""

from calc.core.formula import formula
from calc.core.maths import Abs, Expr, Max, Min, cos, pi, sin, sqrt

TABLE = "EN 1993-1-8 tab. 7.11"


@formula("beta", "", "EN 1993-1-8 1.5(6)")
def over_chord_width(c: Expr, b_0: Expr) -> Expr:
    return c / b_0


@formula("N_Rd", "kN", TABLE)
def face_yield(
    k_fy: Expr, k_n: Expr, f_y: Expr, t_0: Expr, beta: Expr, theta_1: Expr, eta: Expr, gamma_M5: Expr
) -> Expr:
    pattern = 2 * eta / sin(theta_1) + 4 * sqrt(1 - beta)
    return k_fy * k_n * f_y * t_0**2 / ((1 - beta) * sin(theta_1) * gamma_M5) * pattern


@formula("lambda_0", "", TABLE)
def side_wall_slenderness(h_0: Expr, t_0: Expr, theta_1: Expr, E: Expr, f_y: Expr) -> Expr:
    return 3.46 * ((h_0 / t_0 - 2) * sqrt(1 / sin(theta_1)) / (pi * sqrt(E / f_y)))


@formula("f_b", "MPa", TABLE)
def wall_strength(chi: Expr, f_y: Expr) -> Expr:
    return chi * f_y


@formula("f_b", "MPa", TABLE)
def crossed_wall_strength(chi: Expr, f_y: Expr, theta_1: Expr) -> Expr:
    return 0.8 * chi * f_y * sin(theta_1)


@formula("N_Rd", "kN", TABLE)
def side_wall(k_fy: Expr, k_n: Expr, f_b: Expr, t_0: Expr, theta_1: Expr, h_1: Expr, gamma_M5: Expr) -> Expr:
    return k_fy * k_n * f_b * t_0 / (sin(theta_1) * gamma_M5) * (2 * h_1 / sin(theta_1) + 10 * t_0)


@formula("N_Rd", "kN", TABLE)
def between_face_and_wall(face: Expr, wall: Expr, beta: Expr) -> Expr:
    return face + (wall - face) * ((beta - 0.85) / 0.15)


@formula("N_Rd", "kN", TABLE)
def brace_yield(k_fy: Expr, f_y: Expr, t_1: Expr, h_1: Expr, b_eff: Expr, gamma_M5: Expr) -> Expr:
    return k_fy * f_y * t_1 * (2 * h_1 - 4 * t_1 + 2 * b_eff) / gamma_M5


@formula("N_Rd", "kN", TABLE)
def face_punching(
    k_fy: Expr, f_y: Expr, t_0: Expr, theta_1: Expr, h_1: Expr, b_e_p: Expr, gamma_M5: Expr
) -> Expr:
    return k_fy * f_y * t_0 / (sqrt(3) * sin(theta_1) * gamma_M5) * (2 * h_1 / sin(theta_1) + 2 * b_e_p)


@formula("A_v", "mm^2", "EN 1993-1-8 tab. 7.12")
def web_area(h_0: Expr, t_0: Expr) -> Expr:
    return 2 * h_0 * t_0


@formula(clause=TABLE)
def braces_pass_each_other(theta_1: Expr, h_1: Expr, h_0: Expr) -> Expr:
    return cos(theta_1) > h_1 / h_0


@formula("Delta_N_0", "kN")
def brace_along_chord(N_1_Ed: Expr, theta_1: Expr) -> Expr:
    return Abs(N_1_Ed) * cos(theta_1)


@formula("V_0_Ed", "kN")
def shared_shear(V_1_Ed: Expr) -> Expr:
    return V_1_Ed / 2


@formula("A_v_0", "mm^2", "EN 1993-1-1 6.2.6(3)")
def section_shear_area(A_0: Expr, h_0: Expr, b_0: Expr) -> Expr:
    return A_0 * h_0 / (b_0 + h_0)


@formula("rho", "", "EN 1993-1-1 6.2.10(3)")
def shear_reduction(V_0_Ed: Expr, V_pl_Rd: Expr) -> Expr:
    return Min(Max(2 * Abs(V_0_Ed) / V_pl_Rd - 1, 0), 1) ** 2


@formula("N_V_Rd", "kN", "EN 1993-1-1 6.2.10(3)")
def yield_with_shear(A_0: Expr, rho: Expr, A_v_0: Expr, f_y: Expr, gamma_M0: Expr) -> Expr:
    return (A_0 - rho * A_v_0) * f_y / gamma_M0


@formula("V_0_max", "kN")
def greater_shear(V_0_Ed: Expr, V_1_Ed: Expr) -> Expr:
    return Max(Abs(V_0_Ed), V_1_Ed / 2)


@formula("N_0_X_Ed", "kN")
def force_between_braces(N_0_Ed: Expr, N_1_Ed: Expr, theta_1: Expr) -> Expr:
    return N_0_Ed + N_1_Ed * cos(theta_1)


@formula("V_X_Ed", "kN")
def shear_between_braces(V_1_Ed: Expr, V_0_Ed: Expr) -> Expr:
    return V_1_Ed + Abs(V_0_Ed)

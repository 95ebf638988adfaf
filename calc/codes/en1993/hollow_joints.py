"""What all welded joints of rectangular hollow sections share (EN 1993-1-8 section 7).

k_fy is the factor for steels above S355, which applies to every resistance of a joint.
"""

from calc.core.formula import formula
from calc.core.maths import Abs, Between, Expr, Max, Min, Piecewise, constant, sin, sqrt

LIMITS = "EN 1993-1-8 tab. 7.8"
PARAMETERS = "EN 1993-1-8 tab. 7.11, 7.12"


@formula("k_fy", "", "EN 1993-1-8 7.1.1(4)")
def high_strength_factor(f_y: Expr) -> Expr:
    return Piecewise((1, f_y <= constant(355, "MPa")), (0.9, True))


@formula("gamma", "", "EN 1993-1-8 1.5(6)")
def chord_slenderness(b_0: Expr, t_0: Expr) -> Expr:
    return b_0 / (2 * t_0)


@formula("sigma_0_Ed", "MPa", "EN 1993-1-8 (7.1)")
def chord_stress(N_0_Ed: Expr, A_0: Expr) -> Expr:
    return -N_0_Ed / A_0


@formula("sigma_0_Ed", "MPa", "EN 1993-1-8 (7.1)")
def bent_chord_stress(M_0_Ed: Expr, W_el_0: Expr, N_0_Ed: Expr, A_0: Expr) -> Expr:
    return Abs(M_0_Ed) / W_el_0 - N_0_Ed / A_0


@formula("n", "", "EN 1993-1-8 1.5(5)")
def chord_stress_ratio(sigma_0_Ed: Expr, f_y: Expr, gamma_M5: Expr) -> Expr:
    return sigma_0_Ed / (f_y * gamma_M5)


@formula("k_n", "", PARAMETERS)
def chord_stress_factor(n: Expr, beta: Expr) -> Expr:
    return Piecewise((1, n <= 0), (Min(1.3 - 0.4 * n / beta, 1), True))


@formula("b_eff", "mm", PARAMETERS)
def brace_effective_width(b_0: Expr, t_0: Expr, t_i: Expr, b_i: Expr) -> Expr:
    # The chord and the braces are of one steel, so f_y0 / f_yi is 1.
    return Min(10 / (b_0 / t_0) * (t_0 / t_i) * b_i, b_i)


@formula("b_e_p", "mm", PARAMETERS)
def punching_width(b_0: Expr, t_0: Expr, b_i: Expr) -> Expr:
    return Min(10 / (b_0 / t_0) * b_i, b_i)


@formula("N_Rd", "kN", "EN 1993-1-8 tab. 7.12")
def chord_shear(k_fy: Expr, f_y: Expr, A_v: Expr, theta_i: Expr, gamma_M5: Expr) -> Expr:
    return k_fy * f_y * A_v / (sqrt(3) * sin(theta_i) * gamma_M5)


@formula(clause=PARAMETERS)
def can_punch(beta: Expr, b_0: Expr, t_0: Expr) -> Expr:
    return beta <= 1 - 2 * t_0 / b_0


@formula(clause=LIMITS)
def wall_slenderness(c: Expr, t: Expr) -> Expr:
    return c / t <= 35


@formula(clause=LIMITS)
def aspect_ratio(h: Expr, b: Expr) -> Expr:
    return Between(0.5, h / b, 2)


@formula(clause=LIMITS)
def width_ratio(beta_min: Expr, b_i: Expr, b_0: Expr) -> Expr:
    return Between(beta_min, b_i / b_0, 1)


@formula(unit="mm", clause="EN 1993-1-8 7.1.1(5), (6)")
def wall_thickness(t: Expr) -> Expr:
    return Between(constant(2.5, "mm"), t, constant(25, "mm"))


@formula(unit="deg", clause="EN 1993-1-8 7.1.2(3)")
def brace_angle(theta_i: Expr) -> Expr:
    return theta_i >= constant(30, "deg")


@formula(unit="MPa", clause="EN 1993-1-1 (6.1)")
def chord_elastic(N_0_Ed: Expr, A_0: Expr, f_y: Expr, gamma_M0: Expr) -> Expr:
    return Abs(N_0_Ed) / A_0 <= f_y / gamma_M0


@formula(unit="MPa", clause="EN 1993-1-1 (6.1)")
def bent_chord_elastic(
    N_0_Ed: Expr, A_0: Expr, M_0_Ed: Expr, W_el_0: Expr, f_y: Expr, gamma_M0: Expr
) -> Expr:
    return Abs(N_0_Ed) / A_0 + Abs(M_0_Ed) / W_el_0 <= f_y / gamma_M0


@formula("N_0_b_Ed", "kN")
def far_side_force(N_0_Ed: Expr, Delta_N_0: Expr) -> Expr:
    # N_0_Ed is the greater of the two, so the compression cannot exceed it.
    return Max(N_0_Ed - Delta_N_0, -N_0_Ed)


@formula("N_0_max", "kN")
def greater_side_force(N_0_Ed: Expr, N_0_b_Ed: Expr) -> Expr:
    return Max(Abs(N_0_Ed), Abs(N_0_b_Ed))


@formula("N_0_eq", "kN", "EN 1993-1-1 (6.2)")
def force_with_moment(N_0_Ed: Expr, M_0_Ed: Expr, A_0: Expr, W_el_0: Expr) -> Expr:
    return Abs(N_0_Ed) + Abs(M_0_Ed) * A_0 / W_el_0


@formula("N_0_low", "kN")
def lowest_balancing_force(N_0_Ed: Expr, Delta_N_0: Expr) -> Expr:
    return N_0_Ed - Delta_N_0


@formula("N_0_high", "kN")
def highest_balancing_force(N_0_Ed: Expr, Delta_N_0: Expr) -> Expr:
    return N_0_Ed + Delta_N_0


@formula("N_w_Rd", "kN")
def brace_weld(a: Expr, a_min: Expr, N_pl_Rd: Expr) -> Expr:
    return a / a_min * N_pl_Rd


@formula("a_req", "mm")
def ductile_throat(Omega_min: Expr, lambda_1: Expr, N_i_Ed: Expr, N_pl_Rd: Expr, a_min: Expr) -> Expr:
    return Omega_min * lambda_1 * Abs(N_i_Ed) / N_pl_Rd * a_min

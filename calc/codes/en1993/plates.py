"""Cross-sections of plates and members (EN 1993-1-1 section 6)."""

from calc.core.formula import formula
from calc.core.maths import Between, Expr, Min, constant, sqrt


@formula("N_pl_Rd", "kN", "EN 1993-1-1 (6.6)")
def gross_tension(A: Expr, f_y: Expr, gamma_M0: Expr) -> Expr:
    return A * f_y / gamma_M0


@formula("A", "mm^2")
def plate_area(h_p: Expr, t: Expr) -> Expr:
    return h_p * t


@formula("N_u_Rd", "kN", "EN 1993-1-1 (6.7)")
def net_tension(h_p: Expr, n: Expr, d_0: Expr, t: Expr, f_u: Expr, gamma_M2: Expr) -> Expr:
    return 0.9 * (h_p - n * d_0) * t * f_u / gamma_M2


@formula("V_pl_Rd", "kN", "EN 1993-1-1 (6.18)")
def plastic_shear(A_v: Expr, f_y: Expr, gamma_M0: Expr) -> Expr:
    return A_v * f_y / (sqrt(3) * gamma_M0)


@formula("V_u_Rd", "kN", "EN 1993-1-8 3.10.2")
def net_shear(h_p: Expr, d_0: Expr, t: Expr, f_u: Expr, gamma_M2: Expr) -> Expr:
    return (h_p - d_0) * t * f_u / (sqrt(3) * gamma_M2)


@formula("M_el_Rd", "kN*m", "EN 1993-1-1 (6.14)")
def elastic_moment(t: Expr, h_p: Expr, f_y: Expr, gamma_M0: Expr) -> Expr:
    return t * h_p**2 / 6 * f_y / gamma_M0


@formula("F_MV_Rd", "kN", "EN 1993-1-1 (6.1)")
def bending_with_shear(x: Expr, M_el_Rd: Expr, V_pl_Rd: Expr) -> Expr:
    return 1 / sqrt((x / M_el_Rd) ** 2 + (1 / V_pl_Rd) ** 2)


@formula("epsilon", "", "EN 1993-1-1 tab. 5.2")
def grade_factor(f_y: Expr) -> Expr:
    return sqrt(constant(235, "MPa") / f_y)


@formula(clause="EN 1993-1-1 tab. 5.2")
def class_1(c: Expr, t: Expr, epsilon: Expr) -> Expr:
    return (c - 3 * t) / t <= 33 * epsilon


@formula(clause="EN 1993-1-1 tab. 5.2")
def class_2(c: Expr, t: Expr, epsilon: Expr) -> Expr:
    return (c - 3 * t) / t <= 38 * epsilon


@formula("Phi", "", "EN 1993-1-1 6.3.1.2")
def buckling_parameter(alpha: Expr, lambda_: Expr) -> Expr:
    return 0.5 * (1 + alpha * (lambda_ - 0.2) + lambda_**2)


@formula("chi", "", "EN 1993-1-1 (6.49)")
def buckling_reduction(Phi: Expr, lambda_: Expr) -> Expr:
    return Min(1 / (Phi + sqrt(Phi**2 - lambda_**2)), 1)


@formula(unit="mm", clause="EN 1993-1-1 tab. 3.1")
def tabulated_thickness(t: Expr) -> Expr:
    return t <= constant(40, "mm")


@formula(clause="EN 1993-1-1 3.2.2")
def ductile_steel(f_u: Expr, f_y: Expr) -> Expr:
    return f_u / f_y >= 1.1


@formula(unit="mm", clause="EN 1993-1-8 7.1.1")
def weldable_wall(t_0: Expr) -> Expr:
    return Between(constant(2.5, "mm"), t_0, constant(25, "mm"))


@formula(clause="EN 1993-1-1 (6.22)")
def stocky_in_shear(h_p: Expr, t: Expr, epsilon: Expr) -> Expr:
    return h_p / t <= 72 * epsilon / 1.2

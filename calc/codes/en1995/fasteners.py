"""Bolts and dowels in steel-to-timber joints (section 8). Capacities are per fastener and shear plane."""

from calc.core.formula import formula
from calc.core.maths import Expr, Max, Min, Piecewise, Rational, constant, cos, pi, sin, sqrt


@formula("f_h_0_k", "MPa", "EN 1995-1-1 (8.32)", empirical={"d": "mm", "rho_k": "kg/m^3"})
def embedment_strength(d: Expr, rho_k: Expr) -> Expr:
    return 0.082 * (1 - 0.01 * d) * rho_k


@formula("k_90", "", "EN 1995-1-1 (8.33)", empirical={"d": "mm"})
def softwood_factor(d: Expr) -> Expr:
    return 1.35 + 0.015 * d


@formula("f_h_alpha_k", "MPa", "EN 1995-1-1 (8.31)")
def embedment_at_angle(f_h_0_k: Expr, k_90: Expr, alpha: Expr) -> Expr:
    return f_h_0_k / (k_90 * sin(alpha) ** 2 + cos(alpha) ** 2)


@formula("M_y_Rk", "N*mm", "EN 1995-1-1 (8.30)", empirical={"f_u_k": "MPa", "d": "mm"})
def yield_moment(f_u_k: Expr, d: Expr) -> Expr:
    return 0.3 * f_u_k * d**2.6


@formula("F_v_Rk_f", "kN", "EN 1995-1-1 (8.11)")
def mode_f(f_h: Expr, t_1: Expr, d: Expr) -> Expr:
    return f_h * t_1 * d


@formula("F_v_Rk_g", "kN", "EN 1995-1-1 (8.11)")
def mode_g(f_h: Expr, t_1: Expr, d: Expr, M_y_Rk: Expr) -> Expr:
    return f_h * t_1 * d * (sqrt(2 + 4 * M_y_Rk / (f_h * d * t_1**2)) - 1)


@formula("F_v_Rk_j", "kN", "EN 1995-1-1 (8.12), (8.13)")
def mode_j(f_h: Expr, t_2: Expr, d: Expr) -> Expr:
    """Also mode l."""
    return 0.5 * f_h * t_2 * d


@formula("F_v_Rk_k", "kN", "EN 1995-1-1 (8.12)")
def mode_k(M_y_Rk: Expr, f_h: Expr, d: Expr) -> Expr:
    return 1.15 * sqrt(2 * M_y_Rk * f_h * d)


@formula("F_v_Rk_m", "kN", "EN 1995-1-1 (8.11), (8.13)")
def mode_m(M_y_Rk: Expr, f_h: Expr, d: Expr) -> Expr:
    """Also mode h."""
    return 2.3 * sqrt(M_y_Rk * f_h * d)


@formula("F_v_Rk", "kN", "EN 1995-1-1 8.2.3(1)")
def by_plate_thickness(thin: Expr, thick: Expr, t: Expr, d: Expr) -> Expr:
    between = thin + (thick - thin) * ((t - 0.5 * d) / (0.5 * d))
    return Piecewise((thin, t <= 0.5 * d), (between, t < d), (thick, True))


@formula("D", "mm", "EN 1995-1-1 8.5.2(3)")
def plate_washer_diameter(t: Expr, d: Expr) -> Expr:
    return Min(12 * t, 4 * d)


@formula("F_c_Rk", "kN", "EN 1995-1-1 8.5.2(2)")
def washer_bearing(f_c_90_k: Expr, D: Expr, d: Expr) -> Expr:
    return 3 * f_c_90_k * (pi / 4) * Max(D**2 - (d + constant(1, "mm")) ** 2, constant(0, "mm^2"))


@formula("F_t_Rk", "kN", "EN 1993-1-8 tab. 3.4")
def bolt_tensile_capacity(f_ub: Expr, A_s: Expr) -> Expr:
    return 0.9 * f_ub * A_s


@formula("F_rope", "kN", "EN 1995-1-1 8.2.2(2)")
def with_rope_effect(F_v: Expr, F_ax_Rk: Expr) -> Expr:
    return Min(F_v + F_ax_Rk / 4, 1.25 * F_v)


@formula("F_bolt_Rd", "kN", "EN 1995-1-1 (2.17)")
def double_shear_resistance(k_mod: Expr, F_v_Rk: Expr, gamma_M_c: Expr) -> Expr:
    return k_mod * 2 * F_v_Rk / gamma_M_c


@formula("R_k", "kN", "EN 1995-1-1 8.1.3")
def compatible_planes(outer: Expr, inner: Expr, n_p: Expr) -> Expr:
    return 2 * outer + 2 * (n_p - 1) * inner


@formula("R_k", "kN", "EN 1995-1-1 8.1.3")
def all_planes(weakest: Expr, n_p: Expr) -> Expr:
    return 2 * n_p * weakest


@formula("n_ef", "", "EN 1995-1-1 (8.34)")
def effective_number(n: Expr, a_1: Expr, d: Expr) -> Expr:
    return Piecewise((Min(n, n**0.9 * (a_1 / (13 * d)) ** Rational(1, 4)), n > 1), (1, True))


@formula("n_ef", "", "EN 1995-1-1 8.5.1.1(6)")
def effective_number_at_angle(n_ef_0: Expr, n: Expr, alpha: Expr) -> Expr:
    return n_ef_0 + (n - n_ef_0) * (alpha / constant(90, "deg"))


@formula("eta", "", "EN 1995-1-1 (8.1)")
def fastener_group(F_d: Expr, n: Expr, R_d: Expr) -> Expr:
    return F_d / (n * R_d)


@formula("F_90_Rk", "kN", "EN 1995-1-1 (8.4)", empirical={"b": "mm", "h_e": "mm", "h": "mm", "return": "N"})
def splitting_capacity(b: Expr, h_e: Expr, h: Expr) -> Expr:
    return 14 * b * sqrt(h_e / (1 - h_e / h))


@formula(unit="mm", clause="EN 1995-1-1 8.2.3(1)")
def close_fitting(d_0: Expr, d: Expr) -> Expr:
    """Only such a hole clamps the fastener, as a thick plate must."""
    return d_0 < 1.1 * d


@formula("d_0_max", "mm", "EN 1995-1-1 10.4.3(1)")
def widest_plate_hole(d: Expr) -> Expr:
    return d + Max(constant(2, "mm"), 0.1 * d)


@formula("F_c_Rk", "kN", "EN 1995-1-1 8.5.2(2)")
def bearing_round_hole(f_c_90_k: Expr, D: Expr, d_0: Expr) -> Expr:
    """As washer_bearing, where the plate's hole is wider than the timber's."""
    return 3 * f_c_90_k * (pi / 4) * Max(D**2 - d_0**2, constant(0, "mm^2"))


@formula("d_0_n", "mm", "EN 1090-2 tab. 11")
def normal_hole(d: Expr) -> Expr:
    return Piecewise(
        (d + constant(1, "mm"), d < constant(16, "mm")),
        (d + constant(2, "mm"), d < constant(27, "mm")),
        (d + constant(3, "mm"), True),
    )


@formula("F_b_o_Rd", "kN", "EN 1993-1-8 tab. 3.4")
def oversize_bearing(F_b_Rd: Expr) -> Expr:
    return 0.8 * F_b_Rd


def is_oversize(d_0: float, d: float) -> bool:
    return bool(d_0 > normal_hole.evaluate(d) * (1 + 1e-9))

"""A beam whose underside is cut away towards a support, at a slope of 1 in i (6.4.2, 6.5.2)."""

from calc.core.formula import formula
from calc.core.maths import Expr, Min, sqrt


@formula("x_f", "mm")
def foot_of_slope(x_n: Expr, i: Expr, h_n: Expr) -> Expr:
    return x_n + i * h_n


@formula("h_t", "mm")
def depth_on_slope(h_ef: Expr, x: Expr, L: Expr, x_n: Expr, i: Expr) -> Expr:
    return h_ef + (Min(x, L - x) - x_n) / i


@formula("k_m_alpha", "", "EN 1995-1-1 (6.39)")
def tensioned_edge_factor(f_m_d: Expr, f_v_d: Expr, f_t_90_d: Expr, i: Expr) -> Expr:
    # tan(alpha) is 1 / i.
    return 1 / sqrt(1 + (f_m_d / (0.75 * f_v_d * i)) ** 2 + (f_m_d / (f_t_90_d * i**2)) ** 2)

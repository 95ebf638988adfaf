"""Double tapered beams (6.4), with h_1 the depth at the support and h_2 that at the apex."""

from calc.codes.actions import GLULAM_UNIT_WEIGHT
from calc.core.formula import formula
from calc.core.maths import Abs, Expr, Max, Min, Rational, atan, constant, sqrt, tan

HANDBOOK = "Liimapuukäsikirja"


@formula("alpha", "deg")
def taper_angle(h_1: Expr, h_2: Expr, L: Expr) -> Expr:
    return atan(2 * (h_2 - h_1) / L)


@formula("h", "mm")
def depth_at(h_1: Expr, x: Expr, alpha: Expr) -> Expr:
    return h_1 + x * tan(alpha)


@formula("V_b", "m^3")
def beam_volume(b: Expr, L: Expr, h_1: Expr, h_2: Expr) -> Expr:
    return b * L * (h_1 + h_2) / 2


@formula("g_k_0", "kN/m", "EN 1991-1-1 5.2")
def tapered_weight(V_b: Expr, L: Expr) -> Expr:
    return GLULAM_UNIT_WEIGHT * V_b / L


@formula("g_k_ap", "kN/m")
def apex_moment_weight(b: Expr, h_1: Expr, h_2: Expr) -> Expr:
    """The even load with the same apex moment as the real weight, and no smaller a moment elsewhere."""
    return GLULAM_UNIT_WEIGHT * b * (h_1 + 2 * h_2) / 3


@formula("h_1_req", "mm", "EN 1995-1-1 (6.13)")
def depth_for_shear(V_d: Expr, k_cr: Expr, b: Expr, f_v_d: Expr) -> Expr:
    return 1.5 * V_d / (k_cr * b * f_v_d)


@formula("h_2_req", "mm", "EN 1995-1-1 (6.11)")
def depth_for_bending(M_ap_d: Expr, b: Expr, f_m_d: Expr) -> Expr:
    return sqrt(6 * M_ap_d / (b * f_m_d))


@formula("x_m", "mm")
def critical_section(h_1: Expr, h_2: Expr, L: Expr) -> Expr:
    return h_1 / h_2 * L / 2


@formula("k_m_alpha", "", "EN 1995-1-1 (6.40)")
def tapered_edge_factor(f_m_d: Expr, f_v_d: Expr, f_c_90_d: Expr, alpha: Expr) -> Expr:
    return 1 / sqrt(1 + (f_m_d / (1.5 * f_v_d) * tan(alpha)) ** 2 + (f_m_d / f_c_90_d * tan(alpha) ** 2) ** 2)


@formula("k_crit_alpha", "", "Limtreboka")
def tapered_buckling_factor(k_crit: Expr, k_m_alpha: Expr) -> Expr:
    return k_crit * k_m_alpha


@formula("k_l", "", "EN 1995-1-1 (6.43), (6.44)")
def apex_bending_factor(alpha: Expr) -> Expr:
    return 1 + 1.4 * tan(alpha) + 5.4 * tan(alpha) ** 2


@formula("sigma_m_ap_d", "MPa", "EN 1995-1-1 (6.42)")
def apex_bending_stress(k_l: Expr, M_ap_d: Expr, b: Expr, h_2: Expr) -> Expr:
    return k_l * (6 * M_ap_d / (b * h_2**2))


@formula("V", "m^3", "EN 1995-1-1 6.4.3(6)")
def apex_volume(b: Expr, h_2: Expr, alpha: Expr, V_b: Expr) -> Expr:
    return Min(b * h_2**2 * (1 - tan(alpha) / 4), Rational(2, 3) * V_b)


@formula("k_vol", "", "EN 1995-1-1 (6.51)")
def volume_factor(V: Expr) -> Expr:
    return (constant(0.01, "m^3") / V) ** 0.2


@formula("k_p", "", "EN 1995-1-1 (6.56), (6.57)")
def apex_tension_factor(alpha: Expr) -> Expr:
    return 0.2 * tan(alpha)


@formula("sigma_t_90_d", "MPa", "EN 1995-1-1 (6.54)")
def apex_tension_stress(k_p: Expr, M_ap_d: Expr, b: Expr, h_2: Expr) -> Expr:
    return k_p * (6 * M_ap_d / (b * h_2**2))


@formula("sigma_t_90_d", "MPa", "EN 1995-1-1 (6.55)")
def sealed_apex_tension_stress(k_p: Expr, M_ap_d: Expr, b: Expr, h_2: Expr, p_d: Expr) -> Expr:
    return Max(apex_tension_stress.build(k_p, M_ap_d, b, h_2) - 0.6 * (p_d / b), 0)


@formula("eta", "", "EN 1995-1-1 (6.50)")
def apex_tension(sigma_t_90_d: Expr, k_dis: Expr, k_vol: Expr, f_t_90_d: Expr) -> Expr:
    return sigma_t_90_d / (k_dis * k_vol * f_t_90_d)


@formula("eta", "", "EN 1995-1-1 (6.53)")
def apex_tension_with_shear(
    tau_d: Expr, f_v_d: Expr, sigma_t_90_d: Expr, k_dis: Expr, k_vol: Expr, f_t_90_d: Expr
) -> Expr:
    return tau_d / f_v_d + apex_tension.build(sigma_t_90_d, k_dis, k_vol, f_t_90_d)


@formula("V_red", "kN", "RIL 205-1")
def reduced_shear(V_d: Expr, h_1: Expr, l: Expr, L: Expr) -> Expr:
    return V_d * (1 - (2 * h_1 + l) / L)


@formula("h_e", "mm", HANDBOOK)
def equivalent_depth(h_1: Expr, L: Expr, alpha: Expr) -> Expr:
    return h_1 + 0.33 * L * tan(alpha)


@formula("w_inst", "mm", HANDBOOK)
def tapered_deflection(
    p: Expr, L: Expr, E_0_mean: Expr, I_y: Expr, G_mean: Expr, b: Expr, h_1: Expr, h_2: Expr
) -> Expr:
    bending = Rational(5, 384) * (p * L**4 / (E_0_mean * I_y))
    return bending + 0.35 * (p * L**2 / (G_mean * b * (h_1 + h_2)))


@formula(unit="deg", clause=HANDBOOK)
def gentle_slope(alpha: Expr) -> Expr:
    return alpha <= constant(10, "deg")


@formula()
def moderate_taper(h_1: Expr, h_2: Expr) -> Expr:
    return h_2 / h_1 <= 3


@formula()
def strong_taper(h_1: Expr, h_2: Expr) -> Expr:
    return h_2 / h_1 > 2


@formula("eta", "", "EN 1995-1-1 7.2")
def deflection_with_allowance(w: Expr, w_fin: Expr, w_max: Expr) -> Expr:
    # Against virtual work, the equivalent depth gives up to 9 % too little where h_2 / h_1 is from 2 to 3.
    return (Abs(w) + 0.1 * w_fin) / w_max

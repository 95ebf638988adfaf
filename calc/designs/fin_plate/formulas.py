"""Each resistance is the load at the bolt, a lever x from the chord's face, that brings its mode about."""

from calc.core.formula import formula
from calc.core.maths import Abs, Expr, Max, Min, constant, pi, sqrt


@formula("e_1", "mm")
def half_height(h_p: Expr) -> Expr:
    return h_p / 2


@formula("L_w", "mm")
def both_sides(h_p: Expr) -> Expr:
    return 2 * h_p


@formula("F_w_b_Rd", "kN", "EN 1993-1-8 (4.1)")
def shear_with_moment(f_w_d: Expr, a: Expr, L_w: Expr, x: Expr, h_p: Expr) -> Expr:
    # The two welds' plastic modulus is a h_p^2 / 2: a couple of lever h_p / 2 on their halves.
    return f_w_d * a * L_w / sqrt(32 * (x / h_p) ** 2 + 3)


@formula("L_w_c", "mm")
def top_weld_length(t: Expr, a: Expr) -> Expr:
    return t + sqrt(2) * a


@formula("F_w_c_Rd", "kN", "EN 1993-1-8 (4.1)")
def moment_on_top_weld(f_w_d: Expr, a: Expr, L_w_c: Expr, h_p: Expr, x: Expr) -> Expr:
    return f_w_d * a * L_w_c * h_p / (sqrt(2) * x)


@formula("A_n", "mm^2")
def net_area_to_edge(e: Expr, d_0: Expr, t: Expr) -> Expr:
    return (e - d_0 / 2) * t


@formula("V_eff_2_Rd", "kN", "EN 1993-1-8 (3.10)")
def corner_tearing(f_u: Expr, A_nt: Expr, gamma_M2: Expr, f_y: Expr, A_nv: Expr, gamma_M0: Expr) -> Expr:
    return 0.5 * f_u * A_nt / gamma_M2 + f_y * A_nv / (sqrt(3) * gamma_M0)


@formula("I_t", "mm^4")
def strip_torsion_constant(h_p: Expr, t: Expr) -> Expr:
    # Close to the exact value for any rectangle, and below it for a thin one.
    return h_p**3 * t**3 / (3.6 * (h_p**2 + t**2))


@formula("M_cr", "kN*m", "EN 1993-1-1 6.3.2.2")
def strip_critical_moment(x: Expr, h_p: Expr, t: Expr, I_t: Expr) -> Expr:
    # Uniform moment over 2 x. A clamped cantilever takes 2.5 times this, but the face is no clamp.
    return pi / (2 * x) * sqrt(constant(210000, "MPa") * h_p * t**3 / 12 * constant(81000, "MPa") * I_t)


@formula("lambda_LT", "", "EN 1993-1-1 6.3.2.2")
def strip_slenderness(gamma_M0: Expr, M_el_Rd: Expr, M_cr: Expr) -> Expr:
    return sqrt(gamma_M0 * M_el_Rd / M_cr)


@formula("F_LT_Rd", "kN", "EN 1993-1-1 (6.55)")
def strip_buckling(chi_LT: Expr, t: Expr, h_p: Expr, f_y: Expr, x: Expr, gamma_M1: Expr) -> Expr:
    return chi_LT * t * h_p**2 * f_y / (6 * x * gamma_M1)


@formula("F_0_y_Rd", "kN", "EN 1993-1-8 tab. 7.14")
def face_mechanism(
    k_fy: Expr, f_y: Expr, t_0: Expr, x: Expr, gamma_M0: Expr, t: Expr, k_0: Expr, h_y: Expr, h_p: Expr
) -> Expr:
    # The yield lines under a brace in out-of-plane bending, with the plate as the brace.
    return k_fy * f_y * t_0**2 / (x * gamma_M0) * (t * k_0 / 2 + sqrt(2 * h_y * h_p * k_0))


@formula("h_y", "mm")
def pattern_width(h_p: Expr, t: Expr, h_0: Expr) -> Expr:
    # Where face_mechanism has no slope, with its root taken at its least, (2 + sqrt(2)) h_p.
    return Min(h_p + sqrt(2 * h_p**2 + (2 + sqrt(2)) * t * h_p), h_0)


@formula("k_0")
def face_cover(h_y: Expr, h_p: Expr) -> Expr:
    return (h_y + h_p) / (h_y - h_p)


@formula("F_0_y", "kN")
def unreduced_yield(F_0_y_Rd: Expr, k_fy: Expr) -> Expr:
    return F_0_y_Rd / k_fy


@formula("F_0_max", "kN")
def greatest_ductile_face(F_0_Rd: Expr, Omega: Expr, Omega_min: Expr) -> Expr:
    return F_0_Rd * Omega / Omega_min


@formula("h_eff", "mm", "EN 1993-1-8 tab. 7.14")
def effective_height(h_0: Expr, t_0: Expr, t: Expr, h_p: Expr) -> Expr:
    return Min(10 / (h_0 / t_0) * (t_0 / t) * h_p, h_p)


@formula("F_eff_Rd", "kN", "EN 1993-1-8 tab. 7.14")
def edge_yield(k_fy: Expr, f_y: Expr, t: Expr, h_p: Expr, h_eff: Expr, x: Expr, gamma_M0: Expr) -> Expr:
    # Brace failure for one wall: only h_eff / 2 at each edge, by the side walls, carries the moment.
    return k_fy * f_y * t * (h_p**2 - (h_p - h_eff) ** 2) / (4 * x * gamma_M0)


@formula("a_min", "mm", "EN 1993-1-8 4.10(5)")
def throat_for_plate(f_y: Expr, t: Expr, gamma_M0: Expr, f_w_d: Expr) -> Expr:
    return Max(f_y * t / (sqrt(2) * gamma_M0 * f_w_d), constant(3, "mm"))


@formula("F_0_p_Rd", "kN", "EN 1993-1-1 (6.1)")
def face_shearing(h_p: Expr, t_0: Expr, f_y: Expr, gamma_M0: Expr, x: Expr) -> Expr:
    # Along both welds: the elastic peak of the moment through the wall, and the load in its plane.
    return 2 * h_p * t_0 * f_y / (sqrt(3) * gamma_M0 * sqrt(36 * (x / h_p) ** 2 + 1))


@formula("F_0_w_Rd", "kN", "EN 1993-1-8 tab. 7.14")
def wall_crushing(k_fy: Expr, f_y: Expr, t_0: Expr, t: Expr, h_0: Expr, x: Expr, gamma_M0: Expr) -> Expr:
    return k_fy * f_y * t_0 * (t + 5 * t_0) * (h_0 - t_0) / (x * gamma_M0)


@formula("A_m", "mm^2")
def enclosed_area(b_0: Expr, h_0: Expr, t_0: Expr, r_o: Expr) -> Expr:
    return (b_0 - t_0) * (h_0 - t_0) - (4 - pi) * (r_o - t_0 / 2) ** 2


@formula("A_v_0", "mm^2", "EN 1993-1-1 6.2.6(3)")
def tube_shear_area(A_0: Expr, h_0: Expr, b_0: Expr) -> Expr:
    return A_0 * h_0 / (b_0 + h_0)


@formula("F_0_T_Rd", "kN", "EN 1993-1-1 (6.28)")
def shear_with_torsion(
    f_y: Expr, gamma_M0: Expr, A_v_0: Expr, x: Expr, b_0: Expr, A_m: Expr, t_0: Expr
) -> Expr:
    return f_y / (sqrt(3) * gamma_M0 * (1 / A_v_0 + (x + b_0 / 2) / (2 * A_m * t_0)))


@formula("h_f", "mm")
def height_on_flat(h_p: Expr, h_0: Expr, r_o: Expr) -> Expr:
    return Min(h_p, h_0 - 2 * r_o)


@formula("F_0_Rd", "kN")
def analysed_face(F_face: Expr, gamma_M5: Expr) -> Expr:
    return F_face / gamma_M5


@formula("F_0_Rd", "kN")
def face_that_may_tear(F_face: Expr, gamma_M5: Expr, F_tear: Expr, gamma_M2: Expr) -> Expr:
    return Min(F_face / gamma_M5, F_tear / gamma_M2)


@formula("Delta", "percent")
def mesh_difference(F_A: Expr, F_B: Expr) -> Expr:
    return Abs(F_A - F_B) / Min(F_A, F_B)


@formula(unit="percent")
def within_tolerance(Delta: Expr, Delta_max: Expr) -> Expr:
    return Delta <= Delta_max


@formula("eta_w")
def weld_under_face_load(F_face: Expr, F_w_b_Rd: Expr) -> Expr:
    return F_face / F_w_b_Rd

"""The timber round the dowels: net sections, block and plug shear, and splitting."""

from calc.codes import general, ril205
from calc.codes.en1995 import block_shear, fasteners, strengths
from calc.core.calculation import Calculation
from calc.core.entries import Value
from calc.core.formula import formula
from calc.core.maths import Abs, Expr
from calc.designs.dowel_joint.eccentricity import GroupMoment
from calc.designs.dowel_joint.forces import ChordForces
from calc.designs.dowel_joint.groups import Group, Groups
from calc.designs.dowel_joint.inputs import Inputs


@formula("b_net", "mm")
def width_less_slots(b: Expr, n_p: Expr, b_s: Expr) -> Expr:
    return b - n_p * b_s


@formula("A_ef", "mm^2")
def net_area(h_1: Expr, n_2: Expr, d: Expr, b_net: Expr) -> Expr:
    return (h_1 - n_2 * d) * b_net


@formula("sigma_d", "MPa")
def net_stress(N_d: Expr, A_ef: Expr) -> Expr:
    return N_d / A_ef


@formula("F_90_Ed", "kN")
def splitting_force(V_d: Expr, H_d: Expr, e: Expr, S_x: Expr, I_p: Expr) -> Expr:
    """The moment pushes the dowels on one side of the centroid towards the same edge."""
    return Abs(V_d) + H_d * e * S_x / I_p


def check_net_sections(s: Calculation, groups: Groups) -> None:
    s.section("net_section")
    s.step(width_less_slots)
    A_ef = s.step(net_area, n_2=groups.tension.row_count)
    sigma = s.step(net_stress, N_d=groups.tension.force, A_ef=A_ef, name="sigma_t_0_d")
    s.check("net_tension", sigma, s["f_t_0_d"], clause="EN 1995-1-1 (6.1)")
    A_ef = s.step(net_area, n_2=groups.compression.row_count, name="A_ef_c")
    sigma = s.step(net_stress, N_d=groups.compression.force, A_ef=A_ef, name="sigma_c_0_d")
    s.check("net_compression", sigma, s["f_c_0_d"], clause="EN 1995-1-1 (6.2)")


def check_block_shear(case: Inputs, s: Calculation, tension: Group) -> None:
    s.section("block_shear")
    L_net_t = s.step(block_shear.net_width)
    if case.by_ril and len(tension.rows) > 1:
        _by_ril(s, tension)
        return
    if case.by_ril:
        s.note("single_row")
    _by_annex_a(s, tension, L_net_t)


def check_splitting(
    case: Inputs, s: Calculation, forces: ChordForces, moment: GroupMoment | None, h_e: Value
) -> None:
    s.section("splitting")
    s.note("net_force_splits")
    V_d = forces.across
    if moment:
        V_d = s.step(splitting_force, e=moment.e, S_x=s.state(moment.S_x), I_p=moment.I_p)
    F_90_Rk = s.step(fasteners.splitting_capacity, b=s["t_tot"], h_e=h_e, h=case.chord_depth)
    F_90_Rd = s.step(strengths.design_resistance, R_k=F_90_Rk, name="F_90_Rd")
    s.check("splitting", general.magnitude_ratio, E_d=V_d, R_d=F_90_Rd, clause="EN 1995-1-1 (8.2)")


def _check(s: Calculation, name: str, group: Group, R_k: Value, design_name: str) -> None:
    R_d = s.step(strengths.design_resistance, R_k=R_k, name=design_name)
    s.check(name, group.force, R_d, clause=R_k.clause)


def _by_ril(s: Calculation, tension: Group) -> None:
    s.state(Value("k_bt", 1.5, clause=ril205.RIL))
    _check(s, "block_shear", tension, s.step(ril205.block_tear), "F_bt_d")
    s.step(ril205.plug_depth, R_k=s.values.get("R_k", s["R_k_outer"]))
    s.step(ril205.plug_tear)
    _check(s, "plug_shear", tension, s.step(ril205.mixed_tear), "F_R_d")


def _by_annex_a(s: Calculation, tension: Group, L_net_t: Value) -> None:
    s.state(tension.shorter_outer_row)
    L_net_v = s.step(block_shear.net_length)
    s.step(block_shear.through_area, L_net=L_net_t, name="A_net_t")
    s.step(block_shear.through_area, L_net=L_net_v, name="A_net_v")
    _check(s, "block_shear", tension, s.step(block_shear.block_shear_capacity), "F_bs_Rd")
    # The thinnest plug of any mode, so that a thinner lamella cannot gain by changing the mode.
    in_g = s.step(block_shear.depth_in_mode_g, name="t_ef_g")
    in_h = s.step(block_shear.depth_in_mode_h, name="t_ef_h")
    s.step(general.least, s["t_1"], in_g, in_h, name="t_ef", text="plug_depth")
    plug = s.step(block_shear.block_shear_capacity, A_net_v=s.step(block_shear.plug_area), name="F_ps_Rk")
    _check(s, "plug_shear", tension, plug, "F_ps_Rd")

"""The stiffness and the forces that the lateral braces must take."""

from calc.codes import statics
from calc.codes.en1995 import bracing, members, tapered
from calc.core.entries import Value
from calc.designs.pitched_beam.buckling import CriticalSection, buckling_factor_of
from calc.designs.pitched_beam.inputs import Inputs
from calc.designs.pitched_beam.loads import Loading
from calc.designs.pitched_beam.search import scan_table, worst_place
from calc.designs.result import Result
from calc.designs.shared import timber

_COLUMNS = (("scan_x", "mm"), ("scan_h", "mm"), ("scan_M", "kN*m"), ("scan_k_crit", ""), ("scan_N", "kN"))


def find_brace_demands(case: Inputs, s: Result, loading: Loading, critical: CriticalSection) -> None:
    s.section("braces")
    if s.step(bracing.bays).base == 1:
        s.note("no_braces")
        return
    a_m = s.step(bracing.mean_bay)
    if s.annex.has("k_s"):
        s.add(s.annex.value("k_s"))
    else:
        s.step(bracing.stiffness_factor)
    s.add(s.annex.value("k_f_1"))
    p_d, M_d = s["p_d"], critical.M_d
    if loading.heaviest is not loading.governing:
        p_d = loading.whole(s, loading.heaviest, "p_d_max", text="heaviest_load")
        M_d = s.step(statics.moment_at, p_d=p_d, x=critical.x, name="M_m_d_max")

    s.note("braces_at_critical_section")
    l_ef = s.step(members.unbraced_length, h=critical.h, name="l_ef_0")
    k_crit = timber.lateral_buckling_factor(case, s, l_ef, case.width, critical.h, "_0")
    _demands(case, s, s.step(bracing.edge_force, k_crit=k_crit, M_d=M_d, h=critical.h), a_m, critical.h, "")

    N_d = _greatest_edge_force(case, s, p_d, critical)
    if not N_d.base:
        s.note("stable_without_braces")
        return
    _demands(case, s, N_d, a_m, critical.h, "_max")
    s.note("second_mode_excluded" if s["l_s_N"].base > case.span.base / 2 else "second_mode_possible")
    if case.annex != "FI":
        s.note("brace_force_by_standard")


def _greatest_edge_force(case: Inputs, s: Result, p_d: Value, critical: CriticalSection) -> Value:
    L, h_1, alpha = case.span.base, case.depth_support.base, s["alpha"].base
    k_crit_of = buckling_factor_of(s)

    def at(x: float) -> tuple[float, ...]:
        h, M_d = tapered.depth_at.evaluate(h_1, x, alpha), statics.moment_at.evaluate(p_d.base, L, x)
        k_crit = k_crit_of(h, members.unbraced_length.evaluate(L, h))
        return x, h, M_d, k_crit, bracing.edge_force.evaluate(k_crit, M_d, h)

    worst = worst_place(lambda x: at(x)[-1], critical.x.base, L / 2)
    if not case.exercise:
        s.add(scan_table("edge_force_scan", _COLUMNS, at, critical.x.base, L / 2, worst))
    x = s.state(Value("x_N", worst, "mm"))
    h = s.step(tapered.depth_at, x=x, name="h_N")
    M_d = s.step(statics.moment_at, p_d=p_d, x=x, name="M_N_d")
    l_ef = s.step(members.unbraced_length, h=h, name="l_ef_N")
    k_crit = timber.lateral_buckling_factor(case, s, l_ef, case.width, h, "_N")
    return s.step(bracing.edge_force, k_crit=k_crit, M_d=M_d, h=h, name="N_d_max")


def _demands(case: Inputs, s: Result, N_d: Value, a_m: Value, h_m: Value, suffix: str) -> None:
    """Shorter bays need stiffer braces, and longer ones load them more, so each takes its worse length."""
    C = s.step(
        bracing.brace_stiffness, N_d=N_d, a=a_m, name=f"C_req{suffix}", symbol="" if suffix else "C_min"
    )
    s.step(bracing.first_mode_force, N_d=N_d, name=f"F_d_1{suffix}")
    if not N_d.base:
        return
    if "I_z" not in s.values:
        s.step(statics.second_moment, b=h_m, h=case.width, name="I_z")
        s.add(s.annex.value("k_f_2"))
    l_s = s.step(bracing.wavelength, C_req=C, name="l_s_N" if suffix else "l_s")
    F_d = s.step(bracing.brace_force, N_d=N_d, name=f"F_d{suffix}")
    s.step(bracing.second_mode_force, F_d=F_d, l_s=l_s, name=f"F_d_2{suffix}")

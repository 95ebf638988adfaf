"""Bending at the sloping edge, where the stress is greatest."""

from calc.codes import statics
from calc.codes.en1995 import members, tapered
from calc.designs.pitched_beam.buckling import CriticalSection
from calc.designs.result import Result


def check_bending(s: Result) -> CriticalSection:
    s.section("bending")
    x_m = s.step(tapered.critical_section)
    h_m = s.step(tapered.depth_at, x=x_m, name="h_m")
    M_m_d = s.step(statics.moment_at, x=x_m, name="M_m_d")
    sigma = s.step(statics.bending_stress, M_d=M_m_d, h=h_m)
    k = s.step(tapered.tapered_edge_factor)
    clause = "EN 1995-1-1 (6.38)"
    s.check("bending", members.reduced_strength_ratio, sigma=sigma, k=k, f_d=s["f_m_d"], clause=clause)
    return CriticalSection(x_m, h_m, M_m_d)

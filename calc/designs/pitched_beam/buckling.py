"""Lateral torsional buckling, at the section of greatest stress and at the worst one."""

from collections.abc import Callable
from typing import NamedTuple

from calc.codes import statics
from calc.codes.en1995 import members, tapered
from calc.core.calculation import Calculation
from calc.core.entries import Value
from calc.core.formula import Formula
from calc.designs.pitched_beam.inputs import Inputs
from calc.designs.pitched_beam.search import scan_table, worst_place
from calc.designs.result import Result
from calc.designs.shared import timber

_COLUMNS = (
    ("scan_x", "mm"), ("scan_h", "mm"), ("scan_sigma", "MPa"), ("scan_l_ef", "mm"), ("scan_k_crit", ""),
    ("scan_eta", ""),
)  # fmt: skip


class CriticalSection(NamedTuple):
    """Where the bending stress is greatest. Nearer the support the stress is less and k_crit is more."""

    x: Value
    h: Value
    M_d: Value


# One section's row of _COLUMNS, in N and mm.
Buckling = tuple[float, float, float, float, float, float]


def check_lateral_buckling(case: Inputs, s: Result, critical: CriticalSection) -> None:
    s.section("lateral_buckling")
    if case.rests_on_braces:
        s.note("load_through_braces")
    elif case.load_through_braces:
        s.warn("no_braces_to_load")
    timber.check_lateral_buckling(s, _buckling_factor(case, s, critical.h, ""))

    at, start, apex = buckling_along(case, s), critical.x.base, case.span.base / 2
    worst = worst_place(lambda x: at(x)[-1], start, apex)
    if not (case.exercise or s.verdict_only):
        s.add(scan_table("buckling_scan", _COLUMNS, at, start, apex, worst))
    x = s.state(Value("x_b", worst, "mm"))
    h = s.step(tapered.depth_at, x=x, name="h_b")
    M_d = s.step(statics.moment_at, x=x, name="M_b_d")
    sigma = s.step(statics.bending_stress, M_d=M_d, h=h, name="sigma_m_b_d")
    k = _buckling_factor(case, s, h, "_b")
    if _counts_sloping_edge(case):
        k = s.step(tapered.tapered_buckling_factor, k_crit=k)
    ratio, clause = members.reduced_strength_ratio, "EN 1995-1-1 (6.33)"
    s.check("lateral_buckling_worst", ratio, sigma=sigma, k=k, f_d=s["f_m_d"], clause=clause)


def buckling_along(case: Inputs, s: Calculation) -> Callable[[float], Buckling]:
    """The steps of `lateral_buckling_worst` at any distance from the nearer support."""
    L, b, h_1 = (s[name].base for name in ("L", "b", "h_1"))
    length = _length_formula(s)
    a = s[length.parameters[0]].base
    alpha, p_d, k_crit_of = s["alpha"].base, s["p_d"].base, buckling_factor_of(s)
    f_d = s["f_m_d"].base * (s["k_m_alpha"].base if _counts_sloping_edge(case) else 1)
    rests_on_braces = case.rests_on_braces

    def at(x: float) -> Buckling:
        h = tapered.depth_at.evaluate(h_1, x, alpha)
        sigma = statics.bending_stress.evaluate(statics.moment_at.evaluate(p_d, L, x), b, h)
        l_ef = a if rests_on_braces else length.evaluate(a, h)
        k_crit = k_crit_of(h, l_ef)
        return x, h, sigma, l_ef, k_crit, members.reduced_strength_ratio.evaluate(sigma, k_crit, f_d)

    return at


def buckling_factor_of(s: Calculation) -> Callable[[float, float], float]:
    """k_crit from a depth and an effective length."""
    b, c, E_0_05, f_m_k = (s[name].base for name in ("b", "c", "E_0_05", "f_m_k"))

    def k_crit(h: float, l_ef: float) -> float:
        sigma_crit = members.critical_bending_stress.evaluate(c, b, h, l_ef, E_0_05)
        return members.lateral_buckling_factor.evaluate(
            members.bending_slenderness.evaluate(f_m_k, sigma_crit)
        )

    return k_crit


def _length_formula(s: Calculation) -> Formula:
    """A calculation that knows no spacing of braces has none, as when they have burnt."""
    return members.braced_length if "a" in s.values else members.unbraced_length


def _counts_sloping_edge(case: Inputs) -> bool:
    """Limtreboka, the Norwegian handbook, applies k_crit and k_m,alpha together."""
    return case.annex == "NO"


def _buckling_factor(case: Inputs, s: Calculation, h: Value, suffix: str) -> Value:
    l_ef = s["a"] if case.rests_on_braces else s.step(_length_formula(s), h=h, name=f"l_ef{suffix}")
    return timber.lateral_buckling_factor(case, s, l_ef, s["b"], h, suffix)

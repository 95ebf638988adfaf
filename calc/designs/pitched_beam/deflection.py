"""Deflection at midspan, by the handbook's equivalent depth."""

from calc.codes import general, materials, statics
from calc.codes.en1995 import members, tapered
from calc.core.entries import Value
from calc.designs.pitched_beam.inputs import Inputs
from calc.designs.result import Result
from calc.designs.shared import timber


def check_deflection(case: Inputs, s: Result) -> None:
    s.section("deflection")
    s.step(statics.second_moment, h=s.step(tapered.equivalent_depth))
    w_G = s.step(tapered.tapered_deflection, p=s["p_g_k"], name="w_inst_G")
    w_Q = s.step(tapered.tapered_deflection, p=s["p_q_k"], name="w_inst_Q")
    if s.meets(tapered.strong_taper):
        s.warn("strong_taper")

    if case.annex != "FI" or "limit_inst_roof" in (case.overrides or {}):
        w_inst = s.step(general.total, w_G, w_Q, name="w_inst")
        _check(s, "deflection_instant", w_inst, w_inst, "inst_roof")
    else:
        s.not_checked.append("instant_deflection")

    s.state(materials.k_def(int(case.service_class)))
    parts = (
        s.step(members.permanent_creep, w_inst=w_G),
        s.step(members.leading_creep, w_inst=w_Q, psi_2=s["psi_2_S"]),
    )
    if case.precamber and case.precamber.base:
        w_fin = s.step(general.total, *parts, name="w_fin")
        _check(s, "deflection_final", w_fin, w_fin, "fin")
        w_net = s.step(
            general.difference, x=w_fin, y=case.precamber, name="w_net_fin", clause="EN 1995-1-1 (7.2)"
        )
        if w_net.base < 0:
            s.warn("excess_precamber")
    else:
        w_net = w_fin = s.step(general.total, *parts, name="w_net_fin")
    _check(s, "deflection", w_net, w_fin, "net_fin")


def _check(s: Result, name: str, w: Value, w_gross: Value, limit: str) -> None:
    """`w_gross` is the deflection before any precamber is taken off."""
    w_max = timber.deflection_limit(s, limit)
    s.check(name, general.magnitude_ratio, E_d=w, R_d=w_max, clause="EN 1995-1-1 7.2")
    if s.meets(tapered.strong_taper):
        s.check(f"{name}_allowance", tapered.deflection_with_allowance, w=w, w_fin=w_gross, w_max=w_max)

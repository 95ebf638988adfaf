"""One dowel's capacity, by either method. A `suffix` ends the name of every step."""

from typing import Any

from calc.codes import general, ril205
from calc.codes.en1995 import fasteners, strengths
from calc.core.calculation import Calculation
from calc.core.entries import Step, Value
from calc.core.formula import Formula
from calc.designs.dowel_joint.inputs import Inputs


class _Planes:
    """Writes the failure modes of one dowel's shear planes on the sheet."""

    def __init__(self, case: Inputs, s: Calculation, f_h: Value, suffix: str) -> None:
        self.s, self.f_h, self.suffix = s, f_h, suffix
        self.clause = ril205.RIL if case.by_ril else ""

    def mode(self, formula: Formula, letter: str, **bound: Any) -> Step:
        name, text = f"R_k_{letter}{self.suffix}", f"mode_{letter}"
        return self.s.step(formula, f_h=self.f_h, name=name, text=text, clause=self.clause, **bound)

    def least(self, name: str, symbol: str, *terms: Value) -> Step:
        return self.s.step(
            general.least, *terms, name=name + self.suffix, symbol=symbol + self.suffix, text=name
        )

    def between(self, thin: Value, thick: Value) -> Step:
        """By the plate's thickness, as long as the hole can clamp the dowel."""
        name = f"R_k_km{self.suffix}"
        if self.s.meets(fasteners.close_fitting):
            return self.s.step(fasteners.by_plate_thickness, thin=thin, thick=thick, name=name)
        _warn_once(self.s, "loose_hole")
        return self.s.step(general.least, thin, name=name, text="counts_as_thin")


def dowel_capacity(case: Inputs, s: Calculation, f_h: Value, suffix: str = "") -> Step:
    """The design resistance of one dowel through all its planes."""
    method = _by_ril if case.by_ril else _by_en1995
    return method(case, s, _Planes(case, s, f_h, suffix))


def _by_ril(case: Inputs, s: Calculation, planes: _Planes) -> Step:
    f = planes.mode(fasteners.mode_f, "f")
    g = planes.mode(ril205.one_hinge, "g")
    h = planes.mode(ril205.hinges_at_thick_plate, "h")
    weakest = outer = planes.least("R_k_outer", "R_k_1", f, g, h)
    if case.has_inner_lamellas:
        j = planes.mode(fasteners.mode_j, "j", t_2=s["t_s"])
        k = planes.mode(ril205.hinges_at_thin_plate, "k")
        inner = planes.least("R_k_inner", "R_k_2", j, planes.between(k, h))
        weakest = planes.least("R_k", "R_k", outer, inner)
    return s.step(ril205.dowel_resistance, R_k=weakest, name=f"R_d{planes.suffix}")


def _by_en1995(case: Inputs, s: Calculation, planes: _Planes) -> Step:
    f = planes.mode(fasteners.mode_f, "f")
    g = planes.mode(fasteners.mode_g, "g")
    h = planes.mode(fasteners.mode_m, "h")
    outer = planes.least("R_k_outer", "R_k_1", f, g, h)
    total = f"R_k_tot{planes.suffix}"
    if not case.has_inner_lamellas:
        R_k = s.step(fasteners.all_planes, weakest=outer, name=total)
    else:
        j = planes.mode(fasteners.mode_j, "j", t_2=s["t_s"])
        k = planes.mode(fasteners.mode_k, "k")
        thin = planes.least("R_k_thin", "R_k_jk", j, k)
        thick = planes.least("R_k_thick", "R_k_lm", j, h)
        inner = planes.least("R_k_inner", "R_k_2", planes.between(thin, thick))
        # Judged as if the hole were tight, and never for two crushing planes: otherwise a looser hole or a
        # thinner lamella could make the modes compatible, and so raise the capacity.
        clamped = fasteners.by_plate_thickness.evaluate(
            thin.base, thick.base, case.plate_thickness.base, case.dowel_diameter.base
        )
        if outer.base < f.base and clamped < j.base:
            R_k = s.step(fasteners.compatible_planes, outer=outer, inner=inner, name=total)
        else:
            _warn_once(s, "incompatible_modes")
            weakest = planes.least("R_k", "R_k", outer, inner)
            R_k = s.step(fasteners.all_planes, weakest=weakest, name=total)
    return s.step(strengths.design_resistance, R_k=R_k, name=f"R_d{planes.suffix}", text="dowel_resistance")


def _warn_once(s: Calculation, text: str) -> None:
    if all(warning.text != text for warning in s.warnings):
        s.warn(text)

"""The column in fire: its own checks on the residual section, under a given share of its forces."""

from calc.codes import general
from calc.codes.en1995 import members
from calc.codes.en1995.fire import charred_on_one_face, effect_in_fire
from calc.core.calculation import Calculation
from calc.core.entries import Value
from calc.core.formula import formula
from calc.core.maths import Abs, Expr
from calc.designs.result import Result
from calc.designs.shared import fire
from calc.designs.timber_column.checks import check_column
from calc.designs.timber_column.inputs import Inputs


@formula("M_e", "kN*m")
def moment_of_shift(N_d: Expr, d_ef: Expr) -> Expr:
    return N_d * d_ef / 2


@formula("M_y_tot", "kN*m")
def moment_with_shift(M_d: Expr, M_e: Expr) -> Expr:
    return Abs(M_d) + M_e


def check_fire(case: Inputs, s: Result) -> None:
    s.section("fire")
    changes = _buckling_lengths(case, s)
    for key in ("axial_force", "moment_y", "moment_z"):
        if E_d := getattr(case, key):
            changes[key] = s.step(effect_in_fire, E_d=E_d, name=f"{E_d.name}_fi")
    loaded = case.model_copy(update=changes)
    is_shifted = case.exposed_sides == 3 and case.axial_force.base > 0

    def checks(fi: Result) -> None:
        fi.values["N_d"] = loaded.axial_force
        _check(loaded, fi, is_shifted, uses_core=is_shifted and _core_is_stronger(loaded, fi))

    is_bent = is_shifted or any(M and M.base for M in (case.moment_y, case.moment_z))
    properties = ("f_c_0_k", "E_0_05", *(("f_m_k", "G_0_05") if is_bent else ()))
    fire.check_member(case, s, checks, depth=case.depth, properties=properties)


def _buckling_lengths(case: Inputs, s: Result) -> dict[str, Value]:
    """The column's height is no input, so without braces the longer length stands for it unless given."""
    y, z, given = case.buckling_length_y, case.buckling_length_z, case.fire_buckling_length
    if case.fire_braces_last:
        s.warn("braces_last")
        return {}
    if given:
        s.warn("given_length_in_fire", L_fi=given)
        return {
            f"buckling_length_{axis}": s.step(
                general.greatest, L_c, given, name=f"L_c_{axis}_fi", text="L_c_fi"
            )
            for axis, L_c in (("y", y), ("z", z))
        }
    longer = s.step(general.greatest, y, z, name="L_c_fi", text="L_c_fi")
    s.warn("longer_length_in_fire", L_c=longer)
    if l_ef := case.lateral_buckling_length:
        # A length beyond this shows that the column is taller, and so braced about both axes.
        side = max(case.width, case.depth, key=lambda size: size.base)
        most = s.step(members.braced_length, a=longer, h=side, name="l_ef_max")
        s.rule("fire_height_known", general.at_least, x=most, limit=l_ef)
    return {"buckling_length_y": longer, "buckling_length_z": longer}


def _core_is_stronger(case: Inputs, s: Calculation) -> bool:
    """Timber left on the covered face cannot weaken the column, though it puts the force off centre."""
    if s["h"].base <= s["d_ef"].base:
        return False
    core, whole = s.trial(), s.trial()
    _check(case, core, True, uses_core=True)
    _check(case, whole, True, uses_core=False)
    return core.utilisation < whole.utilisation


def _check(case: Inputs, s: Calculation, is_shifted: bool, uses_core: bool) -> None:
    changes = {"width": s["b"], "depth": s["h"]}
    if uses_core:
        s.note("centred_core")
        changes["depth"] = s.values["h"] = s.step(charred_on_one_face, name="h_core", text="h_core")
    elif is_shifted:
        M_e = s.step(moment_of_shift)
        changes["moment_y"] = s.step(moment_with_shift, M_d=case.moment_y) if case.moment_y else M_e
    if case.lateral_buckling_length and not case.fire_braces_last:
        # The given length may count on the braces. The strong axis is not chosen yet, so the worse serves.
        a = max(case.buckling_length_y, case.buckling_length_z, key=lambda length: length.base)
        h = max(changes["depth"], changes["width"], key=lambda size: size.base)
        unbraced = s.step(members.braced_length, a=a, h=h, name="l_ef_0")
        changes["lateral_buckling_length"] = s.step(
            general.greatest, case.lateral_buckling_length, unbraced, name="l_ef_fi", text="greatest"
        )
    check_column(case.model_copy(update=changes), s)

"""EN 1995-1-1 6.1, 6.3.3, 6.5.2 and 7.2 under the combinations of EN 1990."""

from collections.abc import Sequence
from dataclasses import replace

from calc.codes import actions, general, materials, statics
from calc.codes.en1995 import members, strengths
from calc.core.entries import Cell, Figure, Table, Value, Word
from calc.core.formula import formula
from calc.core.maths import Expr, constant
from calc.designs.result import Result
from calc.designs.shared import timber
from calc.designs.shared.combinations import Action, list_combinations, variable_action
from calc.designs.timber_beam.deflection import check_deflection
from calc.designs.timber_beam.effects import Force, Loads, compare_combinations, name_forces
from calc.designs.timber_beam.inputs import LETTERS, Inputs
from calc.designs.timber_beam.notch import Outline, check_buckling_at_notch, check_corner, check_slope

SECTIONS = (
    "inputs", "loads", "material", "strengths", "bending", "shear", "notch", "bearing",
    "lateral_buckling", "deflection", "limits",
)  # fmt: skip


@formula("g_k_min", "kN/m", "EN 1991-1-1 5.2")
def least_weight(rho_mean: Expr, b: Expr, h: Expr) -> Expr:
    return rho_mean * constant(9.81, "m/s^2") * b * h


def design(case: Inputs, s: Result) -> None:
    s.section("loads")
    forces = name_forces(case, s)
    variable = _characteristic_loads(case, s, forces)
    combinations = list_combinations(s, case.consequence_class, case.service_class, variable)
    loading = compare_combinations(s, combinations, forces)
    for_bending, for_shear, notched = loading.for_bending, loading.for_shear, Outline.of(case)
    is_sloped = notched and notched.foot > notched.corner
    s.note("worked_in_full", number=str(for_bending.number))
    loads = Loads(s, for_bending, forces)
    M_d = loads.greatest_moment()
    s.add(Figure("along_span", shows_results=True))

    strength_names = ("f_m_k", "f_v_k", "f_c_90_k", *(["f_t_90_k"] if is_sloped else []))
    timber.list_material(case, s, *strength_names, "E_0_mean", "E_0_05", "G_mean", "G_0_05")

    s.section("strengths")
    k_mod = s.state(for_bending.k_mod)
    timber.size_factor(case, s, case.depth)
    timber.design_strengths(s, "f_m")

    s.section("bending")
    timber.beam_theory_rule(s, case.span, case.depth)
    s.check("bending", s.step(statics.bending_stress, M_d=M_d), s["f_m_d"], clause="EN 1995-1-1 (6.11)")

    s.section("shear")
    if for_shear is not for_bending:
        s.note("other_combination", number=str(for_shear.number))
        loads = Loads(s, for_shear, forces, "_v")
        k_mod = s.state(replace(for_shear.k_mod, name="k_mod_v", text="k_mod"))
    V_d = loads.greatest_reaction()
    f_v_d = s.step(strengths.design_strength, k_mod=k_mod, f_k=s["f_v_k"], name="f_v_d")
    s.step(strengths.design_strength, k_mod=k_mod, f_k=s["f_c_90_k"], name="f_c_90_d")
    timber.crack_factor(case, s)
    s.check("shear", s.step(members.shear_stress, V_d=V_d), f_v_d, clause="EN 1995-1-1 (6.13)")

    if notched:
        s.section("notch")
        check_corner(case, s, V_d, k_mod, f_v_d)
        if is_sloped:
            check_slope(case, s, notched, loading)

    s.section("bearing")
    distances = (Value("a", min(a.base, case.span.base - a.base)) for *_, a in forces)
    timber.check_bearing(
        case, s, V_d, case.depth, all(s.meets(members.load_clear_of_support, a=a) for a in distances)
    )

    s.section("lateral_buckling")
    k_crit = _lateral_buckling_factor(case, s, forces)
    timber.check_lateral_buckling(s, k_crit)
    if notched and not case.continuous_restraint:
        check_buckling_at_notch(case, s, notched, loading, k_crit)

    check_deflection(case, s, variable, forces, notched)
    s.not_checked += ["vibration", "fire", "wind", "supports", "holes", "braces"]


def _characteristic_loads(case: Inputs, s: Result, forces: Sequence[Force]) -> list[Action]:
    s.step(general.total, case.permanent_load, _own_weight(case, s), name="p_G_k")
    if forces:
        names = {letter: action for action, letter in LETTERS.items()}
        rows: list[list[Cell]] = [
            [str(j), Word(f"{names[letter]}_action"), F, a] for j, letter, F, a in forces
        ]
        s.add(
            Table(
                "point_loads", [Word("number"), Word("action"), Word("point_force"), Word("position")], rows
            )
        )
    variable = []
    for action, category in (("imposed", case.imposed_category or ""), ("snow", "snow")):
        if case.has_action(action):
            letter = LETTERS[action]
            s.values.setdefault(f"p_{letter}_k", Value(f"p_{letter}_k", 0.0, "kN/m"))
            variable.append(variable_action(s, letter, category))
    return variable


def _own_weight(case: Inputs, s: Result) -> Value:
    """A given weight counts as at least that of the mean density. Zero says that permanent_load has it."""
    weight, given = s.step(actions.timber_weight), case.self_weight
    if given is None or given.base >= weight.base:
        return given or weight
    least = s.step(least_weight, rho_mean=materials.timber(case.material)["rho_mean"])
    if given.base:
        return s.step(general.greatest, given, least, name="g_k_1", text="weight_taken")
    s.rule("self_weight", general.at_least, x=case.permanent_load, limit=least, clause=least.clause)
    s.warn("light_self_weight", computed=weight)
    return given


def _lateral_buckling_factor(case: Inputs, s: Result, forces: Sequence[Force]) -> Value:
    if case.continuous_restraint:
        if case.brace_spacing:
            s.note("braces_not_needed")
        return s.state(Value("k_crit", 1.0, "", "continuous_restraint", "EN 1995-1-1 6.3.3(5)"))
    if case.brace_spacing or forces:
        # Point loads near the ends come close to a constant moment, for which the whole span counts.
        l_ef = s.step(members.braced_length, a=case.brace_spacing or case.span)
    else:
        l_ef = s.step(members.unbraced_length)
    k_crit = timber.lateral_buckling_factor(case, s, l_ef, case.width, case.depth)
    if forces and not case.brace_spacing and k_crit.base < 1:
        s.warn("whole_span_buckles")
    return k_crit

"""EN 1995-1-1 6.1, 6.3.3, 6.5.2 and 7.2 under the combinations of EN 1990."""

from collections.abc import Sequence

from calc.codes import actions, general, materials
from calc.codes.en1995 import members
from calc.core.entries import Cell, Figure, Table, Value, Word
from calc.core.formula import formula
from calc.core.maths import Expr, constant
from calc.designs.result import Result
from calc.designs.shared import timber
from calc.designs.shared.combinations import Action, list_combinations, variable_action
from calc.designs.timber_beam.checks import check_stability, check_strength
from calc.designs.timber_beam.deflection import check_deflection
from calc.designs.timber_beam.effects import Force, Loads, compare_combinations, name_forces
from calc.designs.timber_beam.fire import check_fire
from calc.designs.timber_beam.inputs import LETTERS, Inputs
from calc.designs.timber_beam.notch import Outline

SECTIONS = (
    "inputs", "loads", "material", "strengths", "bending", "shear", "notch", "bearing",
    "lateral_buckling", "deflection", "fire", "limits",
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
    for_bending, notched = loading.for_bending, Outline.of(case)
    is_sloped = notched and notched.foot > notched.corner
    s.note("worked_in_full", number=str(for_bending.number))
    loads = Loads(s, for_bending, forces)
    M_d = loads.greatest_moment()
    s.add(Figure("along_span", shows_results=True))

    strength_names = ("f_m_k", "f_v_k", "f_c_90_k", *(["f_t_90_k"] if is_sloped else []))
    timber.list_material(case, s, *strength_names, "E_0_mean", "E_0_05", "G_mean", "G_0_05")

    V_d = check_strength(case, s, loading, loads, M_d)

    s.section("bearing")
    distances = (Value("a", min(a.base, case.span.base - a.base)) for *_, a in forces)
    timber.check_bearing(
        case, s, V_d, case.depth, all(s.meets(members.load_clear_of_support, a=a) for a in distances)
    )

    check_stability(case, s, loading)
    check_deflection(case, s, variable, forces, notched)
    s.not_checked += ["vibration", "fire", "wind", "supports", "holes", "braces"]
    if case.fire:
        check_fire(case, s, forces)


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
    for letter in case.categories:
        s.values.setdefault(f"p_{letter}_k", Value(f"p_{letter}_k", 0.0, "kN/m"))
    return [variable_action(s, letter, category) for letter, category in case.categories.items()]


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

"""The column when cold, and in fire."""

from calc.codes import materials
from calc.designs.result import Result
from calc.designs.shared import timber
from calc.designs.timber_column.checks import check_column
from calc.designs.timber_column.fire import check_fire
from calc.designs.timber_column.inputs import Inputs

SECTIONS = (
    "inputs", "loads", "material", "strengths", "stresses", "buckling", "lateral_buckling", "fire", "limits",
)  # fmt: skip


def design(case: Inputs, s: Result) -> None:
    is_bent = any(M and M.base for M in (case.moment_y, case.moment_z))
    timber.list_material(case, s, "f_c_0_k", "E_0_05", *(("f_m_k", "G_0_05") if is_bent else ()))

    s.section("strengths")
    s.state(materials.k_mod(int(case.service_class), case.load_duration))
    check_column(case, s)
    s.not_checked += [
        "fire",
        "column_shear",
        "column_ends",
        "restraints",
        "second_order",
        "other_combinations",
    ]
    if case.fire:
        check_fire(case, s)

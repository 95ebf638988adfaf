"""A study's figures, as the sheet's tables and as JSON."""

import math
from collections.abc import Sequence

from calc.analysis.chord_face import Limit, Point, Run, Study
from calc.core.entries import Cell, Table, Value, Word

_LENGTHS = ("weld_to_corner", "weld_to_bolt", "bolt_to_end")
_NONE = "–"


def marked_points(run: Run) -> dict[str, Point | None]:
    return {
        "at_1_percent": run.at_1_percent,
        "at_3_percent": run.at_3_percent,
        "first_yield": run.first_yield,
        "at_5_percent_strain": run.at_5_percent_strain,
        "at_f_u": run.at_f_u,
    }


def limit_cells(limit: Limit) -> list[Cell]:
    unit = "mm" if limit.name in _LENGTHS else ""
    sizes = limit.least, limit.value, limit.greatest
    return [Value("", size, unit) if math.isfinite(size) else _NONE for size in sizes]


def limits(listed: Sequence[Limit]) -> Table:
    # The first row sets the columns' alignment, so it is one with both bounds.
    listed = sorted(listed, key=lambda limit: math.isinf(limit.greatest))
    header = [Word(word) for word in ("model_quantity", "model_least", "this_joint", "model_greatest")]
    rows: list[list[Cell]] = [[Word(limit.name), *limit_cells(limit)] for limit in listed]
    return Table("model_limits", header, rows, [row for row, limit in enumerate(listed) if not limit.holds])


def meshes(study: Study) -> Table:
    def column(run: Run) -> dict[str, Cell]:
        loads: dict[str, Cell] = {
            name: Value("", point.load, "kN") if point else Word("not_reached")
            for name, point in marked_points(run).items()
        }
        return {
            "elements": Value("", run.elements),
            "toe_size": Value("", run.toe_size, "mm"),
            "wall_layers": Value("", run.layers),
            "first_stiffness": Value("", run.stiffness, "kN/mm"),
            "greatest_load": Value("", run.greatest_load, "kN"),
            **loads,
        }

    main, second = column(study.main), column(study.second)
    rows: list[list[Cell]] = [[Word(name), main[name], second[name]] for name in main]
    return Table("meshes", ["", Word("mesh_A"), Word("mesh_B")], rows)


def misfit(run: Run) -> float:
    """Without the digits that are only the solver's rounding."""
    return round(run.equilibrium.error, 6)


def equilibrium(study: Study) -> Table:
    rows: list[list[Cell]] = []
    for name, run in (("mesh_A", study.main), ("mesh_B", study.second)):
        found = run.equilibrium
        forces = (Value("", force, "kN") for force in (found.load, found.reaction))
        moments = (Value("", moment, "kN*m") for moment in (found.load_moment, found.reaction_moment))
        rows.append([Word(name), *forces, *moments, Value("", misfit(run), "percent")])
    words = "bolt_load", "end_reactions", "load_moment", "reaction_moment", "misfit"
    return Table("equilibrium", ["", *map(Word, words)], rows)


def as_json(study: Study) -> dict[str, object]:
    """In kN and mm."""

    def mesh(run: Run) -> dict[str, object]:
        return {
            "converged": run.converged,
            "elements": run.elements,
            "toe_size": run.toe_size,
            "layers": run.layers,
            "stiffness": run.stiffness / 1e3,
            "greatest_load": run.greatest_load / 1e3,
            **{name: point.load / 1e3 if point else None for name, point in marked_points(run).items()},
            "curve": [[point.displacement, point.load / 1e3] for point in run.curve],
        }

    return {
        "solver": study.solver,
        "plate_yields_first": study.main.plate_yields_first,
        "weld_survives": None,
        "meshes": [mesh(study.main), mesh(study.second)],
    }

"""Each group's dowels against its force."""

from calc.codes import general, ril205
from calc.codes.en1995 import fasteners
from calc.core.calculation import Calculation
from calc.core.entries import Step, Value
from calc.designs.dowel_joint.forces import ChordForces
from calc.designs.dowel_joint.groups import Group, Groups
from calc.designs.dowel_joint.inputs import Inputs

_ALONG_ROW = "EN 1995-1-1 8.1.2(5)"


def check_dowels(
    case: Inputs, s: Calculation, groups: Groups, forces: ChordForces, R_d: Value, R_d_0: Value
) -> tuple[Value, Value, Value]:
    """R_d is one dowel along the grain, R_d_0 one in the chord. Returns the groups' effective numbers."""
    s.section("dowels")
    tension, compression, chord = groups
    for count in (tension.dowels, *(group.row_count for group in groups)):
        if count.name not in s.values:
            s.state(count)

    if case.by_ril:
        _row_dimensions(case, s)
        s.warn("row_rule_unconfirmed")
    n_t = _effective_number(case, s, tension, "n_ef")
    _check_group(s, tension, n_t, R_d)

    n_c = compression.dowels if case.by_ril else _effective_number(case, s, compression, "n_ef_c")
    _check_group(s, compression, n_c, R_d)

    in_rows = _effective_number(case, s, chord, "n_ef_0")
    if case.by_ril:
        _check_group(s, chord, chord.dowels, R_d_0)
        # The guide leaves a continuous member's rows unreduced, and its worked example depends on that.
        eta = s.step(
            fasteners.fastener_group, F_d=forces.along, n=in_rows, R_d=R_d, name="eta_row", clause=_ALONG_ROW
        )
        if eta.base > 1:
            s.warn("chord_rows_unreduced", eta=eta)
        return n_t, n_c, chord.dowels

    at_angle = s.step(
        fasteners.effective_number_at_angle,
        n_ef_0=in_rows,
        n=chord.dowels,
        alpha=forces.angle,
        name="n_ef_alpha",
    )
    _check_group(s, chord, at_angle, R_d_0)
    s.check(
        "dowels_chord_row", fasteners.fastener_group, F_d=forces.along, n=in_rows, R_d=R_d, clause=_ALONG_ROW
    )
    return n_t, n_c, in_rows


def _check_group(s: Calculation, group: Group, effective: Value, R_d: Value) -> None:
    s.step(general.number_needed, F_d=group.force, R_d=R_d, name=f"n_{group.subscript}_min")
    s.check(f"dowels_{group.member}", fasteners.fastener_group, F_d=group.force, n=effective, R_d=R_d)


def _row_dimensions(case: Inputs, s: Calculation) -> None:
    s.step(general.least, case.spacing_along, case.end_distance, name="a")
    if case.has_inner_lamellas:
        s.step(ril205.row_thickness)
    else:
        s.step(general.total, s["t_1"], s["t_1"], name="t_r", text="row_thickness")


def _effective_number(case: Inputs, s: Calculation, group: Group, name: str) -> Step:
    """The sum over the rows; each length of row is worked once on the sheet."""
    formula = ril205.effective_in_row if case.by_ril else fasteners.effective_number
    by_length = {}
    for length in sorted(set(group.rows)):
        row = f"n_ef_r{length}"
        by_length[length] = s.values.get(row) or s.step(
            formula, n=Value("n", float(length)), name=row, text=f"effective_in_row_{length}"
        )
    return s.step(general.total, *(by_length[n] for n in group.rows), name=name, text="effective_total")

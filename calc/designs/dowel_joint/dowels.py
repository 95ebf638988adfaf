"""Each group's dowels against its force."""

from typing import Any

from calc.codes import general, ril205
from calc.codes.en1995 import fasteners
from calc.core.calculation import Calculation
from calc.core.entries import Step, Value
from calc.core.formula import formula
from calc.core.maths import Expr
from calc.designs.dowel_joint.forces import ChordForces
from calc.designs.dowel_joint.groups import Group, Groups
from calc.designs.dowel_joint.inputs import Inputs

_ALONG_ROW = "EN 1995-1-1 8.1.2(5)"
# The guide reduces the rows at a tension end only. Its worked example would reach 1.02 in the chord.
_TOLERANCE = Value("eta_max", 1.05)
_THICKEST = 6


@formula("t_r_max", "mm")
def thickest_credited(d: Expr) -> Expr:
    """Just above the worked example, the one thickness at which the guide's rule is confirmed."""
    return _THICKEST * d


def check_dowels(
    case: Inputs, s: Calculation, groups: Groups, forces: ChordForces, R_d: Value, R_d_0: Value
) -> tuple[Value, Value, Value]:
    """R_d is one dowel along the grain, R_d_0 one in the chord. Returns the groups' effective numbers."""
    s.section("dowels")
    tension, compression, chord = groups
    for count in (tension.dowels, *(group.row_count for group in groups)):
        if count.name not in s.values:
            s.state(count)
    for given, group in ((case.compression_row_count, compression), (case.chord_row_count, chord)):
        if given and given.base > len(group.rows):
            s.warn(f"empty_rows_{group.member}", given=given, filled=group.row_count)

    if case.by_ril:
        _row_dimensions(case, s)
        s.warn("row_rule_unconfirmed")
    n_t = _effective_number(case, s, tension, "n_ef")
    _check_group(s, tension, n_t, R_d)

    n_c = compression.dowels if case.by_ril else _effective_number(case, s, compression, "n_ef_c")
    _check_group(s, compression, n_c, R_d)

    if case.by_ril:
        _check_group(s, chord, chord.dowels, R_d_0)
        t_r = s.step(thickest_credited) if s["t_r"].base > _THICKEST * s["d"].base else None
        n_ef_c = _effective_number(case, s, compression, "n_ef_c", t_r)
        _bound_rows(s, compression, compression.force, n_ef_c, R_d, "eta_row_c")
        n_ef_0 = _effective_number(case, s, chord, "n_ef_0", t_r)
        _bound_rows(s, chord, forces.along, n_ef_0, R_d, "eta_row")
        return n_t, n_c, chord.dowels

    in_rows = _effective_number(case, s, chord, "n_ef_0")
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


def _bound_rows(s: Calculation, group: Group, F_d: Value, n_ef: Value, R_d: Value, name: str) -> None:
    """Rows that the guide leaves unreduced: a warning within the tolerance, and a check beyond it."""
    eta = s.step(
        fasteners.fastener_group, F_d=F_d, n=n_ef, R_d=R_d, name=name, text="eta_row", clause=_ALONG_ROW
    )
    if eta.base > _TOLERANCE.base:
        s.warn(f"{group.member}_rows_reduced", eta=eta, limit=_TOLERANCE)
        check = f"dowels_{group.member}_row"
        s.check(check, fasteners.fastener_group, F_d=F_d, n=n_ef, R_d=R_d, clause=_ALONG_ROW)
    elif eta.base > 1:
        s.warn(f"{group.member}_rows_unreduced", eta=eta, limit=_TOLERANCE)


def _row_dimensions(case: Inputs, s: Calculation) -> None:
    s.step(general.least, case.spacing_along, case.end_distance, name="a")
    if case.has_inner_lamellas:
        s.step(ril205.row_thickness)
    else:
        s.step(general.total, s["t_1"], s["t_1"], name="t_r", text="row_thickness")


def _effective_number(
    case: Inputs, s: Calculation, group: Group, name: str, t_r: Value | None = None
) -> Step:
    """The sum over the rows; each length of row is worked once on the sheet."""
    rule = ril205.effective_in_row if case.by_ril else fasteners.effective_number
    by_length = {}
    for length in sorted(set(group.rows)):
        row = f"n_ef_b{length}" if t_r else f"n_ef_r{length}"
        bound: dict[str, Any] = {"n": Value("n", float(length))} | ({"t_r": t_r} if t_r else {})
        by_length[length] = s.values.get(row) or s.step(
            rule, name=row, text=f"effective_in_row_{length}", **bound
        )
    return s.step(general.total, *(by_length[n] for n in group.rows), name=name, text="effective_total")

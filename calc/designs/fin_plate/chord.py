"""The chord under the plate: its face, its walls, and the corners that a tall plate reaches."""

from typing import NamedTuple

from calc.codes import general
from calc.codes.en1993 import hollow_joints, plates, welds
from calc.core.entries import Value
from calc.designs.fin_plate import formulas
from calc.designs.fin_plate.inputs import Inputs
from calc.designs.result import Result
from calc.designs.shared import steel
from calc.designs.shared.cold_corners import weld_near_corners
from calc.designs.shared.ductility import Behaviour, Modes

_NO_MODEL = "EN 1993-1-8 2.5"
# EN 1993-1-8 table 7.14: above this share of the face, the load gathers by the side walls.
_TALL = 0.85


class Root(NamedTuple):
    """The resistances that depend on the welded height, by the names of their checks."""

    weld: Value
    plate_bending: Value
    face_punching: Value


def check_given_face(case: Inputs, s: Result, modes: Modes) -> Behaviour:
    s.section("chord_face")
    s.require("chord_face_known", case.chord_face_resistance is not None, clause=_NO_MODEL)
    if case.chord_face_resistance:
        s.warn("chord_face_given", resistance=case.chord_face_resistance)
        modes.check("chord_face", "ductile", case.chord_face_resistance, _NO_MODEL)
    else:
        s.warn("chord_face_unknown")
    return "ductile"


def check_chord(case: Inputs, s: Result, modes: Modes, face: Behaviour) -> None:
    """`face` is how the face behaves when it yields."""
    s.note("limits_of_the_face")
    reduction = s.step(hollow_joints.high_strength_factor)
    if case.plate_height.base < case.chord.h:
        s.step(formulas.pattern_width)
        s.step(formulas.face_cover)
        modes.check("face_mechanism", face, s.step(formulas.face_mechanism))
        if reduction.base < 1:
            # The face yields no sooner for the reduction, which would otherwise widen the margin.
            modes.lower("face_mechanism", s.step(formulas.unreduced_yield))
    if case.plate_height.base > _TALL * case.chord.h:
        _check_plate_edges(case, s, modes, face)
    modes.check("face_punching", "brittle", s.step(formulas.face_shearing))
    modes.check("chord_walls", "either", s.step(formulas.wall_crushing))
    steel.chord_area(s, case.chord)
    s.step(formulas.tube_shear_area)
    s.step(formulas.enclosed_area)
    modes.check("chord_torsion", "either", s.step(formulas.shear_with_torsion))


def _check_plate_edges(case: Inputs, s: Result, modes: Modes, behaviour: Behaviour) -> None:
    s.step(formulas.effective_height)
    edges = s.step(formulas.edge_yield)
    full_strength = s.step(formulas.throat_for_plate)
    if case.weld_throat.base < full_strength.base:
        s.warn("weld_weaker_than_plate", a_min=full_strength)
        behaviour = "either"
    modes.check("plate_effective_width", behaviour, edges)


def qualify_ductility(case: Inputs, s: Result) -> None:
    """A cautious value for the face is safe for strength, but flatters the ranking."""
    found = s.findings["ductility"]
    if case.chord_face_resistance and (found["first"], found["conclusion"]) == ("chord_face", "ductile"):
        limit = s.step(formulas.greatest_ductile_face)
        s.warn("ductile_if_face_yields", resistance=case.chord_face_resistance, limit=limit)


def check_corners(case: Inputs, s: Result, modes: Modes) -> None:
    """Comes after every check: a joint that fails with its welds whole fails however the corners fit."""
    chord = case.chord
    to_corner = (chord.h - case.plate_height.base) / 2 - chord.outer_radius
    if to_corner - 2**0.5 * case.weld_throat.base < 5 * chord.t:
        weld_near_corners(s, chord, 0)
    if to_corner >= 0:
        return
    flat = s.step(formulas.height_on_flat)
    s.warn("plate_over_corners", flat=flat)
    root = _root_on_flat(s, flat)
    for name, resistance in root._asdict().items():
        modes.lower(name, resistance)
    on_flat = [*root, _face_on_flat(s, flat)]
    if flat.base > _TALL * chord.h:
        effective = s.step(formulas.effective_height, h_p=flat, name="h_eff_f")
        on_flat.append(s.step(formulas.edge_yield, h_p=flat, h_eff=effective, name="F_eff_f_Rd"))
    weakest = s.step(general.least, *on_flat, name="F_f_Rd")
    if all(check.ok for check in s.checks.values()):
        shortest = welds.least_weld_length
        s.rule("flat_length", general.at_least, x=flat, limit=s[shortest.name], clause=shortest.clause)
        s.rule(
            "flat_carries", general.at_least, x=weakest, limit=case.design_load, clause="EN 1993-1-8 4.5.1"
        )


def _root_on_flat(s: Result, flat: Value) -> Root:
    length = s.step(formulas.both_sides, h_p=flat, name="L_w_f")
    weld = s.step(formulas.shear_with_moment, h_p=flat, L_w=length, name="F_w_f_Rd")
    area = s.step(plates.plate_area, h_p=flat, name="A_f")
    shear = s.step(plates.plastic_shear, A_v=area, name="V_f_Rd")
    moment = s.step(plates.elastic_moment, h_p=flat, name="M_f_Rd")
    bending = s.step(plates.bending_with_shear, M_el_Rd=moment, V_pl_Rd=shear, name="F_MV_f_Rd")
    return Root(weld, bending, s.step(formulas.face_shearing, h_p=flat, name="F_p_f_Rd"))


def _face_on_flat(s: Result, flat: Value) -> Value:
    width = s.step(formulas.pattern_width, h_p=flat, name="h_y_f")
    cover = s.step(formulas.face_cover, h_y=width, h_p=flat, name="k_0_f")
    return s.step(formulas.face_mechanism, k_0=cover, h_y=width, h_p=flat, name="F_y_f_Rd")

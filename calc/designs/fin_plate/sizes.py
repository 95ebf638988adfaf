import math
from collections.abc import Iterator
from itertools import product
from typing import cast

from calc.codes import products
from calc.codes.materials import BOLTS
from calc.designs.fin_plate.inputs import Inputs
from calc.designs.result import Result
from calc.designs.shared.sizes import Candidate, Choices
from calc.errors import InputError

KEYS = ("plate_thickness", "bolt", "weld_throat")


def candidates(result: Result, choices: Choices) -> Iterator[Candidate]:
    """The face's given resistance belongs to this plate and weld, so they may grow but not shrink.

    An analysed face holds them, since each other size would take an analysis of its own.
    """
    if cast(Inputs, result.case).chord_face_analysis:
        held = {"plate_thickness", "weld_throat"}
        if listed := sorted(held & set(choices.among)):
            raise InputError(f"among: {listed[0]} is held with chord_face_analysis; expected only bolt")
        choices = Choices(result, {*choices.fixed, *held}, choices.among)
    given_t, given_a = result["t"].base, result["a"].base
    thicknesses = choices.lengths(
        "plate_thickness", [given_t, *(t for t in products.PLATE_THICKNESSES if t > given_t)]
    )
    throats = choices.lengths("weld_throat", [given_a, *(a for a in products.WELD_THROATS if a > given_a)])
    for t, bolt, a in product(thicknesses, choices.of("bolt", BOLTS), throats):
        d = BOLTS[bolt]["d"]
        plate = result["h_p"].base * result["l_p"].base * t.base
        volume = plate + math.pi * d**2 / 2 * (t.base + d) + a.base**2 * result["L_w"].base
        yield volume, {"plate_thickness": t, "bolt": bolt, "weld_throat": a}


def ranking_holds(start: Result, sized: Result) -> bool:
    """A thicker plate or weld strengthens the face, so the given value cannot rank it first."""
    unchanged = all(sized[name].base == start[name].base for name in ("t", "a"))
    return unchanged or sized.findings["ductility"]["first"] != "chord_face"

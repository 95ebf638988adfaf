import math
from collections.abc import Iterator
from itertools import product

from calc.codes import products
from calc.codes.materials import BOLTS
from calc.designs.result import Result
from calc.designs.shared.sizes import Candidate, Choices

KEYS = ("flange_thickness", "bolt", "weld_throat")


def candidates(result: Result, choices: Choices) -> Iterator[Candidate]:
    """Weighed by the flanges, the bolts (two diameters longer than their grip) and the welds."""
    width = (result.values.get("b_p") or result["b_p_min"]).base
    area = width * (result["h_0"].base + 2 * (result["m"].base + result["e"].base))
    thicknesses = choices.lengths("flange_thickness", products.PLATE_THICKNESSES)
    for t, bolt, a in product(
        thicknesses, choices.of("bolt", BOLTS), choices.lengths("weld_throat", products.WELD_THROATS)
    ):
        d = BOLTS[bolt]["d"]
        half = area * t.base + math.pi * d**2 / 2 * (t.base + d) + a.base**2 * result["L_w"].base
        yield 2 * half, {"flange_thickness": t, "bolt": bolt, "weld_throat": a}

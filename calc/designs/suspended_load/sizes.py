from collections.abc import Iterator
from itertools import product

from calc.codes.materials import BOLTS
from calc.designs.result import Result
from calc.designs.shared.sizes import Candidate, Choices

KEYS = ("bolt", "bolts", "plate_hole")


def candidates(result: Result, choices: Choices) -> Iterator[Candidate]:
    """A given hole keeps its clearance. The plates stay as they are."""
    for bolt, count in product(choices.of("bolt", BOLTS), choices.of("bolts", range(1, 21))):
        d, sizes = BOLTS[bolt]["d"], {"bolt": bolt, "bolts": count}
        if "plate_hole" not in result.inputs():
            yield count.base * d**2, sizes
            continue
        for hole in choices.lengths("plate_hole", [d + result["d_0"].base - result["d"].base]):
            yield count.base * d**2, {**sizes, "plate_hole": hole}

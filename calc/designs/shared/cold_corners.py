"""Welding in and beside the corners of cold-formed hollow sections (EN 1993-1-8 4.14).

The limits are recalled: they could not be confirmed from the standard.
"""

from calc.codes import general
from calc.codes.sections import HollowSection
from calc.core.entries import Value
from calc.designs.result import Result

CLAUSE = "EN 1993-1-8 4.14"
# Table 4.2 for static loads allows any steel 4, 8 and 12 mm at r/t = 1, 1.5 and 2. With the inner radii of
# EN 10219-2, these are the walls that it covers: above the first figure and up to the second, in mm.
_WALLS_OF_ANY_STEEL = ((0, 4), (6, 8), (10, 12))
# The table's note, for aluminium-killed steel of a tough quality.
_THICKEST_WALL = 12.5


def weld_near_corners(s: Result, section: HollowSection, index: int) -> None:
    """For a weld within 5t of the corners of member `index`, where 0 is the chord."""
    if not section.cold_formed or any(low < section.t <= high for low, high in _WALLS_OF_ANY_STEEL):
        return
    wall = Value(f"t_{index}", section.t, "mm")
    limit = Value("t_max", _THICKEST_WALL, "mm", status="unconfirmed")
    rule = s.rule(f"cold_corners_{index}", general.at_least, x=limit, limit=wall, clause=CLAUSE)
    warning = "cold_corner_steel" if rule.ok else "cold_corner_too_thick"
    if all(given.text != warning for given in s.warnings):
        s.warn(warning)

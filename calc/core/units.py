"""Units. pint is asked once about each; the numbers then travel as floats in N, mm and radians."""

import shutil
from functools import cache
from typing import Any

from pint import UnitRegistry
from pint.util import UnitsContainer

from calc.support.cache import cache_folder

DIMENSIONLESS = UnitsContainer()
ANGLE = UnitsContainer(radian=1)


@cache
def registry() -> Any:
    folder = cache_folder("pint")
    try:
        return UnitRegistry(cache_folder=folder)
    except Exception:  # A cache that is damaged or cannot be written raises any kind of error.
        shutil.rmtree(folder, ignore_errors=True)
        return UnitRegistry()


@cache
def dimension(unit: str) -> UnitsContainer:
    """The unit's SI base units. Unlike pint's dimensionality, this tells an angle from a number."""
    return UnitsContainer(dict(registry().Quantity(1.0, unit).to_base_units().unit_items()))


@cache
def scale(unit: str) -> float:
    """One `unit` in the coherent system of mm, tonne and second, whose force is N and stress N/mm²."""
    powers: Any = dimension(unit)
    in_si = registry().Quantity(1.0, unit).to_base_units().magnitude
    return float(f"{in_si * 1000.0 ** (powers['meter'] - powers['kilogram']):.15g}")


def to_base(number: float, unit: str) -> float:
    # Trimmed, so that 1.17 m and 1170 mm are the same float and fall on the same side of a limit.
    return float(f"{number * scale(unit):.15g}")

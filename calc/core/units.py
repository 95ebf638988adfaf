"""Units. pint is asked once about each; the numbers then travel as floats in N, mm and radians."""

import shutil
from functools import cache
from typing import Any

from pint import UnitRegistry
from pint.util import UnitsContainer

from calc.errors import InputError, quoted
from calc.support.cache import cache_folder

DIMENSIONLESS = UnitsContainer()
ANGLE = UnitsContainer(radian=1)
KELVIN = UnitsContainer(kelvin=1)
# The unit of a value that is a text.
TEXT = "text"
WORDS = UnitsContainer(text=1)


@cache
def registry() -> Any:
    folder = cache_folder("pint")
    try:
        return UnitRegistry(cache_folder=folder)
    except Exception:  # A cache that is damaged or cannot be written raises any kind of error.
        shutil.rmtree(folder, ignore_errors=True)
        return UnitRegistry()


def _in_si(number: float, unit: str) -> Any:
    try:
        return registry().Quantity(number, unit).to_base_units()
    except Exception:  # pint's parser raises any kind of error.
        raise InputError(f"expected a unit such as kNm, cm4 or 1/K, got {quoted(unit)}") from None


@cache
def dimension(unit: str) -> UnitsContainer:
    """The unit's SI base units. Unlike pint's dimensionality, this tells an angle from a number."""
    return WORDS if unit == TEXT else UnitsContainer(dict(_in_si(1.0, unit).unit_items()))


@cache
def offset(unit: str) -> float:
    """Where the unit has its zero: 273.15 K for degC."""
    return round(_in_si(0.0, unit).magnitude, 12) if dimension(unit) == KELVIN else 0.0


@cache
def scale(unit: str) -> float:
    """One `unit` in the coherent system of mm, tonne and second, whose force is N and stress N/mm²."""
    if unit == TEXT:
        return 1.0
    powers: Any = dimension(unit)
    in_si = _in_si(1.0, f"delta_{unit}" if offset(unit) else unit).magnitude
    return float(f"{in_si * 1000.0 ** (powers['meter'] - powers['kilogram']):.15g}")


def to_base(number: float, unit: str) -> float:
    # Trimmed, so that 1.17 m and 1170 mm are the same float and fall on the same side of a limit.
    return float(f"{number * scale(unit) + offset(unit):.15g}")


def from_base(base: float, unit: str) -> float:
    zero = offset(unit)
    return round((base - zero) / scale(unit), 10) if zero else base / scale(unit)

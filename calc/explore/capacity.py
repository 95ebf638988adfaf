"""How much load a case can take."""

from collections.abc import Sequence
from decimal import ROUND_DOWN, Context
from typing import Any

from calc.core.rearrange import bisect
from calc.designs.result import Result
from calc.errors import InputError
from calc.explore.keys import load_keys, measured_field
from calc.inputs.fields import Load
from calc.readers.sources import Source, read_one

_GREATEST_FACTOR = 1e6


def capacity(case: Source, /, *keys: str, **changes: Any) -> Result:
    """The case at the greatest load that passes. The loads named (default: all) grow in proportion."""
    start = read_one(case, changes)
    names: Sequence[str] = keys or load_keys(start)
    units = {key: measured_field(start, key).unit for key in names}
    if not set(names) <= {key for key, field in start.case.fields().items() if isinstance(field, Load)}:
        raise InputError(f"expected loads, such as {', '.join(load_keys(start))}")
    loads = {key: value.magnitude if (value := getattr(start.case, key)) else 0.0 for key in names}
    if not any(loads.values()):
        loads = dict.fromkeys(names, 1.0)
    # Rounded down, so that the case that is returned does pass.
    five_digits = Context(prec=5, rounding=ROUND_DOWN)

    def at(factor: float) -> Result:
        scaled = {
            key: f"{five_digits.create_decimal_from_float(load * factor)} {units[key]}"
            for key, load in loads.items()
        }
        return start.changed(scaled)

    low = 1.0 if at(1).verdict == "pass" else 1 / _GREATEST_FACTOR
    if (lightest := at(low)).verdict != "pass":
        raise InputError(f"no load passes: even without {', '.join(names)} the verdict is {lightest.verdict}")
    high = 2.0
    while at(high).verdict == "pass":
        high *= 2
        if high > _GREATEST_FACTOR:
            raise InputError(f"no check limits {', '.join(names)}")
    return at(bisect(lambda factor: at(factor).verdict != "pass", low, high))

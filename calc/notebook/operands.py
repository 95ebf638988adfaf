"""What a user hands to a sheet, as values and formulas that a calculation takes."""

import math
import re
from dataclasses import replace
from typing import Any

from calc.core.calculation import ratio
from calc.core.entries import Value
from calc.core.formula import Formula, formula
from calc.core.maths import Abs, Expr
from calc.core.spelling import pint_spelling
from calc.core.texts import code_of
from calc.core.units import TEXT, offset
from calc.errors import InputError, quoted
from calc.inputs.fields import Given, Measure, Text, read_amount

_OPTIONS = ("name", "symbol", "text", "unit", "clause")


class _AnyMeasure(Measure):
    # A warping stiffness in N and mm is far larger than any input of a kind.
    smallest, largest = 1e-40, 1e40


def read_value(name: str, amount: Any, unit: str | None = None) -> Value:
    """A quantity, a flag, or a text: whatever does not begin as a number does."""
    if isinstance(amount, Value) and amount.unit == TEXT:
        amount, unit = amount.content, TEXT
    if type(amount).__name__ in ("bool", "bool_"):
        amount = int(amount)
    is_text = isinstance(amount, str) and re.match(r"\s*(?!(nan|inf)\b)[^\W\d]", amount, re.IGNORECASE)
    try:
        if unit == TEXT or (unit is None and is_text):
            return Given(name, code_of(Text().read(amount)), TEXT)
        unit = read_amount(amount, "")[1] if unit is None else pint_spelling(unit)
        return _AnyMeasure(name, unit, least=-math.inf).read(amount)
    except InputError as error:
        raise InputError(
            f"{name}: {str(error) or f'expected a number and a unit, got {quoted(amount)}'}"
        ) from None


def as_value(name: str, amount: Any) -> Value:
    return amount if isinstance(amount, Value) else read_value(name, amount)


def with_values(options: dict[str, Any]) -> dict[str, Any]:
    """Keywords in which each argument of the formula is a value."""
    return {key: each if key in _OPTIONS else as_value(key, each) for key, each in options.items()}


def _by_size(E_d: Expr, R_d: Expr) -> Expr:
    return Abs(E_d) / R_d


_BY_SIZE = formula("eta")(_by_size)


def comparing(demand: Value, resistance: Value) -> tuple[Formula, dict[str, Any]]:
    """The formula for a utilisation, and its arguments. A negative demand counts by its size."""
    if offset(demand.unit) or offset(resistance.unit):
        if demand.unit == resistance.unit and demand.magnitude >= 0 < resistance.magnitude:
            unit = f"delta_{demand.unit}"
            demand, resistance = (
                replace(each, base=each.base - offset(each.unit), unit=unit) for each in (demand, resistance)
            )
        elif "delta" in demand.unit + resistance.unit:
            raise InputError('cannot check a difference against a temperature; give a difference as "30 K"')
        else:
            demand, resistance = (replace(each, base=each.to("K"), unit="K") for each in (demand, resistance))
    return _BY_SIZE if demand.base < 0 else ratio, {"E_d": demand, "R_d": resistance}

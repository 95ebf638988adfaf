"""Temperatures travel in kelvins. A formula may use one in °C only where its zero makes no difference."""

from collections.abc import Mapping

from sympy import Expr, Piecewise, Symbol

from calc.core.conditions import comparisons, is_condition
from calc.core.maths import is_choice
from calc.core.units import KELVIN, dimension, offset
from calc.errors import InputError

DIFFERENCE, LEVEL = 0.0, 1.0


def readings(unit: str) -> set[float]:
    """What a value in this unit can be: kelvins serve both for a temperature and for a difference."""
    if offset(unit):
        return {LEVEL}
    return {DIFFERENCE, LEVEL} if dimension(unit) == KELVIN and "delta" not in unit else {DIFFERENCE}


def shifts(expr: Expr, units: Mapping[Symbol, str]) -> set[float]:
    """How far the expression can move when the scale's zero moves by one."""
    if expr.is_Atom:
        return readings(units.get(expr, ""))
    if is_condition(expr):
        found = [_shared(each, each.args, units) for each in comparisons(expr)]
        return found[0]
    if isinstance(expr, Piecewise):
        for branch in expr.args:
            shifts(branch.cond, units)
        return _shared(expr, [branch.expr for branch in expr.args], units)
    if is_choice(expr):
        return _shared(expr, expr.args, units)
    if expr.is_Add:
        sums = {0.0}
        for part in expr.args:
            sums = {round(total + each, 9) for total in sums for each in shifts(part, units)}
        return sums
    varying = [part for part in expr.args if not part.is_number]
    if expr.is_Mul and len(varying) == 1:
        found = [shifts(varying[0], units)]
        for part in expr.args:
            found.append({each * float(part) for each in found[-1]} if part.is_number else found[-1])
        return found[-1]
    if not all(DIFFERENCE in shifts(part, units) for part in varying):
        raise ambiguous(expr)
    return {DIFFERENCE}


def _shared(whole: Expr, parts: list[Expr], units: Mapping[Symbol, str]) -> set[float]:
    if found := set.intersection(*(shifts(part, units) for part in parts)):
        return found
    raise ambiguous(whole)


def ambiguous(expr: Expr) -> InputError:
    return InputError(
        f'{expr} depends on where the temperature scale has its zero. Give a difference as "30 K", write a '
        'temperature as constant(0, "degC"), or name the scale, as in empirical={"T": "degC"}'
    )


def result_unit(expr: Expr, units: Mapping[Symbol, str], unit: str) -> str:
    """The unit to show the result in: a difference that is asked for in °C gets no offset."""
    if not any(map(offset, units.values())):
        if offset(unit) and not expr.is_Symbol:
            raise InputError(
                f'cannot tell a temperature from a difference: give temperatures in {unit}, or use unit="K"'
            )
        return unit
    found = shifts(expr, units)
    if found & readings(unit) or (is_condition(expr) and not offset(unit)):
        return unit
    if offset(unit) and DIFFERENCE in found:
        return f"delta_{unit}"
    raise ambiguous(expr)

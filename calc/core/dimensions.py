"""The dimension of an expression, with every branch checked."""

import math
from collections.abc import Iterable, Iterator, Mapping
from typing import Any

from pint.util import UnitsContainer
from sympy import Expr, Piecewise, Symbol, cos, cot, pi, sin, tan, true

from calc.core.conditions import comparisons, is_condition
from calc.core.texts import Label
from calc.core.units import ANGLE, DIMENSIONLESS, WORDS
from calc.errors import InputError

Dimensions = Mapping[Symbol, UnitsContainer]

_LIKE_ITS_ARGUMENTS = {"Add", "Min", "Max", "Abs"}
_TRIGONOMETRIC = {"sin", "cos", "tan", "cot"}
_INVERSE_TRIGONOMETRIC = {"asin", "acos", "atan", "acot"}
_OF_A_NUMBER = {"ceiling", "floor", "log", "exp", "sinh", "cosh", "tanh"}
_DEGREE_FACTORS = (180, 360, 180 / math.pi, math.pi / 180, 1 / 180, 1 / 360)


def dimension_of(expr: Expr, symbols: Dimensions) -> UnitsContainer:
    name = type(expr).__name__
    if expr.is_Atom:
        return WORDS if isinstance(expr, Label) else symbols.get(expr, DIMENSIONLESS)
    if is_condition(expr):
        raise InputError(f"{expr} is a condition, not a number; write `1 if {expr} else 0`")
    if isinstance(expr, Piecewise):
        for branch in expr.args:
            if branch.cond is not true:
                compared_dimension(branch.cond, symbols)
        return _common((branch.expr for branch in expr.args), symbols)
    if name in _LIKE_ITS_ARGUMENTS or name == "atan2":
        common = _no_text(expr, _common(expr.args, symbols))
        return ANGLE if name == "atan2" else common
    parts = [_no_text(expr, dimension_of(argument, symbols)) for argument in expr.args]
    if expr.is_Mul:
        product = DIMENSIONLESS
        for part in parts:
            product *= part
        if "radian" in product and _converts_degrees(expr):
            raise InputError(
                f"{expr} converts an angle that already has its unit; write sin(alpha), "
                'and 180 degrees as constant(180, "deg")'
            )
        return product
    if expr.is_Pow and expr.exp.is_number:
        powers = {
            unit: round(power, 9) for unit, power in dict[str, Any](parts[0] ** float(expr.exp)).items()
        }
        return UnitsContainer({unit: power for unit, power in powers.items() if power})
    if name in _TRIGONOMETRIC and parts[0] in (ANGLE, DIMENSIONLESS):
        return DIMENSIONLESS
    if not expr.is_Pow and name not in _TRIGONOMETRIC | _INVERSE_TRIGONOMETRIC | _OF_A_NUMBER:
        raise InputError(f"{name} is not a function that a formula can use; see calc.core.maths")
    if any(parts) and not (name == "exp" and parts[0] == ANGLE and _is_in_radians(expr)):
        raise InputError(
            f'{expr} needs a pure number, but has a unit; divide by one, such as constant(1, "mm")'
        )
    return ANGLE if name in _INVERSE_TRIGONOMETRIC else DIMENSIONLESS


def compared_dimension(condition: Expr, symbols: Dimensions) -> UnitsContainer:
    """The dimension of what a condition compares first, with the others checked too."""
    found = []
    for comparison in comparisons(condition):
        found.append(_common(comparison.args, symbols))
        is_equality = getattr(comparison, "rel_op", "") in ("==", "!=")
        if not is_equality or any(side.is_number for side in comparison.args):
            _no_text(comparison, found[-1])
    return found[0]


def fits(expr: Expr, found: UnitsContainer, wanted: UnitsContainer, unit: str) -> bool:
    """Whether a result can be shown in `unit`. A radian is a pure number where no figure can mean degrees."""
    if found == wanted * ANGLE and wanted:
        return _is_in_radians(expr)
    if found * ANGLE == wanted:
        return "rad" in unit or (_is_in_radians(expr) and expr.has(pi))
    return bool(found == wanted)


def has_factor_pi(expr: Expr) -> bool:
    return expr is pi or (bool(expr.is_Mul) and any(map(has_factor_pi, expr.args)))


def refuse_degrees_as_radians(expr: Expr, in_degrees: Iterable[Symbol]) -> None:
    """An angle that `empirical` names is a bare number, which sin and the like would take as radians."""
    for symbol in in_degrees:
        for call in expr.atoms(sin, cos, tan, cot):
            if _is_unconverted(call.args[0], symbol):
                raise InputError(
                    f"empirical makes {symbol} a bare number, which {call} would take as radians; leave "
                    f'{symbol} out of empirical, and write a fixed angle as constant(45, "deg")'
                )


def _is_unconverted(expr: Expr, symbol: Symbol) -> bool:
    if is_condition(expr) or (expr.is_Mul and (has_factor_pi(expr) or _converts_degrees(expr))):
        return False
    return expr == symbol or any(_is_unconverted(part, symbol) for part in expr.args)


def _is_in_radians(expr: Expr) -> bool:
    return all(not number or 0.1 <= abs(number) <= 12 for number in map(float, _numbers(expr)))


def _numbers(expr: Expr) -> Iterator[Expr]:
    return (atom for atom in expr.atoms() if atom.is_Number)


def _converts_degrees(expr: Expr) -> bool:
    if expr.is_Mul or expr.is_Pow:
        return any(map(_converts_degrees, expr.args))
    return bool(expr.is_Number) and any(
        math.isclose(abs(float(expr)), factor, rel_tol=3e-3) for factor in _DEGREE_FACTORS
    )


def _no_text(expr: Expr, found: UnitsContainer) -> UnitsContainer:
    if found == WORDS:
        raise InputError(f'{expr} uses a text as a number; compare it, as in `grade == "B"`, or use lookup')
    return found


def _common(terms: Iterable[Expr], symbols: Dimensions) -> UnitsContainer:
    # Zero goes with any unit.
    found = [(dimension_of(term, symbols), term) for term in terms if not (term.is_Number and term.is_zero)]
    if any(each == ANGLE for each, _ in found):
        # pi / 4 and sin(x) are in radians, whereas a bare 45 is a mistake.
        found = [
            (each, term)
            for each, term in found
            if each or not (term.has(pi, sin, cos, tan, cot) and _is_in_radians(term))
        ]
    for each, term in found[1:]:
        if each != found[0][0]:
            raise InputError(
                f"{found[0][1]} and {term} have different dimensions; "
                'a figure with a unit is written as constant(45, "deg")'
            )
    return found[0][0] if found else DIMENSIONLESS

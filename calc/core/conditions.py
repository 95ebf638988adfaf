"""Conditions: comparisons and ranges, joined by and, or and not."""

import sympy
from sympy import And, Expr, Not, Or

from calc.core.maths import Between
from calc.core.relations import OPPOSITES


def is_comparison(expr: Expr) -> bool:
    return bool(expr.is_Relational) or isinstance(expr, Between)


def is_condition(expr: Expr) -> bool:
    return is_comparison(expr) or isinstance(expr, And | Or | Not)


def plain(condition: Expr) -> Expr:
    """Without a leading not, and with a flag as a comparison."""
    if isinstance(condition, Not):
        return opposite(condition.args[0])
    return condition if is_condition(condition) else sympy.Ne(condition, 0, evaluate=False)


def opposite(condition: Expr) -> Expr:
    condition = plain(condition)
    with sympy.evaluate(False):
        if isinstance(condition, Between):
            low, x, high = condition.args
            return Or(x < low, x > high)
        if isinstance(condition, And | Or):
            return (Or if isinstance(condition, And) else And)(*map(opposite, condition.args))
        return sympy.Rel(condition.lhs, condition.rhs, OPPOSITES[condition.rel_op])


def comparisons(condition: Expr) -> list[Expr]:
    """All that a condition is made of."""
    if isinstance(condition, And | Or | Not):
        return [each for part in condition.args for each in comparisons(part)]
    return [plain(condition)]

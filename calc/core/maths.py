"""What formulas are written with: SymPy's functions, and a few that keep the written order."""

from collections.abc import Iterable, Mapping
from itertools import pairwise
from typing import Any

import sympy
from sympy import (
    Abs,
    And,
    Eq,
    Expr,
    Function,
    Ne,
    Not,
    Or,
    Rational,
    Symbol,
    acos,
    acot,
    asin,
    atan,
    atan2,
    ceiling,
    cos,
    cosh,
    cot,
    exp,
    floor,
    log,
    pi,
    sin,
    sinh,
    sqrt,
    tan,
    tanh,
)
from sympy.logic.boolalg import Boolean

from calc.core.spelling import pint_spelling
from calc.core.texts import Label
from calc.core.units import to_base
from calc.errors import InputError

__all__ = [
    "Abs",
    "And",
    "Between",
    "Eq",
    "Expr",
    "Max",
    "Min",
    "Ne",
    "Not",
    "Or",
    "Piecewise",
    "Rational",
    "acos",
    "acot",
    "asin",
    "atan",
    "atan2",
    "ceiling",
    "constant",
    "cos",
    "cosh",
    "cot",
    "exp",
    "floor",
    "interpolate",
    "log",
    "log10",
    "lookup",
    "pi",
    "sin",
    "sinh",
    "sqrt",
    "tan",
    "tanh",
]

Rows = Mapping[Any, Any] | Iterable[tuple[Any, Any]]


def term(thing: Any) -> Expr:
    """A number, a text or an expression, as a part of a formula."""
    return Label(thing) if isinstance(thing, str) else sympy.sympify(thing, strict=True)


class _Choice(Function):
    def __new__(cls, *branches: Any, **options: Any) -> Any:
        if len(branches) == 1 and isinstance(branches[0], Iterable):
            branches = tuple(branches[0])
        terms = [term(branch) for branch in branches]
        return terms[0] if len(terms) == 1 else super().__new__(cls, *terms, **options)


class Min(_Choice):
    """SymPy's own Min sorts its branches; this keeps them as the standard lists them."""


class Max(_Choice):
    """As Min."""


class Between(Function, Boolean):
    """The condition `Between(low, x, high)`: low <= x <= high."""

    nargs = 3


def constant(number: float, unit: str) -> Symbol:
    """A figure with a unit inside a formula, such as the 600 mm in k_h."""
    return Symbol(f"{number} {pint_spelling(unit)}")


def Piecewise(*branches: tuple[Any, Any]) -> Expr:
    """The first `(result, condition)` whose condition holds. A result may be a text."""
    return sympy.Piecewise(*((term(result), condition) for result, condition in branches))


def log10(x: Any) -> Expr:
    return log(x, 10)


def _rows(table: Rows) -> list[tuple[Expr, Expr]]:
    rows = table.items() if isinstance(table, Mapping) else table
    return [(term(int(key) if isinstance(key, bool) else key), term(entry)) for key, entry in rows]


def lookup(key: Any, table: Rows, default: Any = None) -> Expr:
    """The table's entry for `key`. Without one, and without a default, the sheet is outside its scope."""
    branches = [(entry, Eq(term(key), each, evaluate=False)) for each, entry in _rows(table)]
    return Piecewise(*branches, *([] if default is None else [(default, True)]))


def interpolate(x: Any, table: Rows) -> Expr:
    """Linear between the table's points `{x: y}`. Beyond its ends the sheet is outside its scope."""
    points = _rows(table)
    sizes = [size for place, _ in points if (size := _fixed_size(place)) is not None]
    if len(points) < 2 or len(set(sizes)) < len(sizes):
        raise InputError(
            "interpolate: expected two or more points, each at its own x, such as {0: 1, 30: 0.8}"
        )
    if len(sizes) == len(points):
        points = [points[sizes.index(size)] for size in sorted(sizes)]
    with sympy.evaluate(False):
        return Piecewise(
            *(
                (y_0 + (y_1 - y_0) * ((x - x_0) / (x_1 - x_0)), Between(x_0, x, x_1))
                for (x_0, y_0), (x_1, y_1) in pairwise(points)
            )
        )


def _fixed_size(expr: Expr) -> float | None:
    if expr.is_number:
        return float(expr)
    number, space, unit = expr.name.partition(" ") if type(expr) is Symbol else ("", "", "")
    return to_base(float(number), unit) if space else None


def is_choice(expr: Expr) -> bool:
    # By name, so that SymPy's own Min and Max serve too.
    return type(expr).__name__ in ("Min", "Max")

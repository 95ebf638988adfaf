"""A SymPy expression as Python source, in the order written.

The same source is compiled for the number and given to handcalcs for the working.
"""

from collections.abc import Callable
from fractions import Fraction

from sympy import And, Expr, Integer, Mul, Not, Or, Piecewise, Pow, Rational, S

_SUM, _PRODUCT, _POWER, _ATOM = range(4)
_FUNCTION_NAMES = {"Abs": "abs", "ceiling": "ceil", "Min": "min", "Max": "max"}

Leaf = Callable[[Expr], str | None]


def to_source(expr: Expr, leaf: Leaf) -> str:
    """`leaf` names every symbol and number, and may name a larger part too."""
    return _Printer(leaf).print(expr)[0]


def _factors(expr: Expr) -> list[Expr]:
    """Unevaluated `a * b / c` nests to the left; undo that, but keep the groups on the right."""
    if not expr.is_Mul:
        return [expr]
    first, *rest = expr.args
    if first is S.NegativeOne and rest[0].is_Mul:
        return [first, *_factors(rest[0]), *rest[1:]]
    return [*_factors(first), *rest]


def without_sign(expr: Expr) -> Expr | None:
    """The expression without its leading minus, if it has one."""
    first, *rest = _factors(expr)
    if not (first.is_Number and first.is_negative):
        return None
    factors = rest if first is S.NegativeOne and rest else [-first, *rest]
    return factors[0] if len(factors) == 1 else Mul(*factors, evaluate=False)


def as_written(expr: Expr) -> Expr:
    """Python has divided 2 / 3 before a formula sees it; this gives the fraction back."""
    if not expr.is_Float or float(f"{float(expr):.12g}") == float(expr):
        return expr
    near = Fraction(float(expr)).limit_denominator(1000)
    return Rational(near.numerator, near.denominator) if float(near) == float(expr) else expr


def _divisor(factor: Expr) -> Expr | None:
    if not (factor.is_Pow and factor.exp.is_Number and factor.exp.is_negative):
        return None
    return factor.base if factor.exp == -1 else Pow(factor.base, -factor.exp, evaluate=False)


class _Printer:
    def __init__(self, leaf: Leaf) -> None:
        self.leaf = leaf

    def print(self, expr: Expr) -> tuple[str, int]:
        expr = as_written(expr)
        if (positive := without_sign(expr)) is not None:
            return f"-{self.bracket(positive, _ATOM)}", _SUM
        if expr.is_Rational and not expr.is_Integer:
            return f"{self.leaf(Integer(expr.p))} / {self.leaf(Integer(expr.q))}", _PRODUCT
        if (name := self.leaf(expr)) is not None:
            return name, _ATOM
        if expr.is_Add:
            return self.sum(expr), _SUM
        if expr.is_Mul or _divisor(expr) is not None:
            return self.product(_factors(expr)), _PRODUCT
        if expr.is_Pow and expr.exp is S.Half:
            return f"sqrt({self.print(expr.base)[0]})", _ATOM
        if expr.is_Pow:
            return f"{self.bracket(expr.base, _ATOM)} ** {self.bracket(expr.exp, _ATOM)}", _POWER
        if expr.is_Relational:
            left, right = self.print(expr.lhs)[0], self.print(expr.rhs)[0]
            return f"excess({left}, {right}) {expr.rel_op} 0", _SUM
        if isinstance(expr, And | Or):
            word = " and " if isinstance(expr, And) else " or "
            return word.join(self.bracket(part, _ATOM) for part in expr.args), _SUM
        if isinstance(expr, Not):
            return f"not {self.bracket(expr.args[0], _ATOM)}", _SUM
        if isinstance(expr, Piecewise):
            branches = (f"{self.print(then)[0]} if {self.print(when)[0]} else " for then, when in expr.args)
            return f"({''.join(branches)}undefined())", _ATOM
        name = type(expr).__name__
        arguments = ", ".join(self.print(argument)[0] for argument in expr.args)
        return f"{_FUNCTION_NAMES.get(name, name)}({arguments})", _ATOM

    def bracket(self, expr: Expr, least: int) -> str:
        text, precedence = self.print(expr)
        return text if precedence >= least else f"({text})"

    def sum(self, expr: Expr) -> str:
        first, *rest = expr.args
        if first is S.Zero and len(rest) == 1 and without_sign(rest[0]) is None:
            # Python's sum() starts from zero.
            return self.print(rest[0])[0]
        if rest and without_sign(first) is not None and without_sign(rest[0]) is None:
            first, rest[0] = rest[0], first
        text = self.print(first)[0]
        for term in rest:
            positive = without_sign(term)
            sign, term = ("+", term) if positive is None else ("-", positive)
            text += f" {sign} {self.bracket(term, _PRODUCT)}"
        return text

    def product(self, factors: list[Expr]) -> str:
        """Each run of factors stands over the divisors that follow it."""
        fractions: list[tuple[list[Expr], list[Expr]]] = [([], [])]
        for factor in factors:
            above, below = fractions[-1]
            if (divisor := _divisor(factor)) is not None:
                below.append(divisor)
            elif below and above:
                fractions.append(([factor], []))
            else:
                above.append(factor)
        return " * ".join(
            f"{self.group(above)} / {self.group(below)}" if below else self.run(above)
            for above, below in fractions
        )

    def run(self, factors: list[Expr]) -> str:
        return " * ".join(self.bracket(factor, _PRODUCT) for factor in factors)

    def group(self, factors: list[Expr]) -> str:
        if len(factors) > 1:
            return f"({self.run(factors)})"
        return self.bracket(factors[0] if factors else S.One, _ATOM)

"""A step's formula turned round for one of its arguments."""

import math
from collections.abc import Callable
from itertools import pairwise

import sympy
from sympy import Dummy, Expr, Piecewise, Symbol

from calc.core.entries import Step, Value
from calc.core.formula import Formula
from calc.core.maths import is_choice
from calc.core.source import without_sign
from calc.core.units import dimension
from calc.errors import InputError

_SIMPLE_POWERS = (sympy.Rational(1, 4), sympy.S.Half, 2, 3, 4)


def bisect(is_beyond: Callable[[float], bool], within: float, beyond: float) -> float:
    """The last number from `within` towards `beyond` that is not beyond."""
    for _ in range(200):
        middle = (within + beyond) / 2
        if middle in (within, beyond):
            break
        within, beyond = (within, middle) if is_beyond(middle) else (middle, beyond)
    return within


def solve_numerically(step: Step, place: int, target: Value) -> Value:
    """The argument's value nearest to its present one at which the step gives the target.

    The sign changes only if it must: a negative depth is no answer while a positive one exists.
    """
    if dimension(target.unit) != dimension(step.unit):
        raise InputError(f"expected a target in a unit like {step.unit or 'none'}, got {target!r}")
    unknown, numbers = step.arguments[place], [argument.base for argument in step.arguments]

    def excess(x: float) -> float:
        return step.formula.evaluate(*numbers[:place], x, *numbers[place + 1 :]) - target.base

    def first_root(points: list[float]) -> float | None:
        for near, far in pairwise(points):
            if math.isnan(excess(far)) and not math.isnan(excess(near)):
                far = bisect(lambda x: math.isnan(excess(x)), near, far)
            elif math.isnan(excess(near)) and not math.isnan(excess(far)):
                near = bisect(lambda x: math.isnan(excess(x)), far, near)
            if (sign := excess(near)) * excess(far) <= 0:
                root = bisect(lambda x, sign=sign: excess(x) * sign <= 0, near, far)  # type: ignore[misc]
                if abs(excess(root)) <= 1e-7 * max(abs(target.base), abs(step.base)):
                    return root
        return None

    start = unknown.base
    ladder = [(start or 1.0) * 1.05**count for count in range(-800, 801)]
    same, opposite = [0.0, *ladder], [0.0, *(-each for each in ladder)]
    for searches in [[ladder[800:], same[801::-1]], [opposite]] if start else [[same, opposite]]:
        if roots := [root for root in map(first_root, searches) if root is not None]:
            return Value(unknown.name, min(roots, key=lambda root: abs(root - start)), unknown.unit)
    raise InputError(f"no value of {unknown.name} makes {step.name} equal to {target!r}")


def rearranged(step: Step, place: int, target: Value, root: float) -> Formula | None:
    """The closed form that gives `root`, with the target in the unknown's place among the arguments."""
    formula = step.formula
    unknown, unit = formula.symbols[place], step.arguments[place].unit
    numbers = [argument.base for argument in step.arguments]
    # Just short of the root, in case that is the very point where another branch takes over.
    near = root + (numbers[place] - root) * 1e-6
    expr = _branch_at(formula, formula.expr, [*numbers[:place], near, *numbers[place + 1 :]])
    empirical = dict(formula.empirical)
    if empirical:
        empirical |= {"return": empirical.get(unknown.name, ""), unknown.name: formula.expression_unit}
    numbers[place] = target.base
    for solution in _solutions(expr, unknown):
        inverse = Formula(
            _constant_function(solution), "", unit, formula.clause, empirical, formula.parameters
        )
        try:
            inverse.unit_for(
                tuple(target.unit if each is step.arguments[place] else each.unit for each in step.arguments)
            )
        except InputError:
            continue
        if math.isclose(inverse.evaluate(*numbers), root, rel_tol=1e-6):
            return inverse
    return None


def _constant_function(expr: Expr) -> Callable[..., Expr]:
    def rearranged(*_: Symbol) -> Expr:
        return expr

    return rearranged


def _branch_at(formula: Formula, expr: Expr, numbers: list[float]) -> Expr:
    """The branch of a conditional, a min or a max that holds at these numbers."""
    if isinstance(expr, Piecewise):
        return _branch_at(
            formula, next(each.expr for each in expr.args if formula.compile(each.cond)(*numbers)), numbers
        )
    if is_choice(expr):
        size = formula.compile(expr)(*numbers)
        return _branch_at(
            formula, next(each for each in expr.args if formula.compile(each)(*numbers) == size), numbers
        )
    return expr


def _solutions(expr: Expr, unknown: Symbol) -> list[Expr]:
    """Parts without the unknown are hidden from the solver, which is then quick and keeps them as written."""
    hidden: dict[Expr, Dummy] = {}
    x, result = Dummy(), Dummy()

    def hide(part: Expr) -> Expr:
        if part == unknown:
            return x
        if part.is_Rational:
            return part
        if part.is_Pow and (part.exp == -1 or (part.has(unknown) and part.exp in _SIMPLE_POWERS)):
            return hide(part.base) ** part.exp
        if (positive := without_sign(part)) is not None:
            return -hide(positive)
        if not part.has(unknown):
            return hidden.setdefault(part, Dummy())
        return part.func(*map(hide, part.args))

    equation = hide(expr) - result
    is_quadratic = (
        equation.is_rational_function(x) and sympy.degree(sympy.numer(sympy.together(equation)), x) <= 2
    )
    powers = {abs(power.exp) for power in equation.atoms(sympy.Pow)}
    has_one_root = (
        equation.count(x) == 2 and powers <= {1, 2, sympy.S.Half} and not equation.atoms(sympy.Function)
    )
    if not (equation.count(x) == 1 or is_quadratic or has_one_root):
        return []
    try:
        solutions = sympy.solve(equation, x, check=False, simplify=False)
    except NotImplementedError:
        return []
    originals = {dummy: part for part, dummy in hidden.items()} | {result: unknown}
    with sympy.evaluate(False):
        return [
            solution.xreplace(originals)
            for solution in solutions
            if not solution.has(sympy.I, sympy.re, sympy.im, sympy.sign)
        ]

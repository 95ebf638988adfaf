"""The working of a step, a check or a rule: symbols = numbers = result, as pieces of LaTeX."""

import math
from collections.abc import Sequence
from functools import cached_property

import sympy
from sympy import Expr, Piecewise

from calc.core.dimensions import dimension_of
from calc.core.entries import Step, Value
from calc.core.formula import Formula
from calc.core.maths import is_choice
from calc.core.relations import OPPOSITES, holds, relation_of
from calc.core.units import dimension, scale
from calc.display.expressions import LONG_LINE, RELATIONS, Printer, cases, opposite, printed_length
from calc.words.notation import DIGITS, Notation, digits_for, rounded, symbol_latex

GOVERNS = r"\blacktriangleleft"
_MOST_DIGITS = 12
# How closely the printed numbers must give the printed result.
_TOLERANCE = 1e-3


def _distinct(*lines: str) -> list[str]:
    return list(dict.fromkeys(lines))


class Working:
    def __init__(self, formula: Formula, arguments: Sequence[Value], notation: Notation) -> None:
        self.formula, self.arguments, self.notation = formula, arguments, notation
        self.numbers = [argument.base for argument in arguments]
        names = [symbol_latex(argument.symbol or argument.name) for argument in arguments]
        self.symbolic = Printer(formula, notation, dict(zip(formula.symbols, names, strict=True)), False)

    @cached_property
    def digits(self) -> int:
        """Four, or as many more as it takes for the printed numbers to give the result."""
        formula = self.formula
        parts = formula.sides if formula.is_condition else [formula.evaluate]
        exact = [part(*self.numbers) for part in parts]
        for digits in range(DIGITS, _MOST_DIGITS):
            printed = [
                self._as_printed(*pair, digits)
                for pair in zip(formula.parameters, self.arguments, strict=True)
            ]
            close = (
                math.isclose(part(*printed), true, rel_tol=_TOLERANCE, abs_tol=1e-13)
                for part, true in zip(parts, exact, strict=True)
            )
            if all(close) or not all(map(math.isfinite, exact)):
                return digits
        return _MOST_DIGITS

    def _as_printed(self, parameter: str, argument: Value, digits: int) -> float:
        factor = scale(self.formula.empirical.get(parameter, argument.unit))
        return rounded(argument.base / factor, digits_for(argument, digits)) * factor

    def substituted(self, digits: int) -> Printer:
        formula = self.formula
        fill = {
            symbol: self.notation.value(argument, digits, formula.empirical.get(symbol.name))
            for symbol, argument in zip(formula.symbols, self.arguments, strict=True)
        }
        return Printer(formula, self.notation, fill, True)

    @cached_property
    def branch(self) -> tuple[Expr, list[Expr]]:
        """The part of a conditional that applies, and the conditions that lead to it."""
        expr, reasons = self.formula.expr, []
        while isinstance(expr, Piecewise):
            taken = next(
                (
                    place
                    for place, each in enumerate(expr.args)
                    if self.formula.compile(each.cond)(*self.numbers)
                ),
                None,
            )
            if taken is None:
                break
            before, own = expr.args[taken - 1].cond, expr.args[taken].cond
            reasons += [opposite(before)] if taken else []
            reasons += [] if own is sympy.true else [own]
            expr = expr.args[taken].expr
        return expr, reasons

    def lines(self, unit: str) -> list[str]:
        """The expression in symbols and in numbers. A choice is one piece, a row for each branch."""
        expr, substituted = self.branch[0], self.substituted(self.digits)
        if not is_choice(expr):
            return _distinct(self.symbolic(expr), substituted(expr))
        name = type(expr).__name__.lower()
        sizes = [
            self.formula.compile(each, self.formula.expression_unit)(*self.numbers) for each in expr.args
        ]
        governing = sizes.index(min(sizes) if name == "min" else max(sizes))
        rows = []
        for place, (each, size) in enumerate(zip(expr.args, sizes, strict=True)):
            value = self.notation.latex(size / scale(unit), unit if each.free_symbols else "")
            first, *rest = _distinct(
                self.symbolic(each), *([] if each.is_Symbol else [substituted(each)]), value
            )
            mark = rf" \quad {GOVERNS}" if place == governing else ""
            if len(rest) == 2 and printed_length(first + "".join(rest)) > LONG_LINE:
                rows += [first, rf"\quad = {' = '.join(rest)}{mark}"]
            else:
                rows.append(" = ".join([first, *rest]) + mark)
        return [rf"\{name} {cases(f'{row} &' for row in rows)}"]

    def reasons(self) -> list[str]:
        return [" ".join(self.comparison(condition, brief=True)) for condition in self.branch[1]]

    def comparison(self, condition: Expr, brief: bool = False) -> list[str]:
        """A piece for each side, with enough digits to show why the condition holds or does not."""
        relation, unit = relation_of(condition), self._unit_of(condition)
        sizes = [self.formula.compile(side)(*self.numbers) / scale(unit) for side in condition.args]
        truth = holds(relation, sizes)
        digits = next(
            (
                count
                for count in range(DIGITS, _MOST_DIGITS)
                if holds(relation, [rounded(size, count) for size in sizes]) == truth
            ),
            _MOST_DIGITS,
        )
        substituted = self.substituted(max(digits, self.digits))
        sides = list(zip(condition.args, sizes, strict=True))
        if not truth and len(sides) == 3:
            # Of a range, only the limit that is broken is shown.
            relation, sides = (">=", sides[1::-1]) if holds(relation, sizes[1:]) else (relation, sides[1:])
        sign = RELATIONS[relation if truth else OPPOSITES[relation]]
        pieces = []
        for side, size in sides:
            working = [] if brief or side.is_Atom else [substituted(side)]
            is_fixed = side.free_symbols <= set(self.formula.constants)
            value = [] if is_fixed else [self.notation.latex(size, unit, digits)]
            pieces.append(" = ".join(_distinct(self.symbolic(side), *working, *value)))
        return [pieces[0], *(f"{sign} {piece}" for piece in pieces[1:])]

    def _unit_of(self, condition: Expr) -> str:
        """A rule's own unit; for a branch's condition, that of an argument with the right dimension."""
        formula = self.formula
        if formula.is_condition:
            return formula.unit_for(tuple(argument.unit for argument in self.arguments))
        units = [argument.unit for argument in self.arguments]
        wanted = dimension_of(condition, formula.dimensions(units))
        return next((unit for unit in ("", *units) if dimension(unit) == wanted), str(wanted))


def step_pieces(step: Step, working: Working) -> list[str]:
    notation, native = working.notation, step.formula.expression_unit
    results = [notation.value(step)]
    if native and scale(native) != scale(step.unit):
        results.insert(0, notation.latex(step.base / scale(native), native))
    first, *rest = _distinct(*working.lines(native or step.unit), *results)
    return [f"{symbol_latex(step.symbol or step.name)} = {first}", *(f"= {line}" for line in rest)]

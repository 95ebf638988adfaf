"""The working of a step, a check or a rule: symbols = numbers = result, as pieces of LaTeX."""

import math
from collections.abc import Sequence
from functools import cached_property

import sympy
from sympy import Expr, Piecewise

from calc.core.conditions import comparisons, is_comparison
from calc.core.entries import Step, Value
from calc.core.formula import Formula
from calc.core.maths import Between, is_choice
from calc.core.relations import OPPOSITES, holds, relation_of
from calc.core.texts import Label
from calc.core.units import TEXT, from_base, offset, scale
from calc.display.expressions import LONG_LINE, RELATIONS, Printer, cases, deciding, printed_length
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
        # A temperature is printed from its own zero.
        zero = offset(formula.unit or "")
        exact = [part(*self.numbers) - zero for part in parts]
        for digits in range(DIGITS, _MOST_DIGITS):
            printed = [
                self._as_printed(*pair, digits)
                for pair in zip(formula.parameters, self.arguments, strict=True)
            ]
            close = (
                math.isclose(part(*printed) - zero, true, rel_tol=_TOLERANCE, abs_tol=1e-13)
                for part, true in zip(parts, exact, strict=True)
            )
            if all(close) or not all(map(math.isfinite, exact)):
                return digits
        return _MOST_DIGITS

    def _as_printed(self, parameter: str, argument: Value, digits: int) -> float:
        unit = self.formula.empirical.get(parameter, argument.unit)
        if unit == TEXT:
            return argument.base
        return rounded(from_base(argument.base, unit), digits_for(argument, digits)) * scale(unit) + offset(
            unit
        )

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
        reasons: list[Expr] = []
        return self._resolved(self.formula.expr, reasons), list(dict.fromkeys(reasons))

    def _resolved(self, expr: Expr, reasons: list[Expr]) -> Expr:
        if not expr.has(Piecewise):
            return expr
        if not isinstance(expr, Piecewise):
            parts = [self._resolved(part, reasons) for part in expr.args]
            with sympy.evaluate(False):
                return expr.func(*parts)
        conditions = [each.cond for each in expr.args]
        for place, own in enumerate(conditions):
            truth = self.formula.compile(own)(*self.numbers)
            if math.isnan(truth):
                break
            if truth:
                # A table's row or interval speaks for itself.
                is_row = isinstance(own, Between | sympy.Eq) and all(
                    type(each) is type(own) for each in conditions[:place]
                )
                shown = [*([] if is_row else deciding(conditions[:place])), own]
                reasons += [each for cond in shown if cond is not sympy.true for each in comparisons(cond)]
                return self._resolved(expr.args[place].expr, reasons)
        return expr

    def lines(self, unit: str) -> list[str]:
        """The expression in symbols and in numbers. A choice is one piece, a row for each branch."""
        expr, substituted = self.branch[0], self.substituted(self.digits)
        if not is_choice(expr):
            return _distinct(self.symbolic(expr), substituted(expr))
        name = type(expr).__name__.lower()
        sizes = [
            self.formula.compile(each, self.formula.expression_unit)(*self.numbers) for each in expr.args
        ]
        is_defined = not any(map(math.isnan, sizes))
        governing = sizes.index(min(sizes) if name == "min" else max(sizes)) if is_defined else None
        rows = []
        for place, (each, size) in enumerate(zip(expr.args, sizes, strict=True)):
            value = self.notation.latex(from_base(size, unit), unit if each.free_symbols else "")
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
        if not is_comparison(condition):
            facts = [" ".join(self.comparison(each)) for each in comparisons(condition)]
            return [
                self.symbolic(condition) + ":",
                *(rf"\quad {fact};" for fact in facts[:-1]),
                rf"\quad {facts[-1]}",
            ]
        relation = relation_of(condition)
        unit = self.formula.unit_of_sides(condition, [argument.unit for argument in self.arguments])
        bases = [self.formula.compile(side)(*self.numbers) for side in condition.args]
        sizes, truth = [from_base(base, unit) for base in bases], holds(relation, bases)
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
            is_fixed = side.free_symbols <= {*self.formula.constants, *side.atoms(Label)}
            if (
                relation == "=="
                and truth
                and condition.args[1].is_Atom
                and condition.args[1] not in self.formula.symbols
            ):
                is_fixed = True
            value = [] if is_fixed else [self.notation.latex(size, unit, digits)]
            pieces.append(" = ".join(_distinct(self.symbolic(side), *working, *value)))
        return [pieces[0], *(f"{sign} {piece}" for piece in pieces[1:])]


def step_pieces(step: Step, working: Working) -> list[str]:
    notation, native = working.notation, step.formula.expression_unit
    results = [notation.value(step)]
    if native and (scale(native), offset(native)) != (scale(step.unit), offset(step.unit)):
        results.insert(0, notation.latex(from_base(step.base, native), native))
    first, *rest = _distinct(*working.lines(native or step.unit), *results)
    return [f"{symbol_latex(step.symbol or step.name)} = {first}", *(f"= {line}" for line in rest)]

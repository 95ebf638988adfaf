"""Slips in a user's own working that only the sheet's values reveal."""

import math
from collections.abc import Collection

from sympy import Expr, cos, cot, sin, tan

from calc.core.dimensions import dimension_of, has_factor_pi
from calc.core.entries import Check, Rule, Step
from calc.core.relations import NOISE
from calc.errors import InputError


def refuse_slips(entry: Step | Check | Rule, known: Collection[str]) -> None:
    if (formula := entry.formula) is None:
        return
    for name in formula.optional:
        for other in known:
            if _bare(other) == _bare(name) and all(other != each.name for each in entry.arguments):
                raise InputError(
                    f"formula {formula.key} would use its default for {name}, but the sheet has {other}; "
                    f'pass {name}=sheet["{other}"], or the number that you mean'
                )
    numbers = [each.base for each in entry.arguments]
    for call in formula.parts_reached(lambda part: isinstance(part, sin | cos | tan | cot), numbers):
        angle = call.args[0]
        size = formula.compile(angle)(*numbers)
        is_large = abs(size) > math.tau * (1 + NOISE) and not has_factor_pi(angle)
        if is_large and not dimension_of(angle, formula.dimensions([each.unit for each in entry.arguments])):
            raise InputError(
                f"formula {formula.key}: {call} takes {size:.4g} without a unit, which is more than a "
                'full turn in radians. Give an angle as "30 deg" or constant(45, "deg"); '
                'if radians are meant, multiply by constant(1, "rad")'
            )


def _bare(name: str) -> str:
    return name.replace("_", "").casefold()


def has_cancelling_term(entry: Step | Check) -> bool:
    """Whether a term of a sum is negative because an input is."""
    formula, numbers = entry.formula, [each.base for each in entry.arguments]
    sums: list[Expr] = formula.parts_reached(lambda part: part.is_Add, numbers)
    terms = [formula.compile(term) for each in sums for term in each.args]
    return any(term(*numbers) < 0 and not term(*map(abs, numbers)) < 0 for term in terms)

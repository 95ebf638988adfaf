"""A formula's expression as LaTeX, with symbols or with numbers in its slots."""

import re
from collections.abc import Callable, Iterable, Mapping
from functools import lru_cache
from itertools import pairwise

import sympy
from sympy import Expr, Piecewise, Symbol

from calc.core.conditions import is_comparison, is_condition, opposite, plain
from calc.core.formula import Formula
from calc.core.maths import is_choice
from calc.core.relations import relation_of
from calc.core.source import as_written, to_source, without_sign
from calc.core.texts import Label
from calc.display.handcalc import SLOT, layout, slot_name
from calc.words.notation import Notation, latex_text

RELATIONS = {"<=": r"\leq", ">=": r"\geq", "<": "<", ">": ">", "==": "=", "!=": r"\neq"}
LONG_LINE = 66
_LETTERS_A_LINE = 60
_GROUP = re.compile(r"§\{([^{}]*)\}\{([^{}]*)\}|[_^]\{([^{}]*)\}|(?<![§}_^])\{([^{}]*)\}")

_SLOT = SLOT.pattern
_SQUARED_FUNCTION = re.compile(
    rf"\\left\( (\\(?:sin|cos|tan)) (\\left\( {_SLOT} \\right\)) \\right\) \^\{{ ({_SLOT}) \}}"
)
_FUNCTION_OF_SLOT = re.compile(
    rf"(\\(?:sin|cos|tan)(?:\^\{{{_SLOT}\}})?) \\left\( (?P<argument>{_SLOT}) \\right\)"
)
_POWER_OF_SLOT = re.compile(rf"\\left\( {_SLOT} \\right\) \^")
_FRACTION_AS_POWER = re.compile(rf"\^\{{ \\left\( \\frac\{{ ({_SLOT}) \}}\{{ ({_SLOT}) \}} \\right\) \}}")
_ONE_NUMBER = re.compile(r"\\text\{[^{}°−]*\}")
# Functions that handcalcs does not know, or sets wrongly.
_FUNCTIONS = {
    "floor": r"\left \lfloor {} \right \rfloor",
    "ceiling": r"\left \lceil {} \right \rceil",
    "acot": r"\operatorname{{arccot}} \left( {} \right)",
    "atan2": r"\operatorname{{atan2}} \left( {} ;\, {} \right)",
    **{name: rf"\{name} \left( {{}} \right)" for name in ("cot", "exp", "sinh", "cosh", "tanh")},
}


def _own_layout(expr: Expr) -> str | None:
    if isinstance(expr, sympy.log) and len(expr.args) == 2:
        return r"\log_{{{1}}} \left( {0} \right)"
    return _FUNCTIONS.get(type(expr).__name__)


def _is_call(expr: Expr) -> bool:
    return bool(expr.is_Function or (expr.is_Pow and expr.exp is sympy.S.Half))


@lru_cache(maxsize=4096)
def _template(expr: Expr) -> tuple[str, dict[str, Expr]]:
    """handcalcs' layout, and the part of the expression that each slot stands for."""
    slots: dict[Expr, str] = {}
    # handcalcs loses the brackets of a function whose whole argument is another, so that one gets a slot.
    calls = [part for part in sympy.preorder_traversal(expr) if _is_call(part)]
    nested = {call.args[0] for call in calls if _is_call(call.args[0])}

    def leaf(part: Expr) -> str | None:
        if part is sympy.pi:
            return "pi"
        is_own = is_choice(part) or isinstance(part, Piecewise | sympy.Abs) or _own_layout(part)
        if part.is_Atom or is_own or part in nested:
            return slots.setdefault(part, slot_name(len(slots)))
        return None

    latex = layout(to_source(expr, leaf)).replace(r"\left( \pi \right) ^", r"\pi ^")
    latex = _SQUARED_FUNCTION.sub(r"\1^{\4} \2", latex)
    latex = _FUNCTION_OF_SLOT.sub(r"\1 \g<argument>", latex)
    latex = _FRACTION_AS_POWER.sub(r"^{ \1/\3 }", latex)
    return latex, {name: part for part, name in slots.items()}


def cases(rows: Iterable[str]) -> str:
    lines = (row.replace(r"\frac", r"\dfrac") for row in rows)
    return r"\begin{cases} " + r" \\ ".join(lines) + r" \end{cases}"


def printed_length(latex: str) -> int:
    """Roughly, in characters."""
    return len(
        re.sub(r"\\(?:left|right|text|frac)|[{}_^ ]", "", re.sub(r"\\(?:cdot|sqrt|pi)|[+-] ", "xx", latex))
    )


def surely_fits(latex: str) -> bool:
    """Whether a piece is certainly narrower than a line of the PDF, which then need not measure it."""
    if r"\begin" in latex:
        return False
    # Innermost groups first, each as so many letters: a fraction as its longer part, an index at 3/4.
    text = re.sub(r"\\(?:text|mathrm)\{([^{}]*)\}|\\left|\\right|\\[,:]| ", r"\1", latex).replace(
        r"\frac", "§"
    )
    text = re.sub(r"[=+<>−-]|\\(?:cdot|leq|geq|quad|sqrt|sin|cos|tan|min|max|log)|\\arc\w{3}", "xxx", text)
    text = re.sub(r"[A-Zmw%]", "x.", re.sub(r"\\[a-zA-Z]+", "x.", text)).replace("x.x.", "xxx")
    count = 1
    while count:
        text, count = _GROUP.subn(_as_letters, text)
    return len(text) <= _LETTERS_A_LINE


def _as_letters(group: re.Match[str]) -> str:
    above, below, index, plain = group.groups()
    if above is not None:
        return max(above, below, key=len) + "x"
    return plain if index is None else index[: (3 * len(index) + 3) // 4]


def terms(latex: str) -> list[str]:
    """Where a line may break: before each outermost sign, and within a long term before each factor."""
    return [
        part
        for term in _cut(latex, r"[+-]")
        for part in (_cut(term, r"\\cdot(?! 10\^)") if printed_length(term) > LONG_LINE else [term])
    ]


def _cut(latex: str, operator: str) -> list[str]:
    found, depth, start, sign = [], 0, 0, ""
    for token in re.finditer(
        rf"\\left\b|\\right\b|\\begin|\\end|\\[{{}}]|[{{}}]|(?<=[^=] )({operator})(?= )", latex
    ):
        depth += (token[0] in ("{", r"\left", r"\begin")) - (token[0] in ("}", r"\right", r"\end"))
        if token[1] and not depth:
            found.append(sign + latex[start : token.start()].strip())
            # On its own, a term would lose the space after its sign.
            start, sign = token.end(), rf"{token[1]} \: "
    return [*found, sign + latex[start:].strip()]


class Printer:
    """Prints parts of one formula, with `fill` for its arguments: all symbols, or all numbers."""

    def __init__(
        self, formula: Formula, notation: Notation, fill: Mapping[Symbol, str], are_numbers: bool
    ) -> None:
        self.formula, self.notation, self.fill, self.are_numbers = formula, notation, fill, are_numbers

    def __call__(self, expr: Expr) -> str:
        expr = as_written(expr)
        if isinstance(expr, sympy.Not):
            return self(plain(expr))
        if isinstance(expr, sympy.And | sympy.Or):
            sign = r" \;\wedge\; " if isinstance(expr, sympy.And) else r" \;\vee\; "
            joined = map(plain, expr.args)
            return sign.join(
                self(each) if is_comparison(each) else rf"\left( {self(each)} \right)" for each in joined
            )
        if own := _own_layout(expr):
            return own.format(*map(self, expr.args))
        if is_condition(expr):
            return f" {RELATIONS[relation_of(expr)]} ".join(map(self, expr.args))
        if expr.is_Symbol or expr.is_Float or expr.is_Integer:
            return self._atom(expr)
        if (positive := without_sign(expr)) is not None:
            latex = self(positive)
            return (
                rf"-\left( {latex} \right)"
                if positive.is_Add or latex.startswith(r"\text{−")
                else f"-{latex}"
            )
        if isinstance(expr, sympy.Abs):
            return rf"\left| {self(expr.args[0])} \right|"
        if is_choice(expr):
            return (
                rf"\{type(expr).__name__.lower()} \left( " + r" ;\, ".join(map(self, expr.args)) + r" \right)"
            )
        if isinstance(expr, Piecewise):
            branches = zip(expr.args, self._conditions(expr), strict=True)
            return cases(f"{self(branch.expr)} & {condition}" for branch, condition in branches)
        latex, parts = _template(expr)
        filled = {name: self._atom(part) if part.is_Atom else self(part) for name, part in parts.items()}
        latex = _POWER_OF_SLOT.sub(self._power(filled, parts), latex)
        return SLOT.sub(lambda slot: _bracketed(filled[slot[1]], slot), latex)

    def _conditions(self, expr: Piecewise) -> list[str]:
        own = [each.cond for each in expr.args]
        shown = [self._otherwise(own[:-1]) if cond is sympy.true else plain(cond) for cond in own]
        return [rf"\quad {self(condition)}" for condition in shown]

    def _otherwise(self, earlier: list[Expr]) -> Expr:
        return (
            sympy.And(*map(opposite, deciding(earlier)), evaluate=False)
            if len(deciding(earlier)) > 1
            else opposite(earlier[-1])
        )

    def _atom(self, atom: Expr) -> str:
        if isinstance(atom, Label):
            return latex_text(atom.name)
        if atom in self.formula.constants:
            return self.notation.latex(*self.formula.constants[atom], digits=12)
        return self.fill[atom] if atom.is_Symbol else self.notation.latex(float(atom), digits=12)

    def _power(self, filled: Mapping[str, str], parts: Mapping[str, Expr]) -> Callable[[re.Match[str]], str]:
        """handcalcs brackets every base; only a number with a sign or a unit needs it."""

        def replace(match: re.Match[str]) -> str:
            name = match[1]
            is_symbol = not self.are_numbers and parts[name] in self.fill
            return rf"\mathrm{{{name}}}^" if is_symbol or _ONE_NUMBER.fullmatch(filled[name]) else match[0]

        return replace


def deciding(failed: list[Expr]) -> list[Expr]:
    """Of conditions that do not hold, those worth showing: a rising series of limits needs only its last."""

    def is_implied(one: Expr, later: Expr) -> bool:
        if not (one.is_Relational and later.is_Relational and one.lhs == later.lhs):
            return False
        if not (one.rhs.is_Number and later.rhs.is_Number and one.rel_op[0] == later.rel_op[0]):
            return False
        return bool({"<": one.rhs < later.rhs, ">": one.rhs > later.rhs}.get(one.rel_op[0], False))

    return [one for one, later in pairwise(failed) if not is_implied(one, later)] + failed[-1:]


def _bracketed(latex: str, slot: re.Match[str]) -> str:
    """Brackets round a negative number, and round a power of ten that a function applies to."""
    before, after = slot.string[: slot.start()].rstrip(), slot.string[slot.end() :].lstrip()
    is_enclosed = before.endswith((r"\left(", "{")) and after.startswith((r"\right", "}"))
    is_first = not before and not after.startswith("^")
    is_argument = re.search(r"\\(sin|cos|tan)(\^\{.*\})?$", before[-40:]) and r"\cdot" in latex
    return (
        rf"\left( {latex} \right)"
        if is_argument or (latex.startswith(r"\text{−") and not (is_enclosed or is_first))
        else latex
    )

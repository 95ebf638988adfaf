"""A user's function as an expression, with Python's own `if`, `==`, `in`, `and` and `or` kept as branches.

SymPy would decide each of them once, on the symbol. So while the function runs, its questions are answered
here, and it is run again for every other answer. Questions that SymPy asks itself are left alone.
"""

import sys
import threading
from collections.abc import Callable, Collection, Iterator
from contextlib import contextmanager
from typing import Any

import sympy
from sympy import And, Basic, Expr, Or, Symbol
from sympy.core.relational import Relational
from sympy.logic.boolalg import BooleanAtom, BooleanFunction

from calc.core.conditions import is_condition, opposite, plain
from calc.core.maths import term
from calc.core.watching import is_users, watching
from calc.errors import InputError

_MOST_QUESTIONS, _MOST_RUNS = 40, 400
_LOCK = threading.RLock()
_HOW = (
    "Its arguments are symbols: take sqrt, log, floor, Min and the like from calc.core.maths, not from math "
    "or numpy; read a table with lookup(x, {1: 0.6, 2: 0.8}); write a figure with a unit as "
    'constant(600, "mm"); and bracket each side of & and |'
)


def trace(run: Callable[[], Any], arguments: Collection[Symbol]) -> Expr:
    tracer = _Tracer(run, arguments)
    try:
        with _LOCK, sympy.evaluate(False), tracer.listening(), watching():
            expr = tracer.explore({})
    except InputError:
        raise
    except RecursionError:
        raise InputError("a condition depends on a conditional; make that one a step of its own") from None
    except (TypeError, ValueError, AttributeError) as error:
        raise InputError(f"{str(error).strip()}. {_HOW}") from None
    if expr is None or isinstance(expr, BooleanAtom):
        raise InputError("expected it to return an expression of its arguments")
    return expr


class _Tracer:
    def __init__(self, run: Callable[[], Any], arguments: Collection[Symbol]) -> None:
        self.run, self.arguments, self.runs = run, set(arguments), 0
        self.answers: dict[Expr, bool] = {}

    def explore(self, settled: dict[Expr, bool]) -> Expr | None:
        """What the function gives after these answers; None where it gives nothing."""
        self.answers, self.runs = dict(settled), self.runs + 1
        result = self.run()
        if len(self.answers) == len(settled):
            return None if result is None else term(result)
        question = list(self.answers)[len(settled)]
        yes, no = (self.explore({**settled, question: answer}) for answer in (True, False))
        return _joined(question, yes, no)

    def truth(self, expr: Expr) -> bool:
        if len(self.answers) > _MOST_QUESTIONS or self.runs > _MOST_RUNS:
            raise InputError("it has too many branches, or a loop on an argument; split it into steps")
        return self.answers.setdefault(plain(expr), False)

    @contextmanager
    def listening(self) -> Iterator[None]:
        hooks: list[tuple[type, str, Callable[..., Any]]] = [
            (Expr, "__eq__", lambda one, other: _compared(sympy.Eq, one, other)),
            (Expr, "__ne__", lambda one, other: _compared(sympy.Ne, one, other)),
            (Expr, "__hash__", _refuse_as_key),
            *((Expr, name, _refuse_as_text) for name in ("__str__", "__repr__", "__format__")),
            *((owner, "__bool__", self.truth) for owner in (Expr, Relational, BooleanFunction)),
        ]
        own = [(owner, name, vars(owner).get(name)) for owner, name, _ in hooks]
        own.append((Expr, "__getattribute__", vars(Expr).get("__getattribute__")))
        try:
            Expr.__getattribute__ = self._without_inspection(Expr.__getattribute__)
            for owner, name, hook in hooks:
                setattr(owner, name, self._for_the_user(hook, getattr(owner, name, lambda _: True)))
            yield
        finally:
            for owner, name, method in own:
                if method is not None:
                    setattr(owner, name, method)
                elif name in vars(owner):
                    delattr(owner, name)

    def _without_inspection(self, usual: Callable[..., Any]) -> Callable[..., Any]:
        """`a.is_positive` and `isinstance(a, str)` describe the symbol, not the value that it stands for."""
        thread = threading.get_ident()

        def attribute(expr: Basic, name: str) -> Any:
            if name.startswith(("is_", "__class__")) and is_users(frame := sys._getframe(1)):
                # isinstance asks for __class__ before it answers no.
                asked = "isinstance" if name == "__class__" else name
                is_own = asked in frame.f_code.co_names and threading.get_ident() == thread
                if is_own and expr.free_symbols & self.arguments:
                    raise InputError(
                        f"{asked} cannot see the value of {expr}; compare it, "
                        f'as in `{expr} > 0` or `{expr} == "XD1"`'
                    )
            return usual(expr, name)

        return attribute

    def _for_the_user(self, hook: Callable[..., Any], usual: Callable[..., Any]) -> Callable[..., Any]:
        thread = threading.get_ident()

        def method(expr: Basic, *others: Any) -> Any:
            if is_users(sys._getframe(1)) and threading.get_ident() == thread:
                parts = [each for each in (expr, *others) if isinstance(each, Basic)]
                if any(part.free_symbols & self.arguments for part in parts):
                    return hook(expr, *others)
            return usual(expr, *others)

        return method


def _compared(relation: Any, one: Expr, other: Any) -> Any:
    if other is None:
        return relation is sympy.Ne
    return relation(one, term(int(other) if isinstance(other, bool) else other), evaluate=False)


def _refuse_as_text(expr: Expr, *_: str) -> str:
    raise InputError(
        f'{expr} as a text is its name, not its value; write `{expr} == "XD1"`, `{expr} in ("XD1", "XD2")` '
        f'or lookup({expr}, {{"XD1": 40, "XD2": 45}})'
    )


def _refuse_as_key(expr: Expr) -> int:
    raise InputError(
        f"{expr} cannot be looked up in a dict or a set; write lookup({expr}, {{1: 0.6, 2: 0.8}}), "
        f"with default= if there is one, or `{expr} in (1, 2)`"
    )


def _joined(question: Expr, yes: Expr | None, no: Expr | None) -> Expr | None:
    if yes == no:
        return yes
    if yes is None or no is None:
        return sympy.Piecewise((no, opposite(question)) if yes is None else (yes, question))
    if all(is_condition(each) or isinstance(each, BooleanAtom) for each in (yes, no)):
        return _joined_conditions(question, yes, no)
    if isinstance(yes, sympy.Piecewise) and len(yes.args) == 2 and yes.args[1] == (no, sympy.true):
        return sympy.Piecewise((yes.args[0].expr, And(question, yes.args[0].cond)), (no, True))
    return sympy.Piecewise((yes, question), *(no.args if isinstance(no, sympy.Piecewise) else [(no, True)]))


def _joined_conditions(question: Expr, yes: Expr, no: Expr) -> Expr:
    if yes in (question, sympy.true):
        return question if no in (question, sympy.false) else Or(question, no)
    if no in (question, sympy.false):
        return And(question, yes)
    if yes is sympy.false:
        return opposite(question) if no is sympy.true else And(opposite(question), no)
    if no is sympy.true:
        return Or(opposite(question), yes)
    return Or(And(question, yes), And(opposite(question), no))

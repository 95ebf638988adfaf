"""A formula: one SymPy expression that gives the number, the unit check and the printed working."""

import inspect
import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import cached_property

import sympy
from pint.util import UnitsContainer
from sympy import Expr, Symbol

from calc.core import temperatures
from calc.core.conditions import comparisons, is_comparison, is_condition
from calc.core.dimensions import compared_dimension, dimension_of, fits, refuse_degrees_as_radians
from calc.core.display_hook import Displayable
from calc.core.relations import NOISE, holds, relation_of
from calc.core.source import to_source
from calc.core.spelling import pint_spelling
from calc.core.texts import Label, code_of
from calc.core.tracing import trace
from calc.core.units import ANGLE, DIMENSIONLESS, KELVIN, TEXT, WORDS, dimension, offset, scale, to_base
from calc.errors import InputError, nearest


def _excess(left: float, right: float) -> float:
    """The difference of two sides, without float noise. A side that has no value decides nothing."""
    if math.isclose(left, right, rel_tol=NOISE):
        return 0.0
    return _undefined() if math.isnan(left - right) else left - right


def _undefined() -> float:
    raise ArithmeticError


_NAMESPACE = {
    **vars(math),
    "ceil": lambda x: math.ceil(round(x, 9)),
    "floor": lambda x: math.floor(round(x, 9)),
    "cot": lambda x: 1 / math.tan(x),
    "acot": lambda x: math.atan(1 / x) if x else math.pi / 2,
    "Between": lambda low, x, high: _excess(low, x) <= 0 <= _excess(high, x),
    "excess": _excess,
    "undefined": _undefined,
}


def _numbered(count: int) -> list[str]:
    return [f"x_{index + 1}" for index in range(count)]


# The conditions that lead to a part of an expression, each with the answer that it must have.
Path = tuple[tuple[Expr, bool], ...]


def _parts(expr: Expr, path: Path = ()) -> Iterator[tuple[Expr, Path]]:
    yield expr, path
    for part in expr.args:
        if isinstance(expr, sympy.Piecewise):
            yield from _parts(part.cond, path)
            yield from _parts(part.expr, (*path, (part.cond, True)))
            path = (*path, (part.cond, False))
        else:
            yield from _parts(part, path)


class Formula(Displayable):
    def __init__(
        self,
        build: Callable[..., Expr],
        name: str,
        unit: str | None,
        clause: str,
        empirical: Mapping[str, str],
        parameters: Sequence[str] | None = None,
    ) -> None:
        self.build, self.name, self.clause = build, name, clause
        self.unit = unit and pint_spelling(unit)
        self.key = build.__name__
        self.empirical = {key: pint_spelling(each) for key, each in empirical.items()}
        self._declared = declared = inspect.signature(build).parameters
        self.takes_terms = any(each.kind is each.VAR_POSITIONAL for each in declared.values())
        required = [name for name, each in declared.items() if each.default is each.empty]
        # Shown by itself, a formula of `*terms` gets enough of them for any load combination.
        self.parameters = tuple(parameters or (_numbered(6) if self.takes_terms else required))
        self.parameter_set = frozenset(self.parameters)
        self.optional = tuple(name for name in declared if name not in (*required, *self.parameters))
        if parameters is None:
            for key in sorted(self.empirical.keys() - {*declared, "return"}):
                raise InputError(
                    f"formula {self.key}: empirical names {key}, which is not one of its arguments "
                    f'or "return"{nearest(key, declared)}'
                )
        self._variants: dict[int | tuple[str, ...], Formula] = {}
        self._result_units: dict[tuple[str, ...], str] = {}
        self._compiled: dict[Expr, Callable[..., float]] = {}

    def __repr__(self) -> str:
        return f"<formula {self.key}({', '.join(self.parameters)})>"

    @property
    def _is_the_librarys(self) -> bool:
        return (self.build.__module__ or "").startswith("calc.")

    def afresh(self) -> "Formula":
        """A user's formula with the Python variables that it reads as they stand."""
        if self._is_the_librarys:
            return self
        return Formula(self.build, self.name, self.unit, self.clause, self.empirical, self.parameters)

    def of_length(self, count: int) -> "Formula":
        """The formula for `count` terms, where its function takes `*terms`."""
        if count not in self._variants:
            names, declared = _numbered(count), list(self._declared)
            star = next(
                at for at, each in enumerate(self._declared.values()) if each.kind is each.VAR_POSITIONAL
            )
            origins = {name: declared[min(place, star)] for place, name in enumerate(names)} | {
                "return": "return"
            }
            empirical = {name: self.empirical[key] for name, key in origins.items() if key in self.empirical}
            self._variants[count] = Formula(self.build, self.name, self.unit, self.clause, empirical, names)
        return self._variants[count]

    def taking(self, optional: tuple[str, ...]) -> "Formula":
        """The formula in which these arguments have values in place of their defaults."""
        if not optional:
            return self
        if self.takes_terms:
            raise InputError(f"formula {self.key}: a formula of *terms cannot take {optional[0]} by name")
        if optional not in self._variants:
            names = [*self.parameters, *optional]
            self._variants[optional] = Formula(
                self.build, self.name, self.unit, self.clause, self.empirical, names
            )
        return self._variants[optional]

    @cached_property
    def symbols(self) -> tuple[Symbol, ...]:
        return tuple(Symbol(name) for name in self.parameters)

    @cached_property
    def expr(self) -> Expr:
        if self._is_the_librarys:
            with sympy.evaluate(False):
                return sympy.sympify(self._built(), strict=True)
        try:
            return trace(self._built, self.symbols)
        except InputError as error:
            raise error.at(f"formula {self.key}") from None

    def _built(self) -> Expr:
        if self.takes_terms:
            return self.build(*self.symbols)
        named = dict(zip(self.parameters, self.symbols, strict=True))
        by_place = [name for name in named if self._declared[name].kind is inspect.Parameter.POSITIONAL_ONLY]
        return self.build(*[named.pop(name) for name in by_place], **named)

    @cached_property
    def constants(self) -> dict[Symbol, tuple[float, str]]:
        found = {}
        for symbol in self.expr.free_symbols - set(self.symbols) - self.expr.atoms(Label):
            number, space, unit = symbol.name.partition(" ")
            if not space:
                raise InputError(f"formula {self.key}: {symbol} is not one of its arguments")
            found[symbol] = (float(number), unit)
        return found

    @cached_property
    def is_condition(self) -> bool:
        return is_condition(self.expr)

    @cached_property
    def sides(self) -> list[Callable[..., float]]:
        """What a condition compares."""
        return [self.compile(side) for each in comparisons(self.expr) for side in each.args]

    @cached_property
    def _relation(self) -> str | None:
        return relation_of(self.expr) if is_comparison(self.expr) else None

    @cached_property
    def divisors(self) -> list[Callable[..., float]]:
        """Everything that the formula divides by, and each factor of it; 1 in a branch that is not taken."""
        pending = [
            (part.base, path) for part, path in _parts(self.expr) if part.is_Pow and part.exp.is_negative
        ]
        found: dict[Expr, set[Path]] = {}
        while pending:
            part, path = pending.pop()
            found.setdefault(part, set()).add(path)
            pending.extend((factor, path) for factor in (part.args if part.is_Mul else ()))
        return [self._divisor(part, paths) for part, paths in found.items() if not part.is_Number]

    def _divisor(self, part: Expr, paths: set[Path]) -> Callable[..., float]:
        plain = self.compile(part)

        def where_reached(*numbers: float) -> float:
            size = plain(*numbers)
            return size if 0 < size < math.inf or any(self._takes(path, numbers) for path in paths) else 1.0

        return plain if () in paths else where_reached

    def _takes(self, path: Path, numbers: Sequence[float]) -> bool:
        return all(bool(self.compile(condition)(*numbers)) == answer for condition, answer in path)

    def parts_reached(self, is_wanted: Callable[[Expr], bool], numbers: Sequence[float]) -> list[Expr]:
        """The wanted parts of the branches that these numbers take."""
        return [part for part, path in _parts(self.expr) if is_wanted(part) and self._takes(path, numbers)]

    @cached_property
    def expression_unit(self) -> str:
        """The unit in which an empirical expression comes out."""
        return self.empirical.get("return", self.unit or "") if self.empirical else ""

    @cached_property
    def evaluate(self) -> Callable[..., float]:
        """The formula as a function of floats in N, mm and radians."""
        return self.compile(self.expr, self.expression_unit)

    def holds(self, *numbers: float) -> bool:
        """Whether a condition is met by floats in N, mm and radians."""
        if self._relation is None:
            return self.compile(self.expr)(*numbers) == 1
        return holds(self._relation, [side(*numbers) for side in self.sides])

    def compile(self, part: Expr, unit: str = "") -> Callable[..., float]:
        """A part of the expression as a function of all the parameters; NaN where it has no real value."""
        if part not in self._compiled:
            names = ", ".join(f"_{index}" for index in range(len(self.symbols)))
            code = (
                f"def evaluate({names}):\n"
                f"    try: return float({to_source(part, self._python_leaf)})\n"
                "    except (ArithmeticError, ValueError, TypeError): return nan"
            )
            namespace = dict(_NAMESPACE)
            exec(code, namespace)  # The source comes from the formula's own expression, never from a case.
            self._compiled[part] = namespace["evaluate"]
        plain = self._compiled[part]
        factor, zero = scale(unit), offset(unit)
        if zero:
            return lambda *numbers: plain(*numbers) * factor + zero
        return plain if factor == 1 else lambda *numbers: plain(*numbers) * factor

    def _python_leaf(self, expr: Expr) -> str | None:
        if expr in self.constants:
            return repr(to_base(*self.constants[expr]))
        if isinstance(expr, Label):
            return repr(code_of(expr.name))
        if expr.is_Symbol:
            name = f"_{self.symbols.index(expr)}"
            if (unit := self.empirical.get(expr.name)) is None:
                return name
            return (
                f"(({name} - {offset(unit)!r}) / {scale(unit)!r})"
                if offset(unit)
                else f"({name} / {scale(unit)!r})"
            )
        if expr is sympy.true:
            return "True"
        return repr(float(expr)) if expr.is_Atom else None

    def unit_for(self, units: tuple[str, ...]) -> str:
        """The result's unit for arguments in `units`. Dimensions are checked once for each such set."""
        unit = self._result_units.get(units)
        if unit is None:
            declared = next(iter(units), "") if self.unit is None else self.unit
            unit = self._result_units[units] = self.checked_unit(units, declared)
        return unit

    def checked_unit(self, units: Sequence[str], unit: str) -> str:
        """The unit of a result that is asked for in `unit`, from arguments in `units`."""
        expr, constants = self.expr, self.constants
        try:
            unit = self._check_dimensions(units, unit)
            known = {symbol: own for symbol, (_, own) in constants.items()}
            known |= {
                s: own for s, own in zip(self.symbols, units, strict=True) if s.name not in self.empirical
            }
            if not self.empirical:
                return temperatures.result_unit(expr, known, unit)
            if any(map(offset, known.values())):
                temperatures.shifts(expr, known)
            return unit
        except InputError as error:
            raise error.at(f"formula {self.key}") from None

    def unit_of_sides(self, comparison: Expr, units: Sequence[str]) -> str:
        """The unit to compare in: the formula's own, or else that of something in the comparison."""
        wanted = compared_dimension(comparison, self.dimensions(units))
        known = dict(zip(self.symbols, units, strict=True))
        known |= {symbol: own for symbol, (_, own) in self.constants.items()}
        offered = [self.unit or ""] * self.is_condition + ["", *known.values(), "N/mm^2", "kN", "kN*m", "mm"]
        unit = next((each for each in offered if dimension(each) == wanted), str(wanted).replace(" ** ", "^"))
        if dimension(unit) == KELVIN and any(map(offset, known.values())):
            is_level = temperatures.LEVEL in temperatures.shifts(comparison, known)
            return next(filter(offset, known.values())) if is_level else "K"
        return TEXT if wanted == WORDS else unit

    def dimensions(self, units: Sequence[str]) -> dict[Symbol, UnitsContainer]:
        """Each symbol's dimension for arguments in `units`; an empirical argument is a pure number."""
        known = {symbol: dimension(unit) for symbol, (_, unit) in self.constants.items()}
        for symbol, unit in zip(self.symbols, units, strict=True):
            assumed = self.empirical.get(symbol.name)
            if assumed is not None and dimension(assumed) != dimension(unit):
                raise InputError(f"expected {symbol} in a unit like {assumed}, got {unit or 'a pure number'}")
            if assumed and "delta" in assumed + unit and (offset(assumed) or offset(unit)):
                raise InputError(
                    f"expected {symbol} in {assumed}, got {unit}: only one of them is a difference"
                )
            known[symbol] = dimension(unit) if assumed is None else DIMENSIONLESS
        return known

    def _check_dimensions(self, units: Sequence[str], unit: str) -> str:
        angles = [name for name, own in self.empirical.items() if dimension(own) == ANGLE and scale(own) != 1]
        refuse_degrees_as_radians(self.expr, map(Symbol, angles))
        if self.is_condition:
            compared_dimension(self.expr, self.dimensions(units))
            return self.unit_of_sides(comparisons(self.expr)[0], units)
        found = dimension_of(self.expr, self.dimensions(units))
        if found == WORDS and not unit:
            return TEXT
        if self.empirical and found:
            raise InputError("an empirical formula must declare the unit of every argument that has one")
        if not fits(self.expr, found * dimension(self.expression_unit), dimension(unit), unit):
            raise InputError(f"expected a result in {unit or 'no unit'}, but it comes out in {found}")
        return unit


def formula(
    name: str = "", unit: str | None = "", clause: str = "", empirical: Mapping[str, str] | None = None
) -> Callable[[Callable[..., Expr]], Formula]:
    """Declare a formula whose result is called `name` and shown in `unit` (None: as its first argument).

    `empirical` gives the units that the formula's constants assume, by argument; its "return" is the unit
    that the expression comes out in, where that is not `unit`.
    """
    return lambda build: Formula(build, name or build.__name__, unit, clause, empirical or {})

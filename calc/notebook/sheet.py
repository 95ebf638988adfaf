"""A calculation sheet in a notebook: it shows each thing as it is recorded, so nothing stays off the page."""

import math
from collections.abc import Callable, Iterable, Mapping
from dataclasses import replace
from itertools import chain, repeat
from itertools import count as numbers_from
from typing import Any, Self, TypeVar

import tomli_w

from calc.codes import concrete, materials
from calc.codes.annex import PARAMETERS
from calc.core.calculation import Verdict
from calc.core.entries import Check, Entry, Listing, Note, Rule, Step, Value, Verbatim
from calc.core.formula import Formula
from calc.core.rearrange import rearranged, solve_numerically
from calc.designs.kinds import calculate, read_kind
from calc.designs.result import Result
from calc.display.blocks import Block, caption_key
from calc.display.report import Report
from calc.errors import InputError, nearest, quoted
from calc.inputs.case import Document
from calc.notebook import session
from calc.notebook.operands import as_value, comparing, read_value, with_values
from calc.notebook.outputs import bundle, running_cell, summary_payload
from calc.notebook.parameters import read_parameters
from calc.notebook.slips import has_cancelling_term, refuse_slips

BLANK = "blank"
Recorded = TypeVar("Recorded", Value, Step, Check, Rule)


class Sheet:
    def __init__(self, kind: str = BLANK, **inputs: Any) -> None:
        with session.making_a_sheet():
            result = (
                Result(None, Document.read(inputs)) if kind == BLANK else calculate({"kind": kind, **inputs})
            )
            self._report = Report(result)
            self._record = session.register(self._report)
        self._before_cell: dict[str, tuple[int, list[dict[str, Any]]]] = {}
        self._sign_warnings: dict[str, Note] = {}
        case = tomli_w.dumps(result.inputs()) if result.kind else None
        size = [len(result.values), len(result.checks), len(result.rules)]
        self._display(
            {**summary_payload(self._report), "own": True, "case": case, "size": size}, repr(result)
        )
        result.section("own")

    @property
    def result(self) -> Result:
        self._record.require_current()
        return self._report.result

    @classmethod
    def from_parameters(cls, namespace: Mapping[str, Any], own: Iterable[str] = ()) -> Self:
        """The sheet that a notebook's parameters describe. `own` names parameters that the kind lacks."""
        if namespace.get("kind") == BLANK:
            with session.making_a_sheet():
                parameters = read_parameters(namespace, Document.fields())
            return cls(**{key: value for key, value in parameters.items() if key in Document.fields()})
        with session.making_a_sheet():
            kind, own = read_kind(namespace.get("kind")), set(own)
            parameters = read_parameters(namespace, kind.inputs.fields())
        return cls(kind.name, **{key: value for key, value in parameters.items() if key not in own})

    def __getitem__(self, name: str) -> Value:
        return self.result[name]

    @property
    def verdict(self) -> Verdict | None:
        return self.result.verdict

    def show(self, *sections: str) -> None:
        """Show sections of the kind's calculation; all of them if none is named."""
        known = self._report.section_names()
        for name in sections or known:
            if name not in known:
                raise InputError(f"this sheet has no section {name!r}{nearest(name, known)}")
            if (payload := self._report.section_payload(name))["blocks"]:
                self._display(payload, payload["title"])

    def given(self, name: str, amount: Any, text: str = "", unit: str | None = None) -> Value:
        """An input such as "90 mm", True or "XC3". `unit` fixes its dimension, and it is shown in that."""
        self._enter_cell()
        value = read_value(name, amount, unit)
        return self._shown(self.result.know(replace(value, text=Verbatim(text))))

    def material(self, designation: str, *names: str) -> None:
        """Take the named values (default: all) of a timber, steel or concrete grade from the library."""
        self._enter_cell()
        readers: dict[str, Callable[[str], dict[str, Value]]] = {
            **dict.fromkeys(materials.TIMBER, materials.timber),
            **dict.fromkeys(materials.STEEL, materials.steel),
            **dict.fromkeys(concrete.CLASSES, concrete.properties),
        }
        if designation not in readers:
            raise InputError(
                "expected a timber class, a steel grade or a concrete class, "
                f"got {designation!r}{nearest(designation, readers)}"
            )
        values = readers[designation](designation)
        for name in set(names) - values.keys():
            raise InputError(f"{designation} has no {name}{nearest(name, values)}")
        listed = [
            replace(values[name], clause=f"{designation}, {values[name].clause}") for name in names or values
        ]
        self._show_entry(Listing([self.result.know(value) for value in listed]))

    def k_mod(self, service_class: int, load_duration: str) -> Value:
        self._enter_cell()
        if service_class not in (1, 2, 3) or load_duration not in materials.DURATIONS:
            raise InputError(
                f"k_mod: expected a service class from 1 to 3 and one of {', '.join(materials.DURATIONS)}"
            )
        return self._shown(self.result.know(materials.k_mod(service_class, load_duration)))

    def annex_value(self, key: str, name: str = "") -> Value:
        self._enter_cell()
        numeric = [
            each for each, entry in PARAMETERS.items() if "range" in entry and self.result.annex.has(each)
        ]
        if key not in numeric:
            raise InputError(f"{key} is not a number of this annex{nearest(key, numeric)}")
        return self._shown(self.result.annex.value(key, name))

    def step(self, formula: Formula, /, *terms: Any, text: str = "", **options: Any) -> Step:
        self._enter_cell()
        caption = _caption(text, formula)
        names = chain(() if formula.takes_terms else (*formula.parameters, *formula.optional), repeat("x"))
        values, formula, options = list(map(as_value, names, terms)), formula.afresh(), with_values(options)
        refuse_slips(self.result.trial().step(formula, *values, **options), self.result.values)
        return self._shown(self.result.step(formula, *values, text=caption, **options))

    def check(
        self, title: str, demand: Any, resistance: Any = None, /, *, clause: str = "", **bound: Any
    ) -> Check:
        """A demand, or a formula for it, against a resistance; or a formula for the utilisation alone."""
        self._enter_cell()
        bound = {name: as_value(name, each) for name, each in bound.items()}
        if resistance is not None:
            if bound and not (isinstance(demand, Formula) or isinstance(resistance, Formula)):
                raise InputError(f"check {title}: there is no formula to take {min(bound)}")
            formulas = [each for each in (demand, resistance) if isinstance(each, Formula)]
            for name in bound.keys() - {
                key for each in formulas for key in (*each.parameters, *each.optional)
            }:
                raise InputError(f"check {title}: its formula has no argument {name}")
            clause = clause or next((each.clause for each in formulas if each.clause), "")
            demand, bound = comparing(self._side("E_d", demand, bound), self._side("R_d", resistance, bound))
        elif isinstance(demand, Formula):
            demand = demand.afresh()
        tried = self.result.trial().check(title, demand, **bound)
        refuse_slips(tried, self.result.values)
        numbers = [argument.base for argument in tried.arguments]
        if tried.formula.evaluate(*numbers) < 0 and all(
            each(*numbers) > 0 for each in tried.formula.divisors
        ):
            raise InputError(
                f"check {title}: the utilisation is negative. Write Abs(E_d) / R_d if either sign counts, "
                "or Max(E_d, 0) / R_d if only one does"
            )
        check = self._shown(self.result.check(title, demand, clause=clause, text=Verbatim(title), **bound))
        if math.isinf(check.utilisation):
            self._show_entry(self.result.add(Note("no_utilisation")))
        elif has_cancelling_term(check) or any(
            isinstance(each, Step) and not each.unit and has_cancelling_term(each) for each in check.arguments
        ):
            self.result.warn("negative_term", check=title)
            self._sign_warnings[title] = self.result.warnings[-1]
            self._show_entry(self._sign_warnings[title])
        return check

    def _side(self, name: str, side: Any, bound: Mapping[str, Any]) -> Value:
        """A side of a check. A formula is worked first, under a name that is still free."""
        if not isinstance(side, Formula):
            return as_value(name, side)
        name = side.name if side.name.isidentifier() else name
        names = chain([name], (f"{name}_{number}" for number in numbers_from(2)))
        own = {key: each for key, each in bound.items() if key in (*side.parameters, *side.optional)}
        return self.step(side, name=next(each for each in names if each not in self.result.values), **own)

    def rule(self, title: str, condition: Formula, /, **options: Any) -> Rule:
        self._enter_cell()
        _require_formula(condition)
        condition, options = condition.afresh(), with_values(options)
        refuse_slips(self.result.trial().rule(title, condition, **options), self.result.values)
        return self._shown(self.result.rule(title, condition, text=Verbatim(title), **options))

    def solve(self, step: Step, symbol: str, target: Value, name: str = "") -> Value:
        """The value of the step's argument `symbol` at which the step gives `target`, with the working."""
        self._enter_cell()
        names = [argument.name for argument in step.arguments]
        if symbol not in names:
            raise InputError(f"{step.name} does not depend on {symbol}; it has {', '.join(names)}")
        place, name = names.index(symbol), name or f"{symbol}_req"
        found = replace(solve_numerically(step, place, target), name=name, text="target")
        bound: dict[str, Any] = dict(zip(step.formula.parameters, step.arguments, strict=True))
        unknown = step.formula.parameters[place]
        if inverse := rearranged(step, place, target, found.base):
            self._display(
                {"blocks": [self._report.formula(step.formula, step.arguments, target)]}, repr(step.formula)
            )
            return self._shown(
                self.result.step(inverse, name=name, text="rearranged", **{**bound, unknown: target})
            )
        self._show_entry(Note("solved_numerically", {}))
        self._shown(self.result.know(found))
        self._shown(
            self.result.trial().step(
                step.formula, name=f"{step.name}_", text="target", **{**bound, unknown: found}
            )
        )
        return found

    def _shown(self, entry: Recorded) -> Recorded:
        self._show_entry(entry)
        entry.shown_in = running_cell()[0]
        return entry

    def _show_entry(self, entry: Entry) -> None:
        self._display({"blocks": self._report.blocks([entry])}, repr(entry))

    def _display(self, payload: Block, plain: str) -> None:
        if running_cell()[0] is not None:
            from IPython.display import display

            self._record.note(payload)
            display(self._bundle(payload, plain), raw=True)

    def _bundle(self, payload: Block, plain: str) -> dict[str, Any]:
        if self.result.case.exercise:
            return bundle(payload, "exercise", self.result.case.sheet_style, self.result.case.sheet_language)
        payload["valid"] = self.verdict != "outside_scope"
        return bundle(payload, plain, self.result.case.sheet_style, self.result.case.sheet_language)

    def _repr_mimebundle_(self, **_: object) -> dict[str, Any]:
        """The summary so far. The exported sheet has its own, on the first page."""
        return self._bundle({"summary": self._report.front(), "own": True}, repr(self.result))

    def _enter_cell(self) -> None:
        """Running a cell again takes the sheet back to where it began, since what followed is stale."""
        count, cell = running_cell()
        if count is None or not cell:
            return
        result = self.result
        registers: list[dict[str, Any]] = [result.values, result.checks, result.rules]
        last_count, saved = self._before_cell.get(cell, (count, None))
        if saved and last_count != count:
            for register, before in zip(registers, saved, strict=True):
                register.clear()
                register.update(before)
            for title in self._sign_warnings.keys() - result.checks.keys():
                result.warnings.remove(self._sign_warnings.pop(title))
            cells = list(self._before_cell)
            self._before_cell = {each: self._before_cell[each] for each in cells[: cells.index(cell)]}
        self._before_cell.setdefault(cell, (count, [dict(register) for register in registers]))


def _require_formula(formula: object) -> None:
    if not isinstance(formula, Formula):
        raise InputError(f"expected a function under @formula(...), got {quoted(formula)}")


def _caption(text: str, formula: Formula) -> str:
    _require_formula(formula)
    return Verbatim(text) if text else caption_key(formula)

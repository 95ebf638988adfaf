"""What a calculation records. Every `text` is a key of the catalogues, or Verbatim."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, Literal

from calc.core.display_hook import Displayable
from calc.core.formula import Formula
from calc.core.units import dimension, registry, scale
from calc.errors import InputError

if TYPE_CHECKING:
    from calc.core.calculation import Calculation

Status = Literal["confirmed", "unconfirmed", "overridden"]


class Verbatim(str):
    """The user's own words, which are never looked up."""


@dataclass(slots=True, eq=False, repr=False)
class Value(Displayable):
    """A named quantity. `base` is its size in N, mm and radians; `unit` is the one it is shown in."""

    name: str
    base: float
    unit: str = ""
    text: str = ""
    clause: str = ""
    symbol: str = ""
    status: Status = "confirmed"

    @property
    def magnitude(self) -> float:
        return self.base / scale(self.unit)

    @property
    def quantity(self) -> Any:
        return registry().Quantity(self.magnitude, self.unit)

    def to(self, unit: str) -> float:
        if dimension(unit) != dimension(self.unit):
            raise InputError(f"{self.name}: cannot give {self.unit or 'a pure number'} in {unit}")
        return self.base / scale(unit)

    def __repr__(self) -> str:
        return f"{self.name} = {self.magnitude:.6g} {self.unit}".strip()


@dataclass(slots=True, eq=False, repr=False)
class Step(Value):
    """A value with the formula and the arguments that gave it."""

    formula: Formula = None  # type: ignore[assignment]  # Always given; a default spares it the keyword.
    arguments: Sequence[Value] = ()


@dataclass(slots=True, eq=False)
class Check(Displayable):
    name: str
    utilisation: float
    clause: str
    text: str
    formula: Formula = field(repr=False)
    arguments: Sequence[Value] = field(repr=False)
    origin: "tuple[Part, Check] | None" = field(default=None, repr=False)

    @property
    def ok(self) -> bool:
        return self.utilisation <= 1


@dataclass(slots=True, eq=False)
class Rule(Displayable):
    """A limit of the method's validity; one without a formula is a plain yes or no."""

    name: str
    ok: bool
    clause: str
    text: str
    formula: Formula | None = field(default=None, repr=False)
    arguments: Sequence[Value] = field(default=(), repr=False)
    origin: "tuple[Part, Rule] | None" = field(default=None, repr=False)


@dataclass(slots=True, frozen=True)
class Word:
    """A table cell or a part of a note that is to be translated."""

    text: str


Cell = Value | Word | str


@dataclass(slots=True, eq=False)
class Note:
    text: str
    parts: Mapping[str, Cell] = field(default_factory=dict)
    warning: bool = False
    conclusion: bool = False
    origin: "tuple[Part, Note] | None" = field(default=None, repr=False)


@dataclass(slots=True, eq=False)
class Table:
    text: str
    header: Sequence[Cell]
    rows: Sequence[Sequence[Cell]]
    marked: Sequence[int] = ()


@dataclass(slots=True, eq=False)
class Listing:
    """Given values, set out compactly."""

    values: Sequence[Value]


@dataclass(slots=True, eq=False)
class Figure:
    name: str
    shows_results: bool = False


@dataclass(slots=True, eq=False)
class Part:
    """Another calculation within this one. `covers` names what it leaves unchecked and the whole checks.

    A check, a rule or a warning that came from a part has it, and its own self there, as its `origin`.
    """

    title: Note
    calculation: "Calculation"
    covers: Collection[str] = ()


Entry = Value | Check | Rule | Note | Table | Listing | Figure | Part

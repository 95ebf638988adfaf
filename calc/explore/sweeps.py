"""How the utilisations follow one input."""

import io
import math
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

from calc.designs.result import Result
from calc.errors import InputError
from calc.explore.keys import measured_field
from calc.inputs.fields import Count
from calc.readers.sources import Source, read_one
from calc.words.notation import unit_plain

_DASHES = ("-", "--", "-.", ":")


@dataclass(repr=False)
class Sweep:
    """`values` are in the input's own unit, with one of `results` for each."""

    key: str
    unit: str
    values: list[float]
    results: list[Result]

    @property
    def utilisations(self) -> dict[str, list[float]]:
        """By check; NaN where a case has no such check."""
        names = dict.fromkeys(name for result in self.results for name in result.checks)
        return {
            name: [
                each.checks[name].utilisation if name in each.checks else math.nan for each in self.results
            ]
            for name in names
        }

    def plot(self) -> Any:
        """A matplotlib figure. Where a rule of validity is broken, the background is hatched."""
        from matplotlib.figure import Figure
        from matplotlib.ticker import PercentFormatter

        catalogue = self.results[0].catalogue()
        figure = Figure((8, 4), layout="constrained")
        axes = figure.subplots()
        titles = {
            name: each.plain_title(check, catalogue.language)
            for each in self.results
            for name, check in each.checks.items()
        }
        for index, (name, line) in enumerate(self.utilisations.items()):
            axes.plot(self.values, line, _DASHES[index % len(_DASHES)], label=titles[name])
        axes.axhline(1, color="black", linewidth=1.2)
        edges = [
            self.values[0],
            *((a + b) / 2 for a, b in zip(self.values, self.values[1:], strict=False)),
            self.values[-1],
        ]
        outside = [index for index, result in enumerate(self.results) if result.verdict == "outside_scope"]
        for index in outside:
            label = catalogue.word("outside_scope").capitalize() if index == outside[0] else None
            axes.axvspan(edges[index], edges[index + 1], fc="none", ec="0.75", hatch="//", lw=0, label=label)
        axes.set_xlabel(
            catalogue.plain("input", self.key) + (f" [{unit_plain(self.unit)}]" if self.unit else "")
        )
        axes.set(ylabel=catalogue.word("utilisation"), ylim=(0, min(max(axes.get_ylim()[1], 1.1), 3)))
        axes.yaxis.set_major_formatter(PercentFormatter(1, decimals=0))
        axes.margins(x=0)
        figure.legend(loc="outside right upper", frameon=False, fontsize="small")
        return figure

    def _repr_svg_(self) -> str:
        output = io.StringIO()
        self.plot().savefig(output, format="svg", metadata={"Date": None})
        return output.getvalue()


def sweep(
    case: Source, key: str, first: Any, last: Any = None, /, *, points: int = 41, **changes: Any
) -> Sweep:
    """Calculate the case with `key` from `first` to `last`, or at each of a list of values."""
    start = read_one(case, changes)
    field = measured_field(start, key)
    listed: Iterable[Any] = (first, last) if last is not None or isinstance(first, str) else first
    try:
        values = [field.read(value).magnitude for value in listed]
    except InputError as error:
        raise error.at(key) from None
    if last is not None:
        values = [values[0] + (values[1] - values[0]) * step / max(points - 1, 1) for step in range(points)]
        values = [round(value) for value in values] if isinstance(field, Count) else values
    values = sorted(set(values))
    return Sweep(
        key,
        field.unit,
        values,
        [start.changed({key: f"{value:.12g} {field.unit}"}) for value in values],
    )

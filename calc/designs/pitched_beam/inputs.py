from collections.abc import Iterator
from typing import Annotated

from calc.codes.en1995 import bracing
from calc.core.entries import Value
from calc.designs.shared.fire import FireMember
from calc.designs.shared.timber import ConsequenceClass
from calc.inputs.fields import Flag, Load, Measure


class Inputs(FireMember):
    consequence_class: ConsequenceClass = "CC2"
    span: Annotated[Value, Measure("L", "m")]
    depth_support: Annotated[Value, Measure("h_1", "mm")]
    depth_apex: Annotated[Value, Measure("h_2", "mm")]
    beam_spacing: Annotated[Value, Measure("s", "m")]
    support_length: Annotated[Value, Measure("l", "mm")]
    brace_spacing: Annotated[Value, Measure("a", "mm")]
    precamber: Annotated[Value | None, Measure("w_c", "mm", least=0)] = None
    roof_load: Annotated[Value, Load("g_k_1", "kN/m^2")]
    services_load: Annotated[Value, Load("g_k_2", "kN/m^2")]
    snow_ground: Annotated[Value, Load("s_k", "kN/m^2")]
    snow_exposure: Annotated[Value | None, Measure("C_e", "", "loads", 0.8, 1.25)] = None
    self_weight: Annotated[Value | None, Load("g_k_b", "kN/m")] = None
    sealed_apex: Annotated[bool, Flag()] = False
    load_through_braces: Annotated[bool, Flag()] = False

    @property
    def bays(self) -> int:
        return int(bracing.bays.evaluate(self.span.base, self.brace_spacing.base))

    @property
    def rests_on_braces(self) -> bool:
        """Whether the roof loads the beam at the braces only, which takes a brace within the span."""
        return self.load_through_braces and self.bays > 1

    @property
    def has_brace_at_apex(self) -> bool:
        """Whether a brace brings its load into the apex zone, which is as long as it is deep."""
        return self.rests_on_braces and (
            self.bays % 2 == 0 or self.span.base / self.bays < self.depth_apex.base
        )

    def conflicts(self) -> Iterator[str]:
        yield from super().conflicts()
        if self.depth_apex.base <= self.depth_support.base:
            yield "depth_apex: expected more than depth_support (a straight beam is the kind timber_beam)"
        if 2 * self.depth_support.base + self.support_length.base >= self.span.base:
            yield "span: expected more than twice depth_support plus support_length"
        if self.brace_spacing.base > self.span.base:
            yield "brace_spacing: expected at most the span"

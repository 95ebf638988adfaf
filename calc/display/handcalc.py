"""handcalcs lays out each expression once, with slots where its symbols and numbers go."""

import re

from calc.support.cache import DiskCache

_LAYOUTS = DiskCache("handcalcs")
SLOT = re.compile(r"\\mathrm\{(slot[a-z]+)\}")
_OPTIONS = {
    "decimal_separator": ".",
    "latex_block_start": "",
    "latex_block_end": "",
    "math_environment_start": "aligned",
    "math_environment_end": "aligned",
    "line_break": "\\\\",
    "use_scientific_notation": False,
    "display_precision": 3,
    "underscore_subscripts": True,
    "greek_exclusions": [],
    "param_columns": 3,
    "preferred_string_formatter": "L",
    "custom_symbols": {},
    "custom_brackets": {},
}


def slot_name(index: int) -> str:
    """Letters alone, which handcalcs neither subscripts nor reads as Greek."""
    return "slot" + "".join("abcdfghijk"[int(digit)] for digit in str(index))


def layout(source: str) -> str:
    """LaTeX for a Python expression of slots. Kept on disk, since parsing is what takes the time."""
    if source.isidentifier() and source != "pi":
        return rf"\mathrm{{{source}}}"
    return _LAYOUTS.get(source) or _LAYOUTS.put(source, _render(source))


def _render(source: str) -> str:
    from handcalcs.handcalcs import LatexRenderer

    arguments = {"override": "symbolic", "precision": 3, "sci_not": False}
    rendered = LatexRenderer(f"y = {source}", {"y": ""}, arguments).render(_OPTIONS)
    line = rendered.partition("&=")[2].partition(r"\end{aligned}")[0]
    return " ".join(line.replace(r"\;", "").split())

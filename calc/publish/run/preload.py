"""What a kernel's process loads before it is given a notebook."""

import contextlib
from collections.abc import Iterable
from importlib import import_module

import calc.notebook.sheet  # noqa: F401
from calc.core.units import registry
from calc.designs.kinds import KINDS
from calc.display.report import Report
from calc.readers.examples import example
from calc.readers.sources import check

registry()

# Libraries that can be loaded before there is a kernel, by the name under which a notebook imports them.
_LIBRARIES = {
    "handcalcs": "handcalcs.handcalcs",
    "matplotlib": "matplotlib.pyplot",
    "numpy": "numpy",
    "pandas": "pandas",
    "scipy": "scipy",
}


def load_libraries(names: Iterable[str]) -> None:
    for name in _LIBRARIES.keys() & set(names):
        # A library that is missing or broken is for the notebook's own cell to report.
        with contextlib.suppress(Exception):
            import_module(_LIBRARIES[name])


def rehearse(kind: str) -> None:
    """Compile and lay out a kind's formulas once for all the kernels to come."""
    report = Report(check(example(kind if kind in KINDS else "timber_column")))
    for name in report.section_names():
        report.section(name)

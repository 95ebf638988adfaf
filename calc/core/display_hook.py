"""Lets core objects show themselves in Jupyter: the one upward import, made only when asked."""

from typing import Any


class Displayable:
    # The execution count of the cell in which a sheet has already shown this.
    shown_in: int | None = None

    def _repr_mimebundle_(self, **_: object) -> dict[str, Any]:
        from calc.notebook.outputs import bundle_of

        return bundle_of(self)

    def _ipython_display_(self) -> None:
        from calc.notebook.outputs import display_once

        display_once(self)

"""What a new kernel loads while the command that started it is still reading its input."""

import calc.drawing.canvas
import calc.notebook.sheet  # noqa: F401
from calc.core.units import registry

registry()

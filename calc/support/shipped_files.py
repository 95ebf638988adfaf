"""Where the examples, notebooks and templates are: inside the wheel, or beside a checkout's package."""

from pathlib import Path

PACKAGE = Path(__file__).parent.parent
_ROOT = PACKAGE / "shipped" if (PACKAGE / "shipped").is_dir() else PACKAGE.parent

EXAMPLES = _ROOT / "examples"
NOTEBOOKS = _ROOT / "notebooks"
TEMPLATES = _ROOT / "templates"

"""The shipped examples."""

from pathlib import Path

from calc.errors import InputError, nearest
from calc.support.shipped_files import EXAMPLES


def example(name: str) -> Path:
    """The path of a shipped example, by its own name or by its kind."""
    paths = {path.stem: path for path in sorted(EXAMPLES.glob("*.toml"))}
    of_kind = (
        path for path in reversed(paths.values()) if f'kind = "{name}"' in path.read_text(encoding="utf-8")
    )
    found = paths.get(name) or next(of_kind, None)
    if found is None:
        raise InputError(
            f"expected one of the examples {', '.join(paths)}, got {name!r}{nearest(name, paths)}"
        )
    return found

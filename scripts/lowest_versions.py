"""Write each dependency at the lowest version that pyproject.toml allows, as constraints for pip."""

import re
import sys
import tomllib
from pathlib import Path

PROJECT = tomllib.loads((Path(__file__).parent.parent / "pyproject.toml").read_text(encoding="utf-8"))[
    "project"
]


def lowest():
    pins = (re.match(r"([\w-]+)(?:\[\w+\])?[>=]=([\w.]+)", each) for each in PROJECT["dependencies"])
    return {pin[1]: pin[2] for pin in pins}


if __name__ == "__main__":
    Path(sys.argv[1]).write_text("".join(f"{name}=={version}\n" for name, version in lowest().items()))

"""`calcsheet list` and `new`."""

import sys
from argparse import Namespace
from pathlib import Path

from calc.cli import PASSED
from calc.errors import InputError, nearest
from calc.support.files import write_whole


def run_list(options: Namespace) -> int:
    from calc.cli.verdicts import print_table
    from calc.designs.kinds import KINDS

    print_table([[name, kind.catalogue().plain("kind", "title")] for name, kind in KINDS.items()])
    return PASSED


def run_new(options: Namespace) -> int:
    from calc.designs.kinds import KINDS
    from calc.readers.project import PROJECT_FILE, read_project
    from calc.workbench.starters import agreed_values, starter

    kinds = (*KINDS, "blank")
    if options.kind not in kinds:
        raise InputError(
            f"KIND: expected one of {', '.join(kinds)}, got {options.kind!r}{nearest(options.kind, kinds)}"
        )
    if not options.output:
        sys.stdout.buffer.write(starter(options.kind, Path("-o FILE.toml"), options.lang))
        return PASSED
    path = Path(options.output)
    if path.exists():
        raise InputError(f"{path}: already exists; expected a new file's name")
    shared = read_project(path.parent)
    write_whole(path, starter(options.kind, path, options.lang))
    print(f"wrote {path}")
    for key, value in agreed_values(options.lang).items():
        if shared.get(key, value) != value:
            print(f"note: its {key} is {value}, in place of {shared[key]} in {PROJECT_FILE}")
    return PASSED

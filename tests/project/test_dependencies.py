import ast
import re
import sys
from importlib.metadata import packages_distributions

from lowest_versions import PROJECT, lowest

from calc.support.shipped_files import PACKAGE


def test_everything_that_is_imported_is_declared_with_a_lowest_version():
    imported = set()
    for path in PACKAGE.rglob("*.py"):
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.Import):
                imported |= {alias.name.partition(".")[0] for alias in node.names}
            elif isinstance(node, ast.ImportFrom):
                imported.add(node.module.partition(".")[0])
    extras = [
        each for name, listed in PROJECT["optional-dependencies"].items() if name != "dev" for each in listed
    ]
    declared = {*lowest(), *(re.match(r"[\w-]+", each)[0] for each in extras)}
    homes = packages_distributions()
    undeclared = [
        name
        for name in imported - sys.stdlib_module_names - {"calc"}
        if not declared & {home.lower().replace("_", "-") for home in homes.get(name, [name])}
    ]
    assert undeclared == []

"""Finding a notebook's parameters. papermill only warns of a misspelt one; here it is an error."""

import ast
from collections.abc import Collection, Iterable, Mapping
from typing import Any

from calc.errors import InputError, nearest

_INJECTED = "# Parameters\n"


def assigned_names(source: str) -> dict[str, ast.expr | None]:
    """The names that a cell assigns at its top level, each with its expression."""
    try:
        statements = ast.parse(source).body
    except (SyntaxError, ValueError):
        return {}
    found: dict[str, ast.expr | None] = {}
    for statement in statements:
        if isinstance(statement, ast.Assign | ast.AnnAssign):
            targets = statement.targets if isinstance(statement, ast.Assign) else [statement.target]
            found |= {target.id: statement.value for target in targets if isinstance(target, ast.Name)}
    return {name: value for name, value in found.items() if not name.startswith("_")}


def read_parameters(namespace: Mapping[str, Any], known: Iterable[str]) -> dict[str, Any]:
    """What the latest cell that sets `kind` assigns, and what papermill has injected after it."""
    known = list(known)
    history = [(source.startswith(_INJECTED), assigned_names(source)) for source in namespace.get("In", ())]
    setters = [place for place, (_, names) in enumerate(history) if "kind" in names]
    if not setters:
        return {key: namespace[key] for key in known if key in namespace}
    start = max((place for place in setters if not history[place][0]), default=setters[-1])
    declared = list(history[start][1])
    for is_injected, names in history[start + 1 :]:
        unknown = [name for name in names if name not in declared and name not in known]
        if is_injected and unknown:
            raise InputError(
                *(f"{name}: unknown parameter{nearest(name, [*declared, *known])}" for name in unknown)
            )
        declared += [name for name in names if name in known]
    return {name: namespace[name] for name in declared if name in namespace and name != "kind"}


def refuse_idle_parameters(history: Iterable[str], known: Iterable[str]) -> None:
    """What papermill has injected must be a key of the sheet or be set by a cell before it, and must act."""
    declared = list(known)
    before: dict[str, ast.expr | None] = {}
    for place, source in enumerate(filter(None, history)):
        names = assigned_names(source)
        if place and source.startswith(_INJECTED):
            if unknown := [name for name in names if name not in declared]:
                raise InputError(*(f"{name}: unknown parameter{nearest(name, declared)}" for name in unknown))
            _refuse_stale_dependants(before, names)
        else:
            declared, before = [*declared, *names], names


def _refuse_stale_dependants(cell: Mapping[str, ast.expr | None], injected: Collection[str]) -> None:
    for name, expression in cell.items():
        read = (node.id for node in ast.walk(expression) if isinstance(node, ast.Name)) if expression else ()
        if name not in injected and (changed := next((each for each in read if each in injected), None)):
            raise InputError(
                f"{changed}: {name} is worked out from it in the parameters cell, before the new value "
                f"arrives; move that line to a later cell"
            )

"""`calcsheet check`."""

import sys
from argparse import Namespace
from collections.abc import Iterable
from typing import Any, NamedTuple

from pydantic_core import to_json

from calc.cli import complain
from calc.cli.parallel import in_order
from calc.cli.verdicts import exit_code, percent, print_counts, print_table
from calc.designs.result import Result
from calc.errors import InputError
from calc.readers.row import Row
from calc.readers.sources import read_rows


def invalid_case(row: Row, error: InputError) -> dict[str, Any]:
    stated = {
        key: value if isinstance(value := row.values.get(key), str) else None for key in ("kind", "annex")
    }
    nothing: dict[str, Any] = {
        "utilisation": None,
        "governing": None,
        "values": {},
        "checks": {},
        "rules": {},
    }
    return {"name": row.name, **stated, "verdict": "invalid", **nothing, "errors": error.messages}


class Checked(NamedTuple):
    """What is printed of one case, small enough to pass between processes."""

    verdict: str
    cells: list[str]
    errors: list[str]


def as_json(case: dict[str, Any]) -> Checked:
    return Checked(case["verdict"], [to_json(case, ensure_ascii=True).decode()], case.get("errors", []))


def _json_of(row: Row) -> Checked:
    try:
        return as_json(Result(*row.read()).as_json())
    except InputError as error:
        return as_json(invalid_case(row, error))


def _line_of(row: Row) -> Checked:
    try:
        result = Result(*row.read())
    except InputError as error:
        return Checked("invalid", [row.name, "invalid", "", ""], error.messages)
    verdict, governing = result.verdict, result.governing
    broken = ", ".join(name for name, rule in result.rules.items() if not rule.ok)
    cause = f"rule broken: {broken}" if broken else governing.name if governing else ""
    return Checked(verdict, [result.case.name, verdict, percent(result.utilisation), cause], [])


def print_json(cases: Iterable[Checked]) -> list[str]:
    """Each case is printed as it comes, so a long table takes no more memory. Returns the verdicts."""
    verdicts: list[str] = []
    sys.stdout.write('{"cases": [')
    for case in cases:
        complain(*case.errors)
        sys.stdout.write((",\n" if verdicts else "\n") + case.cells[0])
        verdicts.append(case.verdict)
    sys.stdout.write("\n]}\n")
    return verdicts


def print_result(result: Result) -> None:
    print(f"{result.case.name}: {result.verdict}")
    governing = result.governing
    unfounded = "not valid" if result.verdict == "outside_scope" else "ok"
    rows = [
        [
            name,
            percent(check.utilisation),
            unfounded if check.ok else "FAILS",
            check.clause,
            "<- governs" * (check is governing),
        ]
        for name, check in result.checks.items()
    ]
    rows += [[name, "", "RULE BROKEN", rule.clause, ""] for name, rule in result.rules.items() if not rule.ok]
    print_table(rows, "  ")
    for warning in result.warnings:
        print(f"  note: {result.plain_note(warning)}")
    for status in ("overridden", "unconfirmed"):
        if keys := [key for key, setting in result.annex_values.items() if setting.status == status]:
            print(f"  {status} annex values: {', '.join(keys)}")
    if ductility := result.findings.get("ductility"):
        print(f"  ductility: {ductility['conclusion']}; first mode: {ductility['first']}")


def run_check(options: Namespace) -> int:
    rows = read_rows(options.inputs, dict(options.set))
    if options.json:
        return exit_code(print_json(in_order(_json_of, rows)))
    if len(rows) == 1:
        print_result(result := Result(*rows[0].read()))
        return exit_code([result.verdict])
    cases = list(in_order(_line_of, rows))
    complain(*(message for case in cases for message in case.errors))
    print_table([["name", "verdict", "utilisation", "governing"], *(case.cells for case in cases)])
    print_counts(case.verdict for case in cases)
    return exit_code(case.verdict for case in cases)

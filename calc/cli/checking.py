"""`calcsheet check`."""

import sys
from argparse import Namespace
from collections.abc import Iterable, Iterator
from typing import Any

from pydantic_core import to_json

from calc.cli import complain
from calc.cli.verdicts import exit_code, percent, print_counts, print_table
from calc.designs.result import Result
from calc.errors import InputError
from calc.readers.row import Row
from calc.readers.sources import read_rows


def invalid_case(row: Row, error: InputError) -> dict[str, Any]:
    complain(*error.messages)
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


def print_json(cases: Iterable[dict[str, Any]]) -> list[str]:
    """Each case is printed as it comes, so a long table takes no more memory. Returns the verdicts."""
    verdicts: list[str] = []
    sys.stdout.write('{"cases": [')
    for case in cases:
        sys.stdout.write((",\n" if verdicts else "\n") + to_json(case, ensure_ascii=True).decode())
        verdicts.append(case["verdict"])
    sys.stdout.write("\n]}\n")
    return verdicts


def _results(rows: Iterable[Row]) -> Iterator[Result | dict[str, Any]]:
    for row in rows:
        try:
            yield Result(*row.read())
        except InputError as error:
            yield invalid_case(row, error)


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
        parts = {name: repr(part).removeprefix("= ") for name, part in warning.parts.items()}
        print(f"  note: {result.catalogue('en').plain('note', warning.text, **parts)}")
    for status in ("overridden", "unconfirmed"):
        if keys := [key for key, setting in result.annex_values.items() if setting.status == status]:
            print(f"  {status} annex values: {', '.join(keys)}")
    if ductility := result.findings.get("ductility"):
        print(f"  ductility: {ductility['conclusion']}; first mode: {ductility['first']}")


def run_check(options: Namespace) -> int:
    rows = read_rows(options.inputs, dict(options.set))
    results = _results(rows)
    if options.json:
        return exit_code(print_json(each.as_json() if isinstance(each, Result) else each for each in results))
    lines = []
    for each in results:
        if not isinstance(each, Result):
            lines.append([each["name"], "invalid", "", ""])
            continue
        broken = ", ".join(name for name, rule in each.rules.items() if not rule.ok)
        governing = each.governing.name if each.governing else ""
        lines.append(
            [
                each.case.name,
                each.verdict,
                percent(each.utilisation),
                f"rule broken: {broken}" if broken else governing,
            ]
        )
        if len(rows) == 1:
            print_result(each)
    if len(rows) > 1:
        print_table([["name", "verdict", "utilisation", "governing"], *lines])
        print_counts(line[1] for line in lines)
    return exit_code(line[1] for line in lines)

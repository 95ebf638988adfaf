"""What a kernel knows of its sheets. An export asks it when the notebook ends, and believes no output."""

import json
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from calc.display.blocks import Block
from calc.display.markup import MEDIA_TYPE
from calc.display.report import Report
from calc.errors import InputError
from calc.notebook.parameters import refuse_idle_parameters

_SESSION = "_calcsheet_session"


class Shown(NamedTuple):
    """Something that a sheet displayed, and the execution count of the cell that was running."""

    cell: int
    payload: Block


@dataclass
class Record:
    """One sheet's life in the kernel."""

    report: Report
    shown: list[Shown] = field(default_factory=list)
    is_superseded: bool = False

    def note(self, payload: Block) -> None:
        payload["serial"] = len(self.shown)
        self.shown.append(Shown(_running_count(_shell()), payload))

    def require_current(self) -> None:
        if self.is_superseded:
            raise InputError("this sheet is out of date: making the new one failed; mend that and run again")


@dataclass
class Session:
    records: list[Record] = field(default_factory=list)
    errors: list[tuple[int, str, str]] = field(default_factory=list)


def _shell() -> Any:
    return sys.modules["IPython"].get_ipython() if "IPython" in sys.modules else None


def _session() -> Session:
    """Kept in the user's namespace, so that a reset ends it. A script has none to keep."""
    return shell.user_ns.setdefault(_SESSION, Session()) if (shell := _shell()) else Session()


@contextmanager
def making_a_sheet() -> Iterator[None]:
    """If it fails, the variable still holds the earlier sheet, which later cells must not take for it."""
    try:
        yield
    except BaseException:
        for record in _session().records:
            record.is_superseded = True
        raise


def register(report: Report) -> Record:
    if shell := _shell():
        refuse_idle_parameters(shell.user_ns.get("In", ()), report.case.fields())
    _session().records.append(record := Record(report))
    return record


def watch_errors() -> None:
    """Note every traceback, also one that a widget keeps from the cell's outputs."""
    shell, session = _shell(), _session()
    show = type(shell)._showtraceback

    def noted(kind: type, error: BaseException, lines: list[str]) -> None:
        session.errors.append((_running_count(shell), kind.__name__, str(error)))
        show(shell, kind, error, lines)

    shell._showtraceback = noted


def _running_count(shell: Any) -> int:
    return len(shell.user_ns["In"]) - 1


def close() -> None:
    """Publish the last word on the notebook's sheet, for the exporter."""
    session = _session()
    closing: Block = {"errors": session.errors, "sheets": len(session.records)}
    if session.records:
        record = session.records[-1]
        record.require_current()
        closing |= _last_word(record)
    # As one string, which Jupyter and nbformat pass on without walking through it.
    _shell().display_pub.publish({MEDIA_TYPE: {"closing": json.dumps(closing)}})


def _last_word(record: Record) -> Block:
    report, result = record.report, record.report.result
    opening = record.shown[0].payload
    seen = {each.payload.get("section") for each in record.shown}
    unseen = [name for name in report.section_names() if name not in seen and report.bears_on_verdict(name)]
    as_calculated = opening["size"] == [len(result.values), len(result.checks), len(result.rules)]
    return {
        "front": report.front(),
        "drawing": opening["drawing"],
        # With steps of its own, the kind's case no longer gives this sheet, so the PDF must not carry it.
        "case": opening["case"] if as_calculated else None,
        "keys": result.inputs(),
        "json": result.as_json(),
        "shown": [each for each in record.shown if "blocks" in each.payload],
        "unseen": [report.section_payload(name) for name in unseen],
    }

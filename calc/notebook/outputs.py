"""Blocks as a cell's output: HTML for the screen, and the blocks themselves for the exporters."""

import os
import sys
from functools import cache
from html import escape
from typing import Any

from jinja2 import Environment, FileSystemLoader

from calc.core.entries import Figure
from calc.core.formula import Formula
from calc.designs.kind import shared_catalogue
from calc.designs.result import Result
from calc.display.blocks import Block, Writer
from calc.display.markup import JINJA_OPTIONS, MEDIA_TYPE, UNSEEN, screen_text, svg_url, with_sign
from calc.display.report import Report
from calc.support.shipped_files import TEMPLATES
from calc.words.catalogue import Catalogue
from calc.words.notation import Notation


@cache
def _screen_template(style: str, language: str) -> Any:
    folders = [TEMPLATES / style, TEMPLATES / "calcsheet"]
    environment = Environment(loader=FileSystemLoader(folders), **JINJA_OPTIONS)
    multiplication = environment.get_template("style.j2").module.multiplication  # type: ignore[attr-defined]
    environment.filters |= {
        "text": screen_text,
        "math": lambda latex: rf"\(\displaystyle {escape(with_sign(latex, multiplication))}\)",
        "drawing": svg_url,
        "prose": str,
        "word": Catalogue(language).word,
    }
    return environment.get_template("screen.html.j2")


def screen_html(payload: Block, style: str = "norwegian", language: str = "en") -> str:
    return _screen_template(style, language).render(payload, one=Notation(language).decimal("1.0"))


def bundle(payload: Block, plain: str, style: str = "norwegian", language: str = "en") -> dict[str, Any]:
    if os.environ.get(UNSEEN):
        # What a sheet has recorded reaches the exporter from that record; the output only marks its place.
        return {
            "text/plain": plain,
            MEDIA_TYPE: {"serial": payload["serial"]} if "serial" in payload else payload,
        }
    return {"text/plain": plain, "text/html": screen_html(payload, style, language), MEDIA_TYPE: payload}


def summary_payload(report: Report) -> Block:
    drawing = report.figure(Figure("overview")) if report.result.kind else None
    return {"summary": report.front(), "drawing": drawing}


def bundle_of(thing: Any) -> dict[str, Any]:
    """How a formula, a value, a step, a check, a rule or a result looks as a cell's value."""
    if isinstance(thing, Result):
        return bundle(
            summary_payload(Report(thing)), repr(thing), thing.case.sheet_style, thing.case.sheet_language
        )
    writer = Writer(shared_catalogue())
    block = writer.formula(thing) if isinstance(thing, Formula) else writer.block(thing)
    return bundle({"blocks": [block]}, repr(thing))


def running_cell() -> tuple[int | None, str]:
    """The execution count and JupyterLab's id of the cell that is running, where there is one."""
    shell = sys.modules["IPython"].get_ipython() if "IPython" in sys.modules else None
    if shell is None:
        return None, ""
    request = shell.get_parent() if hasattr(shell, "get_parent") else {}
    return shell.execution_count, request.get("metadata", {}).get("cellId", "")


def display_once(thing: Any) -> None:
    """A sheet shows each entry as it is made; as the same cell's value it is not shown again."""
    from IPython.display import display

    if thing.shown_in is None or thing.shown_in != running_cell()[0]:
        display(bundle_of(thing), raw=True)

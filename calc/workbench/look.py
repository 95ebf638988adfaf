"""What the form and the page share: their words, their style, their links and their messages."""

import asyncio
import os
import threading
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, suppress
from functools import cache
from html import escape
from pathlib import Path
from typing import Any
from urllib.parse import quote

import ipywidgets as widgets

from calc.designs.result import Result
from calc.display.blocks import Block
from calc.errors import InputError
from calc.publish.formats.html import HtmlTemplate
from calc.publish.formats.templating import template_folders
from calc.words.catalogue import Catalogue

TEXTS = Path(__file__).parent / "texts.toml"
LANGUAGE_NAMES = {"en": "English", "fi": "Suomi", "nb": "Norsk"}
# JupyterLab hands widgets' messages to another thread than the one that watches the files.
TURN = threading.RLock()
_WATCH_SECONDS = 1.0


class Words(Catalogue):
    def __init__(self, language: str) -> None:
        super().__init__(language, (TEXTS,))

    def __call__(self, key: str, **parts: str) -> str:
        return self.plain("page", key, fallback=self.word(key), **parts)


def styled(widget: Any, *classes: str) -> Any:
    for name in classes:
        widget.add_class(name)
    return widget


def style_sheet() -> widgets.HTML:
    css = (Path(__file__).parent / "page.css").read_text(encoding="utf-8")
    return widgets.HTML(f"<style>{css}</style>", layout={"display": "none"})


def button(text: str, action: Callable[[], object], *classes: str) -> widgets.Button:
    def click(_: object) -> None:
        with TURN:
            action()

    made = styled(widgets.Button(description=text), *classes)
    made.on_click(click)
    return made


def show(widget: widgets.DOMWidget, is_shown: object) -> None:
    widget.layout.display = None if is_shown else "none"


def dispose(widget: widgets.Widget) -> None:
    """The kernel and the browser keep every widget until it is closed."""
    for part in (
        *getattr(widget, "children", ()),
        *(getattr(widget, each, None) for each in ("layout", "style")),
    ):
        if part is not None:
            dispose(part)
    widget.close()


def watch(widget: widgets.Widget, look: Callable[[], object]) -> None:
    """Call `look` every second while the widget lives, where there is an event loop, as in a kernel."""

    def tick() -> None:
        if widget.comm is not None:
            loop.call_later(_WATCH_SECONDS, tick)
            with TURN, suppress(OSError):
                look()

    with suppress(RuntimeError):
        loop = asyncio.get_running_loop()
        loop.call_later(_WATCH_SECONDS, tick)


def lines(messages: Iterable[str], kind: str = "calcsheet-error") -> str:
    return "".join(f'<div class="{kind}">{escape(message)}</div>' for message in messages)


def messages_of(error: Exception, folder: Path) -> list[str]:
    if isinstance(error, InputError):
        return within(folder, error.messages)
    if isinstance(error, OSError) and error.filename:
        return within(folder, [f"{error.filename}: {error.strerror}"])
    return [f"{type(error).__name__}: {error}"]


def within(folder: Path, messages: Iterable[str]) -> list[str]:
    """With files named as seen from the folder."""
    return [message.replace(f"{folder.resolve()}{os.sep}", "") for message in messages]


def link(path: Path, folder: Path, text: str = "") -> str:
    """A PDF opens in the browser, and any other file in JupyterLab."""
    place, server = path.relative_to(folder).as_posix(), os.environ.get("VOILA_BASE_URL")
    start = "" if server is None else server + ("files/" if path.suffix == ".pdf" else "lab/tree/")
    return f'<a href="{escape(start)}{quote(place)}" target="_blank">{escape(text or place)}</a>'


class Status(widgets.HTML):
    """The line that says what a button did."""

    def __init__(self, folder: Path) -> None:
        super().__init__()
        self.add_class("cs-status")
        self._folder, self._meanwhile = folder, ""

    def clear(self) -> None:
        self.value = self._meanwhile

    def tell(self, html: str, remarks: Iterable[str] = ()) -> None:
        done = f'<div class="cs-done">{html}</div>' if html else ""
        self.value = done + lines(within(self._folder, remarks), "cs-remark")

    @contextmanager
    def working(self, text: str, view: widgets.DOMWidget) -> Iterator[None]:
        """The view is dimmed meanwhile, since it cannot follow its fields. No error goes unseen."""
        self.value = self._meanwhile = lines([text], "cs-note")
        view.add_class("cs-busy")
        try:
            yield
        except Exception as error:
            self.value = lines(messages_of(error, self._folder))
        finally:
            self.value, self._meanwhile = self.value.replace(self._meanwhile, ""), ""
            view.remove_class("cs-busy")


@cache
def _template(style: str, language: str) -> HtmlTemplate:
    return HtmlTemplate(template_folders("", style), language)


def sheet_html(result: Result, payload: Block) -> str:
    """With MathML, which the browser sets at once and by itself."""
    template = _template(result.case.sheet_style, result.case.sheet_language)
    return template.fill("screen.html.j2", "html", **payload, valid=result.verdict != "outside_scope")

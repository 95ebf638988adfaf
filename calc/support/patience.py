"""Work that takes many seconds: it shows its progress, and waits to be asked for where that would annoy."""

import os
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from contextvars import ContextVar
from pathlib import Path
from typing import TypeVar

from calc.errors import InputError
from calc.support.files import write_whole

Outcome = TypeVar("Outcome")
Progress = Callable[[float], None]

# In an export's kernel: the file in which slow work tells the exporter how far it has come.
PROGRESS_FILE = "CALCSHEET_PROGRESS_FILE"
_WATCHER: ContextVar[Progress | None] = ContextVar("watcher", default=None)
_IS_WANTED = ContextVar("is_wanted", default=True)


class NotYetCalculated(InputError):
    """The case is sound, but needs slow work that nobody has asked for."""


@contextmanager
def only_quick_work() -> Iterator[None]:
    token = _IS_WANTED.set(False)
    try:
        yield
    finally:
        _IS_WANTED.reset(token)


@contextmanager
def watched_by(watcher: Progress) -> Iterator[None]:
    """Slow work reports to `watcher`, in place of showing a bar."""
    token = _WATCHER.set(watcher)
    try:
        yield
    finally:
        _WATCHER.reset(token)


@contextmanager
def progress_bar(description: str) -> Iterator[Progress]:
    from tqdm.auto import tqdm

    layout = "{desc}: {percentage:3.0f}%|{bar}| {elapsed}"
    with tqdm(
        desc=description, total=1, file=sys.stderr, leave=False, disable=None, bar_format=layout
    ) as bar:
        yield lambda done: bar.update(max(min(done, 1) - bar.n, 0))


def slowly(description: str, is_cached: bool, work: Callable[[Progress], Outcome]) -> Outcome:
    if is_cached:
        return work(lambda done: None)
    if not _IS_WANTED.get():
        raise NotYetCalculated(f"{description}: not run yet")
    if watcher := _WATCHER.get():
        return work(watcher)
    if file := os.environ.get(PROGRESS_FILE):
        return _reporting_to(Path(file), description, work)
    with progress_bar(description) as progress:
        return work(progress)


def _reporting_to(file: Path, description: str, work: Callable[[Progress], Outcome]) -> Outcome:
    def report(done: float) -> None:
        # On Windows the reader may have it open; the next report will do.
        with suppress(OSError):
            write_whole(file, f"{done:.3f} {description}".encode())

    report(0)
    try:
        return work(report)
    finally:
        file.write_bytes(b"")

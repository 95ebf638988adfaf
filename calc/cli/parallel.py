"""A long table's rows on every core."""

import gc
import multiprocessing
import os
import signal
import threading
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ProcessPoolExecutor
from typing import TypeVar

from calc.publish.run.launcher import CAN_FORK

Item = TypeVar("Item")
Outcome = TypeVar("Outcome")
# Fewer rows than this are done before another process has loaded the libraries.
_LEAST_ROWS = 400 if CAN_FORK else 4000
_CHUNK, _MOST_WORKERS = 200, 8


def _follow_parent() -> None:
    """Ctrl-C is the parent's to handle, and no worker outlives it."""

    def wait() -> None:
        if parent := multiprocessing.parent_process():
            parent.join()
            os._exit(1)

    signal.signal(signal.SIGINT, signal.SIG_IGN)
    signal.signal(signal.SIGTERM, signal.SIG_DFL)
    threading.Thread(target=wait, daemon=True).start()


def in_order(work: Callable[[Item], Outcome], items: Sequence[Item]) -> Iterator[Outcome]:
    workers = min(os.cpu_count() or 1, _MOST_WORKERS)
    if len(items) < _LEAST_ROWS or workers == 1:
        yield from map(work, items)
        return
    # The first row compiles the formulas, which forked workers then share.
    first = work(items[0])
    # Or each worker's collector would walk through, and so copy, every row.
    gc.freeze()
    context = multiprocessing.get_context("fork" if CAN_FORK else "spawn")
    pool = ProcessPoolExecutor(workers, context, _follow_parent)
    try:
        rest = pool.map(work, items[1:], chunksize=_CHUNK)
        yield first
        yield from rest
    except BaseException:
        # A worker's rows may be analyses that take minutes.
        for worker in multiprocessing.active_children():
            worker.terminate()
        raise
    finally:
        pool.shutdown(cancel_futures=True)
        gc.unfreeze()

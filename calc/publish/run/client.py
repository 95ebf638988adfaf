"""papermill's client, with a time limit for each cell that stands still while an analysis runs."""

import asyncio
import logging
import time
from contextlib import ExitStack
from typing import Any

from papermill.clientwrap import PapermillNotebookClient

from calc.publish.run.kernel import Kernel
from calc.support.patience import Progress, progress_bar


class PatientClient(PapermillNotebookClient):
    """nbclient is told that a cell has one second, and each time that is up, whether to wait on."""

    def __init__(self, nb_man: Any, kernel: Kernel, seconds: int) -> None:
        quiet = logging.Logger("calcsheet", logging.CRITICAL + 1)
        super().__init__(nb_man, km=kernel.manager, timeout=1, record_timing=False, log=quiet)
        self._kernel, self._seconds, self._since = kernel, seconds, time.monotonic()
        self.bars = ExitStack()
        self._bar: Progress | None = None
        self.on_cell_start = self._start_clock

    def _start_clock(self, **_: object) -> None:
        self._since = time.monotonic()

    async def _async_handle_timeout(self, timeout: int, cell: Any = None) -> Any:
        if work := self._kernel.slow_work():
            done, name = work
            self._start_clock()
            self._bar = self._bar or self.bars.enter_context(progress_bar(name))
            self._bar(done)
        elif time.monotonic() - self._since >= self._seconds:
            return await super()._async_handle_timeout(self._seconds, cell)
        # After a reply that was meant for another request, nbclient comes back without waiting.
        await asyncio.sleep(0.02)
        return None

"""Workers that each keep a kernel warm.

They are threads, since the work is done elsewhere: in the kernel's process, in pandoc's and in Typst.
So a script needs no `__main__` guard on any system, and no worker can outlive the run.
"""

import os
import queue
import threading
from collections.abc import Callable, Generator, Mapping, Sequence
from contextlib import closing
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import nbformat

from calc.display.blocks import Block
from calc.errors import InputError
from calc.inputs.case import Document
from calc.publish.batch.jobs import Job
from calc.publish.batch.ledger import Outcome
from calc.publish.exporters import EXPORTERS
from calc.publish.formats.document import read_document
from calc.publish.run.execution import CLOSING, execute
from calc.publish.run.kernel import Kernel
from calc.publish.run.launcher import Needs
from calc.publish.run.supply import KernelSupply

Store = Callable[[Job, dict[str, bytes], Block], Outcome]
_MOST_WORKERS_BY_DEFAULT = 6


@dataclass(frozen=True)
class Settings:
    formats: Sequence[str]
    template: str
    cell_seconds: int


class _Worker:
    def __init__(self, settings: Settings, kernels: KernelSupply) -> None:
        self.settings, self.kernels = settings, kernels
        self.warm: Kernel | None = None
        self.running: Kernel | None = None
        self.exporters = {
            format: EXPORTERS[format](template_name=settings.template)
            for format in settings.formats
            if format in EXPORTERS
        }

    def make(self, job: Job) -> tuple[dict[str, bytes], Block]:
        """The files by format, and the document; or, if no format is wanted, the kernel's last word."""
        notebook = self._execute(job)
        _refuse_ignored_keys(job, notebook.metadata[CLOSING].get("keys"))
        if not self.settings.formats:
            return {}, notebook.metadata[CLOSING]
        defaults = {key: value for key, value in job.parameters.items() if value and key in Document.fields()}
        document = read_document(notebook, job.folder, defaults)
        del notebook.metadata[CLOSING]
        contents = {}
        for format in self.settings.formats:
            if format == "ipynb":
                contents[format] = nbformat.writes(notebook).encode()
            else:
                contents[format], _ = self.exporters[format].from_notebook_node(
                    notebook, {"calcsheet": document}
                )
        return contents, document

    def _execute(self, job: Job) -> nbformat.NotebookNode:
        assert job.notebook is not None
        if job.fingerprint:
            if self.warm is None or not self.warm.is_alive:
                self.close()
                self.warm = self._start(None, None)
            self.running = self.warm
            return execute(job.notebook, job.parameters, self.warm, self.settings.cell_seconds)
        # A user's code can change anything in its kernel, so it gets one of its own.
        with closing(self._start(job.folder, job.needs)) as self.running:
            return execute(job.notebook, job.parameters, self.running, self.settings.cell_seconds)

    def _start(self, folder: Path | None, needs: Needs | None) -> Kernel:
        kernel = self.kernels.start(folder, needs)
        if "ipynb" not in self.settings.formats:
            kernel.spare_the_screen()
        return kernel

    def close(self) -> None:
        if self.warm:
            self.warm.close()
            self.warm = None


def _refuse_ignored_keys(job: Job, taken: Mapping[str, Any] | None) -> None:
    """A sheet that sets its own annex would pass over the row's in silence."""
    for key in ("annex", "overrides"):
        if taken and job.parameters.get(key) and job.parameters[key] != taken.get(key):
            raise InputError(
                f"{key}: expected a notebook that takes it from its parameters, by Sheet.from_parameters"
            )


def default_workers() -> int:
    return min(os.cpu_count() or 1, _MOST_WORKERS_BY_DEFAULT)


def run_jobs(
    jobs: Sequence[Job], count: int, settings: Settings, store: Store, kernels: KernelSupply
) -> Generator[tuple[Job, Outcome], None, None]:
    """Outcomes as they come. Closing the iterator, or Ctrl-C, stops every kernel."""
    waiting: queue.SimpleQueue[Job | None] = queue.SimpleQueue()
    finished: queue.SimpleQueue[tuple[Job, Outcome]] = queue.SimpleQueue()
    stop = threading.Event()
    workers = [_Worker(settings, kernels) for _ in range(min(count, len(jobs)))]
    for job in [*jobs, *[None] * len(workers)]:
        waiting.put(job)

    def work(worker: _Worker) -> None:
        with closing(worker):
            while not stop.is_set() and (job := waiting.get()):
                try:
                    outcome = store(job, *worker.make(job))
                except BaseException as error:  # One case must never take the run down; Typst can even panic.
                    outcome = Outcome(
                        job.name, job.place, errors=_as_input_error(error).at(job.place).messages
                    )
                finished.put((job, outcome))

    threads = [threading.Thread(target=work, args=(worker,), daemon=True) for worker in workers]
    for thread in threads:
        thread.start()
    try:
        for _ in jobs:
            yield _next(finished)
    finally:
        stop.set()
        for worker, thread in zip(workers, threads, strict=True):
            while thread.is_alive():
                if worker.running:
                    worker.running.kill()
                thread.join(0.1)


def _next(finished: queue.SimpleQueue[tuple[Job, Outcome]]) -> tuple[Job, Outcome]:
    while True:
        try:
            # With a timeout, so that Windows delivers Ctrl-C.
            return finished.get(timeout=0.5)
        except queue.Empty:
            continue


def _as_input_error(error: BaseException) -> InputError:
    if isinstance(error, OSError) and error.filename:
        return InputError(f"{error.filename}: {error.strerror}")
    return error if isinstance(error, InputError) else InputError(f"{type(error).__name__}: {error}")

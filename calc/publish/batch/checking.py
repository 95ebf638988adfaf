"""The verdicts of users' notebooks, without writing sheets."""

from collections.abc import Iterable, Mapping
from contextlib import closing
from pathlib import Path
from typing import Any

from calc.display.blocks import Block
from calc.publish.batch.jobs import Job, plan
from calc.publish.batch.ledger import Outcome
from calc.publish.batch.workers import Settings, default_workers, run_jobs
from calc.publish.run.supply import KernelSupply

_NO_SHEET = "expected a notebook that makes a calc.Sheet, which the verdict comes from"


def check_notebooks(
    sources: Iterable[str], changes: Mapping[str, Any], notebook: Path | None, seconds: int
) -> list[dict[str, Any]]:
    """Each case as `check --json` has it, or else only its `name` and `errors`."""
    jobs, cases = plan(sources, changes, notebook, ""), {}

    def keep(job: Job, _: object, last_word: Block) -> Outcome:
        if "json" not in last_word:
            return Outcome(job.name, job.place, errors=[f"{job.place}: {_NO_SHEET}"])
        cases[id(job)] = {**last_word["json"], "name": job.name}
        return Outcome(job.name, job.place)

    runnable = [job for job in jobs if not job.errors]
    with (
        closing(KernelSupply()) as kernels,
        closing(run_jobs(runnable, default_workers(), Settings((), "", seconds), keep, kernels)) as finished,
    ):
        for job, outcome in finished:
            job.errors = outcome.errors
    return [{"name": job.name, "errors": job.errors} if job.errors else cases[id(job)] for job in jobs]

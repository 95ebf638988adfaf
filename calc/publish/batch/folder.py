"""A run: from inputs to a folder of sheets, with their summary and their book."""

import sys
from collections.abc import Iterable, Mapping, Sequence
from contextlib import closing
from functools import partial
from pathlib import Path
from typing import Any

from filelock import FileLock
from tqdm import tqdm

from calc.errors import InputError
from calc.publish.batch.jobs import Job, digest, plan
from calc.publish.batch.ledger import FORMATS, Ledger, Outcome
from calc.publish.batch.workers import Settings, default_workers, run_jobs
from calc.publish.formats.templating import template_folders
from calc.publish.run.supply import KernelSupply
from calc.readers.sources import TABLES, Source
from calc.support.files import Stems, safe_stem

SUMMARY = "summary.xlsx"


def run(
    sources: Iterable[Source],
    folder: Path,
    settings: Settings,
    *,
    changes: Mapping[str, Any],
    notebook: Path | None,
    book: str | None,
    workers: int | None,
    force: bool,
    progress: bool,
    kernels: KernelSupply,
) -> list[Outcome]:
    for format in set(settings.formats or [""]) - set(FORMATS):
        raise InputError(f"to: expected some of {', '.join(FORMATS)}, got {format!r}")
    own_folders = template_folders(settings.template, "finnish") if settings.template else []
    jobs = plan(sources, changes, notebook, digest(*own_folders))
    ledger = Ledger(folder, [*(job.origin for job in jobs), *([notebook] if notebook else [])])
    book_stem = _name_files(jobs, ledger, settings.formats, book)
    outcomes = {job.stem: Outcome(job.name, job.place, errors=job.errors) for job in jobs if job.errors}
    if len(outcomes) == len(jobs) and not folder.is_dir():
        return list(outcomes.values())

    ledger.records.mkdir(parents=True, exist_ok=True)
    with FileLock(ledger.records / "lock"):
        ledger.sweep()
        # Old files go first, so that none looks current even if the run is cut short.
        ledger.retire_strays({job.origin for job in jobs if job.errors}, {job.stem for job in jobs})
        for job in jobs:
            if not ledger.is_unchanged(job):
                _retire(ledger, job, settings.formats, outcomes)
            elif not force and (outcome := ledger.reusable(job, settings.formats, bool(book))):
                outcomes[job.stem] = outcome
        if book_stem:
            ledger.set_aside(ledger.path(book_stem, "pdf"))
        has_summary = len(jobs) > 1 or jobs[0].origin.suffix.lower() in TABLES
        summary = folder / (f"calcsheet-{SUMMARY}" if ledger.is_input(folder / SUMMARY) else SUMMARY)
        if has_summary:
            ledger.set_aside(summary)

        pending = [job for job in jobs if job.stem not in outcomes]
        count = workers or default_workers()
        store = partial(ledger.write, keeps_document=bool(book))
        bar = tqdm(
            total=len(pending), unit="sheet", file=sys.stderr, leave=False, disable=None if progress else True
        )
        with bar, closing(run_jobs(pending, count, settings, store, kernels)) as finished:
            for job, outcome in finished:
                outcomes[job.stem] = outcome
                bar.update()

        in_order = {job.stem: outcomes[job.stem] for job in jobs}
        if has_summary:
            from calc.publish.batch.summary import summary_workbook

            ledger.write_file(summary, summary_workbook(in_order.values()))
            if progress:
                print(f"summary: {summary}")
        if book and book_stem and any(not outcome.errors for outcome in outcomes.values()):
            from calc.publish.batch.book import bind

            bound = ledger.path(book_stem, "pdf")
            ledger.write_file(bound, bind(book, in_order, ledger, settings.template))
            if progress:
                print(f"book: {bound}")
    return list(in_order.values())


def _name_files(jobs: Sequence[Job], ledger: Ledger, formats: Sequence[str], book: str | None) -> str | None:
    """Give each job a stem of its own that overwrites no input. Returns the book's."""
    if not jobs:
        raise InputError("expected at least one case")
    stems = Stems()

    def claim(name: str, formats: Sequence[str]) -> str:
        while True:
            stem = stems.claim(name)
            if not any(ledger.is_input(ledger.path(stem, format)) for format in formats):
                return stem

    book_stem = claim(book.removesuffix(".pdf"), ["pdf"]) if book else None
    # A name that needs no change is served first, so that a duplicate's number cannot take it.
    firsts = {safe_stem(job.name).casefold(): job for job in reversed(jobs)}
    for job in sorted(jobs, key=lambda job: firsts[safe_stem(job.name).casefold()] is not job):
        job.stem = claim(job.name, formats)
    return book_stem


def _retire(ledger: Ledger, job: Job, formats: Sequence[str], outcomes: dict[str, Outcome]) -> None:
    try:
        ledger.retire(job.stem, formats)
    except OSError as error:
        message = f"{job.place}: the old {error.filename} cannot be replaced ({error.strerror}); is it open?"
        outcomes[job.stem] = Outcome(job.name, job.place, errors=[*job.errors, message])

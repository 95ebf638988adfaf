"""The records of summaries and books, which are current only while every sheet in them is."""

import json
from collections.abc import Iterator, Sequence
from pathlib import Path

from calc.errors import InputError
from calc.publish.batch import keeping
from calc.publish.batch.jobs import Job
from calc.publish.batch.ledger import Ledger, Record, read_record
from calc.readers.case_files import read_pdf
from calc.readers.folders import is_summary
from calc.support.files import safe_stem, write_whole

_SUFFIX = ".gathering"


def _is_book_with(path: Path, stems: set[str]) -> bool:
    try:
        cases = {row.default_name for row in read_pdf(path)} if path.suffix == ".pdf" else set()
    except InputError:
        return False
    return bool(cases & stems)


class Gatherings:
    def __init__(self, ledger: Ledger, jobs: Sequence[Job]) -> None:
        self.ledger, self.stems = ledger, [job.stem for job in jobs]
        self.origins = [ledger.origin_of(job) for job in {job.origin: job for job in jobs}.values()]

    def _record_path(self, path: Path) -> Path:
        return self.ledger.records / (path.name + _SUFFIX)

    def _save(self, path: Path, record: Record) -> None:
        write_whole(self._record_path(path), json.dumps(record).encode())

    def _is_of_this_run(self, record: Record) -> bool:
        return any(Ledger.same_origin(one, other) for one in record["origins"] for other in self.origins)

    def retire_stale(self) -> Iterator[OSError]:
        for record_path in sorted(self.ledger.records.glob(f"*{_SUFFIX}")):
            path, record = self.ledger.folder / record_path.stem, read_record(record_path)
            sheets = record.get("sheets", {})
            if any(self.ledger.state(stem) != state for stem, state in sheets.items()):
                try:
                    if not self.ledger.is_input(path):
                        keeping.set_aside(path, record["digest"], is_stale=True)
                    for name in record.get("kept", ()):
                        keeping.outdate_kept(self.ledger.folder / Path(name).name)
                    self._save(path, {**record, "sheets": {}, "kept": []})
                except OSError as error:
                    yield error
        yield from self._retire_unrecorded()

    def _retire_unrecorded(self) -> Iterator[OSError]:
        """0.1.0 kept no record of a summary or a book, so they are known by what they hold."""
        stems, self.ledger.retired_of_first_release = set(self.ledger.retired_of_first_release), []
        for path in sorted(self.ledger.folder.iterdir()) if stems else ():
            is_recorded = (
                self._record_path(path).exists() or (self.ledger.records / f"{path.stem}.json").exists()
            )
            if (
                not is_recorded
                and ".kept" not in path.name
                and not self.ledger.is_input(path)
                and (is_summary(path) or _is_book_with(path, stems))
            ):
                try:
                    keeping.keep(path, "holds a sheet that has changed", "kept-outdated")
                except OSError as error:
                    yield error

    def write(self, path: Path, content: bytes) -> None:
        record = read_record(self._record_path(path))
        digest = record.get("digest")
        if record and not self._is_of_this_run(record):
            if keeping.is_as_written(path, digest):
                source = Path(record["origins"][0]["origin"] or "Python")
                self._save(
                    keeping.keep(path, f"was made from {source.name}", safe_stem(source.stem)[:60]), record
                )
            digest = None
        kept = [*(record.get("kept", ()) if digest else ()), *keeping.replace(path, content, digest)]
        sheets = {stem: self.ledger.state(stem) for stem in self.stems}
        self._save(
            path,
            {"digest": keeping.digest_of(content), "origins": self.origins, "sheets": sheets, "kept": kept},
        )

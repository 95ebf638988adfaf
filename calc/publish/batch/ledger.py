"""What an output folder holds and what it was made from, so that a run redoes only what it must."""

import hashlib
import json
from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from calc.display.blocks import Block
from calc.publish.batch.jobs import Job
from calc.support.files import PARTIAL_SUFFIX, write_whole

FORMATS = ("pdf", "html", "docx", "ipynb")
OUTDATED = ".outdated"


@dataclass
class Outcome:
    """What became of one case. The verdict is `invalid` if it has no sheet, and None if it has no checks."""

    name: str
    place: str
    verdict: str | None = "invalid"
    utilisation: float | None = None
    governing: str | None = None
    kind: str = ""
    files: list[Path] = field(default_factory=list)
    errors: list[str] = field(default_factory=list)
    reused: bool = False
    omissions: list[str] = field(default_factory=list)


def _hash(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()


class Ledger:
    """A record for each case, written after its files, so that a run can be cut off anywhere."""

    def __init__(self, folder: Path, inputs: Iterable[Path]) -> None:
        self.folder, self.records = folder, folder / ".calcsheet"
        self._inputs = {path.resolve() for path in inputs}

    def path(self, stem: str, format: str) -> Path:
        return self.folder / f"{stem}.{format}"

    def is_input(self, path: Path) -> bool:
        return path.resolve() in self._inputs

    def _record(self, stem: str) -> dict[str, Any]:
        try:
            record = json.loads((self.records / f"{stem}.json").read_bytes())
        except (OSError, ValueError):
            return {}
        return record if isinstance(record, dict) else {}

    def sweep(self) -> None:
        """Remove what a killed run left half written."""
        for folder in (self.folder, self.records):
            for partial in folder.glob(f".*{PARTIAL_SUFFIX}"):
                partial.unlink(missing_ok=True)

    def is_unchanged(self, job: Job) -> bool:
        return bool(job.fingerprint) and self._record(job.stem).get("fingerprint") == job.fingerprint

    def reusable(self, job: Job, formats: Collection[str], needs_document: bool) -> Outcome | None:
        record = self._record(job.stem)
        if not self.is_unchanged(job) or (needs_document and not self._document_path(job.stem).exists()):
            return None
        for format in formats:
            path = self.path(job.stem, format)
            if not path.is_file() or _hash(path.read_bytes()) != record["files"].get(format):
                return None
        files = [self.path(job.stem, format) for format in formats]
        return Outcome(job.name, job.place, **record["outcome"], files=files, reused=True)

    def set_aside(self, path: Path) -> None:
        """Rename an old file, so that it is neither lost nor taken for current."""
        if path.is_file() and not self.is_input(path):
            path.replace(path.with_name(path.name + OUTDATED))

    def retire(self, stem: str, formats: Iterable[str]) -> None:
        for format in {*formats, *self._record(stem).get("files", ())} & set(FORMATS):
            self.set_aside(self.path(stem, format))
        self._document_path(stem).unlink(missing_ok=True)
        (self.records / f"{stem}.json").unlink(missing_ok=True)

    def retire_strays(self, origins: Collection[Path], stems: Collection[str]) -> None:
        """For files with a bad case in them: its sheet may go by a name that can no longer be read."""
        wanted = {str(origin.resolve()) for origin in origins}
        for record in sorted(self.records.glob("*.json")) if wanted else ():
            if record.stem not in stems and self._record(record.stem).get("origin") in wanted:
                self.retire(record.stem, ())

    def write(
        self, job: Job, contents: Mapping[str, bytes], document: Block, keeps_document: bool
    ) -> Outcome:
        hashes = self._record(job.stem).get("files", {}) if self.is_unchanged(job) else {}
        for format, content in contents.items():
            self.write_file(self.path(job.stem, format), content)
            hashes[format] = _hash(content)
        if keeps_document:
            write_whole(self._document_path(job.stem), json.dumps(document).encode())
        front = document["front"]
        governing: Block = next((check for check in front["checks"] if check["governs"]), {})
        outcome = {
            "verdict": front["verdict"],
            "utilisation": governing.get("utilisation"),
            "governing": governing.get("name"),
            "kind": front["kind"],
        }
        record = {
            "fingerprint": job.fingerprint,
            "origin": str(job.origin.resolve()),
            "files": hashes,
            "outcome": outcome,
        }
        write_whole(self.records / f"{job.stem}.json", json.dumps(record).encode())
        files, omissions = [self.path(job.stem, format) for format in contents], document["omissions"]
        return Outcome(job.name, job.place, **outcome, files=files, omissions=list(dict.fromkeys(omissions)))

    def write_file(self, path: Path, content: bytes) -> None:
        write_whole(path, content)
        path.with_name(path.name + OUTDATED).unlink(missing_ok=True)

    def _document_path(self, stem: str) -> Path:
        return self.records / f"{stem}.document"

    def document(self, stem: str) -> Block:
        return json.loads(self._document_path(stem).read_bytes())

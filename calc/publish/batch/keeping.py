"""Making room for a file without losing the one that is there."""

import hashlib
import warnings
from itertools import count
from pathlib import Path

from calc.errors import KeptFile
from calc.support.files import write_whole

OUTDATED = ".outdated"


def digest_of(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()


def is_as_written(path: Path, digest: str | None) -> bool:
    return digest is not None and path.is_file() and digest_of(path.read_bytes()) == digest


def _rename(path: Path, stem: str, suffix: str) -> Path:
    names = (path.with_name(f"{stem}{f'-{number}' * (number > 1)}{suffix}") for number in count(1))
    return path.rename(next(name for name in names if not name.exists()))


def keep(path: Path, reason: str, tag: str = "kept") -> Path:
    """Move a file to a name beside it that still opens, and say so."""
    kept = _rename(path, f"{path.stem}.{tag}", path.suffix)
    warnings.warn(KeptFile(f"{path} {reason}; it is kept as {kept.name}"), stacklevel=1)
    return kept


def set_aside(path: Path, digest: str | None, is_stale: bool) -> Path | None:
    """Free the name. `digest` is that of what we last wrote there, if we did. Returns an edited copy."""
    if is_as_written(path, digest):
        _rename(path, path.name, OUTDATED)
    elif path.is_file() and digest:
        return keep(
            path, "has been changed since calcsheet wrote it", "kept-outdated" if is_stale else "kept"
        )
    elif path.is_file():
        keep(path, "is not known to be calcsheet's")
    return None


def outdate_kept(path: Path) -> None:
    """An edited or signed copy that `replace` kept, whose case has changed since."""
    if path.is_file():
        stem = path.stem.rpartition(".kept")[0]
        kept = _rename(path, f"{stem}.kept-outdated", path.suffix)
        warnings.warn(KeptFile(f"{path} is out of date; it is kept as {kept.name}"), stacklevel=1)


def replace(path: Path, content: bytes, digest: str | None) -> list[str]:
    """Write over nothing but the very bytes of `digest`, there or set aside. Names an edited copy."""
    edited = None
    if not is_as_written(path, digest) and not is_as_written(path, digest_of(content)):
        edited = set_aside(path, digest, is_stale=False)
    write_whole(path, content)
    if is_as_written(old := path.with_name(path.name + OUTDATED), digest):
        old.unlink()
    return [edited.name] if edited else []

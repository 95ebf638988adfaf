"""Files that appear whole or not at all, under names that every system accepts."""

import re
import secrets
import unicodedata
from pathlib import Path

PARTIAL_SUFFIX = ".calcsheet-part"
_DEVICES = re.compile(r"(con|prn|aux|nul|conin\$|conout\$|com[\d¹²³]|lpt[\d¹²³]) *(\.|$)", re.IGNORECASE)
_LONGEST_STEM_BYTES = 120


def write_whole(path: Path, content: bytes) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    partial = path.with_name(f".{secrets.token_hex(8)}{PARTIAL_SUFFIX}")
    try:
        partial.write_bytes(content)
        partial.replace(path)
    except OSError as error:
        raise OSError(error.errno, error.strerror, str(path)) from None
    finally:
        partial.unlink(missing_ok=True)


def safe_stem(name: str) -> str:
    stem = re.sub(r'[<>:"/\\|?*\x00-\x1f\x7f]', "_", unicodedata.normalize("NFC", name))
    stem = stem.encode(errors="replace")[:_LONGEST_STEM_BYTES].decode(errors="ignore").strip(". ") or "_"
    return f"_{stem}" if _DEVICES.match(stem) else stem


class Stems:
    """Hands out file stems that differ even where the file system ignores letter case."""

    def __init__(self, *reserved: str) -> None:
        self._uses = {stem.casefold(): 1 for stem in reserved}

    def claim(self, name: str) -> str:
        stem = wanted = safe_stem(name)
        while stem.casefold() in self._uses:
            self._uses[wanted.casefold()] += 1
            stem = f"{wanted}-{self._uses[wanted.casefold()]}"
        self._uses[stem.casefold()] = 1
        return stem


def seen_from(folder: Path, name: str, origin: Path) -> str:
    """The file `name` of the folder `origin`, as a case that is saved in `folder` must name it."""
    return name if folder.resolve() == origin.resolve() else str((origin / name).resolve())

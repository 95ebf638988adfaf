"""Strings that are slow to make, kept on disk. A missing, unwritable or damaged cache only costs time."""

import contextlib
import hashlib
import os
import zlib
from importlib.metadata import version
from pathlib import Path

from platformdirs import user_cache_path

from calc.support.files import write_whole


def cache_folder(package: str) -> Path:
    """For what one version of one package has made."""
    root = Path(os.environ.get("CALCSHEET_CACHE") or user_cache_path("calcsheet"))
    return root / f"{package}-{version(package)}"


class DiskCache:
    """The output of one version of one package."""

    def __init__(self, package: str) -> None:
        self._folder = cache_folder(package)
        self._seen: dict[str, str] = {}

    def _path(self, key: str) -> Path:
        return self._folder / hashlib.sha256(key.encode()).hexdigest()[:32]

    def get(self, key: str) -> str | None:
        if key not in self._seen:
            with contextlib.suppress(OSError, UnicodeError):
                kept = self._path(key).read_bytes()
                if kept == _sealed(kept[8:]):
                    self._seen[key] = kept[8:].decode()
        return self._seen.get(key)

    def put(self, key: str, text: str) -> str:
        self._seen[key] = text
        with contextlib.suppress(OSError):
            write_whole(self._path(key), _sealed(text.encode()))
        return text


def _sealed(content: bytes) -> bytes:
    return b"%08x" % zlib.crc32(content) + content

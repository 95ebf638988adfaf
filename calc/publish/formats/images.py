"""Pictures travel inside a sheet as data URLs, so that every format is one self-contained file."""

import base64
from pathlib import Path
from urllib.parse import unquote_to_bytes

from calc.display.markup import data_url
from calc.errors import InputError
from calc.readers.text import read_bytes

_LARGEST_IMAGE = 20_000_000
_SIGNATURES = {b"\x89PNG": "image/png", b"\xff\xd8": "image/jpeg", b"GIF8": "image/gif"}
SUFFIXES = {"image/png": "png", "image/jpeg": "jpg", "image/gif": "gif", "image/svg+xml": "svg"}


def media_type(content: bytes) -> str | None:
    found = next((kind for start, kind in _SIGNATURES.items() if content.startswith(start)), None)
    return found or ("image/svg+xml" if b"<svg" in content[:4000] else None)


def read_image(path: Path) -> str:
    content = read_bytes(path, _LARGEST_IMAGE)
    kind = media_type(content)
    if kind is None:
        raise InputError(f"{path}: expected a PNG, JPEG, GIF or SVG image")
    return data_url(content, kind)


def decode(url: str) -> bytes:
    head, _, payload = url.partition(",")
    return base64.b64decode(payload) if head.endswith(";base64") else unquote_to_bytes(payload)

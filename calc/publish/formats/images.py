"""Pictures travel inside a sheet as data URLs, so that every format is one self-contained file."""

import base64
import io
import re
from html import unescape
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


def read_picture(path: Path) -> bytes:
    return read_bytes(path, _LARGEST_IMAGE)


def read_image(path: Path) -> str:
    content = read_picture(path)
    kind = media_type(content)
    if kind is None:
        raise InputError(f"{path}: expected a PNG, JPEG, GIF or SVG image")
    return data_url(content, kind)


def decode(url: str) -> bytes:
    head, _, payload = url.partition(",")
    return base64.b64decode(payload) if head.endswith(";base64") else unquote_to_bytes(payload)


def bundle_url(kind: str, content: str) -> str:
    """Of a picture as a notebook holds it."""
    is_text = kind == "image/svg+xml" and "<" in content
    return data_url(content.encode(), kind) if is_text else f"data:{kind};base64,{''.join(content.split())}"


def showable(content: bytes) -> str:
    """The picture in a form that every format takes. Raises ValueError for what is no picture."""
    from PIL import Image

    if media_type(content) == "image/svg+xml":
        return data_url(_standalone(content.decode()).encode(), "image/svg+xml")
    try:
        picture = Image.open(io.BytesIO(content))
        picture.load()
    except (OSError, SyntaxError, Image.DecompressionBombError) as error:
        raise ValueError(error) from None
    if picture.format != "PNG" and not content.startswith(b"\xff\xd8\xff\xe0"):
        picture.convert("RGBA").save(png := io.BytesIO(), "PNG")
        content = png.getvalue()
    return data_url(content, media_type(content) or "")


def _standalone(svg: str) -> str:
    """Inside HTML, an SVG needs no namespaces and may use HTML's entities."""
    import typst

    from calc.publish.formats import fonts
    from calc.publish.formats.typst_prose import typst_string

    svg = svg[svg.index("<svg") :]
    for name, space in (("xmlns", "2000/svg"), ("xmlns:xlink", "1999/xlink")):
        if f"{name}=" not in svg.partition(">")[0]:
            svg = f'<svg {name}="http://www.w3.org/{space}"{svg[4:]}'
    svg = re.sub(
        r"&(?!lt;|gt;|amp;|quot;|apos;|#)(\w+;)?", lambda name: unescape(name[0]).replace("&", "&amp;"), svg
    )
    try:
        trial = f'#image(bytes({typst_string(svg)}), format: "svg")'
        typst.compile(trial.encode(), font_paths=fonts.load(), format="png", ppi=1)
    except typst.TypstError as error:
        raise ValueError(error.message) from None
    return svg


def has_html(url: str) -> bool:
    return url.startswith("data:image/svg") and b"<foreignObject" in decode(url)


def size(url: str) -> tuple[float, float]:
    """In CSS pixels."""
    from PIL import Image

    from calc.publish.formats.css import pixels

    content = decode(url)
    if media_type(content) != "image/svg+xml":
        return Image.open(io.BytesIO(content)).size
    root = dict(re.findall(r"""([\w:-]+)\s*=\s*["']([^"']*)""", content.decode().partition(">")[0]))
    box = [pixels(each, 0) for each in re.split(r"[\s,]+", root.get("viewBox", "").strip())[2:]] + [
        None,
        None,
    ]
    width, height = (pixels(root.get(name, ""), 0) for name in ("width", "height"))
    shape = box[0] / box[1] if box[0] and box[1] else 2
    width = width or (height * shape if height else box[0] or 300)
    return width, height or width / shape

"""PDF/A by Typst."""

import hashlib
import re
import tempfile
from collections.abc import Callable, Mapping
from datetime import UTC, datetime
from functools import cache, lru_cache
from importlib.util import find_spec
from pathlib import Path
from typing import Any

import typst
from font_source_sans_pro import font_directory

from calc.display.blocks import Block
from calc.display.expressions import surely_fits
from calc.errors import InputError
from calc.publish.formats import images, pandoc
from calc.publish.formats.templating import Template

_ESCAPES = {ord("\\"): "\\\\", ord('"'): '\\"', ord("\n"): "\\n", ord("\t"): " "}
_ESCAPES = dict.fromkeys(range(32), "") | _ESCAPES
PNG_RESOLUTION = 300


def typst_string(text: str) -> str:
    """A string literal, which Typst never reads as markup."""
    return f'"{text.translate(_ESCAPES)}"'


@cache
def _fonts(folders: tuple[Path, ...] = (), from_system: bool = False) -> Any:
    """The wheels' fonts, so that a sheet looks the same everywhere, and those in a template's `fonts`."""
    matplotlib = find_spec("matplotlib")
    assert matplotlib and matplotlib.origin
    spare = Path(matplotlib.origin).parent / "mpl-data" / "fonts" / "ttf"
    own = [folder / "fonts" for folder in folders if (folder / "fonts").is_dir()]
    with_spare = [font_directory, *map(str, own), str(spare)]
    return typst.Fonts(include_system_fonts=from_system, font_paths=with_spare)


@lru_cache(maxsize=64)
def _typst_prose(html: str) -> str:
    return pandoc.convert(html, "html", "typst-smart").decode()


@lru_cache(maxsize=4096)
def _fitted_terms(terms: tuple[str, ...]) -> list[str]:
    whole = " ".join(terms).replace(r" \: ", " ")
    return [whole] if surely_fits(whole) else [*terms, ""][: max(len(terms), 2)]


def _fitted(terms: list[str]) -> list[str]:
    """A piece that surely fits as one term, and any other as at least two, for layout.typ to measure."""
    return _fitted_terms(tuple(terms))


class TypstTemplate(Template):
    def __init__(self, folders: list[Path], language: str) -> None:
        super().__init__(folders, language)
        self.folders = folders
        self.files: dict[str, bytes] = {}

    def filters(self) -> dict[str, Callable[..., Any]]:
        return {
            "text": typst_string,
            "file": self._file,
            "first_true": lambda flags: flags.index(True),
            "fitted": _fitted,
        }

    def prose(self, html: str) -> str:
        html = re.sub(
            r'(<img\b[^>]*?\bsrc=")(data:[^"]*)', lambda image: image[1] + self._file(image[2]), html
        )
        return _typst_prose(html)

    def _file(self, url: str) -> str:
        content = images.decode(url)
        suffix = images.SUFFIXES[images.media_type(content) or "image/png"]
        name = f"{hashlib.sha256(content).hexdigest()[:16]}.{suffix}"
        self.files[name] = content
        return name

    def sheet_files(self, document: Block, prefix: str = "") -> dict[str, bytes]:
        """The sheet's source and its pictures. With a `prefix` it is a part of a book."""
        self.files = {}
        source = self.fill("sheet.typ.j2", "typst", document, prefix=prefix, depth=1 if prefix else 0)
        return {**self.files, f"{prefix or 'main'}.typ": source.encode()}

    def export(self, document: Block) -> bytes:
        return self.compile(self.sheet_files(document), document["front"]["day"])

    def compile(self, files: Mapping[str, bytes], day: str) -> bytes:
        """The sheet's date stands for the time of creation, so the same input gives the same bytes."""
        options: dict[str, Any] = {
            "pdf_standards": ["a-3b"],
            "timestamp": datetime.fromisoformat(day).replace(tzinfo=UTC),
        }
        with tempfile.TemporaryDirectory(prefix="calcsheet-") as scratch:
            assets = {
                path.name: path.read_bytes()
                for folder in reversed(self.folders)
                for path in folder.glob("assets/*.*")
            }
            for name, content in {**assets, **files}.items():
                Path(scratch, name).write_bytes(content)
            for from_system in (False, True):
                try:
                    fonts = _fonts(tuple(self.folders), from_system)
                    return typst.compile(
                        str(Path(scratch, "main.typ")),
                        root=scratch,
                        font_paths=fonts,
                        pdf_tags=False,
                        **options,
                    )
                except typst.TypstError as error:
                    if from_system or "could not be displayed" not in error.message:
                        raise InputError(f"cannot typeset the PDF: {error.message}") from None
        raise AssertionError("unreachable")


def svg_as_png(svg: bytes) -> bytes:
    image = f'#image(bytes({typst_string(svg.decode())}), format: "svg")'
    page = f"#set page(width: auto, height: auto, margin: 0pt)\n{image}"
    try:
        return typst.compile(page.encode(), font_paths=_fonts(), format="png", ppi=PNG_RESOLUTION)
    except typst.TypstError as error:
        raise InputError(f"cannot draw the image: {error.message}") from None

"""PDF/A by Typst."""

import hashlib
import io
import json
import tempfile
from collections.abc import Callable, Mapping
from datetime import UTC, datetime
from functools import lru_cache
from pathlib import Path
from typing import Any

import typst

from calc.display.blocks import Block
from calc.display.expressions import surely_fits
from calc.display.markup import data_url
from calc.errors import InputError
from calc.publish.formats import fonts, images, omissions
from calc.publish.formats.maths import TYPST_PRELUDE
from calc.publish.formats.prose import Node, parse
from calc.publish.formats.templating import Template
from calc.publish.formats.typst_prose import TypstProse, typst_string

PNG_RESOLUTION = 300
_AS_SOURCE = "source"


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
        root = parse(html)
        as_source = any(node.attributes.get("class") == _AS_SOURCE for node in root.elements)
        return TypstProse(self._file, as_source).write(root)

    def _file(self, url: str) -> str:
        content = images.decode(url)
        suffix = images.SUFFIXES[images.media_type(content) or "image/png"]
        name = f"{hashlib.sha256(content).hexdigest()[:16]}.{suffix}"
        self.files[name] = content
        return name

    def sheet_files(self, document: Block, prefix: str = "") -> dict[str, bytes]:
        """The sheet's source and its pictures. With a `prefix` it is a part of a book."""
        self.files = {}
        document = self._with_omissions(document)
        source = self.fill("sheet.typ.j2", "typst", document, prefix=prefix, depth=1 if prefix else 0)
        prelude = "" if TYPST_PRELUDE in source else f"{TYPST_PRELUDE}\n"
        return {**self.files, f"{prefix or 'main'}.typ": (prelude + source).encode()}

    def _with_omissions(self, document: Block) -> Block:
        """With a note after each block that the PDF cannot show in full."""
        folders = tuple(self.folders)

        def notes(*things: Any, cell: str) -> list[Block]:
            lacking = fonts.missing(json.dumps(things, ensure_ascii=False), folders)
            names = " ".join(map(fonts.code_point, lacking[:12])) + " …" * (len(lacking) > 12)
            return [omissions.report(document, cell, "glyphs", names)] if lacking else []

        is_rare = bool(
            fonts.missing(json.dumps([document["front"], document["parts"]], ensure_ascii=False), folders)
        )
        parts = []
        for part in document["parts"]:
            blocks = notes(part["title"], cell=part.get("cell", "")) if is_rare else []
            for block in part["blocks"]:
                if fault := block.get("pdf_fault"):
                    html = Node("div", parse(block.get("html", "")).children, {"class": _AS_SOURCE}).html()
                    blocks.append({"type": "prose", "html": html})
                    blocks.append(omissions.report(document, block["cell"], "typesetting", fault))
                else:
                    blocks.append(block)
                if is_rare:
                    blocks += notes({**block, "cell": ""}, cell=block.get("cell", ""))
            parts.append(part | {"blocks": blocks})
        if is_rare:
            parts[0]["blocks"] += notes(document["front"], cell="")
        return document | {"parts": parts}

    def export(self, document: Block) -> bytes:
        day = document["front"]["day"]
        try:
            return self.compile(self.sheet_files(document), day)
        except InputError:
            if not self._mark_faults(document):
                raise
        return self.compile(self.sheet_files(document), day)

    def _mark_faults(self, document: Block) -> bool:
        """Sets each of the user's blocks alone. The mark stays with the document, for a book's sake."""
        found = False
        for block in (block for part in document["parts"] for block in part["blocks"]):
            if block["type"] in ("prose", "image"):
                self.files = {}
                try:
                    body = (
                        self.prose(block["html"])
                        if "html" in block
                        else f'#image("{self._file(block["url"])}")'
                    )
                    source = f"#let grey = gray\n{TYPST_PRELUDE}\n{body}"
                    self.compile({**self.files, "main.typ": source.encode()}, document["front"]["day"])
                except InputError as error:
                    block["pdf_fault"], found = (
                        str(error).removeprefix("cannot typeset the PDF: ")[:200],
                        True,
                    )
        return found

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
            sources = "".join(content.decode() for name, content in files.items() if name.endswith(".typ"))
            main = fonts.stand_ins(sources, tuple(self.folders)).encode() + files["main.typ"]
            for name, content in {**assets, **files, "main.typ": main}.items():
                Path(scratch, name).write_bytes(content)
            for from_system in (False, True):
                try:
                    return typst.compile(
                        str(Path(scratch, "main.typ")),
                        root=scratch,
                        font_paths=fonts.load(tuple(self.folders), from_system),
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
        return typst.compile(page.encode(), font_paths=fonts.load(), format="png", ppi=PNG_RESOLUTION)
    except typst.TypstError as error:
        raise InputError(f"cannot draw the image: {error.message}") from None


def raster(url: str) -> str:
    """Word before 2016, and pandoc, need a bitmap for every picture."""
    from PIL import Image

    content = images.decode(url)
    if images.media_type(content) != "image/svg+xml":
        return url
    png = io.BytesIO()
    Image.open(io.BytesIO(svg_as_png(content))).save(png, "PNG", dpi=(PNG_RESOLUTION, PNG_RESOLUTION))
    return data_url(png.getvalue(), "image/png")

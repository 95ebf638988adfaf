"""Finding a template's folders and filling it."""

import json
from collections.abc import Callable
from functools import cached_property
from pathlib import Path
from typing import Any

from jinja2 import Environment, FileSystemLoader, TemplateError

from calc.display.blocks import Block
from calc.display.markup import JINJA_OPTIONS, with_sign
from calc.errors import InputError
from calc.inputs.case import STYLES
from calc.publish.formats import maths, prose
from calc.publish.formats.document import arrange
from calc.support.shipped_files import TEMPLATES
from calc.words.catalogue import Catalogue
from calc.words.notation import Notation


def template_folders(template: str, style: str) -> list[Path]:
    """A template's folder and those that it builds on, by conf.json's `base_template` or else the style's."""
    folders: list[Path] = []
    name = template or style
    while name:
        folder = TEMPLATES / name if name in (*STYLES, "calcsheet") else Path(name)
        if not folder.is_dir() or folder in folders:
            raise InputError(f"template {name}: expected a folder, or one of {', '.join(STYLES)}")
        folders.append(folder)
        settings = folder / "conf.json"
        try:
            base = json.loads(settings.read_bytes()).get("base_template") if settings.exists() else None
        except (ValueError, AttributeError):
            raise InputError(f'{settings}: expected JSON such as {{"base_template": "finnish"}}') from None
        name = str(base or ("" if folder == TEMPLATES / "calcsheet" else style))
    return folders


class Template:
    """A template's files in one language. Each format's subclass says how text and equations are written."""

    def __init__(self, folders: list[Path], language: str) -> None:
        self.language = language
        # The last folder lets a template extend "calcsheet/sheet.typ.j2" by that name.
        loader = FileSystemLoader([*folders, TEMPLATES])
        self._environment = Environment(loader=loader, auto_reload=False, **JINJA_OPTIONS)
        self._environment.filters |= {
            "word": Catalogue(language).word,
            "math": lambda latex: self.math(self.signed(latex)),
            "prose": lambda html: self.prose(prose.change_math(html, self.signed)),
            **self.filters(),
        }
        self._writer = "typst"

    def filters(self) -> dict[str, Callable[..., Any]]:
        raise NotImplementedError

    def prose(self, html: str) -> str:
        raise NotImplementedError

    def math(self, latex: str) -> str:
        return maths.sheet_equation(latex, self._writer)

    @cached_property
    def style(self) -> Any:
        return self._environment.get_template("style.j2").module

    def signed(self, latex: str) -> str:
        return with_sign(latex, self.style.multiplication)

    def fill(self, file: str, writer: str | None, document: Block | None = None, **context: Any) -> str:
        """The `writer`, "typst" or "html", says what the `math` filter gives."""
        try:
            template = self._environment.get_template(file)
            context |= {"one": Notation(self.language).decimal("1.0")}
            context |= {"sheet": arrange(document, self.style.chapters)} if document else {}
            self._writer = writer or self._writer
            return template.render(context)
        except TemplateError as error:
            place = f"{getattr(error, 'filename', None) or file}, line {getattr(error, 'lineno', '?')}"
            raise InputError(f"template {place}: {error}") from None

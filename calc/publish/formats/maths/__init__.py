"""TeX as Typst, MathML and Word's equations, all written from one tree."""

import hashlib
import re
from functools import cache, lru_cache
from pathlib import Path

from calc.publish.formats.maths import mathml_writer, omml_writer, typst_writer
from calc.publish.formats.maths.commas import with_decimal_commas
from calc.publish.formats.maths.lines import laid_out
from calc.publish.formats.maths.macros import Macros
from calc.publish.formats.maths.reader import read
from calc.publish.formats.maths.tokens import UnsupportedMaths, tokenise, written
from calc.support.cache import DiskCache
from calc.words.notation import Notation

__all__ = [
    "TYPST_PRELUDE",
    "NotebookMaths",
    "UnsupportedMaths",
    "sheet_equation",
    "to_mathml",
    "to_omml",
    "to_typst",
]

TYPST_PRELUDE = typst_writer.PRELUDE
_CONVERTED = DiskCache("math-core")
_NUMBER = re.compile(r"(?<=\\text\{)−?[0-9][0-9,.\u00a0]*(?=°?\})")
_SLOT = re.compile("\ue000([0-9]+)\ue001")


class NotebookMaths:
    """One notebook's formulas, in order: what one defines, the later ones can use."""

    def __init__(self, language: str) -> None:
        self._has_decimal_comma = "," in Notation(language).decimal("1.0")
        self._macros = Macros()

    def prepare(self, tex: str, computed: bool = False) -> str:
        """TeX that stands alone and that every format can set, or "" if it only defines something."""
        tokens = self._macros.expand(tokenise(tex))
        if computed and self._has_decimal_comma:
            tokens = with_decimal_commas(tokens)
        if not "".join(tokens).strip():
            return ""
        prepared = written(tokens).lstrip()
        to_typst(prepared, True)
        return prepared


@lru_cache(maxsize=1024)
def to_typst(tex: str, display: bool) -> str:
    """Markup that needs TYPST_PRELUDE."""
    root = read(tex, display)
    return typst_writer.displayed(laid_out(root)) if display else f"${typst_writer.write(root)}$"


@lru_cache(maxsize=1024)
def to_mathml(tex: str, display: bool) -> str:
    root = read(tex, display)
    return mathml_writer.displayed(laid_out(root)) if display else mathml_writer.write(root)


@lru_cache(maxsize=1024)
def to_omml(tex: str, display: bool) -> str:
    root = read(tex, display)
    return omml_writer.displayed(laid_out(root)) if display else omml_writer.inline(root)


def sheet_equation(tex: str, writer: str) -> str:
    """As MathML, or as Typst without its dollars. The numbers are lifted out, so cases share a conversion."""
    if _SLOT.search(tex):
        return _converted(tex, writer)
    numbers: list[str] = []

    def lifted(number: re.Match[str]) -> str:
        numbers.append(number[0])
        return f"\ue000{len(numbers) - 1}\ue001"

    return _SLOT.sub(lambda slot: numbers[int(slot[1])], _converted(_NUMBER.sub(lifted, tex), writer))


@cache
def _own_version() -> str:
    """Changes with this package's source, so that no conversion outlives the code that made it."""
    sources = sorted(Path(__file__).parent.glob("*.py"))
    return hashlib.sha256(b"".join(path.read_bytes() for path in sources)).hexdigest()


def _converted(tex: str, writer: str) -> str:
    key, module = _own_version() + writer + tex, typst_writer if writer == "typst" else mathml_writer
    return _CONVERTED.get(key) or _CONVERTED.put(key, module.write(read(tex, False)))

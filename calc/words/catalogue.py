"""The sheets' words. Each key of a texts file holds English, Finnish and Norwegian Bokmål, in that order."""

import re
import tomllib
from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import cache
from pathlib import Path
from typing import Any

from calc.core.entries import Verbatim
from calc.inputs.case import LANGUAGES
from calc.words.notation import symbol_latex

# Text and LaTeX by turns, starting with text. A user's words are one text, so they are never read as markup.
Rich = list[str]

_MARKUP = re.compile(r"\$([^$]+)\$|\{(\w+)\}")


SHEET_TEXTS = Path(__file__).parent / "texts.toml"


@cache
def load_texts(*paths: Path) -> dict[str, list[str]]:
    tables: list[dict[str, Any]] = [tomllib.loads(path.read_text(encoding="utf-8")) for path in paths]
    return {
        f"{table}.{key}": texts
        for file in tables
        for table, entries in file.items()
        for key, texts in entries.items()
    }


class Catalogue:
    """`own` files come before the `shared` ones. `brace_2` also finds `brace`, with {i} as 2."""

    def __init__(self, language: str, own: Sequence[Path] = (), shared: Sequence[Path] = ()) -> None:
        self.language, self._column = language, LANGUAGES.index(language)
        self._sources = (load_texts(*own), load_texts(SHEET_TEXTS, *shared))
        self.missed: set[str] = set()

    def _candidates(self, table: str, keys: tuple[str, ...]) -> Iterator[tuple[list[str] | None, str]]:
        full_keys = [key if "." in key else f"{table}.{key}" for key in keys]
        for source in self._sources:
            for key in full_keys:
                yield source.get(key), ""
            for key in full_keys:
                stem, _, index = key.rpartition("_")
                if index.isdecimal() and "{" in "".join(source.get(stem, ())):
                    yield source[stem], index

    def rich(
        self,
        table: str,
        *keys: str,
        fallback: str = "",
        parts: Mapping[str, Rich] | None = None,
        symbol: Callable[[str], str] = symbol_latex,
    ) -> Rich:
        if isinstance(keys[0], Verbatim):
            return [str(keys[0])]
        texts, index = next((found for found in self._candidates(table, keys) if found[0]), (None, ""))
        if texts is None:
            self.missed.add(f"{table}.{'|'.join(keys)}")
            return [fallback]
        parts = dict(parts or {})
        if index:
            parts |= {
                "i": [index],
                "member": [self.word("chord") if index == "0" else f"{self.word('brace')} {index}"],
            }
        rich, text, position = [""], texts[self._column], 0
        for markup in _MARKUP.finditer(text):
            rich[-1] += text[position : markup.start()]
            first, *rest = parts[markup[2]] if markup[2] else ["", symbol(markup[1]), ""]
            rich[-1] += first
            rich += rest
            position = markup.end()
        rich[-1] += text[position:]
        return rich

    def plain(self, table: str, *keys: str, fallback: str = "", **parts: str) -> str:
        """With any symbols by their names, such as k_c_90."""
        texts = {name: [part] for name, part in parts.items()}
        return "".join(self.rich(table, *keys, fallback=fallback, parts=texts, symbol=str))

    def word(self, key: str, **parts: str) -> str:
        return self.plain("word", key, fallback=key, **parts)

    def clause(self, clause: str) -> str:
        return clause.replace(" tab. ", f" {self.word('tab')} ")

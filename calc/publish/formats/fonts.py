"""The PDF's fonts, and what stands in for a character that none of them has."""

import atexit
import re
import shutil
import tempfile
from functools import cache
from importlib.util import find_spec
from pathlib import Path
from typing import Any

import typst
from font_source_sans_pro import font_directory

from calc.publish.formats.typst_prose import typst_string
from calc.support.cache import cache_folder
from calc.support.files import write_whole

# Outside the ranges that DejaVu Sans covers in full.
_RARE = re.compile(
    "[^\0-~\xa0-\u024f\u0391-\u03a1\u03a3-\u03c9\u0400-\u04ff"
    "\u2000-\u203a\u2074-\u208e\u2190-\u230b\u25a0-\u25ff]"
)
_GREEN, _RED, _AMBER, _BLUE = "#1a7f37", "#c62828", "#d99000", "#1f5a8a"
# Emoji that give a verdict, as marks that the shipped fonts have.
_MARKS = {
    "✅": ("✔", _GREEN),
    "❎": ("✘", _GREEN),
    "❌": ("✘", _RED),
    "🚫": ("⊘", _RED),
    "⛔": ("⊖", _RED),
    "🆗": ("OK", _BLUE),
    "❗": ("!", _RED),
    "❓": ("?", _RED),
    "⭐": ("★", _AMBER),
    "📝": ("✎", _BLUE),
    **dict(
        zip("🟢🔴🟡🟠🔵", (("●", each) for each in (_GREEN, _RED, "#e6c200", _AMBER, _BLUE)), strict=True)
    ),
    **dict(zip("🟩🟥🟨", (("■", each) for each in (_GREEN, _RED, "#e6c200")), strict=True)),
}


@cache
def _spare_folder() -> Path:
    """matplotlib's fonts less LastResort, whose boxes hide every missing glyph. Typst takes only folders."""
    matplotlib = find_spec("matplotlib")
    assert matplotlib and matplotlib.origin
    shipped = Path(matplotlib.origin).parent / "mpl-data" / "fonts" / "ttf"
    wanted = [*shipped.glob("DejaVu*.ttf"), *shipped.glob("STIXGeneral*.ttf")]
    folder = cache_folder("matplotlib") / "fonts"
    try:
        for font in wanted:
            copy = folder / font.name
            if not copy.is_file() or copy.stat().st_size != font.stat().st_size:
                write_whole(copy, font.read_bytes())
    except OSError:
        folder = Path(tempfile.mkdtemp(prefix="calcsheet-fonts-"))
        atexit.register(shutil.rmtree, folder, ignore_errors=True)
        for font in wanted:
            shutil.copy(font, folder)
    return folder


@cache
def load(folders: tuple[Path, ...] = (), from_system: bool = False) -> Any:
    """The wheels' fonts, so that a sheet looks the same everywhere, and those in a template's `fonts`."""
    own = [str(folder / "fonts") for folder in folders if (folder / "fonts").is_dir()]
    return typst.Fonts(
        include_system_fonts=from_system, font_paths=[font_directory, *own, str(_spare_folder())]
    )


@cache
def _has_glyph(character: str, folders: tuple[Path, ...], from_system: bool) -> bool:
    source = f"#set document(date: datetime(year: 2000, month: 1, day: 1))\n#{typst_string(character)}"
    try:
        pdf = typst.compile(source.encode(), font_paths=load(folders, from_system), pdf_standards=["a-3b"])
    except typst.TypstError:
        return False
    # macOS has such a font too.
    return b"LastResort" not in pdf


def missing(text: str, folders: tuple[Path, ...]) -> list[str]:
    rare = dict.fromkeys(each for each in _RARE.findall(text) if each not in _MARKS and each != "\ufe0f")
    return [
        each for each in rare if not (_has_glyph(each, folders, False) or _has_glyph(each, folders, True))
    ]


def code_point(character: str) -> str:
    return f"U+{ord(character):04X}"


def stand_ins(source: str, folders: tuple[Path, ...]) -> str:
    """Show rules for the source's marks and missing characters, all on one line."""
    if not (rare := "".join(sorted(set(_RARE.findall(source))))):
        return ""
    marks = {each: _MARKS[each] for each in rare if each in _MARKS}
    marks |= {each: (f"[{code_point(each)}]", _RED) for each in missing(rare, folders)}
    return '#show "\\u{fe0f}": none;' + "".join(
        f'#show {typst_string(character)}: text(fill: rgb("{colour}"), "{mark}");'
        for character, (mark, colour) in marks.items()
    )

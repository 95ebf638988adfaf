"""Naming what a sheet cannot show."""

from pathlib import Path

from calc.display.blocks import Block
from calc.words.catalogue import Catalogue

_TEXTS = Path(__file__).parent / "texts.toml"


def omission(key: str, what: str, language: str) -> Block:
    text, english = (Catalogue(each, [_TEXTS]).plain("omission", key, what=what) for each in (language, "en"))
    return {"type": "omission", "text": text, "english": english}


def as_note(block: Block, number: str, language: str) -> Block:
    words = (
        Catalogue(language).word("not_shown", cell=number, what=block["text"]) if number else block["text"]
    )
    return {"type": "note", "text": [words], "warning": True}


def report(document: Block, cell: str, key: str, what: str) -> Block:
    """For what only one format lacks: adds it to the document's omissions, and gives the note to print."""
    language = document["front"]["language"]
    block = omission(key, what, language)
    line = f"{cell}: {block['english']}" if cell else block["english"]
    if line not in document["omissions"]:
        document["omissions"].append(line)
    return as_note(block, cell.split()[1] if cell else "", language)

"""An executed notebook as a document: its first page, and its parts in the order of a style."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

import nbformat
from nbformat import NotebookNode

from calc.designs.result import Result
from calc.display.blocks import Block
from calc.display.markup import MEDIA_TYPE
from calc.display.report import Report
from calc.errors import InputError
from calc.inputs.case import LANGUAGES, Document
from calc.publish.formats.cells import CellReader
from calc.publish.formats.images import read_image
from calc.publish.formats.omissions import as_note
from calc.publish.run.execution import CLOSING, cell_name, cell_of, numbered
from calc.support.files import safe_stem
from calc.words.catalogue import Catalogue

_ROLES = ("inputs", "loads", "material", "strengths", "fire", "limits", "ductility")
_HIDING_TAGS = {"remove-cell", "remove_cell", "remove-output"}


def read_document(notebook: NotebookNode, folder: Path, defaults: dict[str, Any]) -> Block:
    """From a notebook that has just been run. `defaults` are the title block's keys, if it makes no Sheet.

    `omissions` lists, each with its cell, what the sheet cannot show. A format may add to it.
    """
    closing = notebook.metadata[CLOSING]
    front = dict(closing.get("front") or Report(Result(None, Document.read(defaults))).front())
    if defaults.get("language", front["language"]) != front["language"]:
        raise InputError(
            "language: expected a notebook that takes it from its parameters, by Sheet.from_parameters"
        )
    front["name"] = front["name"] or defaults.get("name", "")
    front["label"] = _label(front)

    parts: list[Block] = [{"role": "task", "title": "", "blocks": _task(front)}]
    omissions: list[str] = []
    reader, recorded = CellReader(notebook, folder, front["language"]), defaultdict(list)
    for count, payload in closing.get("shown", ()):
        recorded[id(cell_of(notebook, count)[1])].append(payload)
    for number, cell in numbered(notebook):
        name = cell_name(number, cell.source)
        try:
            for block in _cell_blocks(cell, recorded[id(cell)], reader):
                if block["type"] == "omission":
                    omissions.append(f"{name}: {block['english']}")
                    block = as_note(block, str(number), front["language"])
                _place({**block, "cell": name}, parts)
        except InputError as error:
            raise error.at(name) from None
    for payload in closing.get("unseen", ()):
        for block in _payload_blocks(payload, front["language"]):
            _place(block, parts)
    try:
        logo = read_image(folder / front["logo"]) if front["logo"] else None
    except InputError as error:
        raise error.at("logo") from None
    return {
        "front": front,
        "drawing": closing.get("drawing"),
        "logo": logo,
        "parts": parts,
        "attachment": _attachment(safe_stem(front["name"]), closing.get("case"), notebook),
        "omissions": omissions,
    }


def refusal(name: str, error: InputError) -> Block:
    """A page that says only why there is no sheet."""
    title = " / ".join(Catalogue(language).word("no_sheet") for language in LANGUAGES)
    front = Report(Result(None, Document.read({"title": title}))).front() | {"name": name, "label": name}
    blocks = [{"type": "note", "text": [message], "warning": True} for message in error.messages]
    parts = [{"role": "task", "title": "", "blocks": blocks}]
    return {
        "front": front,
        "drawing": None,
        "logo": None,
        "parts": parts,
        "attachment": None,
        "omissions": [],
    }


def _label(front: Block) -> str:
    """What a header says beside the title. A file that is named after its kind has no name of its own."""
    label = front["kind_title"] if front["kind"] and front["name"] == front["kind"] else front["name"]
    return "" if label == front["title"] else label


def _task(front: Block) -> list[Block]:
    texts = [front["description"], [front["notes"]] if front["notes"] else []]
    if front["kind"]:
        texts.append([Catalogue(front["language"]).word("legend")])
    return [{"type": "note", "text": text, "warning": False} for text in texts if text]


def _cell_blocks(cell: NotebookNode, recorded: list[Block], reader: CellReader) -> Iterator[Block]:
    """The cell's outputs, and in their order what the sheet recorded there that no output holds."""
    if _HIDING_TAGS & set(cell.metadata.get("tags", ())):
        # A cell can be hidden, but not what it adds to the verdict.
        blocks = (block for payload in recorded for block in payload["blocks"])
        if any(block["type"] in ("check", "rule") for block in blocks):
            for payload in recorded:
                yield from _payload_blocks(payload, reader.language)
        return
    yield from reader.source(cell)
    waiting = list(recorded)
    for output in _with_whole_streams(cell.get("outputs", ())):
        payload = output.get("data", {}).get(MEDIA_TYPE)
        if payload is None:
            yield from reader.output(output, cell)
        elif "serial" not in payload:
            yield from _payload_blocks(payload, reader.language)
        else:
            while waiting and waiting[0]["serial"] <= payload["serial"]:
                yield from _payload_blocks(waiting.pop(0), reader.language)
    for payload in waiting:
        yield from _payload_blocks(payload, reader.language)


def _with_whole_streams(outputs: Sequence[NotebookNode]) -> list[NotebookNode]:
    """A kernel sends printed text in pieces, which can part a line or a colour."""
    joined: list[NotebookNode] = []
    for output in outputs:
        if joined and "name" in output and joined[-1].get("name") == output.name:
            joined[-1] = NotebookNode(output, text=joined[-1].text + output.text)
        else:
            joined.append(output)
    return joined


def _payload_blocks(payload: Block, language: str) -> Iterator[Block]:
    if "section" in payload:
        yield {"type": "heading", "title": payload["title"], "section": payload["section"]}
    if "summary" in payload and "own" not in payload:
        other = payload["summary"]
        title = f"{Catalogue(language).word('other_result')}: {other['title']}"
        yield {"type": "note", "text": [title], "warning": False}
        yield {"type": "summary", "front": other}
    yield from payload.get("blocks", ())


def _place(block: Block, parts: list[Block]) -> None:
    """A user's own part goes with the section before it, or with the design if it comes after the last."""
    last = parts[-1]
    if block["type"] != "heading":
        if block["type"] == "listing" and last["blocks"] and last["blocks"][-1]["type"] == "listing":
            last["blocks"][-1] = {"type": "listing", "rows": last["blocks"][-1]["rows"] + block["rows"]}
        else:
            last["blocks"].append(block)
        return
    section = block.get("section")
    if section is None:
        role = "design" if last["role"] in ("limits", "ductility") else last["role"]
    else:
        role = section if section in _ROLES else "design"
    heading: Block = {key: block[key] for key in ("title", "html", "cell") if key in block}
    parts.append({"role": role, **heading, "blocks": [], "is_own": section is None})


def _attachment(stem: str, case: str | None, notebook: NotebookNode) -> Block:
    """The case, where it gives the whole calculation; otherwise the notebook's source."""
    if case:
        return {"name": f"{stem}.toml", "content": case, "media_type": "application/toml"}
    cells: list[dict[str, Any]] = []
    for number, cell in enumerate(notebook.cells):
        kept: dict[str, Any] = {
            key: cell[key] for key in ("cell_type", "source", "attachments") if key in cell
        }
        kept |= {"id": str(number), "metadata": {"tags": list(cell.metadata.get("tags", ()))}}
        cells.append(kept | ({"outputs": [], "execution_count": None} if cell.cell_type == "code" else {}))
    source = nbformat.from_dict({"cells": cells, "metadata": {}, "nbformat": 4, "nbformat_minor": 5})
    return {"name": f"{stem}.ipynb", "content": nbformat.writes(source), "media_type": "application/json"}


def _with_fire(chapters: Sequence[tuple[str, Sequence[str]]]) -> Sequence[tuple[str, Sequence[str]]]:
    """A style that has no place for fire gets a chapter for it after the design's."""
    if any("fire" in roles for _, roles in chapters):
        return chapters
    after = next((at for at, (_, roles) in enumerate(chapters, 1) if "design" in roles), len(chapters))
    return [*chapters[:after], ("fire", ["fire"]), *chapters[after:]]


def arrange(document: Block, chapters: Sequence[tuple[str, Sequence[str]]]) -> Block:
    """The document with its `blocks` in one run, numbered headings among them."""
    front, blocks = document["front"], []
    counters = [0, 0]

    def heading(level: int, part: Block) -> None:
        counters[level - 1 :] = [counters[level - 1] + 1, 0][: 3 - level]
        number = ".".join(map(str, counters[:level]))
        blocks.append(
            {
                "type": "heading",
                "level": level,
                "number": number,
                "title": part["title"],
                "html": part.get("html", ""),
                "id": f"s{number.replace('.', '-')}",
            }
        )

    if front["kind"]:
        catalogue, chapters = Catalogue(front["language"]), _with_fire(chapters)
        if lost := {part["role"] for part in document["parts"]}.difference(*(roles for _, roles in chapters)):
            raise InputError(f"the template's chapters have no place for: {', '.join(sorted(lost))}")
        for key, roles in chapters:
            parts = [part for role in roles for part in document["parts"] if part["role"] == role]
            if parts:
                heading(1, {"title": catalogue.plain("chapter", key, fallback=key)})
            for part in parts:
                if part["title"] and (len(parts) > 1 or part["role"] == "design" or part["is_own"]):
                    heading(2, part)
                blocks += part["blocks"]
    else:
        for part in document["parts"]:
            if part["title"]:
                heading(1, part)
            blocks += part["blocks"]
    return {
        **document,
        "blocks": blocks,
        "headings": [block for block in blocks if block["type"] == "heading"],
    }

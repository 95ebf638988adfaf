"""An executed notebook as a document: its first page, and its parts in the order of a style."""

from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

import nbformat
from nbformat import NotebookNode

from calc import __version__
from calc.designs.result import Result
from calc.display.blocks import Block
from calc.display.markup import MEDIA_TYPE
from calc.display.report import Report
from calc.errors import InputError
from calc.inputs.case import Document
from calc.publish.formats import prose
from calc.publish.formats.images import read_image
from calc.publish.run.execution import cell_error, cell_name
from calc.support.files import safe_stem
from calc.words.catalogue import Catalogue

_ROLES = ("inputs", "loads", "material", "strengths", "limits", "ductility")
_HIDING_TAGS = {"remove-cell", "remove_cell", "remove-output"}


def _payloads(cell: NotebookNode) -> Iterator[Block]:
    return (
        output.data[MEDIA_TYPE] for output in cell.get("outputs", ()) if MEDIA_TYPE in output.get("data", {})
    )


def is_of_this_version(notebook: NotebookNode) -> bool:
    """Outputs that another release saved may have another form, or results that have been corrected since."""
    fronts = (
        payload["front"] for cell in notebook.cells for payload in _payloads(cell) if "front" in payload
    )
    return all(front["version"] == __version__ for front in fronts)


def read_document(notebook: NotebookNode, folder: Path, defaults: dict[str, Any]) -> Block:
    """`defaults` are the title block's keys, for a notebook that makes no Sheet."""
    payloads = [payload for cell in notebook.cells for payload in _payloads(cell)]
    openings = [payload for payload in payloads if payload.get("opens")]
    if len(openings) > 1:
        raise InputError("expected one Sheet in a notebook, so that the first page has one verdict")
    fronts = [payload["front"] for payload in payloads if "front" in payload]
    front = dict(fronts[-1] if fronts else Report(Result(None, Document.read(defaults))).front())
    if defaults.get("language", front["language"]) != front["language"]:
        raise InputError(
            "language: expected a notebook that takes it from its parameters, by Sheet.from_parameters"
        )
    front["name"] = front["name"] or defaults.get("name", "")
    front["label"] = _label(front)

    parts: list[Block] = [{"role": "task", "title": "", "blocks": _task(front)}]
    for number, cell in enumerate(notebook.cells, 1):
        for output in cell.get("outputs", ()):
            if output.output_type == "error":
                raise cell_error(number, cell.source, output.ename, output.evalue)
        if not _HIDING_TAGS & set(cell.metadata.get("tags", ())):
            try:
                for block in _cell_blocks(cell, folder, front["language"]):
                    _place(block, parts)
            except InputError as error:
                raise error.at(cell_name(number, cell.source)) from None
    try:
        logo = read_image(folder / front["logo"]) if front["logo"] else None
    except InputError as error:
        raise error.at("logo") from None
    cases = [payload["case"] for payload in payloads if "case" in payload]
    attachment = _attachment(safe_stem(front["name"]), cases[-1] if cases else None, notebook)
    drawing = openings[0]["drawing"] if openings else None
    return {"front": front, "drawing": drawing, "logo": logo, "parts": parts, "attachment": attachment}


def _label(front: Block) -> str:
    """What a header says beside the title. A file that is named after its kind has no name of its own."""
    label = front["kind_title"] if front["kind"] and front["name"] == front["kind"] else front["name"]
    return "" if label == front["title"] else label


def _task(front: Block) -> list[Block]:
    texts = [front["description"], [front["notes"]] if front["notes"] else []]
    if front["kind"]:
        texts.append([Catalogue(front["language"]).word("legend")])
    return [{"type": "note", "text": text, "warning": False} for text in texts if text]


def _cell_blocks(cell: NotebookNode, folder: Path, language: str) -> Iterator[Block]:
    if cell.cell_type == "markdown":
        yield from prose.from_markdown(cell.source, folder, cell.get("attachments", {}))
    for output in cell.get("outputs", ()):
        payload = output.get("data", {}).get(MEDIA_TYPE)
        if payload is not None:
            if "section" in payload:
                yield {"type": "heading", "title": payload["title"], "section": payload["section"]}
            if "summary" in payload and "front" not in payload:
                other = payload["summary"]
                title = f"{Catalogue(language).word('other_result')}: {other['title']}"
                yield {"type": "note", "text": [title], "warning": False}
                yield {"type": "summary", "front": other}
            yield from payload.get("blocks", ())
        elif "data" in output:
            yield from prose.from_output(output.data, folder, language != "en")
        elif output.get("name") == "stdout":
            yield {"type": "printed", "text": output.text.rstrip()}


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
    parts.append({"role": role, "title": block["title"], "blocks": [], "is_own": section is None})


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


def arrange(document: Block, chapters: Sequence[tuple[str, Sequence[str]]]) -> Block:
    """The document with its `blocks` in one run, numbered headings among them."""
    front, blocks = document["front"], []
    counters = [0, 0]

    def heading(level: int, title: str) -> None:
        counters[level - 1 :] = [counters[level - 1] + 1, 0][: 3 - level]
        number = ".".join(map(str, counters[:level]))
        blocks.append(
            {
                "type": "heading",
                "level": level,
                "number": number,
                "title": title,
                "id": f"s{number.replace('.', '-')}",
            }
        )

    if front["kind"]:
        catalogue = Catalogue(front["language"])
        if lost := {part["role"] for part in document["parts"]}.difference(*(roles for _, roles in chapters)):
            raise InputError(f"the template's chapters have no place for: {', '.join(sorted(lost))}")
        for key, roles in chapters:
            parts = [part for role in roles for part in document["parts"] if part["role"] == role]
            if parts:
                heading(1, catalogue.plain("chapter", key, fallback=key))
            for part in parts:
                if part["title"] and (len(parts) > 1 or part["role"] == "design" or part["is_own"]):
                    heading(2, part["title"])
                blocks += part["blocks"]
    else:
        for part in document["parts"]:
            if part["title"]:
                heading(1, part["title"])
            blocks += part["blocks"]
    return {
        **document,
        "blocks": blocks,
        "headings": [block for block in blocks if block["type"] == "heading"],
    }

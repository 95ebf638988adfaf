"""Many sheets as one PDF, with a cover, a summary of verdicts and continuous page numbers."""

from collections.abc import Mapping

from calc import __version__
from calc.display.blocks import Block
from calc.publish.batch.ledger import Ledger, Outcome
from calc.publish.exporters import PdfExporter

_COVER = ("project", "project_number", "site", "author", "checker", "revision", "annex")


def bind(name: str, outcomes: Mapping[str, Outcome], ledger: Ledger, template: str) -> bytes:
    """The cover follows the first sheet's language and style. A case without a sheet is listed as such."""
    exporter = PdfExporter(template_name=template)
    files: dict[str, bytes] = {}
    entries: list[Block] = []
    fronts: list[Block] = []
    logos: list[str] = []
    for number, (stem, outcome) in enumerate(outcomes.items(), 1):
        if outcome.errors:
            entries.append(
                {"name": outcome.name, "verdict": "invalid", "governing": "", "percent": "", "prefix": None}
            )
            continue
        document, prefix = ledger.document(stem), f"sheet{number}-"
        front, attachment = document["front"], document["attachment"]
        attachment["name"] = f"{stem}.{attachment['name'].rpartition('.')[2]}"
        files |= exporter.template_for(front["style"], front["language"]).sheet_files(document, prefix)
        governing = next(
            (check for check in front["checks"] if check["governs"]), {"title": [], "percent": ""}
        )
        entry = {"name": outcome.name, "title": front["title"], "verdict": front["verdict"], "prefix": prefix}
        entries.append({**entry, "governing": "".join(governing["title"]), "percent": governing["percent"]})
        fronts.append(front)
        logos += [document["logo"]] if document["logo"] and not logos else []

    first, latest = fronts[0], max(fronts, key=lambda front: front["day"])
    stated = {key: ", ".join(dict.fromkeys(filter(None, (front[key] for front in fronts)))) for key in _COVER}
    fields = [(key, value) for key, value in {**stated, "date": latest["date"]}.items() if value]
    book = {
        "name": name.removesuffix(".pdf"),
        "language": first["language"],
        "version": __version__,
        "logo": next(iter(logos), None),
    }
    cover = exporter.template_for(first["style"], first["language"])
    main = cover.fill("book.typ.j2", None, book={**book, "fields": fields, "entries": entries})
    return cover.compile({**files, **cover.files, "main.typ": main.encode()}, latest["day"])

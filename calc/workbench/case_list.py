"""What the page says of each case and each kind, as HTML."""

from functools import cache
from html import escape
from pathlib import Path

from calc.core.entries import Figure
from calc.designs.kinds import KINDS
from calc.display.markup import svg_url
from calc.display.report import Report
from calc.errors import InputError
from calc.readers.examples import example
from calc.readers.sources import check
from calc.support.patience import NotYetCalculated, only_quick_work
from calc.workbench import project_folder
from calc.workbench.look import Words, lines, link, messages_of


def _cells(*cells: str, kind: str = "") -> str:
    return f'<div class="cs-cells {kind}">{"".join(f"<div>{cell}</div>" for cell in cells)}</div>'


def _title(name: str, *about: str) -> str:
    return f"<b>{escape(name)}</b>{lines([' · '.join(filter(None, about))], 'cs-note')}"


def _badge(verdict: str, words: Words) -> str:
    return f'<span class="cs-badge cs-{verdict}">{escape(words.word(verdict))}</span>'


def heading(words: Words) -> str:
    return _cells(*(escape(words(key)) for key in ("name", "verdict", "utilisation")), "PDF", kind="cs-head")


def draft_line(name: str, kind: str, words: Words) -> str:
    title = _title(name, KINDS[kind].catalogue(words.language).plain("kind", "title"))
    return _cells(title, "", "", "")


def case_line(path: Path, words: Words) -> str:
    """From the file as it is; a saved sheet has no say in the verdict."""
    try:
        with only_quick_work():
            result = check(path)
        catalogue, governing = result.catalogue(words.language), result.governing
        about = catalogue.plain("kind", "title"), catalogue.word(result.case.annex or "")
        title = _title(result.case.name, *about, path.name if path.stem != result.case.name else "")
        report = Report(result, result.case.model_copy(update={"language": words.language}))
        verdict, bar = result.verdict or "invalid", ""
        if governing:
            width = min(max(governing.utilisation, 0), 1) * 100
            bar = (
                f'<span class="cs-bar"><span class="cs-{verdict}" style="width: {width:.0f}%"></span></span>'
            )
            bar += f"<b>{escape(report.outcome(governing)['percent'])}</b>"
            bar += lines(["".join(report.check_title(governing)[::2])], "cs-note")
    except NotYetCalculated:
        badge = f'<span class="cs-badge cs-invalid">{escape(words("waiting"))}</span>'
        return _cells(_title(project_folder.name_of(path)), badge, "", "")
    except Exception as error:  # One case must not take the list down.
        errors = lines(messages_of(error, path.parent)[:5]) + link(path, path.parent, words("edit_file"))
        return _cells(
            _title(project_folder.name_of(path)), _badge("invalid", words), errors, kind="cs-broken"
        )
    sheet = ""
    if project_folder.sheet_of(path).exists():
        current = project_folder.current_sheet(path)
        sheet = link(current, path.parent, "PDF") if current else lines([words("outdated")], "cs-stale")
    return _cells(title, _badge(verdict, words), bar, sheet)


@cache
def kind_picture(kind: str, language: str) -> str:
    description = escape(KINDS[kind].catalogue(language).plain("kind", "description"))
    try:
        drawing = Report(check(example(kind), language=language)).figure(Figure("overview"))
    except InputError:
        return f'<div class="cs-note">{description}</div>'
    return f'<img src="{svg_url(drawing["svg"])}" alt="{description}">'

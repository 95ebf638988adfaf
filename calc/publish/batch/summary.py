"""A run's verdicts as a workbook."""

import io
from collections.abc import Iterable
from urllib.parse import quote

from openpyxl import Workbook
from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE
from openpyxl.styles import Font, PatternFill

from calc.publish.batch.ledger import Outcome
from calc.words.notation import UNBOUNDED

_WIDTHS = {
    "name": 28,
    "kind": 17,
    "verdict": 15,
    "utilisation": 12,
    "governing": 22,
    "sheet": 32,
    "source": 40,
    "errors": 80,
}


def summary_workbook(outcomes: Iterable[Outcome]) -> bytes:
    workbook = Workbook()
    sheet = workbook.worksheets[0]
    sheet.title = "summary"
    sheet.append(list(_WIDTHS))
    for cell, width in zip(sheet[1], _WIDTHS.values(), strict=True):
        cell.font = Font(bold=True)
        sheet.column_dimensions[cell.column_letter].width = width
    for row, each in enumerate(outcomes, 2):
        file = each.files[0].name if each.files else None
        values = (
            each.name,
            each.kind,
            each.verdict,
            "∞" if (each.utilisation or 0) >= UNBOUNDED else each.utilisation,
            each.governing,
            file,
            each.place,
            "\n".join(each.errors),
        )
        cells = dict(
            zip(_WIDTHS, (sheet.cell(row, column + 1) for column in range(len(values))), strict=True)
        )
        for cell, value in zip(cells.values(), values, strict=True):
            if isinstance(value, str) and value:
                cell.value = ILLEGAL_CHARACTERS_RE.sub("", value)
                # Text, even where it begins with an equals sign, and still text after it is edited.
                cell.data_type, cell.quotePrefix = "s", value[0] in "=+-@"
            elif value != "":
                cell.value = value
        is_close = each.utilisation is not None and 1 < each.utilisation < 1.001
        cells["utilisation"].number_format = "0.000000%" if is_close else "0.0%"
        if file:
            cells["sheet"].hyperlink, cells["sheet"].font = (
                quote(file),
                Font(color="1F5A8A", underline="single"),
            )
        if each.verdict not in ("pass", None):
            cells["verdict"].font, cells["verdict"].fill = (
                Font(bold=True, color="FFFFFF"),
                PatternFill("solid", fgColor="8F1D14"),
            )
    sheet.freeze_panes, sheet.auto_filter.ref = "A2", sheet.dimensions
    output = io.BytesIO()
    workbook.save(output)
    return output.getvalue()

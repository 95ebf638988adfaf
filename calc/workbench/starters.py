"""What `calcsheet new` writes: a case to start from, with its help."""

import csv
import io
import json
from pathlib import Path
from typing import Any, NamedTuple

from calc.core.entries import Value
from calc.designs.kinds import KINDS
from calc.errors import InputError
from calc.inputs.case import Document
from calc.inputs.fields import Field
from calc.readers.examples import example
from calc.readers.sources import check
from calc.support.shipped_files import NOTEBOOKS

GROUPS = ("design", "material", "geometry", "loads", "document")
_TABLE_ROWS = 2000


class Key(NamedTuple):
    name: str
    field: Field
    label: str
    is_required: bool
    default: Any

    @property
    def help(self) -> str:
        default = f"; default {json.dumps(self.default)}" if self.default not in (None, "", ()) else ""
        return f"{self.label}: {self.field.expected()}{'' if self.is_required else f' (optional{default})'}"


def keys_of(kind: str, language: str = "en") -> list[Key]:
    """A kind's keys in the order of a form."""
    model, catalogue = KINDS[kind].inputs, KINDS[kind].catalogue(language)
    keys = []
    for name, field in model.fields().items():
        is_required = model.is_required(name)
        default = None if is_required else model.model_fields[name].default
        keys.append(Key(name, field, catalogue.plain("input", name), is_required, default))
    return sorted(keys, key=lambda key: (GROUPS.index(key.field.group), key.name == "overrides"))


def _example_values(kind: str) -> dict[str, Any]:
    return {key: value for key, value in check(example(kind)).inputs().items() if key != "name"}


def _placeholder(key: Key) -> Any:
    if key.default not in (None, ()):
        return key.default
    if key.field.choices:
        return key.field.choices[0]
    return f"... {key.field.unit}".strip() if key.field.is_numeric else ""


def as_toml(kind: str) -> bytes:
    values, catalogue = _example_values(kind), KINDS[kind].catalogue()
    lines = [
        f"# {catalogue.plain('kind', 'title')}. The values are an example's: replace every one.",
        f'kind = "{kind}"',
    ]
    group = ""
    for key in keys_of(kind):
        if key.field.group != group:
            group = key.field.group
            lines += ["", f"# --- {catalogue.plain('group', group)} ---"]
        value = json.dumps(values.get(key.name, _placeholder(key)), ensure_ascii=False)
        setting = "overrides.gamma_M0 = 1.1" if key.name == "overrides" else f"{key.name} = {value}"
        lines += [f"# {key.help}", setting if key.name in values else f"# {setting}"]
    return "\n".join([*lines, ""]).encode()


def table_cell(case: Document, key: Key) -> Any:
    """An input as one cell or one text box holds it: a quantity as its number in the field's own unit."""
    value = getattr(case, key.name)
    if isinstance(value, Value):
        return float(f"{value.magnitude:.12g}")
    plain = case.plain().get(key.name)
    if isinstance(plain, dict):
        return "; ".join(f"{name} = {setting}" for name, setting in plain.items())
    if isinstance(plain, list):
        return ("+" if all(isinstance(item, int) for item in plain) else "; ").join(map(str, plain))
    return str(plain).lower() if isinstance(plain, bool) else plain


def _columns(kind: str) -> list[tuple[Key | None, str, Any]]:
    """Each column's key, header and example value. A quantity's unit goes into the header."""
    case = check(example(kind), name=f"{kind}_1").case
    keys = sorted(
        (key for key in keys_of(kind) if key.name not in ("overrides", "exercise")),
        key=lambda key: key.name != "name",
    )
    headers = (f"{key.name} [{key.field.unit}]" if key.field.unit else key.name for key in keys)
    return [
        (None, "kind", kind),
        *((key, header, table_cell(case, key)) for key, header in zip(keys, headers, strict=True)),
    ]


def as_csv(kind: str) -> bytes:
    columns, output = _columns(kind), io.StringIO()
    writer = csv.writer(output)
    writer.writerow(header for _, header, _ in columns)
    writer.writerow(f"{value:g}" if isinstance(value, float) else value for *_, value in columns)
    writer.writerows([[], *([f"# {key.name} - {key.help}"] for key, *_ in columns if key)])
    return output.getvalue().encode("utf-8-sig")


def as_workbook(kind: str) -> bytes:
    from openpyxl import Workbook
    from openpyxl.styles import Alignment, Font, PatternFill
    from openpyxl.worksheet.datavalidation import DataValidation

    from calc.readers.workbooks import HELP_SHEET

    workbook = Workbook()
    sheet, help_sheet = workbook.worksheets[0], workbook.create_sheet(HELP_SHEET)
    sheet.title, sheet.freeze_panes = kind[:31], "C2"
    help_sheet.column_dimensions["A"].width, help_sheet.column_dimensions["B"].width = 26, 150
    help_sheet.append(["", "A row is a case. Bold columns are required. A cell may carry its own unit."])
    for column, (key, header, value) in enumerate(_columns(kind), 1):
        top, first = sheet.cell(1, column, header), sheet.cell(2, column, value)
        top.font = Font(bold=key is None or key.is_required)
        top.fill, top.alignment = PatternFill("solid", fgColor="DFEAF3"), Alignment(vertical="center")
        letter = top.column_letter
        sheet.column_dimensions[letter].width = max(len(header), len(str(value or ""))) + 3
        choices = key.field.choices if key else (kind,)
        rule = (
            DataValidation(type="list", formula1=f'"{",".join(choices)}"', showErrorMessage=True)
            if choices
            else DataValidation()
        )
        rule.allow_blank = True
        if key:
            rule.promptTitle, rule.prompt, rule.showInputMessage = key.name[:32], key.help[:255], True
            help_sheet.append([key.name, key.help])
            if not key.field.is_numeric and key.name != "date":
                # As text, or 8.8 and 3-4-3 turn into dates.
                sheet.column_dimensions[letter].number_format = first.number_format = "@"
        rule.add(f"{letter}2:{letter}{_TABLE_ROWS}")
        sheet.add_data_validation(rule)
    output = io.BytesIO()
    workbook.save(output)
    return output.getvalue()


def starter(kind: str, path: Path) -> bytes:
    suffix = path.suffix.lower()
    if suffix == ".ipynb":
        return (NOTEBOOKS / f"{kind}.ipynb").read_bytes()
    writers = {".toml": as_toml, ".csv": as_csv, ".xlsx": as_workbook}
    if suffix not in writers or kind == "blank":
        endings = ".ipynb" if kind == "blank" else ".toml, .xlsx, .csv or .ipynb"
        raise InputError(f"{path}: expected a name that ends in {endings}")
    return writers[suffix](kind)

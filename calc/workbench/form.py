"""A live form for any kind, generated from its inputs."""

from collections.abc import Callable
from html import escape
from itertools import count
from pathlib import Path
from typing import Any
from urllib.parse import quote

import ipywidgets as widgets
import tomli_w

from calc.designs.kinds import KINDS, calculate
from calc.designs.result import Result
from calc.display.report import Report
from calc.errors import InputError
from calc.inputs.fields import Flag, InColumn
from calc.notebook.outputs import screen_html, summary_payload
from calc.publish.render import render
from calc.readers.examples import example
from calc.readers.sources import Source, read_one
from calc.support.files import safe_stem, seen_from, write_whole
from calc.words.catalogue import Catalogue
from calc.words.notation import unit_plain
from calc.workbench.starters import GROUPS, Key, keys_of, table_cell

_LABEL = '<span title="{}" style="line-height: 1.15; display: block">{}</span>'
_ERROR = '<span class="calcsheet-error" style="color: #8f1d14; line-height: 1.2; display: block">{}</span>'


class _Entry:
    """One input: its label, its widget, its unit and the place for its error."""

    def __init__(self, key: Key, start: Result, catalogue: Catalogue) -> None:
        self.key, self.error = key, widgets.HTML(layout={"display": "none"})
        field, value = key.field, table_cell(start.case, key)
        options = {"layout": {"width": "150px", "flex": "none"}, "tooltip": key.help}
        if isinstance(field, Flag):
            self.widget = widgets.Checkbox(value=getattr(start.case, key.name), indent=False, **options)
        elif field.choices:
            blank = [] if key.is_required or key.default else [""]
            self.widget = widgets.Dropdown(
                options=[*blank, *field.choices], value=getattr(start.case, key.name) or "", **options
            )
        else:
            text = "" if value is None else f"{value:.12g}" if isinstance(value, float) else str(value)
            box = widgets.Textarea if key.name == "notes" else widgets.Text
            self.widget = box(
                text, placeholder="" if key.is_required else catalogue.word("optional"), **options
            )
        self.widget.add_class(f"calcsheet-{key.name}")
        label = _LABEL.format(escape(key.help), escape(key.label))
        line = [
            widgets.HTML(label, layout={"flex": "1"}),
            self.widget,
            widgets.Label(unit_plain(field.unit), layout={"width": "48px"}),
        ]
        self.box = widgets.VBox([widgets.HBox(line, layout={"align_items": "center"}), self.error])

    def read(self) -> Any:
        value, unit = self.widget.value, self.key.field.unit
        return InColumn(value, unit) if unit and value.strip() else value

    def complain(self, messages: list[str]) -> None:
        self.error.value = "".join(_ERROR.format(escape(message)) for message in messages)
        self.error.layout.display = None if messages else "none"


class Form(widgets.HBox):
    """`result` follows the fields, and is None while any of them is wrong."""

    def __init__(self, start: Result, folder: Path, logo_folder: Path) -> None:
        self.kind, self.folder, self._logo_folder = start.kind, folder, logo_folder
        self.result: Result | None = None
        self._saved: set[Path] = set()
        self._catalogue = catalogue = start.catalogue()
        self.entries = {
            key.name: _Entry(key, start, catalogue) for key in keys_of(start.kind, start.case.sheet_language)
        }
        self.summary, self.status = widgets.HTMLMath(), widgets.HTML()
        self.save_button = widgets.Button(description=catalogue.word("save_case"), icon="save")
        self.export_button = widgets.Button(
            description=catalogue.word("export_pdf"), icon="file-pdf-o", button_style="primary"
        )
        self.save_button.on_click(lambda _: self._report(self.save))
        self.export_button.on_click(lambda _: self._report(self.export))

        panels = []
        for group in GROUPS:
            boxes = [entry.box for entry in self.entries.values() if entry.key.field.group == group]
            if boxes:
                title = catalogue.plain("group", group)
                is_open = group in ("geometry", "loads")
                panels.append(
                    widgets.Accordion(
                        [widgets.VBox(boxes)], titles=[title], selected_index=0 if is_open else None
                    )
                )
        buttons = widgets.HBox(
            [self.save_button, self.export_button, self.status], layout={"flex_flow": "row wrap"}
        )
        super().__init__(
            [
                widgets.VBox(panels, layout={"flex": "0 0 450px"}),
                widgets.VBox([buttons, self.summary], layout={"flex": "1 1 420px"}),
            ],
            layout={"flex_flow": "row wrap"},
        )
        for entry in self.entries.values():
            entry.widget.observe(self._update, "value")
        self._update()

    def _update(self, _: object = None) -> None:
        messages: list[str] = []
        # Nothing of the old result may stay on the screen, whatever goes wrong with the new one.
        self.result, self.status.value = None, ""
        try:
            self.result = calculate(
                {"kind": self.kind, **{name: entry.read() for name, entry in self.entries.items()}}
            )
        except InputError as error:
            messages = error.messages
        finally:
            self.save_button.disabled = self.export_button.disabled = self.result is None
            if self.result is None:
                lines = [self._catalogue.word("invalid"), *messages]
                self.summary.value = "".join(_ERROR.format(escape(line)) for line in lines)
        for name, entry in self.entries.items():
            entry.complain(
                [message.partition(": ")[2] for message in messages if message.startswith(f"{name}: ")]
            )
        if self.result:
            case = self.result.case
            self.summary.value = screen_html(
                summary_payload(Report(self.result)), case.sheet_style, case.sheet_language
            )

    def _inputs(self) -> dict[str, Any]:
        if self.result is None:
            raise InputError("the form has errors")
        inputs = {"name": self.kind, **self.result.inputs()}
        if "logo" in inputs:
            inputs["logo"] = seen_from(self.folder, inputs["logo"], self._logo_folder)
        return inputs

    def save(self) -> Path:
        """Write the case as TOML. A file that this form did not write is never replaced."""
        inputs = self._inputs()
        stem = safe_stem(inputs["name"])
        paths = (self.folder / f"{stem}{f'-{number}' if number > 1 else ''}.toml" for number in count(1))
        path = next(path for path in paths if path in self._saved or not path.exists())
        write_whole(path, tomli_w.dumps(inputs).encode())
        self._saved.add(path)
        return path

    def export(self) -> Path:
        return render(self._inputs(), self.folder / "sheets")[0].files[0]

    def _report(self, action: Callable[[], Path]) -> None:
        self.status.value = "…"
        try:
            path = action().as_posix()
            self.status.value = f'<a href="{quote(path)}" target="_blank">{escape(path)}</a>'
        except (InputError, OSError) as error:
            self.status.value = _ERROR.format(escape(str(error)))


def form(case: Source, /, **changes: Any) -> Form:
    """A form for a case, or for a kind, which starts from its example. It saves to the working folder."""
    source = example(case) if isinstance(case, str) and case in KINDS else case
    return Form(
        read_one(source, changes), Path(), Path(source).parent if isinstance(source, str | Path) else Path()
    )

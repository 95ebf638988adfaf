"""A live form for any kind, generated from its inputs. It edits a case's TOML file."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from html import escape
from pathlib import Path
from typing import Any

import ipywidgets as widgets
import tomli_w

from calc.designs.kinds import KINDS, calculate, read_kind
from calc.designs.result import Result
from calc.display.report import Report
from calc.errors import InputError
from calc.explore.sizing import size
from calc.inputs.case import LANGUAGES
from calc.notebook.outputs import summary_payload
from calc.readers.examples import example
from calc.readers.project import PROJECT_FILE, read_project
from calc.readers.sources import Source, read_row
from calc.support.files import safe_stem, seen_from
from calc.support.patience import NotYetCalculated, only_quick_work, watched_by
from calc.workbench import documents, look, project_folder
from calc.workbench.case_notebook import write_notebook
from calc.workbench.entries import Entry, field_text
from calc.workbench.look import Status, Words, button, lines, link, show, styled
from calc.workbench.starters import GROUPS, keys_of


class Form(widgets.VBox):
    """`result` follows the fields and the file, and is None while either is wrong.

    Only the fields that differ from the file are written to it. `path` is None until the case is saved.
    A form without a name keeps each variant that it saves, under `default_name` and a number.
    """

    def __init__(
        self, text: str, folder: Path, path: Path | None = None, default_name: str = "", language: str = ""
    ) -> None:
        self.folder, self.path, self.language = folder, path, language
        self.kind = read_kind(documents.own_row(text, Path()).values.get("kind")).name
        self.result: Result | None = None
        self.is_waiting = False
        self._text, self._default_name = text, default_name or self.kind
        self._is_nameless, self._is_setting, self._words = path is None, False, Words(language or "en")
        self._stamp: object = None
        self._file_errors: list[str] = []
        self._conflicts: set[str] = set()
        self._labelled: object = None
        self._keys = keys_of(self.kind)
        self.entries = {key.name: Entry(key.name, key.field) for key in self._keys}
        self._in_file = dict.fromkeys(self.entries, "")
        super().__init__(self._lay_out())
        styled(self, "cs-form")
        for entry in self.entries.values():
            entry.widget.observe(self._on_edit, "value")
        self._take(text)
        self.follow_file()
        look.watch(self, self.follow_file)

    def _lay_out(self) -> list[widgets.Widget]:
        self.summary, self.working = widgets.HTML(), widgets.HTML()
        self.status, self.state = Status(self.folder), styled(widgets.HTML(), "cs-state")
        self.save_button = self._button(self._save_and_tell, "cs-primary")
        self.export_button = self._button(self.export)
        self.analyse_button = self._button(self.analyse, "cs-primary")
        self.progress = widgets.FloatProgress(max=1, layout={"display": "none"})
        self._buttons = {
            "analyse": self.analyse_button,
            "save": self.save_button,
            "size": self._button(self.size),
            "export_pdf": self.export_button,
            "bind": self._button(self._bind_and_tell),
            "notebook": self._button(self._notebook_and_tell),
        }
        self._other_buttons = {
            "discard": button("", self.discard, "cs-quiet"),
            "keep_mine": button("", lambda: self.settle(keep_mine=True)),
            "take_theirs": button("", lambda: self.settle(keep_mine=False)),
        }
        discard, *choices = self._other_buttons.values()
        self.conflict = widgets.HTML()
        self._conflict_box = styled(widgets.HBox([self.conflict, *choices]), "cs-conflict")
        self._panels = {}
        for group in GROUPS:
            entries = (each for each in self.entries.values() if each.field.group == group)
            if boxes := [each.box for each in entries if each.name != "name"]:
                opened = None if group == "document" else 0
                self._panels[group] = widgets.Accordion([widgets.VBox(boxes)], selected_index=opened)
        name = styled(self.entries["name"].box, "cs-name")
        tools = styled(
            widgets.HBox([name, *self._buttons.values(), self.progress, self.state, discard]), "cs-tools"
        )
        fields = styled(widgets.VBox(list(self._panels.values())), "cs-fields")
        sheet = styled(widgets.VBox([self.summary, self.working]), "cs-sheet")
        columns = styled(widgets.HBox([fields, sheet]), "cs-columns")
        return [look.style_sheet(), tools, self._conflict_box, self.status, columns]

    def _button(self, action: Callable[[], object], *classes: str) -> widgets.Button:
        def run() -> None:
            with self.status.working(self._words("working"), self):
                action()

        return button("", run, *classes)

    @property
    def name(self) -> str:
        return self.entries["name"].text.strip()

    @property
    def edits(self) -> list[str]:
        """The keys whose fields differ from the file."""
        return [name for name, entry in self.entries.items() if entry.text != self._in_file[name]]

    @property
    def is_saved(self) -> bool:
        return self.path is not None and self.path.exists() and not self.edits

    @property
    def _place(self) -> Path:
        return self.path or self.folder / f"{safe_stem(self._default_name)}.toml"

    @contextmanager
    def _setting(self) -> Iterator[None]:
        """Fields are changed from here, and calculated once afterwards."""
        was_setting, self._is_setting = self._is_setting, True
        try:
            yield
        finally:
            self._is_setting = was_setting

    def _take(self, text: str, keeps_edits: bool = True) -> None:
        """Show the file's new text. A field that was edited stays, in conflict if the file changed it too."""
        row = documents.own_row(text, self._place)
        if read_kind(row.values.get("kind")).name != self.kind:
            raise InputError(f"{self._place.name}: kind: expected {self.kind}, as when the case was opened")
        if not self._is_nameless:
            row.values["name"] = row.values.get("name") or row.default_name
        with self._setting():
            for name, entry in self.entries.items():
                old, new = self._in_file[name], field_text(entry.field, row.values.get(name), row.mark)
                if entry.text == old or not keeps_edits:
                    entry.put(new)
                elif new != old:
                    self._conflicts.add(name)
                self._in_file[name] = new
        self._text = text

    def follow_file(self) -> None:
        """Take in what has changed on disk, in the case or in the project's file."""
        stamp = documents.stamp(self.path), documents.stamp(self.folder / PROJECT_FILE)
        if stamp != self._stamp:
            self._stamp, self._file_errors = stamp, []
            if self.path and self.path.exists():
                try:
                    self._take(documents.read_text(self.path))
                except InputError as error:
                    self._file_errors = look.messages_of(error, self.folder)
            self.update()

    def moved(self, path: Path) -> None:
        self.path, self._stamp = path, None
        self.follow_file()

    def settle(self, keep_mine: bool) -> None:
        with self._setting():
            for name in () if keep_mine else self._conflicts:
                self.entries[name].put(self._in_file[name])
        self._conflicts.clear()
        self.update()

    def discard(self) -> None:
        name = self.name
        self._take(self._text, keeps_edits=False)
        if self.path is None:
            self.entries["name"].put(name)
        self.update()

    def _on_edit(self, _: object) -> None:
        with look.TURN:
            if not self._is_setting:
                self.update()

    def _edited_text(self) -> str:
        """What Save would write, apart from the name."""
        mark, edits = documents.own_row(self._text, self._place).mark, self.edits
        changes: dict[str, Any] = {}
        errors: list[str] = []
        for name, entry in self.entries.items():
            try:
                value = entry.read(mark)
            except InputError as error:
                # What is wrong in the file itself is for the reader to say.
                errors += error.at(name).messages if name in edits else []
            else:
                changes |= {name: value} if name in edits and name != "name" else {}
        if errors or self._file_errors:
            raise InputError(*self._file_errors, *errors)
        return documents.edited(self._text, changes)

    def _calculate(self) -> Result:
        """The one place where the form calculates: from the text that it would save."""
        row = documents.row_in_project(self._edited_text(), self._place)
        return calculate({**row.values, "name": self.name or row.default_name}, row.mark)

    def update(self) -> None:
        messages: list[str] = []
        # Nothing of the old result may stay on the screen, whatever goes wrong with the new one.
        self.result, self.is_waiting = None, False
        self.status.clear()
        self._conflicts &= set(self.edits)
        self._label()
        try:
            with only_quick_work():
                result = self._calculate()
            report = Report(result)
            self.summary.value = look.sheet_html(result, summary_payload(report))
            self.working.value = self._working(report)
            self.result = result
        except NotYetCalculated:
            self.is_waiting, self.working.value = True, ""
            heading = f'<div class="cs-invalid">{escape(self._words("waiting"))}</div>'
            self.summary.value = heading + lines([self._words("waiting_means")], "cs-note")
        except Exception as error:
            messages = look.messages_of(error, self.folder)
            heading = f'<div class="cs-invalid">{escape(self._words("invalid"))}</div>'
            self.summary.value, self.working.value = heading + lines(map(self._labelled_error, messages)), ""
            if self.path and any(each.partition(": ")[0] not in self.entries for each in messages):
                self.summary.value += link(self.path, self.folder, self._words("edit_file"))
        for name, entry in self.entries.items():
            entry.complain([each.partition(": ")[2] for each in messages if each.startswith(f"{name}: ")])
        self._show_state()

    def _labelled_error(self, message: str) -> str:
        name, _, rest = message.partition(": ")
        return f"{self.entries[name].widget.description}: {rest}" if name in self.entries else message

    @staticmethod
    def _working(report: Report) -> str:
        sections = map(report.section_payload, report.section_names())
        return "".join(look.sheet_html(report.result, each) for each in sections if each["blocks"])

    def _label(self) -> None:
        """In the page's language, or without a page in the case's."""
        shared: dict[str, Any] = {}
        with suppress(InputError):
            shared = read_project(self.folder)
        language = self.language or self.entries["language"].text or shared.get("language", "")
        language = language if language in LANGUAGES else "en"
        if self._labelled == (language, shared):
            return
        self._labelled, self._words = (language, shared), Words(language)
        catalogue = KINDS[self.kind].catalogue(language)
        with self._setting():
            for key in self._keys:
                default = None if key.default is None else key.field.plain(key.default)
                if_blank = field_text(key.field, shared.get(key.name, default))
                hint = "" if key.is_required else catalogue.word("optional")
                self.entries[key.name].label(catalogue, if_blank, hint)
        name = self.entries["name"].widget
        name.description, name.placeholder = self._words("name"), self._default_name
        for group, panel in self._panels.items():
            panel.titles = [catalogue.plain("group", group)]
        for word, each in (self._buttons | self._other_buttons).items():
            each.description = self._words(word)

    def _show_state(self) -> None:
        words = self._words
        for each in self._buttons.values():
            each.disabled = self.result is None or bool(self._conflicts)
        show(self.analyse_button, self.is_waiting)
        if self.is_waiting:
            self.analyse_button.disabled, self.save_button.disabled = False, bool(self._conflicts)
        if self.path and not self.path.exists():
            state = words("file_gone", file=self.path.name)
        elif self.path and ("name" in self.edits or (self.edits and not self.name)):
            state = words("saves_anew", file=self.path.name)
        else:
            state = words("saved" if self.is_saved else "unsaved")
        self.state.value = lines([state], "cs-note" if self.is_saved else "cs-unsaved")
        show(self._other_buttons["discard"], self.edits if self.path else set(self.edits) - {"name"})
        show(self._conflict_box, self._conflicts)
        self.conflict.value = lines(
            (
                words("conflict", label=entry.widget.description, theirs=self._in_file[name], mine=entry.text)
                for name, entry in self.entries.items()
                if name in self._conflicts
            ),
            "",
        )

    def analyse(self) -> None:
        """Do the slow work that the case is waiting for; the fields alone never start it."""
        self.progress.value = 0
        show(self.progress, True)
        try:
            with watched_by(lambda done: setattr(self.progress, "value", done)):
                self._calculate()
        finally:
            show(self.progress, False)
        self.update()

    def _valid(self) -> Result:
        self._require_sound()
        if self.result is None:
            raise InputError("the form's analysis has not been run")
        return self.result

    def _require_sound(self) -> None:
        self.follow_file()
        if self._conflicts:
            raise InputError(f"{self._place.name}: {', '.join(sorted(self._conflicts))}: changed on disk too")
        if self.result is None and not self.is_waiting:
            raise InputError("the form has errors")

    def save(self) -> Path:
        """Write the case as TOML. Under another name, or under none, the earlier case stays as it is."""
        self._require_sound()
        text = self._edited_text()
        if self.path and "name" not in self.edits and (self.name or text == self._text):
            if text != self._text or not self.path.exists():
                documents.write_text(self.path, text)
        else:
            self.path = project_folder.add_case(self.folder, self.name or self._default_name, text)
            self._is_nameless = self._is_nameless and not self.name
        self._take(documents.read_text(self.path), keeps_edits=False)
        self._stamp = None
        self.follow_file()
        return self.path

    def export(self) -> Path:
        """Save the case, and write its PDF in `sheets`."""
        made = project_folder.export(self.save())
        self.status.tell(link(made.path, self.folder), made.remarks)
        return made.path

    def size(self) -> None:
        """Put the lightest dimensions that pass in the fields, unsaved."""
        sizing = size(self._valid())
        if sizing.blocked_by:
            report, result = Report(sizing.result), sizing.result
            titles = {name: report.check_title(each) for name, each in result.checks.items()}
            titles |= {name: report.rule_title(each) for name, each in result.rules.items()}
            blockers = "; ".join("".join(titles.get(name, name)) for name in sizing.blocked_by)
            self.status.tell("", [self._words("nothing_passes", checks=blockers)])
            return
        told = []
        with self._setting():
            for name, (old, new) in sizing.changes.items():
                entry = self.entries[name]
                entry.put(field_text(entry.field, new))
                told.append(f"{entry.widget.description}: {old} → {new}")
        self.update()
        self.status.tell(escape("; ".join(told) or self._words("already_lightest")))

    def _save_and_tell(self) -> None:
        wanted, path = self.name, self.save()
        remarks = [self._words("name_taken", name=wanted)] * (wanted != self.name)
        self.status.tell(link(path, self.folder), remarks)

    def _bind_and_tell(self) -> None:
        self.save()
        made = project_folder.bind(self.folder, self._words("calculations"))
        self.status.tell(link(made.path, self.folder), made.remarks)

    def _notebook_and_tell(self) -> None:
        path = write_notebook(self._valid(), self.folder)
        self.status.tell(f"{link(path, self.folder)} {escape(self._words('notebook_is_copy'))}")


def form(case: Source, /, **changes: Any) -> Form:
    """A form for a new case, from a case or from a kind's example. It saves to the working folder."""
    source = example(case) if isinstance(case, str) and case in KINDS else case
    row, folder = read_row(source, changes), Path()
    kind, start = row.read()
    inputs, shared = {"kind": kind.name, **start.plain()}, read_project(folder)
    if "logo" in inputs:
        origin = Path(source).parent if isinstance(source, str | Path) else folder
        inputs["logo"] = seen_from(folder, inputs["logo"], origin)
    if not row.values.get("name"):
        del inputs["name"]
    own = {key: value for key, value in inputs.items() if key in changes or shared.get(key) != value}
    return Form(tomli_w.dumps(own), folder, default_name=start.name)

"""The fields of a project's shared title block. Each is written to project.toml when it is left."""

from pathlib import Path
from typing import Any

import ipywidgets as widgets

from calc.errors import InputError
from calc.inputs.case import Document
from calc.readers.project import SHARED_KEYS
from calc.workbench import look, project_folder
from calc.workbench.entries import Entry, field_text


class TitleBlock(widgets.VBox):
    def __init__(self, folder: Path) -> None:
        self._folder, self.is_setting = folder, False
        self.entries = {key: Entry(key, Document.fields()[key], is_live=False) for key in SHARED_KEYS}
        self._in_file = dict.fromkeys(SHARED_KEYS, "")
        for entry in self.entries.values():
            entry.box.add_class("cs-wide")
            entry.widget.observe(lambda _, entry=entry: self._write(entry), "value")
        # The language has its place in the page's head.
        super().__init__([entry.box for key, entry in self.entries.items() if key != "language"])

    def show(self, shared: dict[str, Any], words: look.Words) -> None:
        self.is_setting = True
        try:
            for key, entry in self.entries.items():
                entry.label(words, "", can_be_blank=key != "language")
                text = words.language if key == "language" else field_text(entry.field, shared.get(key))
                if text != self._in_file[key]:
                    self._in_file[key] = text
                    entry.put(text)
            self.entries["language"].widget.description = words("language")
        finally:
            self.is_setting = False

    def _write(self, entry: Entry) -> None:
        with look.TURN:
            if self.is_setting:
                return
            try:
                project_folder.share(self._folder, entry.name, entry.read())
            except (InputError, OSError) as error:
                entry.complain(look.messages_of(error, self._folder))
            else:
                entry.complain([])

"""The nbconvert exporters: `jupyter nbconvert --to calcsheet`, `calcsheet_html` and `calcsheet_docx`."""

from contextlib import closing
from pathlib import Path
from typing import Any

from nbconvert.exporters import Exporter
from traitlets import Unicode, default

# The rest is imported on use: JupyterLab loads every exporter just to list them.


class SheetExporter(Exporter):
    template_name = Unicode(help="finnish, norwegian, or the folder of an office's template").tag(config=True)
    extension = ""

    def __init__(self, config: Any = None, **options: Any) -> None:
        super().__init__(config, **options)
        self._templates: dict[tuple[str, str], Any] = {}

    @default("template_name")
    def _from_the_template_option(self) -> str:
        return self.config.TemplateExporter.get("template_name", "")

    @default("file_extension")
    def _extension(self) -> str:
        return self.extension

    def template_class(self) -> Any:
        raise NotImplementedError

    def template_for(self, style: str, language: str) -> Any:
        from calc.publish.formats.templating import template_folders

        if (style, language) not in self._templates:
            self._templates[style, language] = self.template_class()(
                template_folders(self.template_name, style), language
            )
        return self._templates[style, language]

    def from_notebook_node(self, nb: Any, resources: Any = None, **options: Any) -> Any:
        """A notebook not yet run from top to bottom is run first: old outputs could contradict new ones."""
        from calc.publish.formats.document import is_of_this_version, read_document
        from calc.publish.run.execution import execute, ran_in_order
        from calc.publish.run.kernel import Kernel

        # A batch reads the document once for all its formats.
        document = (resources or {}).get("calcsheet")
        if document is None:
            nb, resources = super().from_notebook_node(nb, resources, **options)
            folder = Path(resources["metadata"].get("path") or ".")
            if not (ran_in_order(nb) and is_of_this_version(nb)):
                with closing(Kernel(folder)) as kernel:
                    nb = execute(nb, {}, kernel)
            document = read_document(
                nb, folder, {"name": resources["metadata"]["name"].removesuffix(".ipynb")}
            )
        return self.template_for(document["front"]["style"], document["front"]["language"]).export(
            document
        ), resources


class PdfExporter(SheetExporter):
    export_from_notebook = "Calcsheet"
    output_mimetype = "application/pdf"
    extension = ".pdf"

    def template_class(self) -> Any:
        from calc.publish.formats.pdf import TypstTemplate

        return TypstTemplate


class HtmlExporter(SheetExporter):
    export_from_notebook = "Calcsheet HTML"
    output_mimetype = "text/html"
    extension = ".html"

    def template_class(self) -> Any:
        from calc.publish.formats.html import HtmlTemplate

        return HtmlTemplate


class WordExporter(SheetExporter):
    export_from_notebook = "Calcsheet Word"
    output_mimetype = "application/vnd.openxmlformats-officedocument.wordprocessingml.document"
    extension = ".docx"

    def template_class(self) -> Any:
        from calc.publish.formats.word import WordTemplate

        return WordTemplate


EXPORTERS = {"pdf": PdfExporter, "html": HtmlExporter, "docx": WordExporter}

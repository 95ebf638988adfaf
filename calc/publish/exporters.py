"""The nbconvert exporters: `jupyter nbconvert --to calcsheet`, `calcsheet_html` and `calcsheet_docx`."""

import sys
from contextlib import closing
from pathlib import Path
from typing import Any

from nbconvert.exporters import Exporter
from traitlets import Unicode, default

from calc.errors import InputError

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
        """The notebook is always run afresh: nothing says that its saved outputs come from its cells."""
        # A batch has run it, and reads the document once for all its formats.
        if document := (resources or {}).get("calcsheet"):
            return self._export(document), resources
        nb, resources = super().from_notebook_node(nb, resources, **options)
        name = resources["metadata"]["name"].removesuffix(".ipynb")
        try:
            document = _run(nb, Path(resources["metadata"].get("path") or "."), name)
            content = self._export(document)
        except InputError as error:
            if _is_running("jupyter_server.serverapp", "ServerApp"):
                # The browser waits for a file, and would get a server's error page.
                from calc.publish.formats.document import refusal

                return self._export(refusal(name, error)), resources
            if _is_running("nbconvert.nbconvertapp", "NbConvertApp"):
                raise SystemExit(f"calcsheet: {error.at(name)}") from None
            raise
        for omission in document["omissions"]:
            self.log.warning("%s: not shown: %s", name, omission)
        return content, resources

    def _export(self, document: Any) -> bytes:
        return self.template_for(document["front"]["style"], document["front"]["language"]).export(document)


def _run(notebook: Any, folder: Path, name: str) -> Any:
    from calc.publish.formats.document import read_document
    from calc.publish.run.execution import execute
    from calc.publish.run.kernel import Kernel

    with closing(Kernel(folder)) as kernel:
        return read_document(execute(notebook, {}, kernel), folder, {"name": name})


def _is_running(module: str, application: str) -> bool:
    return module in sys.modules and getattr(sys.modules[module], application).initialized()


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

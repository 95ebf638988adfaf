"""A Jupyter server extension: Voilà runs the project's page from the package, in the server's folder."""

from pathlib import Path
from typing import Any

from jupyter_server.services.contents.filemanager import FileContentsManager
from jupyter_server.utils import url_path_join
from voila.configuration import VoilaConfiguration
from voila.paths import collect_template_paths
from voila.tornado.handler import TornadoVoilaHandler

_FILES = Path(__file__).parent / "voila"


class PageHandler(TornadoVoilaHandler):
    """Like Voilà's own, it asks for the server's token."""

    @property
    def contents_manager(self) -> FileContentsManager:
        return FileContentsManager(root_dir=str(_FILES), allow_hidden=True)


def _offline(page_config: dict[str, Any], **_: object) -> dict[str, Any]:
    """With neither of these, Voilà uses its own MathJax and fetches none."""
    return {**page_config, "fullMathjaxUrl": None, "mathjaxConfig": None}


def _jupyter_server_extension_points() -> list[dict[str, str]]:
    return [{"module": __name__}]


def _load_jupyter_server_extension(server: Any) -> None:
    options = {
        "notebook_path": "page.ipynb",
        "config": server.config,
        "template_paths": [str(_FILES), *collect_template_paths(["voila", "nbconvert"], "lab")],
        "voila_configuration": VoilaConfiguration(
            parent=server, show_tracebacks=True, theme="light", page_config_hook=_offline
        ),
    }
    server.web_app.add_handlers(".*$", [(url_path_join(server.base_url, "calcsheet"), PageHandler, options)])

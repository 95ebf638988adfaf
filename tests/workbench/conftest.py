import os
import secrets
import shutil
import socket
import subprocess
import sys
import time

import psutil
import pytest
from playwright.sync_api import expect, sync_playwright

QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"]
PATIENCE = 120_000
IN_LAB = "lab/tree/notebooks/start.ipynb"


@pytest.fixture(scope="module")
def lab(tmp_path_factory, request):
    """The browser and the project's folder. A module that sets FIRST_PAGE starts there."""
    folder, home, token = (
        tmp_path_factory.mktemp("lab"),
        tmp_path_factory.mktemp("home"),
        secrets.token_hex(8),
    )
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]
    options = [
        "--no-browser",
        f"--port={port}",
        f"--IdentityProvider.token={token}",
        "--expose-app-in-browser",
        "--LabApp.news_url=None",
        "--LabApp.extension_manager=readonly",
        "--LabApp.check_for_updates_class=jupyterlab.handlers.announcements.NeverCheckForUpdate",
    ]
    settings = home / "settings" / "@jupyterlab"
    for plugin, content in {
        "apputils-extension/notification": '{"fetchNews": "false"}',
        "notebook-extension/tracker": '{"windowingMode": "none"}',
    }.items():
        (settings / plugin).parent.mkdir(parents=True)
        (settings / f"{plugin}.jupyterlab-settings").write_text(content)
    places = {
        "JUPYTERLAB_SETTINGS_DIR": home / "settings",
        "JUPYTERLAB_WORKSPACES_DIR": home / "workspaces",
        "JUPYTER_CONFIG_DIR": home,
    }
    environment = os.environ | {name: str(path) for name, path in places.items()}
    server = psutil.Popen(
        [sys.executable, "-m", "calc", "lab", folder, *options], env=environment, stderr=subprocess.DEVNULL
    )
    try:
        for _ in range(600):
            with socket.socket() as knock:
                if knock.connect_ex(("127.0.0.1", port)) == 0:
                    break
            time.sleep(0.2)
        chromium = shutil.which(os.environ.get("CHROMIUM", "chromium"))
        assert chromium, "expected Chromium on the PATH, or its path in CHROMIUM"
        expect.set_options(timeout=PATIENCE)
        with sync_playwright() as playwright:
            browser = playwright.chromium.launch(executable_path=chromium, args=QUIET)
            page = browser.new_context(viewport={"width": 1500, "height": 1150}).new_page()
            page.set_default_timeout(PATIENCE)
            server_url = f"http://127.0.0.1:{port}/"
            page.refused = []
            page.context.route(
                lambda url: not url.startswith(server_url),
                lambda route: (page.refused.append(route.request.url), route.abort()),
            )
            page.goto(f"{server_url}{getattr(request.module, 'FIRST_PAGE', IN_LAB)}?token={token}")
            yield page, folder
    finally:
        for process in (*server.children(recursive=True), server):
            process.kill()

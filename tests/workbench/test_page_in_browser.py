"""The project's page in Chromium, from an empty folder to a book. Screenshots go to build/screenshots."""

from http.client import HTTPConnection
from pathlib import Path
from urllib.parse import urlsplit

import psutil
import pytest
from pdfs import text_of
from playwright.sync_api import expect

import calc

pytestmark = pytest.mark.browser
FIRST_PAGE = ""
SCREENSHOTS = Path(__file__).parents[2] / "build" / "screenshots"


def press(place, name):
    place.get_by_role("button", name=name, exact=True).click()


def test_from_an_empty_folder_to_a_book(lab):
    page, folder = lab
    page.set_viewport_size({"width": 1366, "height": 800})
    expect(page.locator(".cs-kind img").first).to_be_visible()
    assert "import" not in page.locator("body").inner_text()
    assert [path.name for path in folder.iterdir()] == ["notebooks"]
    for key, text in {"project": "Riverside hall", "project_number": "2614", "author": "AB"}.items():
        page.locator(f".cs-block .calcsheet-{key} input").fill(text)
    page.locator(".cs-block .calcsheet-annex select").focus()
    page.locator(".cs-block .calcsheet-annex select").select_option(label="Finland")
    expect(page.locator("h1")).to_have_text("Riverside hall")
    page.screenshot(path=SCREENSHOTS / "page_empty.png")

    form = page.locator(".cs-form")
    span, name = form.locator(".calcsheet-span input"), form.locator(".calcsheet-name input")
    page.locator(".cs-kind", has_text="pitched").click()
    name.fill("B1")
    span.fill("2 * 9,25")
    expect(form.locator(".verdict")).to_contain_text("NOT OK")
    assert form.locator("math").count() > 50
    press(form, "Size")
    expect(form.locator(".verdict strong")).to_have_text("OK")
    expect(form.locator(".cs-done")).to_contain_text("→")
    page.screenshot(path=SCREENSHOTS / "page_form.png")
    press(form, "Export PDF")
    expect(form.get_by_role("link", name="sheets/B1.pdf")).to_be_visible()
    saved = (folder / "B1.toml").read_text()
    assert 'span = "18.5 m"' in saved and "Riverside" not in saved and "annex" not in saved

    (folder / "B1.toml").write_text(saved.replace("18.5 m", "18 m"))
    expect(span).to_have_value("18")
    press(form, "Open as a notebook")
    with page.expect_popup() as opened:
        form.get_by_role("link", name="notebooks/B1.ipynb").click()
    expect(opened.value.locator(".jp-CodeCell").first).to_contain_text("span = '18 m'")
    opened.value.close()
    form.locator(".check").first.scroll_into_view_if_needed()
    page.screenshot(path=SCREENSHOTS / "page_working.png")

    press(page, "← All cases")
    rows = page.locator(".cs-row")
    expect(rows).to_contain_text("outdated")
    press(rows, "Duplicate")
    press(rows.filter(has_text="B1-2"), "Rename")
    page.locator(".cs-new-name input").fill("B2")
    page.locator(".cs-row .cs-primary").click()
    press(rows.filter(has_text="B2").filter(has_text="Open"), "Open")
    span.fill("")
    span.press_sequentially("20+1", delay=30)
    expect(form.locator(".cs-unit", has_text="= 21 m")).to_be_visible()
    page.once("dialog", lambda asked: asked.dismiss())
    with page.expect_event("dialog"):
        page.evaluate("setTimeout(() => location.reload())")
    press(form, "Save")
    expect(form.locator(".cs-state")).to_have_text("Saved")
    press(page, "← All cases")
    for stem, kind in {"C1": "timber_column", "J1": "rhs_gap_joint", "J2": "fin_plate"}.items():
        (folder / f"{stem}.toml").write_bytes(calc.example(kind).read_bytes())
    expect(rows.locator(".cs-badge")).to_have_text(["OK", "NOT OK", "OK", "OK", "OK"])
    press(page, "Bind the book")
    book = page.get_by_role("link", name="sheets/Structural calculations.pdf")
    expect(book).to_be_visible()
    expect(rows.get_by_role("link", name="PDF")).to_have_count(5)
    page.screenshot(path=SCREENSHOTS / "page_cases.png")
    assert page.evaluate("url => fetch(url).then(reply => reply.status)", book.get_attribute("href")) == 200
    text = text_of(folder / "sheets" / "Structural calculations.pdf")
    assert all(words in text for words in ("Riverside hall", "B1", "B2", "NOT OK"))

    (folder / "C1.toml").write_text("width = 140 mm")
    page.locator(".cs-language select").select_option(label="Suomi")
    expect(rows.filter(has_text="C1")).to_contain_text("EI LASKETTU")
    expect(book).to_have_count(0)
    page.screenshot(path=SCREENSHOTS / "page_finnish.png")
    assert page.refused == []


def test_nothing_is_served_without_the_token_or_beyond_loopback(lab):
    page, folder = lab
    port = urlsplit(page.url).port
    (folder / "logo.png").write_bytes(b"picture")
    for path in ("/calcsheet", "/calcsheet?token=wrong", "/files/logo.png", "/voila/files/logo.png"):
        connection = HTTPConnection("127.0.0.1", port)
        connection.request("GET", path)
        reply = connection.getresponse()
        assert reply.status == 403 or reply.getheader("Location", "").startswith("/login"), path
        connection.close()
    (server,) = (each for each in psutil.Process().children() if "jupyterlab" in each.cmdline())
    assert {each.laddr.ip for each in server.net_connections() if each.status == "LISTEN"} == {"127.0.0.1"}


def test_a_page_that_has_lost_its_kernel_shows_no_verdict(lab):
    page, _ = lab
    expect(page.locator(".cs-main")).to_be_visible()
    (server,) = (each for each in psutil.Process().children() if "jupyterlab" in each.cmdline())
    for kernel in server.children():
        kernel.kill()
    expect(page.locator(".cs-if-lost")).to_be_visible()
    expect(page.locator(".cs-main")).to_be_hidden()

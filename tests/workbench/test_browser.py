"""`calcsheet lab` in real JupyterLab. Screenshots are left in build/screenshots."""

from pathlib import Path

import pytest
from driving import command, run_all
from pdfs import text_of
from playwright.sync_api import expect

import calc

pytestmark = pytest.mark.browser
SCREENSHOTS = Path(__file__).parents[2] / "build" / "screenshots"


def test_the_form_in_a_notebook(lab):
    page, folder = lab
    notebook = run_all(page, "notebooks/start.ipynb")
    span, governing = notebook.locator(".calcsheet-span input"), notebook.locator(".utilisations .marked")
    expect(governing).to_contain_text("94")
    span.fill("17 kN")
    expect(notebook.locator(".jupyter-widget-Accordion .calcsheet-error")).to_contain_text(
        "expected a length"
    )
    expect(governing).to_have_count(0)
    page.screenshot(path=SCREENSHOTS / "form_error.png")
    span.fill("18,5")
    expected = calc.check(calc.example("pitched_beam"), span="18.5 m")
    expect(governing).to_contain_text(f"{100 * expected.utilisation:.0f}")
    expect(notebook.locator(".verdict")).to_contain_text("NOT OK")
    notebook.get_by_role("button", name="Save", exact=True).click()
    expect(notebook.get_by_role("link", name="pitched_beam.toml")).to_be_visible()
    notebook.get_by_role("button", name="Export PDF").click()
    expect(notebook.get_by_role("link", name="sheets/pitched_beam.pdf")).to_be_visible()
    page.screenshot(path=SCREENSHOTS / "form.png")
    for saved in ("pitched_beam.toml", "sheets/pitched_beam.pdf"):
        assert calc.check(folder / "notebooks" / saved).utilisation == expected.utilisation


def test_a_template_typesets_and_exports_from_the_menu(lab, tmp_path):
    page, _ = lab
    command(page, "docmanager:open", {"path": "notebooks/suspended_load.ipynb"})
    notebook = run_all(page, "notebooks/suspended_load.ipynb")
    expect(notebook.locator(".calcsheet .check").last.locator("mjx-container").first).to_be_attached()
    expect(notebook.locator(".calcsheet", has_text="\\displaystyle")).to_have_count(0)
    assert notebook.locator("mjx-container").count() > 80 and notebook.locator("mjx-merror").count() == 0
    notebook.get_by_text("Kapasitet til én bolt").first.evaluate("heading => heading.scrollIntoView()")
    page.screenshot(path=SCREENSHOTS / "template.png")

    page.get_by_role("menuitem", name="File", exact=True).click()
    page.get_by_text("Save and Export Notebook As", exact=True).click()
    with page.expect_download() as download:
        page.locator(".lm-Menu-itemLabel").get_by_text("Calcsheet", exact=True).click()
    download.value.save_as(tmp_path / "sheet.pdf")
    assert "0,81 < 1,0 OK" in text_of(tmp_path / "sheet.pdf")


def test_a_cell_can_be_run_again(lab):
    page, _ = lab
    command(page, "docmanager:open", {"path": "notebooks/blank.ipynb"})
    notebook = run_all(page, "notebooks/blank.ipynb")
    expect(notebook.locator(".check")).to_contain_text("0.74")
    cell = notebook.locator(".jp-CodeCell", has_text="net_stress")
    cell.locator(".cm-content").click()
    page.keyboard.press("ControlOrMeta+End")
    page.keyboard.insert_text('\nsheet.check("Reversed", strength, stress)')
    command(page, "notebook:run-cell")
    expect(cell.locator(".check")).to_have_count(2)
    expect(cell.locator(".check").last).to_contain_text("NOT OK")
    page.screenshot(path=SCREENSHOTS / "blank.png")

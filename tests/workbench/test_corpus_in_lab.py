"""Each cell of the corpus as real JupyterLab shows it, beside the sheet's HTML in the same browser."""

import pytest
from corpus import CELLS, by_cell, label, write_notebook
from driving import command, run_all
from playwright.sync_api import expect

import calc

pytestmark = pytest.mark.browser

# An element's text without its maths, and the colours that its content sets.
SEEN = """roots => {
    const seen = {text: "", maths: 0, images: 0, colours: []};
    const visit = node => {
        if (node.nodeType === Node.TEXT_NODE) { seen.text += node.data; return; }
        if (node.nodeType !== Node.ELEMENT_NODE) return;
        if (node.matches("style, script, .jp-InternalAnchorLink")) return;
        if (node.style.display === "none") return;
        if (node.matches("mjx-container, math")) {
            seen.maths += node.matches("math") || !!node.querySelector("mjx-c");
        } else if (node.matches("img, svg")) {
            seen.images += 1;
        } else if (node.matches("input")) {
            seen.text += node.checked ? "☑" : "☐";
        } else {
            const look = getComputedStyle(node);
            seen.colours.push(look.color, look.backgroundColor);
            node.childNodes.forEach(visit);
        }
    };
    roots.forEach(visit);
    return seen;
}"""


@pytest.fixture(scope="module")
def both(lab, tmp_path_factory):
    page, folder = lab
    out = tmp_path_factory.mktemp("corpus")
    calc.render(write_notebook(folder), out, to="html")
    page.wait_for_function("window.jupyterapp?.shell.currentWidget?.context")
    command(page, "docmanager:open", {"path": "corpus.ipynb"})
    notebook = run_all(page, "corpus.ipynb")
    expect(notebook.locator(".jp-OutputArea canvas")).to_be_attached()
    cells, in_lab = notebook.locator(".jp-Cell"), []
    for number, cell in enumerate(CELLS):
        shown = cells.nth(2 * number + 2)
        shown.evaluate("cell => cell.scrollIntoView()")
        if cell.maths:
            expect(shown.locator("mjx-container").first).to_be_attached(timeout=10_000)
        parts = {"markdown": ".jp-RenderedMarkdown", "code": ".jp-OutputArea-output", "raw": ".cm-content"}
        in_lab.append(shown.locator(parts[cell.kind]).evaluate_all(SEEN))
    sheet, on_sheet = page.context.browser.new_page(), []
    html = (out / "corpus.html").read_text(encoding="utf-8")
    assert label(len(CELLS)) in html
    for fragment in by_cell(html):
        sheet.set_content(fragment)
        sheet.evaluate("""() => {
            document.querySelectorAll(".warning").forEach(note => note.remove());
            document.querySelectorAll("h2[id]").forEach(({firstChild: title}) => {
                title.data = title.data.replace(/^[0-9.]+/, "");
            });
        }""")
        on_sheet.append(sheet.locator("body").evaluate_all(SEEN))
    sheet.close()
    return in_lab, on_sheet


@pytest.mark.parametrize("number", [number for number, cell in enumerate(CELLS) if not cell.unlike_lab])
def test_the_sheet_shows_what_jupyterlab_shows(both, number):
    cell, (in_lab, on_sheet) = CELLS[number], (side[number] for side in both)
    assert "".join(on_sheet["text"].split()) == "".join(in_lab["text"].split()), cell.source
    assert (on_sheet["maths"], on_sheet["images"]) == (in_lab["maths"], in_lab["images"]), cell.source
    for colour in cell.colours:
        computed = "rgb({}, {}, {})".format(*bytes.fromhex(colour[1:]))
        assert computed in in_lab["colours"] and computed in on_sheet["colours"], cell.source

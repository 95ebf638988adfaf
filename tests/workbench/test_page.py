"""The page and its form, without a browser."""

import nbformat
import pytest

import calc
from calc.cli.lab import prepare, server_options
from calc.designs.kinds import KINDS
from calc.errors import InputError
from calc.words.catalogue import load_texts
from calc.workbench import project_folder
from calc.workbench.case_notebook import write_notebook
from calc.workbench.look import TEXTS
from calc.workbench.page import Page

BEAM = calc.example("pitched_beam").read_text(encoding="utf-8").replace('"17 m"', '"17 m"  # grid A to B')


@pytest.fixture
def beam(tmp_path):
    (tmp_path / "B1.toml").write_text(BEAM)
    return tmp_path / "B1.toml"


def fill(form, **texts):
    for key, text in texts.items():
        form.entries[key].put(text)


def listed(page):
    page.refresh()
    return [row.children[0].value for row in page.cases.children]


def test_every_word_has_three_languages():
    assert {len(texts) for texts in load_texts(TEXTS).values()} == {3}


@pytest.mark.parametrize("kind", KINDS)
def test_a_new_case_of_each_kind_is_what_the_commands_read(tmp_path, kind):
    page = Page(tmp_path)
    assert len(page.kinds.children) == len(KINDS)
    page.title_block.entries["author"].put("AB")
    page.title_block.entries["language"].put("fi")
    form = page.add(kind)
    assert form.save_button.description == "Tallenna" and "<math" in form.working.value
    saved = form.save()
    assert calc.check(saved).as_json() == form.result.as_json() and form.result.case.author == "AB"
    assert "author" not in saved.read_text() and "language" not in saved.read_text()
    for entry in form.entries.values():  # Each field's text reads back, as it must once it is edited.
        if entry.text and entry.name != "name":
            assert entry.read() == form.result.inputs()[entry.name]


def test_save_changes_only_what_was_edited(beam):
    text = BEAM.replace("width =", "Leveys =").replace('"1.5 kN/m"', '"1.5 kN/m" # weighed') + (
        "\n[overrides]\n# agreed\ngamma_M_glulam = 1.3\n"
    )
    beam.write_bytes(text.replace("\n", "\r\n").encode())
    form = Page(beam.parent).open_case(beam)
    fill(form, span="2*8", width="190", self_weight="", title="Roof", overrides="gamma_M_glulam = 1,35")
    form.save()
    wanted = text.replace('"17 m"', '"16 m"').replace('"165 mm"', '"190 mm"').replace("1.3\n", "1.35\n")
    wanted = wanted.replace('self_weight = "1.5 kN/m" # weighed\n', '# weighed\ntitle = "Roof"\n')
    assert sorted(beam.read_text().split("\n")) == sorted(wanted.split("\n"))
    assert beam.read_bytes().count(b"\r\n") == wanted.count("\n") and calc.check(beam).case.title == "Roof"


def test_a_new_name_or_none_leaves_the_previous_beam(beam, monkeypatch):
    form = Page(beam.parent).open_case(beam)
    fill(form, name="B2", span="16")
    assert form.save().name == "B2.toml"
    fill(form, name="b1", span="15")
    assert form.save().name == "b1-2.toml" and form.name == "b1-2" and beam.read_text() == BEAM
    monkeypatch.chdir(beam.parent)
    form = calc.form("pitched_beam")
    first = form.save()
    assert form.save() == first
    fill(form, span="16")
    assert [calc.check(each)["L"].magnitude for each in (first, form.save())] == [17, 16]


def test_both_sides_edits_are_kept(beam):
    form = Page(beam.parent).open_case(beam)
    fill(form, span="16")
    beam.write_text(BEAM.replace("165 mm", "190 mm") + "# checked\n")
    form.save()
    assert beam.read_text() == BEAM.replace("165 mm", "190 mm").replace("17 m", "16 m") + "# checked\n"


@pytest.mark.parametrize(("keep_mine", "span"), [(True, 16), (False, 18)])
def test_a_conflict_waits_for_the_user(beam, keep_mine, span):
    form = Page(beam.parent).open_case(beam)
    fill(form, span="16")
    beam.write_text(theirs := BEAM.replace("17 m", "18 m"))
    with pytest.raises(InputError, match="span: changed on disk too"):
        form.save()
    assert beam.read_text() == theirs and "“18”" in form.conflict.value and form.save_button.disabled
    form.settle(keep_mine)
    assert calc.check(form.save())["L"].magnitude == span


@pytest.mark.parametrize(
    "broken", ["span = 17 m", BEAM + "spam = 1", 'kind = "fin_plate"', BEAM + 'Span = "9 m"']
)
def test_a_broken_file_shows_no_verdict_and_is_not_saved_over(beam, broken):
    page = Page(beam.parent)
    form = page.open_case(beam)
    fill(form, width="190")
    beam.write_text(broken)
    with pytest.raises(InputError):
        form.save()
    assert beam.read_text() == broken and "verdict" not in form.summary.value and not form.working.value
    page.go_home()
    assert "NOT CALCULATED" in listed(page)[0]
    beam.write_text(BEAM)
    assert page.open_case(beam).result["b"].magnitude == 190


def test_the_list_follows_the_files_and_the_title_block(beam):
    page = Page(beam.parent)
    assert ">OK<" in listed(page)[0]
    beam.write_text(BEAM.replace("17 m", "21 m") + 'name = "<i>B1"')
    assert "NOT OK" in listed(page)[0] and "&lt;i&gt;B1" in listed(page)[0]
    (beam.parent / "project.toml").write_text('calcsheet_project = 1\nannex = "SE"')
    assert "NOT CALCULATED" in listed(page)[0] and "annex" in page.problem.value


def test_a_case_called_project_is_not_taken_for_the_title_block(tmp_path):
    (tmp_path / "project.toml").write_text(BEAM)
    page = Page(tmp_path)
    page.title_block.entries["author"].put("AB")
    assert (tmp_path / "project.toml").read_text() == BEAM and len(listed(page)) == 1
    assert "rename it" in page.title_block.entries["author"].error.value


def test_duplicate_and_rename_overwrite_nothing(beam):
    page = Page(beam.parent)
    page.duplicate(beam)
    for name in ("b1-2", "project", " "):
        with pytest.raises(InputError, match="no other file or case"):
            page.rename(beam, name)
    fill(page.open_case(beam), span="16")
    page.go_home()
    page.rename(beam, "A/1")
    assert sorted(path.name for path in beam.parent.iterdir()) == ["A_1.toml", "B1-2.toml"]
    result = calc.check(page.open_case(beam.with_name("A_1.toml")).save())
    assert (result.case.name, result["L"].magnitude) == ("A/1", 16)


def test_sizing_that_fails_changes_nothing(beam):
    form = Page(beam.parent).open_case(beam)
    fill(form, snow_ground="90")
    form.size()
    assert form.edits == ["snow_ground"] and "No size" in form.status.value


@pytest.mark.slow
def test_sheets_are_kept_marked_and_follow_a_new_name(beam):
    sheets, page = beam.parent / "sheets", Page(beam.parent)
    sheets.mkdir()
    (sheets / "B1.pdf").write_bytes(b"signed")
    form = page.open_case(beam)
    assert form.export() == project_folder.current_sheet(beam)
    assert (sheets / "B1.kept.pdf").read_bytes() == b"signed" and "B1.kept.pdf" in form.status.value
    fill(form, span="16")
    form.save()
    page.go_home()
    assert "outdated" in listed(page)[0]
    page.rename(beam, "B2")
    assert {path.name for path in sheets.glob("B*")} == {"B1.kept.pdf", "B1.pdf.outdated", "B2.pdf"}


@pytest.mark.slow
def test_a_notebook_has_the_case_and_is_never_replaced(beam):
    result = calc.check(beam, span="16 m", notes='a "b"\nc = \'d')
    path = write_notebook(result, beam.parent)
    assert calc.render(path, beam.parent / "out", to="html")[0].utilisation == result.utilisation
    notebook = nbformat.read(path, 4)
    notebook.cells.append(nbformat.v4.new_markdown_cell("Mine"))
    nbformat.write(notebook, path)
    assert write_notebook(result, beam.parent) == path
    assert write_notebook(calc.check(beam), beam.parent).name == "B1-2.ipynb" and "Mine" in path.read_text()


def test_a_folder_with_its_notebooks_at_the_top_stays_so(tmp_path):
    (tmp_path / "start.ipynb").write_text("edited")
    prepare(tmp_path)
    assert (tmp_path / "start.ipynb").read_text() == "edited" and not (tmp_path / "notebooks").exists()
    assert 'href="start.ipynb"' in Page(tmp_path).footnote.value


def test_a_users_own_option_takes_the_place_of_ours(tmp_path):
    options = server_options(tmp_path, ["--ip", "localhost"])
    assert options[-2:] == ["--ip", "localhost"] and not any("127.0.0.1" in each for each in options)

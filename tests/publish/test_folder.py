"""Nothing in an output folder is lost, and nothing stale looks current."""

import json
import shutil
from pathlib import Path

import openpyxl
import pytest
from variations import example
from writing import write_table

import calc

pytestmark = pytest.mark.slow


def names(folder):
    return {path.name for path in folder.iterdir() if path.is_file()}


def force(path):
    return calc.check(path)["N_d"].to("kN")


def test_files_that_are_not_as_we_wrote_them_are_kept(cli, tmp_path):
    out, table = tmp_path / "out", write_table(tmp_path / "t.csv", {"name": "P1"}, {"name": "P2"})
    out.mkdir()
    theirs = {"P1.pdf": b"one", "P2.html": b"two", "summary.xlsx": b"three", "P2.pdf.outdated": b"four"}
    for name, content in theirs.items():
        (out / name).write_bytes(content)
    run = cli("render", table, "-o", out, "--to", "pdf,html")
    kept = ["P1.kept.pdf", "P2.kept.html", "summary.kept.xlsx", "P2.pdf.outdated"]
    assert [(out / name).read_bytes() for name in kept] == list(theirs.values())
    assert run.code == 0 and all(name in run.err for name in kept[:3])

    signed, remarked = (out / "P1.pdf").read_bytes() + b"%signed", b"<p>Check this.</p>"
    (out / "P1.pdf").write_bytes(signed)
    (out / "P2.html").write_bytes(remarked)
    write_table(table, {"name": "P1"}, {"name": "P2", "axial_force": "100 kN"})
    before = names(out)
    assert cli("render", table, "-o", out).code == 0
    assert names(out) ^ before == {"P1.kept-2.pdf", "P2.kept-outdated.html", "P2.html", "P2.pdf-2.outdated"}
    assert (out / "P1.kept-2.pdf").read_bytes() == signed and force(out / "P2.pdf") == 100
    assert (out / "P2.kept-outdated.html").read_bytes() == remarked


def test_two_halls_with_the_same_name_in_one_folder(cli, tmp_path):
    project = tmp_path / "project"
    project.mkdir()

    def render(hall, load):
        table = write_table(project / f"{hall}.csv", {"name": "P1", "axial_force": f"{load} kN"})
        return cli("render", table, "-o", project / "out")

    render("a", 100)
    assert "P1 (a).pdf" in render("b", 200).err
    assert (force(project / "out/P1 (a).pdf"), force(project / "out/P1.pdf")) == (100, 200)
    project = Path(shutil.move(project, tmp_path / "moved"))
    render("a", 110)
    assert (force(project / "out/P1 (a).pdf"), force(project / "out/P1.pdf")) == (110, 200)
    assert {name for name in names(project / "out") if name.endswith("pdf")} == {"P1 (a).pdf", "P1.pdf"}


def test_a_deleted_row_and_a_book_with_a_changed_sheet_are_marked(cli, tmp_path):
    out, table = tmp_path / "out", write_table(tmp_path / "t.csv", {"name": "P1"}, {"name": "P2"})
    cli("render", table, "-o", out, "--book", "Hall")
    cli("render", table, "-o", out)
    assert names(out) == {"P1.pdf", "P2.pdf", "Hall.pdf", "summary.xlsx"}
    cli("render", write_table(table, {"name": "P1"}), "-o", out)
    assert names(out) == {"P1.pdf", "P2.pdf.outdated", "Hall.pdf.outdated", "summary.xlsx"}
    cli("render", table, "-o", out, "--book", "Hall")
    assert names(out) == {"P1.pdf", "P2.pdf.outdated", "Hall.pdf", "summary.xlsx"}


def test_one_case_of_a_summary_rendered_alone(cli, tmp_path):
    a, b = (shutil.copy(calc.example("timber_column"), tmp_path / f"{name}.toml") for name in "ab")
    out = tmp_path / "out"
    cli("render", a, b, "-o", out)
    cli("render", a, "-o", out, "--set", "name=variant", "--set", "width=165 mm")
    assert names(out) == {"a.pdf", "b.pdf", "variant.pdf", "summary.xlsx"}
    b.unlink()
    cli("render", a, "-o", out)
    assert names(out) == {"a.pdf", "b.pdf.outdated", "variant.pdf", "summary.xlsx.outdated"}


def test_an_open_summary_or_book_fails_alone(cli, tmp_path, monkeypatch):
    out, table = tmp_path / "out", write_table(tmp_path / "t.csv", {"name": "P1"})
    cli("render", table, "-o", out, "--book", "Hall")

    def as_on_windows(move):
        def guarded(source, target):
            if {source.name, Path(target).name} & {"summary.xlsx", "Hall.pdf"}:
                raise PermissionError(13, "Permission denied", str(source))
            return move(source, target)

        return guarded

    write_table(table, {"name": "P1", "axial_force": "100 kN"})
    with monkeypatch.context() as patch:
        for method in ("rename", "replace"):
            patch.setattr(Path, method, as_on_windows(getattr(Path, method)))
        run = cli("render", table, "-o", out, "--book", "Hall")
    assert (run.code, force(out / "P1.pdf"), run.err.count("close it and run again")) == (2, 100, 2)
    assert cli("render", table, "-o", out).code == 0
    assert names(out) == {"P1.pdf", "Hall.pdf.outdated", "summary.xlsx"}


def test_a_signed_copy_is_marked_when_its_case_changes_and_so_is_a_renamed_tables_sheet(cli, tmp_path):
    out, table = tmp_path / "out", write_table(tmp_path / "t.csv", {"name": "P1"})
    cli("render", table, "-o", out)
    (out / "P1.pdf").write_bytes(signed := (out / "P1.pdf").read_bytes() + b"%signed")
    cli("render", table, "-o", out)
    table.unlink()
    cli("render", write_table(tmp_path / "rev_b.csv", {"name": "P1", "axial_force": "900 kN"}), "-o", out)
    assert {name for name in names(out) if "P1" in name} == {
        "P1.pdf",
        "P1.pdf.outdated",
        "P1.kept-outdated.pdf",
    }
    assert (out / "P1.kept-outdated.pdf").read_bytes() == signed


def test_a_neighbour_that_was_edited_is_marked_with_its_book(cli, tmp_path):
    a, b = (shutil.copy(calc.example("timber_column"), tmp_path / f"{name}.toml") for name in "ab")
    cli("render", a, b, "-o", tmp_path / "out", "--book", "Hall")
    b.write_text(b.read_text(encoding="utf-8").replace("320 kN", "3200 kN"), encoding="utf-8")
    cli("render", a, "-o", tmp_path / "out")
    assert {name for name in names(tmp_path / "out") if not name.endswith(".outdated")} == {"a.pdf"}


def test_tables_of_one_name_in_several_folders(cli, tmp_path):
    for hall, load in (("A", 100), ("B", 200), ("C", 300), ("B", 210)):
        (tmp_path / hall).mkdir(exist_ok=True)
        table = write_table(tmp_path / hall / "t.csv", {"name": "P1", "axial_force": f"{load} kN"})
        cli("render", table, "-o", tmp_path / "out")
    forces = {path.stem: force(path) for path in tmp_path.glob("out/*.pdf")}
    assert forces == {"P1 (A t)": 100, "P1 (B t)": 210, "P1": 300}


def test_a_book_of_the_first_release_is_marked_though_it_has_no_record(cli, tmp_path):
    out, table = tmp_path / "out", write_table(tmp_path / "t.csv", {"name": "P1"})
    cli("render", table, "-o", out, "--book", "Old")
    for path in out.glob(".calcsheet/*.gathering"):
        path.unlink()
    record = json.loads((path := out / ".calcsheet" / "P1.json").read_bytes())
    as_released = {key: record[key] for key in ("origin", "files", "outcome")} | {"fingerprint": "0.1.0"}
    path.write_text(json.dumps(as_released))
    cli("render", table, "-o", out)
    assert names(out) == {"P1.pdf", "summary.xlsx", "summary.kept-outdated.xlsx", "Old.kept-outdated.pdf"}


def test_a_folders_inputs_have_a_users_summary_but_not_ours(cli, tmp_path):
    cli("render", write_table(tmp_path / "t.csv", {"name": "P1"}), "-o", tmp_path)
    workbook, case = openpyxl.Workbook(), example("timber_column", name="S1", axial_force=3)
    workbook.active.append([key.replace("axial_force", "axial_force [kN]") for key in case])
    workbook.active.append(list(case.values()))
    workbook.active.cell(2, list(case).index("axial_force") + 1).number_format = '0.0 "MN"'
    workbook.save(tmp_path / "summary.loads.xlsx")
    found = json.loads(cli("check", tmp_path, "--json").out)["cases"]
    assert {case["name"]: case["values"]["N_d"]["value"] for case in found} == {"P1": 320, "S1": 3000}

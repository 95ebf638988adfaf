"""Nothing in an output folder is lost, and nothing stale looks current."""

import shutil
from pathlib import Path

import pytest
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

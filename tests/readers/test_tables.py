import datetime
import json

import openpyxl
import pytest
from variations import example, result_of

import calc
from calc.designs.kinds import KINDS

HEADER = (
    "name;kind;annex;material;service_class;load_duration;width [mm];depth (mm);"
    "buckling_length_y [m];buckling_length_z;axial_force [kN];moment_y"
)
ROW = "Søyle ä;timber_column;NO;GL30c;1;short;140;315;5;2,5 m;320;18 kNm"
CLEAN = f"{HEADER}\n{ROW}\n"
EXPECTED = result_of("timber_column").utilisation


def cases_of(cli, path, code=0):
    run = cli("check", path, "--json")
    assert run.code == code, run.err
    return json.loads(run.out)["cases"]


@pytest.mark.parametrize(
    "content",
    [
        CLEAN.encode(),
        CLEAN.encode("utf-8-sig"),
        CLEAN.encode("utf-16"),
        CLEAN.encode("utf-16-be"),
        CLEAN.replace("\n", "\r\n").encode("cp1252"),
        CLEAN.replace(";", "\t").encode(),
        CLEAN.replace(",", ".").replace(";", ", ").encode(),
        f"sep=;\nColumns, hall B;;\n\n{HEADER.upper()};\n;;;\n{ROW.replace('GL30c', 'gl30C')};\n\n".encode(),
        CLEAN.replace("320;18 kNm", "320\u00a0000 N;−18 KNM").encode(),
        f"{HEADER.replace(' [mm]', '')}\n;;;;;;[mm];mm;;;-;\n{ROW}\n".encode(),
    ],
)
def test_csv_as_offices_save_it(cli, tmp_path, content):
    (tmp_path / "t.csv").write_bytes(content)
    (case,) = cases_of(cli, tmp_path / "t.csv")
    assert (case["name"], case["utilisation"]) == ("Søyle ä", EXPECTED)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_toml_gets_the_same_tolerance(cli, tmp_path, encoding):
    text = (
        calc.example("n_joint")
        .read_text(encoding="utf-8")
        .replace("x", " × ")
        .replace("anne × ", "Annex")
        .replace(" deg", "°")
        .replace("104.6", "104,6")
    )
    (tmp_path / "t.toml").write_bytes(text.encode(encoding))
    assert cases_of(cli, tmp_path / "t.toml")[0]["checks"] == result_of("n_joint").as_json()["checks"]


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (f"{HEADER};momnet_z\n{ROW};5 kNm\n", "row 2: momnet_z: unknown key (did you mean moment_z?)"),
        (f"{HEADER}\n{ROW};5 kNm\n", "row 2: '5 kNm' in column 13 has no header"),
        (f"{HEADER};moment_y\n{ROW};5 kNm\n", "row 2: moment_y: given in two columns"),
        (CLEAN.replace("2,5", "2.5").replace("320", "1,320"), "row 2: axial_force: '1,320' is ambiguous"),
        (CLEAN.replace("[kN]", "[kg]"), "row 2: axial_force: expected a force"),
        (CLEAN.replace("Søyle", '"Søyle') + ROW, "paired quotes"),
        (HEADER, "at least one row"),
        ("", "expected a header row"),
        (CLEAN + "\n" * 101_000, "at most 100000 rows"),
    ],
    ids=lambda value: value[-30:].strip(),
)
def test_a_table_is_never_guessed_at(cli, tmp_path, text, words):
    (tmp_path / "t.csv").write_text(text, encoding="utf-8")
    (case,) = cases_of(cli, tmp_path / "t.csv", code=2)
    assert case["verdict"] == "invalid"
    assert str(tmp_path / "t.csv") in case["errors"][0] and words in case["errors"][0]


def workbook(path, **sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    book.save(path)
    return book


def table_of(*cases):
    keys = list(dict.fromkeys(key for case in cases for key in case))
    return [keys, *([case.get(key) for key in keys] for case in cases)]


def test_every_sheet_and_mixed_kinds(cli, tmp_path):
    hanger = example(
        "suspended_load", bolt_grade=8.8, date=datetime.datetime(2026, 12, 21), project_number=1042.0
    )
    splice = example("flange_splice", bolt_grade=datetime.datetime(2026, 8, 8))
    bad = example("pitched_beam", span=17)
    workbook(
        tmp_path / "t.xlsx",
        mixed=[["Hall B"], [], *table_of(hanger, bad, splice)],
        notes=[["Ask about the crane"]],
        more=table_of(example("k_joint_reshaped")),
    )
    run = cli("check", tmp_path / "t.xlsx", "--json")
    cases = json.loads(run.out)["cases"]
    assert [(case["name"], case["verdict"]) for case in cases] == [
        ("t-mixed-4", "pass"),
        ("t-mixed-5", "invalid"),
        ("t-mixed-6", "pass"),
        ("t-more-2", "fail"),
    ]
    assert run.code == 2 and "sheet mixed, row 5: span" in run.err and "sheet notes: skipped" in run.err


def test_no_load_is_lost_to_a_formula_or_a_merged_cell(cli, tmp_path):
    rows = table_of(
        example("timber_column"),
        example("timber_column", moment_y=None),
        example("timber_column", moment_y="=2*9"),
    )
    book = workbook(tmp_path / "t.xlsx", a=rows)
    column = rows[0].index("moment_y") + 1
    book["a"].merge_cells(start_row=2, end_row=3, start_column=column, end_column=column)
    book.save(tmp_path / "t.xlsx")
    _, merged, unsaved = cases_of(cli, tmp_path / "t.xlsx", code=2)
    assert merged["utilisation"] == EXPECTED
    assert "moment_y: a formula without a saved value" in unsaved["errors"][0]


@pytest.mark.parametrize(
    ("name", "content", "words"),
    [
        ("t.xlsx", b"PK junk", "xlsx workbook"),
        ("t.pdf", b"junk", "expected a PDF"),
        ("t.toml", b"span = 17 m", "line 1"),
        ("t.toml", b"#" * 1_100_000, "at most 1 MB"),
        ("t.toml", b"a = " + b"[" * 9000, "expected TOML"),
        ("t.xls", b"", ".xlsx table"),
        ("t.csv", "kind;site\nx;Åsø\n".encode() + b"x;\xe4", "line 3: expected UTF-8"),
    ],
    ids=range(7),
)
def test_damaged_files(cli, tmp_path, name, content, words):
    (tmp_path / name).write_bytes(content)
    run = cli("check", tmp_path / name)
    assert run.code == 2 and name in run.err and words in run.err


@pytest.mark.parametrize("suffix", ["toml", "csv", "xlsx"])
@pytest.mark.parametrize("kind", KINDS)
def test_a_new_case_checks_as_its_example(cli, tmp_path, kind, suffix):
    path = tmp_path / f"new.{suffix}"
    assert cli("new", kind, "-o", path).code == 0
    assert cases_of(cli, path)[0]["checks"] == calc.check(calc.example(kind), annex="FI").as_json()["checks"]
    assert cli("new", kind, "-o", path).code == 2


def test_a_new_workbook_has_units_help_and_lists(cli, tmp_path):
    cli("new", "pitched_beam", "-o", tmp_path / "new.xlsx")
    sheet = openpyxl.load_workbook(tmp_path / "new.xlsx").worksheets[0]
    assert "span [m]" in [cell.value for cell in sheet[1]]
    (material,) = [rule for rule in sheet.data_validations.dataValidation if rule.promptTitle == "material"]
    assert "GL30c,GL32c" in material.formula1 and material.prompt.startswith("Strength class")


def test_exit_codes_and_set(cli):
    beam = calc.example("pitched_beam")
    assert [
        cli("check", calc.example(name)).code for name in ("n_joint", "k_joint_reshaped", "k_joint_original")
    ] == [0, 1, 1]
    assert cli("check", beam, "--set", "span=19 m").code == 1
    assert (
        cli(
            "check",
            beam,
            "--set",
            "span=17.6 m",
            "--set",
            "self_weight=",
            "--set",
            "overrides.limit_net_fin=200",
        ).code
        == 0
    )
    assert cli("check", beam, "--set", "span").code == cli("check", "nowhere.toml").code == 2
    assert cli("list").out.split()[0] == next(iter(KINDS))

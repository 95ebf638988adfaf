import datetime
import random

import pytest
from variations import example, result_of

from calc import InputError
from calc.designs.kinds import calculate
from calc.inputs.amounts import split_amount
from calc.inputs.dates import read_date


@pytest.mark.parametrize(
    ("text", "mark", "expected"),
    [
        ("17m", "", (17, "m")),
        ("1 170,5 MM", "", (1170.5, "mm")),
        ("1\u00a0170\u202fmm", "", (1170, "mm")),
        ("−122,3 kN", "", (-122.3, "kN")),
        ("0,5 kN/m2", "", (0.5, "kN/m^2")),
        ("0.500 KN/M²", ",", (0.5, "kN/m^2")),
        ("18 kNm", "", (18, "kN*m")),
        ("18 kN·m", "", (18, "kN*m")),
        ("18 kN m", "", (18, "kN*m")),
        ("510 N / mm**2", "", (510, "N/mm^2")),
        ("63,43°", "", (63.43, "deg")),
        ("1,170 m", ",", (1.17, "m")),
        ("2.125 m", "", (2.125, "m")),
        ("1,170.5 mm", "", (1170.5, "mm")),
        ("1.170,5 mm", "", (1170.5, "mm")),
        ("1,5E+03 mm", "", (1500, "mm")),
        ("510 mpa", "", (510, "MPa")),
        (".5 m", "", (0.5, "m")),
    ],
)
def test_amounts(text, mark, expected):
    assert split_amount(text, mark) == expected


@pytest.mark.parametrize(("text", "mark"), [("1,170 mm", "."), ("1,170 mm", ""), ("1.170 mm", ",")])
def test_ambiguous_amounts(text, mark):
    with pytest.raises(InputError, match=r"ambiguous: write 1170"):
        split_amount(text, mark)


@pytest.mark.parametrize(
    "raw",
    [
        "2026-12-21",
        "21.12.2026",
        "21.12.26",
        "21/12/2026",
        "21/12-2026",
        "21. desember 2026",
        "21. joulukuuta 2026",
        "21.12.2026 0.00",
        "2026-12-21T08:00:00",
        "Dec 21, 2026",
        "20261221",
        46377,
        datetime.datetime(2026, 12, 21, 8),
    ],
)
def test_dates(raw):
    assert read_date(raw) == datetime.date(2026, 12, 21)


def test_finnish_november_is_not_march():
    assert read_date("1. marraskuuta 2026").month == 11


@pytest.mark.parametrize(
    ("name", "key", "value", "words"),
    [
        ("pitched_beam", "span", "17 kN", "expected a length"),
        ("pitched_beam", "span", 17, "with its unit"),
        ("pitched_beam", "span", "0 m", "above zero"),
        ("pitched_beam", "span", "-17 m", "above zero"),
        ("pitched_beam", "span", "nan m", "expected a length"),
        ("pitched_beam", "span", float("nan"), "expected a length"),
        ("pitched_beam", "span", "1e400 m", "expected a length"),
        ("pitched_beam", "span", "1e200 m", "outside any range"),
        ("pitched_beam", "span", "9**9**9 m", "expected a length"),
        ("pitched_beam", "span", "17 m**9**9**9", "expected a length"),
        ("pitched_beam", "span", "1 7 m", "expected a length"),
        ("pitched_beam", "span", "__import__('os').getcwd()", "expected a length"),
        ("pitched_beam", "span", "1" * 5000, "at most 200 characters"),
        ("pitched_beam", "span", None, "missing"),
        ("pitched_beam", "span", "2 m", "twice depth_support"),
        ("pitched_beam", "spann", "17 m", "did you mean span?"),
        ("pitched_beam", "kind", "pitched_bean", "did you mean pitched_beam?"),
        ("pitched_beam", "material", "GL31c", "did you mean GL3"),
        ("pitched_beam", "annex", None, "expected one of FI, NO"),
        ("pitched_beam", "snow_ground", "-2 kN/m2", "at least 0"),
        ("pitched_beam", "depth_apex", "1000 mm", "more than depth_support"),
        ("pitched_beam", "service_class", True, "one of 1, 2, 3"),
        ("pitched_beam", "date", "03/04/2026", "ambiguous"),
        ("pitched_beam", "date", "31.2.2026", "expected a date"),
        ("pitched_beam", "project", "a\x00b", "control characters"),
        ("pitched_beam", "overrides", {"gamma_M_gluelam": 1.3}, "did you mean gamma_M_glulam?"),
        ("pitched_beam", "overrides", {"gamma_M_glulam": 0.13}, "at least 1"),
        ("suspended_load", "effective_depth", "1215 mm", "less than depth"),
        ("suspended_load", "bolts", 2.5, "whole number"),
        ("suspended_load", "bolts", 8, "shorter than effective_depth"),
        ("suspended_load", "shear_share", 0.3, "at least 0.5"),
        ("dowel_joint", "tension_rows", [3, 0], "whole numbers"),
        ("dowel_joint", "dowel_length", "90 mm", "past the plates"),
        ("dowel_joint", "tension_angle", "0.7", "expected an angle"),
        ("n_joint", "chord", "RHS 100x100x3", "CFRHS"),
        ("n_joint", "chord", "CFRHS 100x100x30", "rounded corners"),
        ("n_joint", "angle_2", "90 deg", "never meet"),
        ("flange_splice", "bolts", 4, "no other layout"),
        ("fin_plate", "lever_arm", "110 mm", "within plate_length"),
        ("timber_beam", "imposed_category", None, "for the imposed load"),
        ("timber_beam", "point_loads", "5 kN at 2 m", "imposed 5 kN at 2 m"),
        ("timber_beam", "point_loads", ["snow 5 kN at 7 m"], "less than the span"),
        ("timber_column", "axial_force", "-320 kN", "at least 0"),
    ],
)
def test_bad_input_names_the_key_and_what_was_expected(name, key, value, words):
    with pytest.raises(InputError) as error:
        result_of(name, **{key: value})
    assert error.value.messages[0].startswith(f"{key}: ")
    assert words in error.value.messages[0]


def test_an_override_is_used_and_marked():
    result = result_of("pitched_beam", overrides={"gamma_M_glulam": "1,5"})
    assert result["f_m_d"].to("MPa") == pytest.approx(16)
    assert result.as_json()["annex_values"]["gamma_M_glulam"] == {"value": 1.5, "status": "overridden"}


@pytest.mark.parametrize(
    "name",
    [
        "pitched_beam",
        "suspended_load",
        "dowel_joint",
        "n_joint",
        "flange_splice",
        "fin_plate",
        "timber_beam",
        "timber_column",
        "rhs_tyx_joint",
    ],
)
def test_nonsense_gives_a_result_or_a_message(name):
    nonsense = [
        "",
        "x",
        "²",
        "1e-12 mm",
        "1e9 m",
        "1e9 kN",
        "1e-9 deg",
        "0 kN",
        "5 degC",
        "3 dB",
        "1 m/0",
        0,
        -1,
        1e308,
        10**400,
        True,
        [],
        [[1]],
        {"a": 1},
        datetime.time(1),
    ]
    generator, keys, outcomes = random.Random(name), list(result_of(name).case.fields()), set()
    for _ in range(600):
        try:
            outcomes.add(
                calculate(example(name, **{generator.choice(keys): generator.choice(nonsense)})).as_json()[
                    "verdict"
                ]
            )
        except InputError as error:
            assert all(error.messages)
            outcomes.add("invalid")
    assert {"invalid", "pass"} <= outcomes

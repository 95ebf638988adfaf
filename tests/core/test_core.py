import math
import subprocess
import sys

import pytest

from calc import InputError, formula
from calc.core.calculation import Calculation
from calc.core.entries import Value
from calc.core.maths import Piecewise, sin, sqrt
from calc.support.cache import DiskCache

LENGTH, FORCE, ANGLE = Value("x", 100.0, "mm"), Value("y", 5000.0, "kN"), Value("y", 0.5, "deg")


@pytest.mark.parametrize(
    ("build", "options", "y", "complaint"),
    [
        (lambda x, y: x + y, {"unit": "mm"}, FORCE, "different dimensions"),
        (lambda x, y: x * y, {"unit": "kN"}, FORCE, "expected a result in kN"),
        (lambda x, y: y * (1 - 0.01 * x), {"unit": "kN"}, FORCE, "different dimensions"),
        (lambda x, y: y * sin(x), {"unit": "kN"}, FORCE, "needs a pure number"),
        (lambda x, y: x * y / 90, {"unit": "mm"}, ANGLE, "expected a result in mm"),
        (lambda x, y: Piecewise((x, x > 0), (y, True)), {"unit": "mm"}, FORCE, "different dimensions"),
        (lambda x, y: x * y, {"unit": "kN", "empirical": {"x": "mm"}}, FORCE, "every argument"),
        (
            lambda x, y: x * y,
            {"unit": "kN", "empirical": {"x": "kN", "y": "kN"}},
            FORCE,
            "expected x in a unit like kN",
        ),
    ],
)
def test_dimensions_are_checked(build, options, y, complaint):
    with pytest.raises(InputError, match=complaint):
        Calculation().step(formula("z", **options)(build), x=LENGTH, y=y)


def test_an_empirical_formula_gets_the_units_that_it_assumes():
    own = formula("z", "kN", empirical={"x": "cm", "return": "N"})(lambda x: 3 * x**2)
    assert Calculation().step(own, x=LENGTH).to("kN") == pytest.approx(0.3)


@pytest.mark.parametrize(
    ("demand", "resistance"),
    [(1, 0), (0, 0), (1, -2), (-1, -2), (-1, 2), (math.nan, 1), (1, math.nan), (1, math.inf), (1.0000001, 1)],
)
def test_these_never_pass(demand, resistance):
    sheet = Calculation()
    sheet.check("a", Value("E", demand), Value("R", resistance))
    assert sheet.verdict == "fail"


def test_two_negative_factors_make_no_resistance():
    sheet = Calculation()
    sheet.check(
        "a", formula()(lambda E, k, f: E / (k * f)), E=Value("E", 1), k=Value("k", -2), f=Value("f", -2)
    )
    assert sheet.verdict == "fail"


@pytest.mark.parametrize("build", [lambda x: sqrt(x - 2), lambda x: (x - 2) ** 0.3, lambda x: 1 / (x - 1)])
def test_a_step_without_a_real_value_is_outside_scope(build):
    sheet = Calculation()
    sheet.step(formula("z")(build), x=Value("x", 1.0))
    assert sheet.verdict == "outside_scope"


def test_mistakes_in_binding_are_named():
    sheet, double = Calculation(), formula("z", "mm")(lambda x: 2 * x)
    with pytest.raises(InputError, match="needs a value for x"):
        sheet.step(double)
    sheet.know(LENGTH)
    with pytest.raises(InputError, match="has no argument xx"):
        sheet.step(double, xx=LENGTH)
    sheet.step(double)
    with pytest.raises(InputError, match="z already has a value"):
        sheet.step(double)


def test_a_damaged_cache_is_not_believed(tmp_path, monkeypatch):
    monkeypatch.setenv("CALCSHEET_CACHE", str(tmp_path))
    DiskCache("pint").put("key", "a + b")
    assert DiskCache("pint").get("key") == "a + b"
    (kept,) = tmp_path.glob("*/*")
    kept.write_bytes(kept.read_bytes().replace(b"+", b"-"))
    assert DiskCache("pint").get("key") is None


@pytest.mark.parametrize(
    ("arguments", "absent"),
    [
        ("['--help']", "sympy pint pydantic numpy matplotlib handcalcs papermill nbconvert typst"),
        (
            "['check', str(calc.example('pitched_beam'))]",
            "matplotlib handcalcs papermill nbconvert IPython jupyter_client typst",
        ),
    ],
)
def test_what_a_command_does_not_import(arguments, absent):
    code = f"import sys, calc.cli\ntry: calc.cli.main({arguments})\nfinally: print(*sys.modules)"
    imported = subprocess.run(
        [sys.executable, "-c", code], capture_output=True, text=True, check=True
    ).stdout.split()
    assert "calc.cli" in imported
    assert not set(absent.split()) & set(imported)

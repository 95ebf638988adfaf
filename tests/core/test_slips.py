"""Slips in a user's formula give the right number, a warning, or a refusal that shows the way."""

import math

import numpy
import pytest

import calc
from calc import InputError, formula
from calc.core.maths import constant, cot, pi, sin, tan


def new(**given):
    sheet = calc.Sheet(title="Trial", annex="FI")
    for name, amount in given.items():
        sheet.given(name, amount)
    return sheet


def worked(build, a, /, **empirical):
    return new(a=a).step(formula("r", empirical=empirical)(build)).magnitude


def is_on(x):
    return 1 if x is True else 3


@pytest.mark.parametrize("build", [lambda a: cot(a), lambda a: tan(45 + a / 2), lambda a: tan(pi / 4 + a)])
def test_empirical_degrees_are_not_radians(build):
    with pytest.raises(InputError, match="leave a out of empirical"):
        worked(build, "3 deg", a="deg")


def test_converted_degrees_serve():
    assert worked(lambda a: sin(a * pi / 180), "30 deg", a="deg") == pytest.approx(0.5)


@pytest.mark.parametrize(
    ("build", "a", "advice"),
    [
        (lambda a: tan(a), 30, "30 deg"),
        (lambda a: a * sin(45), 1, "30 deg"),
        (lambda a: 4 if str(a).startswith("XD") else 2, "XD1", "lookup"),
        (lambda a: a * {"10.9": 0.5}.get(str(a), 0.6), 10.9, "lookup"),
        (lambda a: 4 if f"{a}" == "XD1" else 2, "XD1", "lookup"),
        (lambda a: 2 * a if isinstance(a, float) else a, 2, "compare it"),
        (lambda a: a if a.is_positive else 2, 1, "a > 0"),
        (lambda a: a * is_on(a), True, "x == True"),
        (lambda a: a, "1500 rpm", "25 Hz"),
        (lambda a: a, "2 ton", "tonne"),
    ],
)
def test_refused_with_advice(build, a, advice):
    with pytest.raises(InputError, match=advice):
        worked(build, a)


@pytest.mark.parametrize(
    ("build", "a", "expected"),
    [
        (lambda a: 7, 1, 7),
        (lambda a, use=False: a if use else 7, 1, 7),
        (lambda a: a * is_on(True) * numpy.float64(2), 2, 4),
        (lambda a: sin(a * pi / 2), 5, 1),
        (lambda a: sin(a * constant(1, "rad")), 7, math.sin(7)),
        (lambda a: tan(a) if a < 1 else 2, 30, 2),
    ],
)
def test_harmless_look_alikes_serve(build, a, expected):
    assert worked(build, a) == pytest.approx(expected)


def test_python_variables_count_as_they_stand():
    gamma, sheet = 1.0, new(a=0.8)
    factored = formula("r")(lambda a: gamma * a)
    first = sheet.step(factored)
    gamma = 1.5
    assert sheet.check("c", factored).utilisation == pytest.approx(1.2)
    assert first.formula.evaluate(0.8) == 0.8


@pytest.mark.parametrize(("N", "count"), [(-60, 1), (60, 0)])
def test_cancelling_terms_warn(N, count):
    sheet = new(N=N, M=80)
    sheet.check("Both", formula("r")(lambda N, M: N / 100 + M / 100 - 0.1))
    warnings = sheet._report.front()["warnings"]
    assert sum("Both" in str(each) and "negative input" in str(each) for each in warnings) == count


def test_a_default_does_not_hide_a_misspelt_name():
    sheet, design = new(a=1, gamma_m=1.25), formula("r")(lambda a, gamma_M=1.0: a / gamma_M)
    with pytest.raises(InputError, match="gamma_M=sheet"):
        sheet.step(design)
    assert sheet.step(design, gamma_M=sheet["gamma_m"]).magnitude == 0.8


@pytest.mark.parametrize(
    ("build", "start", "target", "root"),
    [(lambda a: a * (1 - a / 2), 0.9, 0.3, 1 - 0.4**0.5), (lambda a: a + 1.2, 0.3, 1, -0.2)],
)
def test_solve_finds_the_nearest_root(build, start, target, root):
    sheet = new(a=start, t=target)
    assert sheet.solve(sheet.step(formula("r")(build)), "a", sheet["t"]).magnitude == pytest.approx(root)


@pytest.mark.parametrize(("M", "M_r", "expected"), [(0, 0, 0.5), (1, 0, math.inf), (1, -10, math.inf)])
def test_only_divisors_of_the_branch_taken_count(M, M_r, expected):
    both = formula("r")(lambda M, M_r: 0.5 + (M / M_r if M > 0 else 0))
    assert new(M=M, M_r=M_r).check("c", both).utilisation == expected

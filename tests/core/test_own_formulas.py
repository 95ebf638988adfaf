"""What an engineer writes in a notebook is calculated rightly, or refused."""

import json
import math
import random
import re
from pathlib import Path

import numpy
import pytest
import sympy

import calc
from calc import InputError, formula
from calc.core import maths
from calc.core.maths import Between, Max, Min, Piecewise, constant, interpolate, lookup, pi, sin, tan
from calc.designs.kind import shared_catalogue
from calc.display.blocks import Writer
from calc.words.notation import Notation


def new(**given):
    sheet = calc.Sheet(title="Trial", annex="FI")
    for name, amount in given.items():
        sheet.given(name, amount)
    return sheet


def printed(entry):
    block = Writer(shared_catalogue("en")).block(entry)
    latex = " ".join([*map(" ".join, block["pieces"]), *(f"|{each}" for each in block.get("reasons", ()))])
    return re.sub(r"\\text|\\left|\\right|\\[:,;]|[{} ]", "", latex)


def snow_shape(a):
    return interpolate(a, {constant(60, "deg"): 0, constant(30, "deg"): 0.8})


@pytest.mark.parametrize(
    ("build", "given", "unit", "expected", "shown"),
    [
        (lambda n: 1.0 if n == 1 else 0.65, {"n": 1}, "", 1, "|n=1"),
        (lambda n: Piecewise((1.0, n != 1), (0.65, True)), {"n": 1}, "", 0.65, "|n=1"),
        (lambda n: 3 if n + 1 in (2, 5) else 7, {"n": numpy.int64(4)}, "", 3, "n+1=5"),
        (lambda on: 1.1 if on else 1.0, {"on": False}, "", 1, "|on=0"),
        (lambda a, b: a or b, {"a": 0, "b": 4}, "", 4, "|a=0"),
        (lambda a: Piecewise((1, (a > 0) & (a < 2)), (2, True)), {"a": 3}, "", 2, r"a=3\geq2"),
        (lambda a: Piecewise((1, ~Between(0, a, 2) | (a > 9)), (2, True)), {"a": 3}, "", 1, "a=3>2"),
        (lambda g: 2 * lookup(g, {"A": 1.05, "B": 1.08}), {"g": "B"}, "", 2.16, r"2\cdot1.08=2.16|g=B"),
        (lambda n: lookup(n, {1: 0.6}, default=2), {"n": 5}, "", 2, r"n=5\neq1"),
        (snow_shape, {"a": "45°"}, "", 0.4, r"\frac45°-30°60°-30°"),
        (lambda f, gamma=1.0: f / gamma, {"f": "300 MPa", "gamma": 1.5}, "N/mm2", 200, "1.5"),
        (lambda f, gamma=2: f / gamma, {"f": "300 MPa"}, "MPa", 150, "2"),
        (lambda L, s: maths.floor(0.7 * L / s), {"L": "700 mm", "s": "70 mm"}, "", 7, r"\lfloor"),
        (lambda c, d: 1 if d >= 1.1 * c else 2, {"c": "100 mm", "d": "110 mm"}, "", 1, r"\geq"),
        (lambda a: tan(pi / 4 - a / 2) ** 2, {"a": "30 deg"}, "", 1 / 3, "30°"),
        (lambda r, a: r * a, {"r": "1 m", "a": "30 deg"}, "mm", 523.599, "30°"),
        (lambda a: maths.cot(a), {"a": "30 deg"}, "", 3**0.5, r"\cot(30°)"),
        (lambda a: sympy.log(a, 10), {"a": 1000}, "", 3, r"\log_10(1000)"),
        (lambda a: a ** (2 / 3) * pi**2, {"a": 8}, "", 39.4784, r"8^2/3\cdot\pi^2"),
        (lambda a, b: sum([a, b]), {"a": 30, "b": 2}, "", 32, "y=a+b=30+2"),
        (lambda a, b: Min([a, b]), {"a": 3, "b": 2}, "", 2, r"\min"),
        (lambda EI, L: EI / L, {"EI": "17500 kNm2", "L": "5 m"}, "kNm", 3500, "kNm"),
        (
            lambda k, T, U: k * (T - U),
            {"k": "12e-6 1/°C", "T": "35 °C", "U": "5 degC"},
            "‰",
            0.36,
            r"°C^-1\cdot(35°C-5°C)",
        ),
        (lambda T, U: T - U, {"T": "35 °C", "U": "-5 °C"}, "°C", 40, "=40°C"),
        (lambda T, U: (T + U) / 2, {"T": "35 °C", "U": "5 °C"}, "°C", 20, "=20°C"),
        (lambda T, D: T + D, {"T": "35 °C", "D": "10 K"}, "°C", 45, "=45°C"),
        (
            lambda T: interpolate(T, {constant(500, "°C"): 0.78, constant(600, "°C"): 0.47}),
            {"T": "550 °C"},
            "",
            0.625,
            r"500°C\leqT=550°C\leq600°C",
        ),
    ],
)
def test_steps(build, given, unit, expected, shown):
    step = new(**given).step(formula("y", unit)(build))
    assert step.magnitude == pytest.approx(expected, rel=1e-5)
    assert shown in printed(step)


@pytest.mark.parametrize(
    ("build", "amount", "complaint"),
    [
        (lambda a: {1: 0.6}.get(a, 2), 1, "write lookup"),
        (lambda a: math.sqrt(a), 1, "calc.core.maths"),
        (lambda a: 1 if a is True else 2, 1, "a == True"),
        (lambda a: a <= 2, 1, "sheet.check"),
        (lambda a: sin(a * pi / 180), "30 deg", "already has its unit"),
        (lambda a: sin(90 - a), "30 deg", "constant"),
        (lambda a: a / constant(2, "K"), "30 °C", "30 K"),
        (lambda a: 1 if a > 0 else 2, "-5 °C", "degC"),
        (lambda a: 1 if a else 2, "no", "text as a number"),
        (lambda a: 1 if a == "1" else 2, 1, "different dimensions"),
    ],
)
def test_refusals_show_the_way(build, amount, complaint):
    with pytest.raises(InputError, match=complaint):
        new(a=amount).step(formula("y")(build))


@pytest.mark.parametrize(
    "build",
    [
        lambda a: Max(3, Piecewise((a, a > 10))),
        lambda a: lookup(a, {1: 5}),
        lambda a: interpolate(a, {0: 1, 1: 2}),
        lambda a: 1 if a > 5 else None,
    ],
)
def test_what_no_branch_covers_is_outside_scope(build):
    sheet = new(a=2)
    assert printed(sheet.step(formula("y")(build))).endswith("=?")
    assert sheet.verdict == "outside_scope"


def test_branches_agree_with_python():
    def clause(a, b, c):
        if a == 1 or (b > 2 and not c):
            return max(a, b) + 1
        return (c or 5) * 2 if b not in (0, 2) else min(a, c, 2)

    def condition(a, b, c):
        return (0 < a <= 2 and b != c) or not (c < 3 or a == b)

    generator, traced, rule = random.Random(1), formula("y")(clause), formula()(condition)
    for _ in range(60):
        numbers = {name: generator.randrange(4) for name in "abc"}
        sheet = new(**numbers)
        step, limit = sheet.step(traced), sheet.rule("r", rule)
        assert (step.base, limit.ok) == (clause(**numbers), condition(**numbers))
        assert printed(step)
        assert printed(limit)
    assert (sympy.Symbol("a") == 1) is False


def test_a_text_result_chooses_the_next_branch():
    sheet = new(c=40)
    assert sheet.step(formula("kind")(lambda c: "stocky" if c <= 33 else "slender")) == "slender"
    assert sheet.step(formula("k")(lambda kind: 1 if kind == "stocky" else 0.9)) == 0.9


def test_empirical_units_hold_by_position_and_for_celsius():
    sheet = new(rho="1.2 %", t="30 min")
    assert sheet.step(formula("k", empirical={"x": "%"})(lambda x: 0.5 * x), sheet["rho"]) == 0.6
    fire = formula("T", "°C", empirical={"t": "min"})(lambda t: 20 + 345 * maths.log10(8 * t + 1))
    assert sheet.step(fire).to("K") == pytest.approx(841.8 + 273.15, abs=0.05)
    with pytest.raises(InputError, match="did you mean rho"):
        formula("k", empirical={"roh": "%"})(lambda rho: rho)


@pytest.mark.parametrize(
    ("demand", "resistance", "utilisation"),
    [
        ("-40 kNm", "100 kNm", 0.4),
        ("-140 kNm", "100 kNm", 1.4),
        ("40 kNm", "-100 kNm", math.inf),
        ("900 K", "550 °C", 900 / 823.15),
        ("500 °C", "550 °C", 500 / 550),
        (formula("drift")(lambda u, h: u / h), 0.004, 12.5),
        (formula("c", "mm")(lambda u: 1.1 * u), "165 mm", 1),
    ],
)
def test_checks(demand, resistance, utilisation):
    check = new(u="150 mm", h="3 m").check("Trial", demand, resistance)
    assert check.utilisation == pytest.approx(utilisation)
    assert bool(check) == (utilisation <= 1)
    assert printed(check)


def test_a_negative_utilisation_asks_about_the_sign():
    with pytest.raises(InputError, match="Abs"):
        new(E=-1, R=2).check("Trial", formula()(lambda E, R: E / R))


def test_an_unbounded_utilisation_prints_as_infinite():
    outcome = Writer(shared_catalogue("en")).outcome(new().check("Trial", 1, 0))
    assert Notation("en").percent(outcome["utilisation"]).startswith("∞")


def test_values_compare_by_what_they_hold():
    sheet = new(n=1, off=0, a="1 m", b="1000 mm")
    assert (sheet["n"] == 1, sheet["a"] != sheet["b"], bool(sheet["off"])) == (True, False, False)
    with pytest.raises(InputError, match=r"\.to\("):
        assert sheet["a"] == 1


def test_the_concrete_lesson_agrees_with_a_hand_calculation():
    lesson = Path(__file__).parents[2] / "notebooks" / "lessons" / "6_concrete_beam.ipynb"
    namespace = {}
    for cell in json.loads(lesson.read_text(encoding="utf-8"))["cells"]:
        if cell["cell_type"] == "code":
            exec("".join(cell["source"]), namespace)
    sheet = namespace["sheet"]
    # The bars carry 1257 x 434.8 = 546.5 kN, so x = 546 500 / (0.8 x 300 x 17) = 134.0 mm and
    # M_Rd = 546.5 x (0.5 - 0.0536) = 244.0 kNm. V_Rd = 0.5025 x 450 x 434.8 x 2.475 = 243.3 kN.
    moments, shears = (121.5, 204.75, 216), (81, 136.5, 106.5)
    expected = [each for M, V in zip(moments, shears, strict=True) for each in (M / 244.0, V / 243.3)]
    assert [check.utilisation for check in sheet.result.checks.values()] == pytest.approx(expected, rel=5e-4)
    assert sheet["rho_w_min"].to("‰") == pytest.approx(0.876, abs=5e-4)
    assert sheet.verdict == "pass"

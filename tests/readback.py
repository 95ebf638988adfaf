"""Reads printed LaTeX back and evaluates it with pint. It shares no code with the printer."""

import math
import re

import pint

units = pint.UnitRegistry()
_NUMBER = (
    r"\\text\{(−?)([\d.,\u00a0]+)(°?)\}(?: \\cdot 10\^\{(-?\d+)\})?"
    r"((?:\\,(?:\\text\{[^\d{}]+\}(?:\^\{\d\})?)+)?)"
)
_SPELLINGS = {"kNm": "kN*m", "Nmm": "N*mm"}
_WORDS = {
    r"\left \lceil": "ceil(",
    r"\right \rceil": ")",
    r"\left|": "abs(",
    r"\right|": ")",
    r"\left(": "(",
    r"\right)": ")",
    r"\cdot": "*",
    r"\pi": "pi",
    r"\arc": "a",
    r"\log": "log",
    r"\operatorname{abs}": "abs",
    r"\min": "min",
    r"\max": "max",
    r";\,": ",",
    r"\:": "",
    r"\sqrt": "sqrt",
    "^": "**",
    "{": "(",
    "}": ")",
}


def _plain(quantity):
    return units.Quantity(quantity).to("").magnitude


def _trigonometric(name):
    return lambda x, power=1: getattr(math, name)(_plain(x)) ** power


def _inverse(name):
    return lambda x: units.Quantity(getattr(math, name)(_plain(x)), "rad")


_FUNCTIONS = {
    "Q": units.Quantity,
    "pi": math.pi,
    "sqrt": lambda x: x**0.5,
    "ceil": lambda x: math.ceil(round(_plain(x), 9)),
    "log": lambda x: math.log(_plain(x)),
    **{name: _trigonometric(name) for name in ("sin", "cos", "tan")},
    **{name: _inverse(name) for name in ("asin", "acos", "atan")},
}


def _quantity(match):
    sign, digits, degrees, power, unit = match.groups()
    number = digits.replace(",", ".").replace("\u00a0", "") + (f"e{power}" if power else "")
    unit = re.sub(r"\\text|\\,|[{}]", "", unit).replace("^", "**").replace("\\%", "percent") or (
        "deg" if degrees else ""
    )
    # The minus stays an operator, so that a missing bracket changes the value.
    return "-" * bool(sign) + (f"Q<{number},'{_SPELLINGS.get(unit, unit)}'>" if unit else number)


def _group_end(text, start):
    depth = 0
    for place in range(start, len(text)):
        depth += (text[place] in "{(") - (text[place] in "})")
        if not depth:
            return place + 1
    raise ValueError(text)


def evaluate(latex):
    text = re.sub(_NUMBER, _quantity, latex).replace(r"\dfrac", r"\frac")
    while (start := text.rfind(r"\frac")) >= 0:
        middle = _group_end(text, start + 5)
        end = _group_end(text, middle)
        text = f"{text[:start]}{{{text[start + 5 : middle]}/{text[middle:end]}}}{text[end:]}"
    text = re.sub(
        r"\\(sin|cos|tan)(?:\^\{(\d)\})? (Q<[^>]*>|[\d.]+)", lambda m: f"{m[1]}({m[3]},{m[2] or 1})", text
    )
    text = re.sub(r"\\(sin|cos|tan) ", r"\1", text)
    for word, python in _WORDS.items():
        text = text.replace(word, python)
    return units.Quantity(eval(text.replace("<", "(").replace(">", ")").strip(), _FUNCTIONS))


def assert_same(working, result, tolerance=2e-3):
    if not (working.magnitude == 0 == result.magnitude):
        assert math.isclose(
            working.to(result.units).magnitude, result.magnitude, rel_tol=tolerance, abs_tol=1e-12
        ), (working, result)


def choice_rows(latex):
    """The rows of a min or a max: what each is said to equal, and whether it is marked."""
    body = latex.partition(r"\begin{cases}")[2].partition(r"\end{cases}")[0]
    mark = r"\quad \blacktriangleleft"
    rows = body.replace(" &", "").replace(r" \\ \quad", "").split(r" \\ ")
    return [([side.strip() for side in row.replace(mark, "").split(" = ")], mark in row) for row in rows]

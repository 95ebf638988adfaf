"""Numbers, units and symbols, as LaTeX and as plain text."""

import math
import re
from dataclasses import dataclass
from decimal import ROUND_HALF_UP, Decimal
from functools import cache

from calc.core.entries import Value
from calc.core.texts import text_of
from calc.core.units import TEXT, from_base
from calc.inputs.fields import Given

DIGITS = 4
# Stands for an infinite utilisation where JSON has to carry it.
UNBOUNDED = 1e9
_INPUT_DIGITS = 7
_NO_BREAK_SPACE = "\u00a0"
_GREEK = dict(
    zip(
        [
            "alpha",
            "beta",
            "gamma",
            "delta",
            "epsilon",
            "zeta",
            "eta",
            "theta",
            "kappa",
            "lambda",
            "mu",
            "nu",
            "xi",
            "rho",
            "sigma",
            "tau",
            "phi",
            "chi",
            "psi",
            "omega",
            "Gamma",
            "Delta",
            "Theta",
            "Lambda",
            "Sigma",
            "Phi",
            "Psi",
            "Omega",
            "perp",
        ],
        "αβγδεζηθκλμνξρστφχψωΓΔΘΛΣΦΨΩ⊥",
        strict=True,
    )
)
_TRADE_UNITS = {"MPa": "N/mm^2", "deg": "°", "kN*m": "kNm", "N*mm": "Nmm", "N*m": "Nm", "percent": "%"}
_SIGNS = {"degC": "°C", "degF": "°F", "permille": "‰", "percent": "%"}
_SUPERSCRIPTS = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")
_LATEX_SPECIALS = {char: "\\" + char for char in "#$%&_{}"} | dict.fromkeys("\\^~", " ")


def latex_text(text: str) -> str:
    return r"\text{" + "".join(_LATEX_SPECIALS.get(char, char) for char in text) + "}"


def _split(name: str) -> tuple[str, str]:
    head, *indices = [part for part in name.replace("0_05", "0,05").split("_") if part] or ["?"]
    return head, ",".join(_GREEK.get(index, index) for index in indices)


@cache
def symbol_latex(name: str) -> str:
    """`f_h_0_k` as the standards print it, with one level of upright subscripts."""
    head, subscript = _split(name)
    if head in _GREEK:
        head = r"\varepsilon" if head == "epsilon" else "\\" + head
    elif len(head) > 1 or not head.isascii():
        head = latex_text(head)
    return f"{head}_{{{latex_text(subscript)}}}" if subscript else head


def symbol_plain(name: str) -> str:
    """For drawings, which set `_{...}` as a subscript."""
    head, subscript = _split(name)
    return _GREEK.get(head, head) + (f"_{{{subscript}}}" if subscript else "")


def _spelt(unit: str) -> str:
    unit = re.sub(
        r"(?:delta_)?(\w+)", lambda name: _SIGNS.get(name[1], name[0]), _TRADE_UNITS.get(unit, unit)
    )
    # After a number, the 1 of 1/K would read as one more digit.
    unit = re.sub(r"^1/([^\W\d]+|°[CF])(?:\^(\d))?", lambda below: f"{below[1]}^-{below[2] or 1}", unit)
    return unit.replace(" ", "").replace("**", "^").replace("*", "·")


def unit_plain(unit: str) -> str:
    return re.sub(r"\^(-?\d+)", lambda power: power[1].translate(_SUPERSCRIPTS), _spelt(unit))


@cache
def _unit_latex(unit: str) -> str:
    parts = re.split(r"\^(-?[\d.]+)", _spelt(unit))
    return "".join(
        f"^{{{part}}}" if place % 2 else latex_text(part) for place, part in enumerate(parts) if part
    )


def rounded(number: float, digits: int) -> float:
    """To significant figures, halves upward as by hand; a whole number below ten million keeps its digits."""
    if not number or not math.isfinite(number):
        return number
    exact = Decimal(f"{number:.13g}")
    last = exact.adjusted() - digits + 1
    last = min(last, 0) if abs(number) < 1e7 else last
    return float(exact.quantize(Decimal(1).scaleb(last), ROUND_HALF_UP))


def digits_for(value: Value, digits: int = DIGITS) -> int:
    return max(digits, _INPUT_DIGITS) if isinstance(value, Given) else digits


@dataclass(frozen=True)
class Notation:
    language: str

    def decimal(self, text: str) -> str:
        return text if self.language == "en" else text.replace(".", ",")

    def _parts(self, number: float, digits: int) -> tuple[str, int]:
        """The digits of the number's size, and its power of ten."""
        size = abs(rounded(number, digits))
        if not math.isfinite(size):
            return "∞" if math.isinf(size) else "?", 0
        exact = Decimal(repr(size))
        power = 0 if not size or 1e-4 <= size < 1e7 else exact.adjusted() // 3 * 3
        exact = exact.scaleb(-power).normalize()
        text = f"{exact:,f}".replace(",", _NO_BREAK_SPACE if exact >= 10_000 else "")
        return self.decimal(text), power

    def plain(self, number: float, unit: str = "", digits: int = DIGITS) -> str:
        text, power = self._parts(number, digits)
        text = "−" * (number < 0) + text + (f"·10{str(power).translate(_SUPERSCRIPTS)}" if power else "")
        return text + _NO_BREAK_SPACE * (unit not in ("", "deg")) + unit_plain(unit)

    def latex(self, number: float, unit: str = "", digits: int = DIGITS) -> str:
        if unit == TEXT:
            return latex_text(text_of(number))
        text, power = self._parts(number, digits)
        if unit == "deg" and not power:
            text, unit = text + "°", ""
        latex = latex_text("−" * (number < 0) + text) + (rf" \cdot 10^{{{power}}}" if power else "")
        return latex + r"\," * (unit not in ("", "deg")) + _unit_latex(unit)

    def value(self, value: Value, digits: int = DIGITS, unit: str | None = None) -> str:
        """The value as LaTeX; with `unit`, as the bare number that an empirical formula takes."""
        digits = digits_for(value, digits)
        if value.unit == TEXT:
            return self.latex(value.base, TEXT)
        if unit is None:
            return self.latex(value.magnitude, value.unit, digits)
        return self.latex(from_base(value.base, unit), "", digits)

    def equation(self, value: Value) -> str:
        return f"{symbol_latex(value.symbol or value.name)} = {self.value(value)}"

    def ratio(self, utilisation: float) -> str:
        return self._utilisation(utilisation, 1, 2)

    def percent(self, utilisation: float) -> str:
        return f"{self._utilisation(utilisation, 100, 0)}{_NO_BREAK_SPACE}%"

    def _utilisation(self, utilisation: float, factor: int, decimals: int) -> str:
        if not utilisation < UNBOUNDED:
            return "∞"
        if utilisation != 1 and abs(utilisation - 1) <= 0.0051:
            # Close to the limit, the printed figure stays on the side that the true one is on.
            utilisation = max(utilisation, 1.001) if utilisation > 1 else min(utilisation, 0.999)
            decimals += 1
        return self.decimal(f"{utilisation * factor:.{decimals}f}")

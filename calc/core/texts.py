"""Texts as values. Each travels as a number of its own, so that compiled formulas compare floats alone."""

from hashlib import blake2b

from sympy import Symbol

_BY_CODE: dict[float, str] = {}


class Label(Symbol):
    """A text inside a formula, such as "class 1"."""


def code_of(text: str) -> float:
    code = float(int.from_bytes(blake2b(text.encode(errors="replace"), digest_size=6).digest(), "big"))
    _BY_CODE[code] = text
    return code


def text_of(code: float) -> str:
    return _BY_CODE.get(code, "?")

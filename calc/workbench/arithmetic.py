"""Sums typed into a field, such as `6 * (0,5 + 0,3)`. They are parsed here, never evaluated as code."""

import math
import re
from collections import deque

from calc.errors import InputError, quoted
from calc.inputs.amounts import DecimalMark, split_amount
from calc.inputs.fields import LONGEST_VALUE

_SIGNS = str.maketrans("×·−–\u00a0", "**-- ")
_TOKEN = re.compile(r"[.,]?[0-9][0-9.,' ]*(?:[eE][+-]?[0-9]{1,3})?|[-+*/()]")
_SUM = re.compile(rf"=?(?P<terms>(?>{_TOKEN.pattern}| )++)(?P<unit>(?:[^\W\d]|[°%‰])[^+()]*)?")


class _Unreadable(Exception):
    pass


def worked_out(text: str, mark: DecimalMark = "") -> str | None:
    """The sum's value, with the unit that follows it; None if the text is no sum."""
    text = text.translate(_SIGNS).strip()
    match = _SUM.fullmatch(text) if len(text) <= LONGEST_VALUE else None
    if not match:
        return None
    tokens = deque(token.strip() for token in _TOKEN.findall(match["terms"]))
    if len(tokens) <= 1 + text.startswith(("+", "-")) and not text.startswith("="):
        return None
    try:
        value = _sum(tokens, mark)
        if tokens or not math.isfinite(value):
            raise _Unreadable
    except (_Unreadable, ArithmeticError):
        raise InputError(
            f"expected a sum with a finite value, such as 6 * (0.5 + 0.3), got {quoted(text)}"
        ) from None
    return f"{unambiguous(f'{value:.12g}')} {match['unit'] or ''}".strip()


def unambiguous(amount: str) -> str:
    """`1.125 m` as `1.1250 m`, which no file can take for a thousand and more."""
    return re.sub(r"(?<![0-9.])[1-9][0-9]{0,2}\.[0-9]{3}(?![0-9])", r"\g<0>0", amount)


def _sum(tokens: deque[str], mark: DecimalMark) -> float:
    total = _product(tokens, mark)
    while tokens and tokens[0] in ("+", "-"):
        total += (1 if tokens.popleft() == "+" else -1) * _product(tokens, mark)
    return total


def _product(tokens: deque[str], mark: DecimalMark) -> float:
    total = _factor(tokens, mark)
    while tokens and tokens[0] in ("*", "/"):
        is_times, factor = tokens.popleft() == "*", _factor(tokens, mark)
        total = total * factor if is_times else total / factor
    return total


def _factor(tokens: deque[str], mark: DecimalMark) -> float:
    token = tokens.popleft() if tokens else ")"
    if token in ("+", "-"):
        return (1 if token == "+" else -1) * _factor(tokens, mark)
    if token == "(":
        inner = _sum(tokens, mark)
        if not tokens or tokens.popleft() != ")" or not math.isfinite(inner):
            raise _Unreadable
        return inner
    try:
        return split_amount(token, mark)[0]
    except InputError as error:
        raise error if str(error) else _Unreadable from None

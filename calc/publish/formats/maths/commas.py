"""Decimal commas in calculated TeX."""

import re

from calc.publish.formats.maths.tokens import TEXT_STYLES, Stream, tokenise, written

_KEPT = {*TEXT_STYLES, r"\tag", r"\hspace", r"\mspace", r"\color", r"\textcolor", r"\colorbox", r"\rule", "_"}
_OPENING = {"(", "[", r"\{", r"\langle", r"\lbrace", r"\lbrack"}
_CLOSING = {")", "]", r"\}", r"\rangle", r"\rbrace", r"\rbrack"}
_DECIMAL = re.compile(r"\d+\.\d+")
_GROUPED = re.compile(r"\d{1,3}(,\d{3})+\.\d+")


def with_decimal_commas(tokens: list[str]) -> list[str]:
    """Text, indices, lengths and clause numbers keep their points. Arguments part with semicolons."""
    stream, done, depth = Stream(tokens), [], 0
    while stream:
        token = stream.popleft()
        depth += (token in _OPENING) - (token in _CLOSING)
        if token in _KEPT or token == "\\\\":
            done += [token, *_kept(token, stream)]
        elif token in (r"\kern", r"\mkern", r"\hskip", r"\mskip"):
            done.append(token)
            while stream and not stream[0].isalpha():
                done.append(stream.popleft())
        elif token.isdecimal():
            while stream and (stream[0].isdecimal() or stream[0] in (".", ",")):
                token += stream.popleft()
            done += tokenise(_numbers(token, depth > 0))
        elif token == "," and depth > 0 and not (done[-1] == "{" and stream and stream[0] == "}"):
            done.append(";")
        else:
            done.append(token)
    return done


def _kept(command: str, stream: Stream) -> list[str]:
    tokens = []
    if command not in ("_", *TEXT_STYLES):
        tokens += ["*"] * stream.accept("*")
        if stream and stream[0] == "[":
            tokens += ["[", *(stream.option() or []), "]"]
    if command == "\\\\" or stream.peek() != "{":
        return tokens
    argument = stream.argument()
    is_limit = command == "_" and _DECIMAL.fullmatch(written(argument).strip(" -"))
    return [*tokens, "{", *(with_decimal_commas(argument) if is_limit else argument), "}"]


def _numbers(run: str, in_brackets: bool) -> str:
    if not in_brackets and _GROUPED.fullmatch(run):
        return run.replace(",", r"\,").replace(".", "{,}")
    parts = [part.replace(".", "{,}") if _DECIMAL.fullmatch(part) else part for part in run.split(",")]
    return (";" if in_brackets or "." in run else ",").join(parts)

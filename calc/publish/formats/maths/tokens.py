"""TeX as tokens, and the reading of a command's arguments."""

import re
from collections import deque
from collections.abc import Iterable

from calc.errors import InputError

_TOKEN = re.compile(r"\\(?:begin|end)\s*\{[^{}]*\}|\\[a-zA-Z]+|\\.|\s+|.", re.DOTALL)
_CLOSERS = {"{": "}", r"\left": r"\right"}
# The commands whose argument is text, and the style that each gives it.
TEXT_STYLES = {
    **dict.fromkeys((r"\text", r"\textrm", r"\textup", r"\textnormal", r"\mbox", r"\hbox"), ""),
    r"\textbf": "bold",
    r"\textit": "italic",
    r"\emph": "italic",
    r"\textsf": "sans-serif",
    r"\texttt": "monospace",
}


class UnsupportedMaths(InputError):
    """TeX that cannot be set as it is meant."""

    def __init__(self, what: str) -> None:
        super().__init__(f"cannot typeset {what}")
        self.what = what


def _depth_change(token: str) -> int:
    opens = token in _CLOSERS or token.startswith(r"\begin{")
    return opens - (token in _CLOSERS.values() or token.startswith(r"\end{"))


def is_word(token: str) -> bool:
    return token[:1] == "\\" and token[1:].isascii() and token[1:].isalpha()


def tokenise(tex: str) -> list[str]:
    """Without comments. A percent sign in text, or straight after a digit, is meant to be seen."""
    if found := re.search("[\\x00-\\x08\\x0b\\x0c\\x0e-\\x1f]", tex):
        raise UnsupportedMaths(f"the character {found[0]!a} (in Python, write TeX in a raw string)")
    tokens: list[str] = []
    text_depth, in_comment = 0, False
    for token in _TOKEN.findall(tex):
        last = tokens[-1] if tokens else ""
        if in_comment:
            in_comment = "\n" not in token
        elif token == "%" and not text_depth and not last.isdigit():
            in_comment = True
        elif token.isspace():
            tokens += [] if is_word(last) else [" "]
        else:
            if text_depth or (token == "{" and last in TEXT_STYLES):
                text_depth += (token == "{") - (token == "}")
            if len(token) > 1:
                token = "\\ " if token[1:].isspace() else "".join(token.split())
            tokens.append(r"\%" if token == "%" else token)
    return tokens


def written(tokens: Iterable[str]) -> str:
    return "".join(f"{token} " if is_word(token) else token for token in tokens)


class Stream(deque[str]):
    """The tokens that are still to be read."""

    def push(self, tokens: list[str]) -> None:
        self.extendleft(reversed(tokens))

    def peek(self) -> str:
        while self and self[0] == " ":
            self.popleft()
        return self[0] if self else ""

    def accept(self, token: str) -> bool:
        return self.peek() == token and bool(self.popleft())

    def until(self, *ends: str) -> list[str]:
        """Up to one of `ends` outside all groups, or to the end of the group that is open."""
        tokens, depth = [], 0
        while self and (depth or self[0] not in ends):
            depth += _depth_change(self[0])
            if depth < 0:
                break
            tokens.append(self.popleft())
        return tokens

    def argument(self) -> list[str]:
        if self.peek() in ("", "}"):
            raise UnsupportedMaths("a command that lacks an argument")
        if not self.accept("{"):
            return [self.popleft()]
        tokens, depth = [], 1
        while self:
            depth += (self[0] == "{") - (self[0] == "}")
            tokens.append(self.popleft())
            if not depth:
                return tokens[:-1]
        raise UnsupportedMaths("a { without its }")

    def word(self) -> str:
        return "".join(self.argument()).strip()

    def option(self) -> list[str] | None:
        if not self.accept("["):
            return None
        tokens = self.until("]")
        if not self.accept("]"):
            raise UnsupportedMaths("a [ without its ]")
        return tokens

"""The errors that reach a user as a message, without a traceback."""

from collections.abc import Iterable
from difflib import get_close_matches


class InputError(ValueError):
    """Bad input. Each message names the place and what was expected."""

    def __init__(self, *messages: str) -> None:
        super().__init__("\n".join(messages))
        self.messages = list(messages)

    def at(self, place: str) -> "InputError":
        return InputError(*(f"{place}: {message}" for message in self.messages))

    def _render_traceback_(self) -> list[str]:
        """What Jupyter shows in place of a traceback."""
        return [f"InputError: {message}" for message in self.messages]


class SkippedSheet(UserWarning):
    """A workbook's sheet that holds no cases."""


class KeptFile(UserWarning):
    """A file that was in the way, and has been given another name."""


def nearest(word: str, known: Iterable[str]) -> str:
    """A hint to append to a message, or nothing if no spelling is near."""
    spellings = {name.casefold(): name for name in known}
    matches = get_close_matches(word.casefold()[:80], spellings, n=1)
    return f" (did you mean {spellings[matches[0]]}?)" if matches else ""


def quoted(value: object) -> str:
    text = repr(value)
    return text if len(text) <= 60 else text[:57] + "..."

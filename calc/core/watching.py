"""What a user's function does with its arguments without asking them anything, seen in its running code."""

import dis
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import lru_cache
from types import CodeType, FrameType
from typing import Any

from sympy import Basic

from calc.errors import InputError

_NOT_THE_USER = {"sympy", "mpmath", "pint", *sys.stdlib_module_names} - {"__main__"}


def is_users(frame: FrameType) -> bool:
    module = frame.f_globals.get("__name__", "")
    return module.partition(".")[0] not in _NOT_THE_USER and not module.startswith("calc.core.")


@lru_cache(maxsize=256)
def _reads(code: CodeType) -> dict[int, tuple[str, bool | None]]:
    """By offset, the variable that is read, and the True or False that `is` then compares it with."""
    steps, found = list(dis.get_instructions(code)), {}
    for step, following, test in zip(steps, steps[1:], [*steps[2:], steps[-1]], strict=False):
        is_constant = following.opname == "LOAD_CONST"
        if step.opname.startswith(("LOAD_FAST", "LOAD_DEREF")):
            is_identity = is_constant and test.opname == "IS_OP" and isinstance(following.argval, bool)
            name = step.argval if isinstance(step.argval, str) else " ".join(step.argval)
            found[step.offset] = (name, following.argval if is_identity else None)
    return found


@contextmanager
def watching() -> Iterator[None]:
    """Refuse `is True` on a symbol, in the user's function or in one that it calls."""
    mistakes: list[str] = []

    def on_step(frame: FrameType, event: str, _: Any) -> Callable[..., Any]:
        if event == "opcode":
            names, flag = _reads(frame.f_code).get(frame.f_lasti, ("", None))
            for name in names.split():
                thing = frame.f_locals.get(name)
                if flag is not None and isinstance(thing, Basic) and thing.free_symbols:
                    mistakes.append(f"write `{name} == {flag}`, since `is` cannot see its value")
        return on_step

    def on_call(frame: FrameType, *_: Any) -> Callable[..., Any] | None:
        if not is_users(frame):
            return None
        frame.f_trace, frame.f_trace_opcodes = on_step, True
        return on_step

    earlier = sys.gettrace()
    # Python 3.12 reports single instructions only if some frame asked for them beforehand.
    sys._getframe().f_trace_opcodes = True
    sys.settrace(on_call)
    try:
        yield
    finally:
        sys.settrace(earlier)
    if mistakes:
        raise InputError(mistakes[0])

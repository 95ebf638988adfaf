"""A joint's study on two meshes, solved once and kept on disk."""

import contextlib
import hashlib
import json
from collections.abc import Callable, Iterator
from dataclasses import asdict, astuple
from importlib.metadata import PackageNotFoundError, version
from importlib.util import find_spec

from filelock import FileLock, Timeout
from pydantic import TypeAdapter, ValidationError

from calc.analysis.chord_face.model import MODEL_VERSION, Joint, Study
from calc.errors import InputError
from calc.support.cache import DiskCache, cache_folder

_SOLVER = "ngsolve"
_HOW_TO_INSTALL = 'run `pip install "calcsheet[fe]"`, or `pip install ngsolve`'
_MAIN_SHARE = 0.2  # of the time


def is_available() -> bool:
    try:
        return bool(find_spec(_SOLVER) and version(_SOLVER))
    except (PackageNotFoundError, ImportError, ValueError):
        return False


def is_cached(joint: Joint) -> bool:
    return is_available() and _kept(joint) is not None


def analyse(joint: Joint, progress: Callable[[float], None] | None = None) -> Study:
    """`progress` hears the share that is done, from 0 to 1, about once a second or oftener."""
    if not is_available():
        raise InputError(f"the chord face's analysis needs NGSolve: {_HOW_TO_INSTALL}")
    if outside := [limit for limit in joint.limits() if not limit.holds]:
        raise InputError(
            *(
                f"outside the chord face's model: {name} is {value:.3g}, expected {least:g} to {greatest:g}"
                for name, value, least, greatest in outside
            )
        )
    report = progress or (lambda done: None)
    if (study := _kept(joint)) is None:
        with _only_solver_of(joint, waiting=lambda: report(0)):
            if (study := _kept(joint)) is None:
                study = _solve(joint, report)
                DiskCache(_SOLVER).put(_key(joint), json.dumps(asdict(study), separators=(",", ":")))
    report(1)
    return study


def _key(joint: Joint) -> str:
    # Nine digits, so that a size typed in another unit is the same joint.
    return f"chord face {MODEL_VERSION}: " + " ".join(f"{number:.9g}" for number in astuple(joint))


def _kept(joint: Joint) -> Study | None:
    if text := DiskCache(_SOLVER).get(_key(joint)):
        with contextlib.suppress(ValidationError):
            return TypeAdapter(Study).validate_json(text)
    return None


@contextlib.contextmanager
def _only_solver_of(joint: Joint, waiting: Callable[[], None]) -> Iterator[None]:
    name = hashlib.sha256(_key(joint).encode()).hexdigest()[:32]
    lock = FileLock(cache_folder(_SOLVER) / f"{name}.lock")
    try:
        while True:
            try:
                lock.acquire(timeout=0.5)
            except Timeout:
                waiting()
                continue
            except (OSError, NotImplementedError):
                pass  # A folder that takes no lock only costs time.
            break
        yield
    finally:
        lock.release()


def _solve(joint: Joint, report: Callable[[float], None]) -> Study:
    report(0)
    try:
        from calc.analysis.chord_face.loading import load
    except (ImportError, OSError) as error:
        raise InputError(f"NGSolve does not load ({error}): {_HOW_TO_INSTALL}") from None
    from calc.analysis.chord_face.mesh import MAIN, SECOND

    main = load(joint, MAIN, lambda done: report(_MAIN_SHARE * done), with_picture=True)
    second = load(joint, SECOND, lambda done: report(_MAIN_SHARE + (1 - _MAIN_SHARE) * done))
    return Study(main, second, f"NGSolve {version(_SOLVER)}")

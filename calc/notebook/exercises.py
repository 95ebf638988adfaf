"""Exercises and their answer keys, with each student's own inputs."""

import random
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from calc.designs.kinds import calculate
from calc.designs.result import Result
from calc.errors import InputError
from calc.explore.keys import load_keys, measured_field
from calc.inputs.fields import Count
from calc.readers.sources import read_one

_SPREAD, _ATTEMPTS, _MOST_STUDENTS = 0.2, 200, 1000

Inputs = dict[str, Any]


def read_students(text: str) -> list[str]:
    if text.strip().isdecimal():
        names = [str(number + 1) for number in range(min(int(text[:10]), _MOST_STUDENTS + 1))]
    else:
        names = [name.strip() for name in text.split(",") if name.strip()]
    if not 0 < len(names) <= _MOST_STUDENTS or len(set(names)) < len(names):
        raise InputError(
            f"students: expected different names between commas, or a number from 1 to {_MOST_STUDENTS}"
        )
    return names


def exercise_cases(
    path: str, changes: Mapping[str, Any], students: Sequence[str], seed: str, vary: Sequence[str]
) -> tuple[list[Inputs], list[Inputs]]:
    start = read_one(path, changes)
    keys = [key.strip() for listed in vary for key in listed.split(",")] or load_keys(start)
    for key in keys:
        measured_field(start, key)
        if getattr(start.case, key) is None:
            raise InputError(f"vary: the case gives no {key}")
    catalogue = start.catalogue()
    title = start.case.title or catalogue.plain("kind", "title")
    tasks, answers = [], []
    for student in students:
        inputs = _varied(start, keys, random.Random(f"{seed}/{student}"))
        inputs |= {"name": f"{start.case.name}-{student}", "author": student}
        if start.case.logo:
            inputs["logo"] = str((Path(path).parent / start.case.logo).resolve())
        tasks.append(inputs | {"exercise": True})
        answers.append(inputs | {"exercise": False, "title": f"{title}: {catalogue.word('answer_key')}"})
    return tasks, answers


def _varied(start: Result, keys: Sequence[str], generator: random.Random) -> Inputs:
    """Within a fifth of the case's values. A draw may fail its checks, but stays buildable and in scope."""
    for _ in range(_ATTEMPTS):
        inputs, together = start.inputs(), generator.uniform(1 - _SPREAD, 1 + _SPREAD)
        for key in keys:
            field = measured_field(start, key)
            # Forces with a sign balance each other at a joint, so they change together.
            is_signed = field.least is not None and field.least < 0
            size = getattr(start.case, key).magnitude * (
                together if is_signed else generator.uniform(1 - _SPREAD, 1 + _SPREAD)
            )
            inputs[key] = (
                round(size) if isinstance(field, Count) else f"{float(f'{size:.3g}'):g} {field.unit}"
            )
        try:
            if calculate(inputs).verdict != "outside_scope" or start.verdict == "outside_scope":
                return inputs
        except InputError:
            continue
    raise InputError(f"vary: found no valid case by varying {', '.join(keys)}")

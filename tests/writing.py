"""Input files for tests."""

import csv

from variations import example


def write_table(path, *changes, name="timber_column"):
    cases = [example(name, **each) if name else each for each in changes]
    with path.open("w", newline="", encoding="utf-8") as file:
        writer = csv.DictWriter(file, list(dict.fromkeys(key for case in cases for key in case)))
        writer.writeheader()
        writer.writerows(cases)
    return path

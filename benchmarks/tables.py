"""Tables of cases to measure with."""

import csv
import random
import tomllib

import calc


def write_table(path, rows):
    """Pitched beams that all differ."""
    base, generator = (
        tomllib.loads(calc.example("pitched_beam").read_text(encoding="utf-8")),
        random.Random(rows),
    )
    with path.open("w", newline="", encoding="utf-8") as file:
        writer = csv.DictWriter(file, base)
        writer.writeheader()
        for row in range(rows):
            depth = 45 * generator.randint(22, 28)
            sizes = {
                "span": f"{14 + 4 * row / rows:.5f} m",
                "depth_support": f"{depth} mm",
                "depth_apex": f"{depth + generator.randint(350, 450)} mm",
            }
            writer.writerow(base | sizes | {"snow_ground": f"{generator.uniform(1.5, 3):.4f} kN/m^2"})
    return path

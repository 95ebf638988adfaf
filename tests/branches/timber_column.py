"""Changes to the example of this name that between them take every branch."""

FIRE = {"fire": "R30", "fire_load_ratio": 0.4}
CHANGES = [
    {"moment_y": None, "material": "C24"},
    {
        "moment_z": "-4 kNm",
        "buckling_length_y": "0.5 m",
        "buckling_length_z": "0.5 m",
        "lateral_buckling_length": "1 m",
    },
    {"axial_force": "0 kN"},
    {"axial_force": "5 kN"},
    {"width": "300 mm", "moment_z": "30 kNm", "buckling_length_y": "2 m", "buckling_length_z": "2 m"},
    {"buckling_length_y": "0.5 m", "buckling_length_z": "0.5 m", "lateral_buckling_length": "9 m"},
    {**FIRE, "fire_sides": 3, "lateral_buckling_length": "3 m", "fire_buckling_length": "5 m"},
    {**FIRE, "fire_sides": 3, "fire_braces_last": True, "depth": "630 mm", "axial_force": "20 kN"},
    {**FIRE, "moment_y": None},
    {**FIRE, "fire": "R120"},
]

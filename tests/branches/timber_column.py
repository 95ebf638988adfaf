"""Changes to the example of this name that between them take every branch."""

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
]

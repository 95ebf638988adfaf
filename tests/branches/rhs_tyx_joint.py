"""Changes to the example of this name that between them take every branch."""

CHANGES = [
    {"joint": "T", "angle": "90 deg", "brace": "CFRHS 80x80x4", "chord_moment": "10 kNm"},
    {"joint": "X", "angle": "35 deg", "brace": "CFRHS 100x130x5", "chord": "HFRHS 150x150x8"},
    {"joint": "X", "brace": "CFRHS 150x150x5"},
    {"brace": "CFRHS 150x150x5", "brace_force": "300 kN", "chord_force": "100 kN"},
    {"chord_force_other_side": "-900 kN", "chord_shear_force": "300 kN", "brace": "CFRHS 130x130x5"},
    {"chord": "CFRHS 300x300x16", "brace_force": "-100 kN"},
    {"weld_throat": "7 mm", "chord_force": "0 kN"},
    {
        "joint": "X",
        "angle": "30 deg",
        "brace": "CFRHS 80x80x4",
        "chord_force_other_side": "-400 kN",
        "chord_shear_force": "20 kN",
        "chord_moment": "5 kNm",
    },
    {
        "joint": "T",
        "angle": "90 deg",
        "chord": "HFRHS 150x150x12.5",
        "brace": "HFRHS 80x80x4",
        "chord_force": "-200 kN",
        "brace_force": "380 kN",
    },
    {"chord_force_other_side": "-450 kN"},
]

"""Changes to the example of this name that between them take every branch."""

CHANGES = [
    {"chord_force": "-300 kN", "chord_moment": "-2 kNm", "weld_throat": "4 mm", "steel": "S460"},
    {
        "chord": "HFRHS 150x100x8",
        "side_plate_thickness": "6 mm",
        "gap": "90 mm",
        "brace_force_1": "-60 kN",
    },
    {
        "chord": "CFRHS 100x100x12.5",
        "brace_1": "CFRHS 100x100x5",
        "brace_2": "CFRHS 90x90x4",
        "gap": "10 mm",
    },
    {
        "angle_1": "80 deg",
        "angle_2": "85 deg",
        "brace_force_1": "200 kN",
        "flange_plate_thickness": "8 mm",
    },
    {"brace_force_1": "0 kN", "brace_force_2": "0 kN", "chord_force": "0 kN"},
    {
        "chord": "CFRHS 100x100x8",
        "brace_1": "CFRHS 40x40x6",
        "brace_2": "CFRHS 40x40x6",
        "gap": "32 mm",
        "angle_1": "45 deg",
        "angle_2": "45 deg",
    },
    {"brace_force_1": "-200 kN", "brace_force_2": "80 kN", "chord_force": "60 kN"},
    {"chord_force_other_side": "-300 kN", "brace_force_1": "-115 kN"},
    {"chord_force": "-900 kN", "brace_force_1": "-60 kN"},
    {
        "brace_1": "HFRHS 50x90x5",
        "angle_1": "35 deg",
        "brace_force_1": "-200 kN",
        "brace_force_2": "40 kN",
        "flange_plate_thickness": "10 mm",
        "flange_plate_length": "300 mm",
        "flange_plate_width": "95 mm",
        "side_plate_thickness": "4 mm",
        "side_plate_length": "300 mm",
        "side_plate_depth": "100 mm",
    },
    {"chord_force": "0 kN", "chord_force_other_side": "0 kN"},
]

"""Changes to the example of this name that between them take every branch."""

CHANGES = [
    {
        "flange_thickness": "35 mm",
        "flange_width": "160 mm",
        "washer_thickness": "4 mm",
        "weld_throat": "3 mm",
        "fu": None,
    },
    {"flange_thickness": "25 mm", "bolt": "M12"},
    {"flange_thickness": "12 mm", "bolt": "M20", "chord": "CFRHS 100x100x6", "weld_throat": "7 mm"},
    {"flange_thickness": "20 mm", "bolt": "M20", "edge_distance": "55 mm"},
    {"flange_thickness": "25 mm", "flange_width": "115 mm", "washer_thickness": "25 mm"},
    {"chord": "HFRHS 40x40x5", "bolt_distance": "100 mm", "edge_distance": "120 mm"},
]

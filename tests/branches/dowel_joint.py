"""Changes to the example of this name that between them take every branch."""

CHANGES = [
    {"method": "EN1995"},
    {
        "method": "EN1995",
        "middle_thickness": "30 mm",
        "dowel_length": "270 mm",
        "chord_effective_depth": "280 mm",
    },
    {
        "method": "EN1995",
        "plates": 1,
        "dowel_length": "55 mm",
        "tension_rows": [1, 1],
        "chord_row_count": 2,
    },
    {"plates": 1, "tension_rows": [5], "plate_fu": None, "compression_row_count": 2},
    {
        "plates": 3,
        "middle_thickness": "65 mm",
        "dowel_length": "270 mm",
        "tension_force": "0 kN",
        "compression_force": "0 kN",
    },
    {
        "plate_hole": "14 mm",
        "plate_free_length": "200 mm",
        "tension_rows": [4, 4, 3],
        "compression_dowels": 11,
    },
    {"method": "EN1995", "plate_hole": "14 mm", "chord_dowels": 1, "chord_effective_depth": "250 mm"},
]

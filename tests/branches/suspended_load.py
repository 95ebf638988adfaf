"""Changes to the example of this name that between them take every branch."""

CHANGES = [
    {
        "plate_thickness": "12 mm",
        "effective_depth": "400 mm",
        "end_distance": "300 mm",
        "shear_share": None,
    },
    {
        "plate_thickness": "20 mm",
        "rope_effect": False,
        "bolts": 1,
        "splitting_factor": None,
        "load_duration": "long",
    },
    {"load_duration": "permanent", "material": "C24", "width": "48 mm"},
    {"load_duration": "instantaneous"},
    {"bolt": "M10", "plate_thickness": "1 mm"},
    {"bolt": "M24"},
    {"bolt": "M36", "bolt_spacing": "150 mm"},
    {
        "plate_thickness": "12 mm",
        "plate_hole": "17 mm",
        "plate_width": "60 mm",
        "plate_end_distance": "25 mm",
    },
]

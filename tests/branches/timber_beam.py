"""Changes to the example of this name that between them take every branch."""

EVERY_POINT_LOAD = ["permanent 5 kN at 0.4 m", "imposed 8 kN at 3.5 m", "snow 30 kN at 5.8 m"]
NOTCH = {"notch_depth": "90 mm", "notch_distance": "120 mm", "notch_slope": 2}
CHANGES = [
    {
        "point_loads": EVERY_POINT_LOAD,
        "brace_spacing": None,
        "imposed_category": "E",
        "service_class": 3,
        **NOTCH,
    },
    {
        "point_loads": None,
        "material": "C24",
        "width": "48 mm",
        "depth": "123 mm",
        "brace_spacing": None,
        **NOTCH,
    },
    {"imposed_load": None, "snow_load": None, "continuous_restraint": True, "self_weight": "0 kN/m"},
    {"imposed_category": "B", **NOTCH, "notch_slope": 10, "self_weight": "0.1 kN/m"},
    {**NOTCH, "notch_slope": None, "point_loads": None},
    {"continuous_restraint": True},
    {"imposed_category": "C"},
    {"imposed_category": "D"},
    {"fire": "R30", "fire_sides": 3, "fire_braces_last": True, "point_loads": EVERY_POINT_LOAD},
    {"fire": "R15", "annex": "NO", **NOTCH},
    {"fire": "R120", "imposed_load": None, "snow_load": None},
]

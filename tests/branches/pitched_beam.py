"""Changes to the example of this name that between them take every branch."""

CHANGES = [
    {
        "self_weight": None,
        "sealed_apex": True,
        "precamber": "40 mm",
        "load_through_braces": True,
        "snow_exposure": 1.1,
    },
    {"roof_load": "4 kN/m^2", "snow_ground": "1 kN/m^2", "service_class": 2, "consequence_class": "CC3"},
    {
        "span": "5 m",
        "depth_support": "270 mm",
        "depth_apex": "405 mm",
        "width": "215 mm",
        "support_length": "200 mm",
    },
    {
        "span": "6 m",
        "brace_spacing": "6 m",
        "material": "C24",
        "consequence_class": "CC1",
        "self_weight": "0 kN/m",
    },
    {"self_weight": None, "support_length": "400 mm", "sealed_apex": True},
    {"self_weight": None, "support_length": "400 mm", "beam_spacing": "5 m", "brace_spacing": "5150 mm"},
    {"sealed_apex": True, "services_load": "2 kN/m^2", "snow_ground": "1.5 kN/m^2", "precamber": "120 mm"},
    {"brace_spacing": "17 m", "load_through_braces": True},
    {"depth_support": "630 mm", "precamber": "20 mm"},
    {"brace_spacing": "8.5 m", "overrides": {"gamma_M_glulam": 1.3, "k_s": 3, "gamma_M5": 1.1}},
    {"fire": "R30", "sealed_apex": True, "snow_ground": "2.75 kN/m^2"},
    {"fire": "R60", "fire_sides": 3, "fire_braces_last": True, "load_through_braces": True},
    {"fire": "R120"},
]

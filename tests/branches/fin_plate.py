"""Changes to the example of this name that between them take every branch."""

from made_up_studies import ANALYSED, MADE_UP

CHANGES = [
    {"chord_face_resistance": None, "threads_in_shear_plane": True, "plate_thickness": "30 mm"},
    {"chord": "CFRHS 120x120x6", "design_load": "20 kN"},
    {"plate_thickness": "5 mm", "lever_arm": "200 mm", "plate_length": "250 mm"},
    {"chord": "CFRHS 120x120x4", "weld_throat": "3 mm", "design_load": "20 kN"},
    {"steel": "S460NH", "fu": None, "chord": "HFRHS 400x400x8"},
    *MADE_UP.values(),
    ANALYSED | {"plate_height": "210 mm", "chord": "CFRHS 220x220x3"},
]

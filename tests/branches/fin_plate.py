"""Changes to the example of this name that between them take every branch."""

CHANGES = [{"chord_face_resistance": None, "threads_in_shear_plane": True, "plate_thickness": "30 mm"}]

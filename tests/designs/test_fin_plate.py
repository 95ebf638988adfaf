"""Cases beyond the examples, against arithmetic written out from the standards."""

from variations import broken, result_of


def test_fin_plate_without_its_chord_face():
    r = result_of("fin_plate", chord_face_resistance=None)
    assert (r.verdict, broken(r)) == ("outside_scope", {"chord_face_known"})

"""Cases beyond the examples, against arithmetic written out from the standards."""

from math import pi

from pytest import approx
from variations import result_of


def test_thick_flange_has_no_prying():
    r = result_of("flange_splice", flange_thickness="30 mm", bolt="M16")
    assert r["F_T_1_Rd"].to("N") == approx(2 * 0.25 * 196.875 * 900 * 355 / 37.5)
    assert (r.governing.name, r.findings["ductility"]["conclusion"]) == ("bolts", "brittle")


def test_prying_lever_and_circular_pattern():
    r = result_of("flange_splice", edge_distance="80 mm")
    assert r["F_T_1_Rd"].to("N") == approx(2 * pi * 100 * 355)
    assert r["F_T_2_Rd"].to("N") == approx((0.5 * 250 * 100 * 355 + 46.875 * 406_656) / (37.5 + 46.875))


def test_narrow_flange_shortens_the_pattern():
    assert result_of("flange_splice", flange_width="120 mm")["F_T_1_Rd"].to("N") == approx(
        120 * 100 * 355 / 37.5
    )


def test_threads_and_table_3_4():
    r = result_of("fin_plate", threads_in_shear_plane=True, bolt_grade="10.9", plate_height="90 mm")
    assert r["F_v_Rd"].to("N") == approx(0.5 * 1000 * 561 / 1.25)
    assert r["F_b_Rd"].to("N") == approx(2.5 * 45 / 99 * 510 * 30 * 12 / 1.25)

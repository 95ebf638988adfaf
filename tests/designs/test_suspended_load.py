"""Cases beyond the examples, against arithmetic written out from the standards."""

from math import pi, sqrt

import pytest
from pytest import approx
from variations import broken, result_of, utilisation

F_H, M_Y = 0.082 * 0.84 * 390 / 1.59, 0.3 * 800 * 16**2.6


@pytest.mark.parametrize(("thickness", "share"), [(6, 0), (8, 0), (12, 0.5), (16, 1), (25, 1)])
def test_plates(thickness, share):
    thin, thick = 1.15 * sqrt(2 * M_Y * F_H * 16), 2.3 * sqrt(M_Y * F_H * 16)
    r = result_of("suspended_load", plate_thickness=f"{thickness} mm", rope_effect=False)
    assert r["F_v_Rk"].to("N") == approx(thin + share * (thick - thin))


def test_a_thin_plate_limits_the_rope_effect():
    bearing = 3 * 2.5 * pi / 4 * (36**2 - 17**2)
    r = result_of("suspended_load", plate_thickness="3 mm")
    assert r["F_v_Rk"].to("N") == approx(1.15 * sqrt(2 * M_Y * F_H * 16) + bearing / 4)


def test_crushing_gets_no_rope_effect():
    assert result_of("suspended_load", width="90 mm")["F_v_Rk"].to("N") == approx(0.5 * F_H * 90 * 16)


def test_splitting_defaults_are_the_safe_ones():
    r = result_of("suspended_load", shear_share=None, splitting_factor=None)
    assert utilisation(r, "splitting") == approx(65 / (92.796 * 0.9 / 1.3), rel=1e-4)


@pytest.mark.parametrize(
    ("changes", "rules"),
    [
        ({"bolt_spacing": "64 mm"}, set()),
        ({"bolt_spacing": "63 mm"}, {"spacing_across"}),
        ({"effective_depth": "263 mm"}, {"loaded_edge"}),
        ({"effective_depth": "1168 mm"}, {"unloaded_edge"}),
        ({"end_distance": "111 mm"}, {"end_distance"}),
        ({"bolt": "M36", "bolt_spacing": "150 mm"}, {"bolt_diameter"}),
    ],
)
def test_table_8_4(changes, rules):
    assert broken(result_of("suspended_load", **changes)) == rules


def test_warning_below_the_axis():
    assert not result_of("suspended_load").warnings
    assert [note.text for note in result_of("suspended_load", effective_depth="607 mm").warnings] == [
        "shallow_hanger"
    ]

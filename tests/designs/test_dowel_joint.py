"""Cases beyond the examples, against arithmetic written out from the standards."""

from math import sqrt

import pytest
from pytest import approx
from variations import broken, result_of, utilisation

F_H, M_Y = 0.082 * 0.88 * 430, 0.3 * 510 * 12**2.6
G = F_H * 48.2 * 12 * (sqrt(2 + 4 * M_Y / (F_H * 12 * 48.2**2)) - 1)


def test_en1995_is_the_norwegian_default():
    r = result_of("dowel_joint", annex="NO", method=None)
    thin, thick = 1.15 * sqrt(2 * M_Y * F_H * 12), 2.3 * sqrt(M_Y * F_H * 12)
    R_d = 0.8 / 1.3 * 2 * (G + thin + (thick - thin) / 3)
    n_ef = (2 * 3**0.9 + 4**0.9) * (100 / 156) ** 0.25
    assert (r["R_d"].to("N"), r["n_ef"].base) == approx((R_d, n_ef))
    assert utilisation(r, "dowels_compression") == approx(156_000 / (n_ef * R_d))
    assert r["F_bs_Rk"].to("N") == approx(1.5 * 56 * 167.4 * 24)
    assert r.verdict == "fail"


def test_incompatible_modes_are_not_added():
    r = result_of("dowel_joint", method="EN1995", middle_thickness="30 mm", dowel_length="150 mm")
    assert r["R_k_tot"].to("N") == approx(4 * 0.5 * F_H * 30 * 12)


@pytest.mark.parametrize(("plates", "length"), [(1, 110), (3, 272)])
def test_number_of_plates(plates, length):
    r = result_of("dowel_joint", plates=plates, dowel_length=f"{length} mm")
    assert (r["t_1"].base, r["R_d"].to("N")) == approx((48.2, 0.8 * 0.8 / 1.3 * 2 * plates * 1.3 * G))


def test_chord_loaded_across_its_grain():
    r = result_of("dowel_joint", tension_angle="90 deg", compression_force="0 kN")
    assert r["f_h_alpha_k"].to("MPa") == approx(F_H / 1.53)
    assert utilisation(r, "splitting") == approx(
        191_000 / (0.8 / 1.3 * 14 * 255 * sqrt(242.5 / (1 - 242.5 / 405)))
    )


def test_one_row_by_annex_a_shears_out():
    r = result_of("dowel_joint", method="EN1995", tension_rows=[4])
    assert r["F_bs_Rk"].to("N") == approx(0.7 * 2 * (94 + 3 * 88) * 167.4 * 3.5)


@pytest.mark.parametrize(
    ("changes", "rule"),
    [
        ({"spacing_along": "59 mm"}, "spacing_along"),
        ({"spacing_across": "35 mm"}, "spacing_across"),
        ({"end_distance": "83 mm"}, "end_distance"),
        ({"diagonal_depth": "150 mm"}, "unloaded_edge"),
        ({"chord_effective_depth": "380 mm"}, "chord_edges"),
        ({"dowel_length": "190 mm"}, "outer_lamella"),
        ({"middle_thickness": "59 mm"}, "inner_lamella"),
        ({"plate_depth": "120 mm"}, "plate_depth"),
    ],
)
def test_limits(changes, rule):
    assert broken(result_of("dowel_joint", **changes)) == {rule}

"""Cases beyond the examples, against arithmetic written out from the standards."""

from math import pi, sqrt

from pytest import approx
from variations import result_of, utilisation


@staticmethod
def k_c(length, size, f_c, E, beta):
    relative = length / (size / sqrt(12)) / pi * sqrt(f_c / E)
    k = 0.5 * (1 + beta * (relative - 0.3) + relative**2)
    return 1 / (k + sqrt(k**2 - relative**2))


def test_glulam_with_both_moments():
    r = result_of("timber_column", moment_z="-2 kNm")
    k_y, k_z = k_c(5000, 315, 24.5, 10800, 0.1), k_c(2500, 140, 24.5, 10800, 0.1)
    axial = 320_000 / (140 * 315) / (0.9 * 24.5 / 1.15)
    about_y = 18e6 / (140 * 315**2 / 6) / ((600 / 315) ** 0.1 * 0.9 * 30 / 1.15)
    about_z = 2e6 / (315 * 140**2 / 6) / (1.1 * 0.9 * 30 / 1.15)
    assert (r["k_c_y"].base, r["k_c_z"].base) == approx((k_y, k_z))
    assert utilisation(r, "buckling_y") == approx(axial / k_y + about_y + 0.7 * about_z)
    assert utilisation(r, "buckling_z") == approx(axial / k_z + 0.7 * about_y + about_z)
    assert utilisation(r, "lateral_buckling") == approx(about_y**2 + axial / k_z + about_z)


def test_sawn_in_compression_alone():
    r = result_of("timber_column", material="C24", annex="FI", load_duration="medium", moment_y=None)
    assert utilisation(r, "buckling_z") == approx(
        320_000 / 44_100 / (k_c(2500, 140, 21, 7400, 0.2) * 0.8 * 21 / 1.3)
    )


def test_stocky_column_squares_the_compression():
    r = result_of("timber_column", buckling_length_y="0.6 m", buckling_length_z="0.6 m")
    axial, bending = (
        320_000 / 44_100 / (0.9 * 24.5 / 1.15),
        18e6 / 2_315_250 / (1.06656 * 0.9 * 30 / 1.15),
    )
    assert (r["k_c_y"].base, utilisation(r, "buckling_y")) == (1, approx(axial**2 + bending, rel=1e-4))


def test_turning_the_column_swaps_the_axes():
    one = result_of("timber_column")
    turned = {
        "width": "315 mm",
        "depth": "140 mm",
        "buckling_length_y": "2.5 m",
        "buckling_length_z": "5 m",
    }
    other = result_of("timber_column", **turned, moment_y=None, moment_z="18 kNm")
    assert utilisation(other, "buckling_z") == approx(utilisation(one, "buckling_y"))
    assert utilisation(other, "lateral_buckling") == approx(utilisation(one, "lateral_buckling"))

"""Cases beyond the examples, against arithmetic written out from the standards."""

import random
from math import pi, sqrt

from pytest import approx
from variations import result_of, utilisation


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


STOCKY = {
    "annex": "FI",
    "width": "400 mm",
    "depth": "400 mm",
    "buckling_length_y": "1 m",
    "buckling_length_z": "1 m",
    "load_duration": "medium",
    "axial_force": "1250 kN",
    "moment_y": "158 kNm",
}
AXIAL, BENDING = 1250e3 / 400**2 / (0.8 * 24.5 / 1.25), 158e6 / (400**3 / 6) / (1.5**0.1 * 0.8 * 30 / 1.25)


def test_a_column_that_cannot_buckle_is_held_to_its_section():
    r = result_of("timber_column", **STOCKY)
    assert (r.verdict, r.utilisation) == ("pass", approx(AXIAL**2 + BENDING))
    assert (r.utilisation, utilisation(r, "lateral_buckling")) == approx((0.989, BENDING), abs=5e-4)


def test_the_jump_at_the_stocky_limit_is_explained():
    below, above = (
        result_of("timber_column", **STOCKY | {"buckling_length_y": length})
        for length in ("2.28 m", "2.29 m")
    )
    assert (below.utilisation, above.utilisation) == approx((AXIAL**2 + BENDING, AXIAL + BENDING), rel=1e-3)
    assert [each.text for each in below.warnings + above.warnings] == [
        "below_stocky_limit",
        "above_stocky_limit",
    ]


def test_without_compression_lateral_buckling_is_not_squared():
    slenderness = sqrt(30 * 315 * 9000 / (pi * 140**2 * sqrt(540 * 10800)))
    bending = 18e6 / (140 * 315**2 / 6) / ((600 / 315) ** 0.1 * 0.9 * 30 / 1.15)
    for force in ("1 N", "0 kN"):
        r = result_of("timber_column", axial_force=force, lateral_buckling_length="9 m")
        assert utilisation(r, "lateral_buckling") == approx(bending / (1.56 - 0.75 * slenderness))
    assert r.checks["lateral_buckling"].clause == "EN 1995-1-1 (6.33)"


def test_a_millimetre_off_square_changes_little():
    bent = STOCKY | {
        "buckling_length_y": "9 m",
        "axial_force": "400 kN",
        "moment_y": None,
        "moment_z": "170 kNm",
    }
    square, near = (result_of("timber_column", **bent | {"depth": depth}) for depth in ("400 mm", "401 mm"))
    assert utilisation(near, "lateral_buckling") == approx(utilisation(square, "lateral_buckling"), rel=0.01)


def test_random_columns():
    generator = random.Random(10)
    between = generator.uniform
    for _ in range(200):
        b = between(60, 400)
        h = b * generator.choice([1, between(0.85, 1.15), between(0.3, 6)])
        L_y, L_z = (size * generator.choice([between(2, 7), between(5, 60)]) for size in (h, b))
        n, m_y, m_z = (generator.choice([0, between(0, 0.9), between(0, 0.5)]) for _ in range(3))
        f_y, f_z = (min(max(600 / size, 1) ** 0.1, 1.1) * 0.9 * 30 / 1.15 for size in (h, b))
        N, M_y, M_z = n * b * h * 0.9 * 24.5 / 1.15, m_y * f_y * b * h**2 / 6, -m_z * f_z * h * b**2 / 6

        def column(b, h, L_y, L_z, M_y, M_z, N=N):
            sizes = {"width": b, "depth": h, "buckling_length_y": L_y, "buckling_length_z": L_z}
            moments = {
                key: None if M is None else f"{M} N*mm" for key, M in (("moment_y", M_y), ("moment_z", M_z))
            }
            lengths = {key: f"{size} mm" for key, size in sizes.items()}
            return result_of("timber_column", axial_force=f"{N} N", **lengths, **moments)

        r = column(b, h, L_y, L_z, M_y, M_z)
        k_y, k_z = (min(k_c(L, size, 24.5, 10800, 0.1), 1) for L, size in ((L_y, h), (L_z, b)))
        axial_y, axial_z = (n**2, n**2) if k_y == k_z == 1 else (n / k_y, n / k_z)
        strong, deep, thin, length = (m_y, h, b, L_z) if h >= b else (m_z, b, h, L_y)
        slenderness = sqrt(30 * deep * (length + 2 * deep) / (pi * thin**2 * sqrt(540 * 10800)))
        k_crit = (
            1 if slenderness <= 0.75 else 1.56 - 0.75 * slenderness if slenderness <= 1.4 else slenderness**-2
        )
        least = max(n, axial_y + m_y + 0.7 * m_z, axial_z + 0.7 * m_y + m_z, strong / k_crit)
        assert r.utilisation >= least * (1 - 1e-9)
        assert column(h, b, L_z, L_y, M_z, M_y).utilisation == approx(r.utilisation)
        assert column(b, h, L_y, L_z, M_y or None, M_z or None).as_json()["checks"] == r.as_json()["checks"]
        assert column(b, h, 1.3 * L_y, 1.3 * L_z, M_y, M_z).utilisation >= r.utilisation * (1 - 1e-9)

"""Cases beyond the examples, against arithmetic written out from the standards."""

from math import inf, pi, radians, sin, sqrt

import pytest
from pytest import approx
from variations import broken, result_of

from calc.codes.sections import HollowSection

SIN_60 = sin(radians(60))


@pytest.mark.parametrize(
    ("designation", "outer", "inner"),
    [
        ("CFRHS 200x100x6", 12, 6),
        ("CFRHS 200x100x8", 20, 12),
        ("CFRHS 200x100x12.5", 37.5, 25),
        ("HFRHS 200x100x8", 12, 8),
    ],
)
def test_area_with_rounded_corners(designation, outer, inner):
    section = HollowSection.parse(designation)
    void = (200 - 2 * section.t) * (100 - 2 * section.t) - (4 - pi) * inner**2
    assert section.area == approx(200 * 100 - (4 - pi) * outer**2 - void)
    assert result_of("n_joint", chord=designation)["A_0"].base == approx(section.area)


def test_compressed_chord_with_a_moment():
    r = result_of("k_joint_reshaped", chord_force="-200 kN", chord_moment="-2 kNm")
    k_n = 1.3 - 0.4 * (200_000 / 1140.8 + 2e6 / 35_410) / 355 / 0.55
    assert (r["k_n"].base, r["N_1_Rd_chord_face"].to("kN")) == approx((k_n, k_n * 73.725), rel=1e-3)


def test_a_negative_resistance_never_passes():
    r = result_of("n_joint", chord_force="-900 kN")
    assert r["N_1_Rd_chord_face"].base < 0
    assert (r.checks["chord_face_1"].utilisation, r.verdict) == (inf, "fail")
    assert r.as_json()["checks"]["chord_face_1"] == {
        "utilisation": None,
        "ok": False,
        "clause": "EN 1993-1-8 tab. 7.12",
    }


def test_steel_above_s355():
    r = result_of("k_joint_reshaped", steel="S460")
    assert r["N_2_Rd_punching"].to("kN") == approx(0.9 * 460 / 355 * 128.13, rel=1e-4)
    assert broken(r) == {"section_class_0"}


def test_rectangular_sections():
    r = result_of("k_joint_reshaped", chord="HFRHS 150x100x5", brace_1="HFRHS 80x60x4", gap="25 mm")
    assert r["N_1_Rd_chord_face"].to("N") == approx(8.9 * 355 * 25 * sqrt(10) * 0.6 / SIN_60)
    assert r["N_1_Rd_brace"].to("N") == approx(355 * 4 * (160 - 16 + 60 + 37.5))
    assert r["A_v"].base == approx((300 + 100 / sqrt(1 + 4 * 625 / 75)) * 5)


def test_side_plates_help_the_shear_alone():
    r = result_of("k_joint_reshaped", side_plate_thickness="5 mm")
    A_v = (200 + 100 / sqrt(1 + 4 * 23**2 / (3 * 8**2))) * 8
    assert r["N_1_Rd_chord_shear"].to("N") == approx(355 * A_v / sqrt(3) / SIN_60)
    assert r["N_1_Rd_chord_face"].to("kN") == approx(73.725, rel=1e-4)
    assert r["N_0_Rd"].to("N") < 1140.9 * 355


def test_the_gaps_offered_do():
    offered = result_of("n_joint", gap="10 mm").findings["gap_range"]
    footprints = 30 + 25 / sin(radians(35))
    assert (offered["from"], offered["to"]) == approx(
        (22.5, 75 * sin(radians(125)) / sin(radians(35)) - footprints)
    )
    for gap, rules in (
        (offered["from"], set()),
        (offered["to"], set()),
        (offered["to"] + 0.1, {"eccentricity"}),
    ):
        assert broken(result_of("n_joint", gap=f"{gap!r} mm")) == rules
    assert result_of("k_joint_original").findings["gap_range"] is None


def test_a_wide_gap_points_to_the_other_kind():
    assert "gap_too_wide" in [note.text for note in result_of("n_joint", gap="70 mm").warnings]


@pytest.mark.parametrize(
    ("changes", "rule"),
    [
        ({"angle_2": "29 deg"}, "angle_2"),
        ({"brace_2": "CFRHS 50x40x3"}, "width_ratio_2"),
        ({"brace_2": "CFRHS 50x50x2"}, "wall_thickness_2"),
        ({"brace_force_1": "60 kN"}, "opposed_braces"),
        ({"brace_force_1": "0 kN"}, "opposed_braces"),
        ({"flange_plate_thickness": "5 mm"}, "flange_plate_thickness"),
        ({"weld_throat": "3 mm"}, "full_strength_weld_1"),
        ({"chord": "CFRHS 110x100x3"}, "wall_slenderness_0"),
        ({"brace_1": "CFRHS 25x60x3"}, "aspect_ratio_1"),
        ({"chord_moment": "10 kNm"}, "chord_elastic"),
    ],
)
def test_limits(changes, rule):
    result = result_of("n_joint", **changes)
    assert rule in broken(result)
    assert (result.verdict, result.findings["ductility"]["conclusion"]) == (
        "outside_scope",
        "not_claimed",
    )

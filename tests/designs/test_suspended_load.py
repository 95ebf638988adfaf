"""Cases beyond the examples, against arithmetic written out from the standards."""

import random
from math import pi, sqrt

import pytest
from pytest import approx
from variations import broken, result_of, utilisation

F_H, M_Y = 0.082 * 0.84 * 390 / 1.59, 0.3 * 800 * 16**2.6


@pytest.mark.parametrize(("thickness", "share"), [(6, 0), (8, 0), (12, 0.5), (16, 1), (25, 1)])
def test_plates(thickness, share):
    thin, thick = 1.15 * sqrt(2 * M_Y * F_H * 16), 2.3 * sqrt(M_Y * F_H * 16)
    r = result_of("suspended_load", plate_thickness=f"{thickness} mm", plate_hole="17 mm", rope_effect=False)
    assert r["F_v_Rk"].to("N") == approx(thin + share * (thick - thin))


def test_a_thin_plate_limits_the_rope_effect():
    bearing = 3 * 2.5 * pi / 4 * (36**2 - 18**2)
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
        ({"bolt_spacing": "273 mm"}, {"loaded_edge"}),
        ({"effective_depth": "607 mm"}, {"hanger_depth"}),
        ({"plate_hole": "18.1 mm"}, {"plate_hole"}),
        ({"plate_width": "43 mm"}, {"plate_edge"}),
        ({"plate_end_distance": "21 mm"}, {"plate_end"}),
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


@pytest.mark.parametrize(("hole", "factor"), [(None, 1), ("11 mm", 1), ("10.9 mm", sqrt(2))])
def test_only_a_close_hole_makes_a_plate_thick(hole, factor):
    r = result_of(
        "suspended_load",
        bolt="M10",
        depth="630 mm",
        effective_depth="500 mm",
        plate_thickness="10 mm",
        design_load="38 kN",
        rope_effect=False,
        plate_hole=hole,
    )
    assert utilisation(r, "bolts") == approx(38 / (3 * 2 * 6.964 * factor * 0.9 / 1.3), rel=1e-4)
    assert ("loose_hole" in [note.text for note in r.warnings]) == (factor == 1)


@pytest.mark.parametrize(
    ("changes", "outside", "inside"),
    [
        ({"plate_hole": "16.5 mm"}, 64, 17),
        ({"plate_width": "50 mm"}, 50, 18),
        ({"plate_end_distance": "22 mm"}, 44, 18),
    ],
)
def test_the_rope_effect_bears_on_the_plate_that_is_there(changes, outside, inside):
    assert result_of("suspended_load", **changes)["F_c_Rk"].base == approx(
        7.5 * pi / 4 * (outside**2 - inside**2)
    )


def test_the_steel_and_the_remaining_depth():
    r = result_of("suspended_load", plate_width="80 mm")
    assert utilisation(r, "bolt_shear") == approx(65_000 / 6 / (0.6 * 800 * 157 / 1.25))
    assert utilisation(r, "plate_bearing") == approx(65_000 / 6 / (2.5 * 0.4 * 360 * 16 * 8 / 1.25))
    assert utilisation(r, "plate_tension") == approx(32_500 / (0.9 * 62 * 8 * 360 / 1.25))
    assert utilisation(r, "remaining_shear") == approx(1.5 * 58_500 / (0.8 * 190 * 608) / (0.9 * 3.5 / 1.15))


def test_a_looser_hole_never_helps_and_a_pass_stays_within_yield():
    generator, passed = random.Random(10), 0
    between = generator.uniform
    for _ in range(200):
        d, t, load = generator.choice([10, 12, 16, 20, 24]), between(1, 25), between(5, 90)
        width, n = between(3, 6) * d, generator.randint(1, 5)
        case = {
            "bolt": f"M{d}",
            "bolts": n,
            "plate_thickness": f"{t} mm",
            "design_load": f"{load} kN",
            "width": f"{between(45, 300)} mm",
            "plate_width": f"{width} mm",
            "plate_end_distance": f"{2 * d} mm",
            "rope_effect": generator.random() < 0.5,
            "bolt_grade": generator.choice(["4.6", "10.9"]),
        }
        tight, loose = sorted(d + between(0, 2) for _ in range(2))
        a, b, c = (
            result_of("suspended_load", **case, plate_hole=hole)
            for hole in (f"{tight} mm", f"{loose} mm", None)
        )
        for name in a.checks:
            assert utilisation(a, name) <= utilisation(b, name) <= utilisation(c, name), (name, case)
        if a.verdict == "pass":
            passed += 1
            assert 1000 * load <= min(2 * t * width * 235, n * a["f_h_90_k"].base * d * a["b"].base)
    assert passed > 20


@pytest.mark.parametrize(
    ("d", "d_0", "factor"), [(10, 12, 0.8), (10, 11, 1), (12, 14, 0.8), (16, 18, 1), (24, 26.4, 0.8)]
)
def test_an_oversize_hole_bears_less(d, d_0, factor):
    r = result_of("suspended_load", bolt=f"M{d}", plate_hole=f"{d_0} mm", plate_thickness="2 mm", bolts=3)
    F_b_Rd = factor * (2.8 * 1.2 - 1.7) * 0.4 * 360 * d * 2 / 1.25
    assert utilisation(r, "plate_bearing") == approx(65_000 / 6 / F_b_Rd)


@pytest.mark.parametrize("hole", ["17 mm", "18 mm"])
def test_the_rope_effect_is_never_negative(hole):
    r = result_of("suspended_load", plate_thickness="1 mm", plate_hole=hole)
    assert (r["F_ax_Rk"].base, r["F_v_Rk"].base) == approx((0, 1.15 * sqrt(2 * M_Y * F_H * 16)))

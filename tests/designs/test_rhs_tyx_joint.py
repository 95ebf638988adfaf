"""Cases beyond the examples, against arithmetic written out from the standards."""

import random
from math import pi, radians, sin, sqrt

import pytest
from pytest import approx
from variations import broken, result_of

from calc.codes.sections import HollowSection

SIN_60 = sin(radians(60))

T = {"joint": "T", "angle": "90 deg", "chord_force": "0 kN", "chord": "CFRHS 200x200x8"}


def chi(angle, imperfection):
    slenderness = 3.46 * 23 * sqrt(1 / sin(radians(angle))) / (pi * sqrt(210_000 / 355))
    phi = 0.5 * (1 + imperfection * (slenderness - 0.2) + slenderness**2)
    return 1 / (phi + sqrt(phi**2 - slenderness**2))


def resistance(**changes):
    return result_of("rhs_tyx_joint", **T | changes)["N_Rd"].to("N")


def test_chord_face():
    expected = 355 * 64 * (2 * 0.6 / SIN_60 + 4 * sqrt(0.5)) / (0.5 * SIN_60)
    assert resistance(joint="Y", angle="60 deg", brace="CFRHS 120x100x5") == approx(expected)


@pytest.mark.parametrize(("made", "imperfection"), [("CF", 0.49), ("HF", 0.21)])
def test_side_walls_buckle(made, imperfection):
    expected = chi(90, imperfection) * 355 * 8 * 480
    assert resistance(chord=f"{made}RHS 200x200x8", brace="CFRHS 200x200x8") == approx(expected)


def test_x_joint_buckles_sooner():
    expected = 0.8 * chi(60, 0.49) * 355 * 8 * (400 / SIN_60 + 80)
    assert resistance(joint="X", angle="60 deg", brace="CFRHS 200x200x8") == approx(expected)


def test_in_tension_the_brace_governs():
    assert resistance(brace="CFRHS 200x200x6", brace_force="100 kN") == approx(
        355 * 6 * (400 - 24 + 2 * 320 / 3)
    )


def test_interpolation_and_punching():
    r = result_of("rhs_tyx_joint", **T, brace="CFRHS 180x180x8")
    face, wall = 355 * 64 * (1.8 + 4 * sqrt(0.15)) / 0.15, chi(90, 0.49) * 355 * 8 * 440
    assert r["N_Rd_ab"].to("N") == approx(face + (wall - face) / 3)
    assert r["N_Rd_punching"].to("N") == approx(355 * 8 * (360 + 144) / sqrt(3))


def test_flat_x_joint_shears_the_chord():
    r = result_of("rhs_tyx_joint", **T | {"joint": "X", "angle": "30 deg", "brace": "CFRHS 160x160x6"})
    assert r["N_Rd_chord_shear"].to("N") == approx(355 * 3200 / sqrt(3) / 0.5)
    assert "chord_shear" in r.checks


def test_a_yielded_chord_is_outside_scope():
    assert broken(result_of("rhs_tyx_joint", chord_force="1600 kN")) == {"chord_elastic"}


def t_joint(**changes):
    return result_of("rhs_tyx_joint", **T | {"annex": "FI"} | changes)


def warnings(result):
    return [note.text for note in result.warnings]


def test_brace_beyond_yield():
    r = t_joint(chord="CFRHS 150x150x12.5", brace="CFRHS 50x50x3", brace_force="320 kN")
    N_pl = (2 * 3 * 94 - (4 - pi) * (36 - 9)) * 355
    assert (r.verdict, r.utilisation, r["N_Rd"].base) == ("fail", approx(320e3 / N_pl), approx(N_pl))


def test_side_walls_are_ranked_under_a_narrow_brace():
    r = t_joint(chord="CFRHS 200x100x6", brace="CFRHS 80x80x4", brace_force="-200 kN")
    assert r["N_Rd_side_wall"].base == approx(0.342 * 355 * 6 * (160 + 60), rel=2e-3)
    assert (r.findings["ductility"]["first"], r.findings["ductility"]["conclusion"]) == (
        "side_wall",
        "brittle",
    )
    assert "ranked_only" in warnings(r)


@pytest.mark.parametrize(
    ("chord", "rules", "warned"),
    [
        ("CFRHS 300x300x16", {"cold_corners_0"}, ["cold_corner_too_thick"]),
        ("CFRHS 300x300x12.5", set(), ["cold_corner_steel"]),
        ("CFRHS 300x300x12", set(), []),
        ("HFRHS 300x300x16", set(), []),
    ],
)
def test_welds_in_cold_corners(chord, rules, warned):
    r = t_joint(chord=chord, brace="HFRHS 300x300x10", brace_force="2000 kN")
    assert (broken(r), [text for text in warnings(r) if "cold" in text]) == (rules, warned)


def test_the_chord_carries_the_brace_away_in_shear():
    area = 2 * 8 * 384 - (4 - pi) * (20**2 - 12**2)
    V_pl = area / 2 * 355 / sqrt(3)
    joint = {"brace": "CFRHS 200x200x8", "brace_force": "500 kN", "chord_force": "1800 kN"}
    shared, one_sided = t_joint(**joint), t_joint(**joint, chord_shear_force="-500 kN")
    assert shared.checks["chord_section_shear"].utilisation == approx(250e3 / V_pl)
    assert (shared.verdict, "shear_assumed" in warnings(shared)) == ("pass", True)
    left = area * (1 - (2 * 500e3 / V_pl - 1) ** 2 / 2) * 355
    assert (one_sided.verdict, one_sided.utilisation) == ("fail", approx(1800e3 / left))


def test_the_other_side_of_the_chord_counts():
    r = t_joint(brace="CFRHS 80x80x4", chord_force="100 kN", chord_force_other_side="-1243 kN")
    assert r["k_n"].base == approx(1.3 - 0.4 * 1_243_000 / 5924.2 / 355 / 0.4, rel=1e-4)


def test_random_joints_pass_only_within_plain_yield():
    pick, passed = random.Random(1), 0
    for _ in range(400):
        b = pick.choice([40, 60, 100, 130, 150])
        chord = HollowSection(False, pick.choice([80, 150, 250]), 150, pick.choice([8, 10, 16]))
        brace = HollowSection(True, b, b, pick.choice([3, 4, 6]))
        N_0, N_1 = (pick.uniform(-1.2, 1.2) * member.area * 355 for member in (chord, brace))
        kind, angle = pick.choice("YX"), pick.uniform(30, 90)
        joint = {"joint": kind, "angle": f"{angle} deg", "chord": chord, "brace": brace}
        joint |= {"chord_force": f"{N_0} N", "brace_force": f"{N_1} N"}
        r, unbent = t_joint(**joint), t_joint(**joint, chord_moment="0 kNm")
        assert (unbent.verdict, unbent.utilisation) == (r.verdict, approx(r.utilisation))
        assert r["N_Rd"].base <= brace.area * 355 * (1 + 1e-9)
        if r.verdict == "pass":
            passed += 1
            assert abs(N_0) <= chord.area * 355 and abs(N_1) <= brace.area * 355
            assert kind == "X" or abs(N_1) * sin(radians(angle)) / 2 <= 2 * chord.h * chord.t * 355 / sqrt(3)
    assert passed > 50


CROSSED = {"joint": "X", "chord": "HFRHS 200x100x8", "brace": "HFRHS 100x100x8", "angle": "30 deg"}
CROSSED_AREA = 2 * 8 * 284 - (4 - pi) * (12**2 - 8**2)


@pytest.mark.parametrize(("N_0", "N_1"), [(1400, 850), (-1400, -850), (1400, -850)])
def test_the_chord_between_braces_that_pass_each_other(N_0, N_1):
    r = t_joint(**CROSSED, chord_force=f"{N_0} kN", brace_force=f"{N_1} kN")
    N_Rd = 0.355 * (CROSSED_AREA - 3200 + 3200 * sqrt(1 - (425 / (3200 * 0.355 / sqrt(3))) ** 2))
    assert r.checks["chord_between"].utilisation == approx(abs(N_0 + N_1 * SIN_60) / N_Rd)
    assert (1400 + 850 * SIN_60) / N_Rd == approx(1.62, abs=0.005)
    assert ("chord_between", "either") in ranking(r)


def ranking(result):
    return [(mode["mode"], mode["behaviour"]) for mode in result.findings["ductility"]["modes"]]


def test_compression_between_the_braces_acts_in_k_n():
    r = t_joint(**CROSSED, chord_force="-1000 kN", brace_force="-400 kN")
    assert r["k_n"].base == approx(1.3 - 0.4 * (1000 + 400 * SIN_60) / CROSSED_AREA / 0.355)


def test_shear_between_the_braces_takes_gamma_M0():
    joint = CROSSED | {"annex": "NO", "brace": "HFRHS 130x100x10", "angle": "45 deg", "brace_force": "920 kN"}
    V_pl = 3200 * 0.355 / sqrt(3) / 1.05
    for own, V in ((None, 920 * sqrt(0.5)), ("-50 kN", 920 * sqrt(0.5) + 50)):
        r = t_joint(**joint, chord_shear_force=own)
        assert (r.verdict, r.checks["chord_between_shear"].utilisation) == ("fail", approx(V / V_pl))


@pytest.mark.parametrize("given", [0, -100])
def test_a_given_shear_is_at_least_half_of_the_braces(given):
    r = t_joint(brace_force="500 kN", chord_shear_force=f"{given} kN")
    assert r.checks["chord_section_shear"].utilisation == approx(
        250e3 / (5924.2 / 2 * 355 / sqrt(3)), rel=1e-4
    )


def test_welds_are_ranked_or_their_throat_is_stated():
    joint = {
        "chord": "HFRHS 150x150x12.5",
        "brace": "HFRHS 80x80x4",
        "chord_force": "-200 kN",
        "brace_force": "380 kN",
    }
    a_min = sqrt(2) * 355 * 0.9 * 1.25 / 510 * 4
    found = t_joint(**joint, weld_throat="4.5 mm").findings["ductility"]
    assert (found["conclusion"], found["first_not_ductile"]) == ("uncertain", "brace_weld_1")
    assert found["margin"] == approx(4.5 / a_min)
    unknown = t_joint(**joint)
    assert "throat_for_ductility" in warnings(unknown) and unknown["a_1_req"].base == approx(1.375 * a_min)
    assert t_joint(**joint, weld_throat="6.1 mm").findings["ductility"]["conclusion"] == "ductile"


@pytest.mark.parametrize(("force", "behaviour"), [(-2000, "either"), (2000, "ductile")])
def test_the_chords_yield_is_ranked(force, behaviour):
    assert ranking(t_joint(chord_force=f"{force} kN", brace_force="20 kN"))[0] == ("chord_yield", behaviour)


def test_the_steel_must_harden():
    assert (broken(t_joint(fu="390 MPa")), broken(t_joint(fu="391 MPa"))) == ({"steel_ductility"}, set())


def test_a_y_joint_warns_of_chord_forces_out_of_equilibrium():
    assert "not_the_greater_side" in warnings(result_of("rhs_tyx_joint", chord_force="0 kN"))
    assert "sides_do_not_balance" in warnings(result_of("rhs_tyx_joint", chord_force_other_side="-450 kN"))

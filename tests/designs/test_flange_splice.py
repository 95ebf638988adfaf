"""Cases beyond the examples, against arithmetic written out from the standards."""

import random
from functools import cache
from math import pi, sqrt

import pytest
from pytest import approx
from variations import broken, result_of, utilisation

F_W_D = 510 / 0.9 / 1.25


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


def splice(chord, t, bolt, m, a, force, width, **more):
    sizes = {
        "flange_thickness": t,
        "bolt_distance": m,
        "edge_distance": m,
        "weld_throat": a,
        "flange_width": width,
    }
    sizes = {key: f"{size} mm" for key, size in sizes.items()}
    return result_of(
        "flange_splice", fu=None, chord=f"CFRHS {chord}", bolt=bolt, chord_force=f"{force} kN", **sizes | more
    )


def test_two_bolts_load_the_weld_of_two_walls():
    r = splice("300x300x10", 25, "M30", 45, 3, 600, 340)
    assert r.utilisation == approx(600e3 / (2 * (4 * 45 + 1.25 * 45) * 3 * F_W_D / sqrt(2)))
    assert (r.verdict, r.governing.name, round(r.utilisation, 2)) == ("fail", "weld", 1.32)


def test_thin_walls_yield_by_the_bolts():
    r = splice("300x300x3", 25, "M30", 45, 6, 600, 340)
    assert (r.verdict, r.governing.name) == ("fail", "chord_walls")
    assert r.utilisation == approx(600e3 / (2 * 236.25 * 3 * 355))


@pytest.mark.parametrize(("throat", "length"), [(3, 2 * 88), (4, 2 * (88 + 5 * 10))])
def test_only_a_full_strength_weld_lets_the_force_past_the_corners(throat, length):
    r = result_of("flange_splice", weld_throat=f"{throat} mm")
    assert utilisation(r, "weld") == approx(150e3 / (length * throat * 490 / 0.9 / 1.25 / sqrt(2)))
    assert ("weld_below_full_strength" in [each.text for each in r.warnings]) == (throat == 3)


def test_bolts_that_break_with_prying_are_brittle():
    found = splice("120x120x5", 12, "M24", 37.5, 6, 250, 200).findings["ductility"]
    moment = 0.25 * 196.875 * 12**2 * 355
    mode_1, mode_2 = 4 * moment / 37.5, (2 * moment + 37.5 * 406_656) / 75
    assert (found["conclusion"], found["first_brittle"]) == ("small_margin", "flange_and_bolts")
    assert found["margin"] == approx(mode_2 / mode_1) == approx(1.008, abs=1e-3)


def test_a_narrow_flange_lacks_room_for_the_hole_and_the_weld():
    r = splice("40x40x4", 30, "M30", 40, 5, 120, 41)
    assert (r.verdict, broken(r), r["e_2"].base) == ("outside_scope", {"side_edge", "weld_room"}, 20.5)


def test_the_least_width_has_room_for_the_weld():
    assert result_of("flange_splice", chord="CFRHS 250x250x6")["b_p_min"].base == approx(250 + 8 * sqrt(2))


def test_pull_through_carries_the_prying_force():
    r = result_of("flange_splice", flange_thickness="6 mm")
    heads, moment = 2 * 0.6 * pi * 36 * 6 * 490 / 1.25, 0.25 * 196.875 * 36 * 355
    assert utilisation(r, "pull_through") == approx(150e3 * 75 / (2 * moment + 37.5 * heads))


def test_a_small_tube_pulls_a_cone_out_of_the_flange():
    r = splice("40x40x4", 8, "M20", 100, 6, 122, 600, edge_distance="120 mm")
    m_p = 355 * 8**2 / 4
    panels, fans = 2 * m_p * 4 * 40 / 100, 2 * m_p * 2 * pi
    assert r["F_c_Rd"].to("N") == approx(panels + fans) == approx(89.6e3, abs=50)
    assert (r.verdict, r.governing.name) == ("fail", "flange_cone")
    assert result_of("flange_splice").governing.name == "flange_yield"


def test_unknown_washers_are_taken_at_their_worst():
    # L_b is 55.25 mm without washers and 65.25 with; prying ends at 8.8 m^3 A_s / (l t^3) = 65.0 mm.
    case = {"flange_thickness": "20 mm", "bolt": "M20", "edge_distance": "55 mm"}
    moment = 0.25 * 218.75 * 400 * 355
    assert result_of("flange_splice", **case)["F_T_1_Rd"].to("N") == approx(2 * moment / 37.5)
    bare = result_of("flange_splice", **case, washer_thickness="0 mm")
    assert bare["F_T_1_Rd"].to("N") == approx(4 * moment / 37.5)


@cache
def wide_cases():
    draw, results = random.Random(10), []
    for _ in range(150):
        h, b = (draw.choice([60, 100, 200, 300]) for _ in "hb")
        chord, bolt = f"{h}x{b}x{draw.choice([3, 5, 8])}", draw.choice(["M12", "M20", "M30"])
        t, m, a, width = (
            draw.randint(6, 40),
            draw.randint(30, 90),
            draw.randint(3, 9),
            b + draw.randint(5, 150),
        )
        results.append(splice(chord, t, bolt, m, a, draw.randint(20, 400), width))
    return results


def test_a_passing_splice_is_within_the_plastic_limit_of_each_part():
    passing = [r for r in wide_cases() if r.verdict == "pass"]
    assert len(passing) > 20
    for r in passing:
        N, m, n, t, b_p, a, t_0 = (r[name].base for name in ("N_Ed", "m", "n", "t", "b_p", "a", "t_0"))
        hinge, bolt = 355 * b_p * t**2 / 4, 0.9 * 800 * r["A_s"].base / 1.25
        # The least prying force that keeps the flange at the wall within a hinge across its whole width.
        prying = max(N / 2 * m - hinge, 0) / n
        assert prying * n <= hinge and N / 2 + prying <= bolt
        assert min(r.case.chord.area * 355, 2 * b_p * t_0 * 355, 2 * b_p * a * F_W_D / sqrt(2)) >= N


def test_a_smaller_weld_never_helps_and_the_least_width_is_enough():
    for r in wide_cases()[:50]:
        assert (
            result_of("flange_splice", **r.inputs() | {"fu": None, "weld_throat": "3 mm"}).utilisation
            >= r.utilisation
        )
        unknown = r.inputs() | {"fu": None, "flange_width": None}
        assumed = result_of("flange_splice", **unknown)
        given = result_of(
            "flange_splice", **unknown | {"flange_width": f"{assumed['b_p_min'].base + 1e-6} mm"}
        )
        assert (given.verdict, given.utilisation) == (assumed.verdict, approx(assumed.utilisation))

"""The joint in fire, against arithmetic written out from EN 1995-1-2."""

import random
from itertools import pairwise

import pytest
from pytest import approx
from variations import broken, result_of, utilisation

import calc
from calc.errors import InputError

R60 = {"fire": "R60", "fire_load_ratio": 0.6, "fire_plugs": True, "fire_strips": True}


def r60(**changes):
    return result_of("dowel_joint_r60", **changes)


def failing(result):
    return {name for name, check in result.checks.items() if not check.ok}


def in_fire(result):
    return {name: check.utilisation for name, check in result.checks.items() if name.startswith("fire_")}


def test_example_by_hand():
    r = r60()
    assert (r["a_fi"].base, r["l_rec"].base, r["d_ef"].base) == approx((42, 42, 49))
    area = (270 - 98 - 3 * 12) * (275 - 98 - 2 * 10)
    cold = max(utilisation(r, name) for name in r.checks if name.startswith(("dowels_", "block_", "plug_")))
    assert in_fire(r) == approx(
        {
            "fire_plugs": 1,
            "fire_lamella": 45 / 48.2,
            "fire_thickness": (max(45, cold * 48.2) + 42) / 92,
            "fire_end_distance": (84 + 42) / 130,
            "fire_end_strength": max(
                utilisation(r, name) for name in r.checks if name.startswith(("block_", "plug_"))
            ),
            "fire_edge_tension": (36 + 42) / 95,
            "fire_edge_compression": (36 + 42) / 95,
            "fire_edge_chord": (36 + 42) / 162.5,
            "fire_plate_edges": 30 / 70,
            "fire_net_tension": 0.6 * 191e3 / area / (1.15 * 24 * (600 / 405) ** 0.1),
            "fire_net_compression": 0.6 * 156e3 / area / (1.15 * 30),
        }
    )
    assert r.verdict == "pass"
    assert "fire" not in r.not_checked


def test_the_sources_recess_is_exact_but_its_distances_fall_short():
    r = result_of("dowel_joint", **R60)
    assert "fire_recess_exact" in [getattr(entry, "text", "") for entry in r.sections["fire"]]
    assert failing(r) == {"fire_edge_tension", "fire_edge_compression", "fire_end_distance"}
    assert utilisation(r, "fire_edge_tension") == approx(78 / 72.5)
    assert utilisation(r, "fire_end_distance") == approx(126 / 100)


@pytest.mark.parametrize(("rating", "ratio"), [("R45", 1.5), ("R60", 2)])
def test_bare_dowels_never_pass_beyond_half_an_hour(rating, ratio):
    r = r60(fire=rating, fire_plugs=None, width="600 mm", diagonal_depth="400 mm", end_distance="300 mm")
    assert (r.verdict, utilisation(r, "fire_bare_dowels")) == ("fail", approx(ratio))


@pytest.mark.parametrize(("rating", "a_fi"), [("R15", 0), ("R20", 0), ("R30", 10.5)])
def test_bare_dowels_pass_up_to_half_an_hour(rating, a_fi):
    r = r60(fire=rating, fire_plugs=False)
    assert (r.verdict, r["a_fi"].base) == ("pass", approx(a_fi))


def test_flush_dowels_leave_no_room_for_plugs_nor_for_the_addition():
    assert "fire_plugs" in failing(r60(dowel_length="275 mm"))
    assert failing(r60(fire="R30", fire_plugs=False, width="191 mm")) == {"fire_thickness"}


@pytest.mark.parametrize("rating", ["R90", "R120"])
def test_beyond_an_hour_is_outside_scope(rating):
    r = r60(fire=rating)
    assert (r.verdict, broken(r)) == ("outside_scope", {"fire_joint_time"})
    assert "fire" in r.not_checked


@pytest.mark.parametrize(
    ("changes", "ratio"),
    [
        ({"fire_strips": None}, 280 / 130),
        ({"fire_strips": None, "fire": "R30"}, 200 / 130),
        ({"fire": "R45"}, 30 / 70),
        ({"fire": "R30"}, 10 / 70),
        ({"plate_depth": "210 mm"}, 280 / 210),
        ({"chord_effective_depth": "340 mm"}, 30 / 40),
        ({"fire_strips": None, "plate_thickness": "3 mm", "slot_width": "4 mm"}, 60 / 70),
    ],
)
def test_plate_edges(changes, ratio):
    assert utilisation(r60(**changes), "fire_plate_edges") == approx(ratio)


def test_three_sides():
    area = (270 - 49 - 36) * 157
    assert r60(fire_sides=3)["fire_sigma_t_0_d"].base == approx(0.6 * 191e3 / area)


def test_slots_and_holes_can_take_what_the_fire_leaves():
    r = r60(width="110 mm", dowel_length="110 mm", middle_thickness="30 mm", diagonal_depth="130 mm")
    assert "fire_section" in failing(r)
    assert "fire_net_tension" not in r.checks


def test_the_load_ratio_is_never_guessed():
    with pytest.raises(InputError, match="fire_load_ratio: missing"):
        r60(fire_load_ratio=None)
    with pytest.raises(InputError, match="fire: missing"):
        result_of("dowel_joint", fire_plugs=True)


def test_fire_changes_no_cold_check():
    cold, hot = result_of("dowel_joint"), result_of("dowel_joint", **R60)
    assert not in_fire(cold)
    assert cold.not_checked[0] == "fire"
    assert all(utilisation(hot, name) == check.utilisation for name, check in cold.checks.items())


def test_sizing_keeps_to_the_edge_distance_in_fire():
    forces = {"tension_force": "80 kN", "compression_force": "65 kN"}
    sized = calc.size(calc.example("dowel_joint_r60"), diagonal_depth="225 mm", **forces)
    assert sized.result.verdict == "pass"
    assert len(sized.chosen["tension_rows"]) <= 2


@pytest.mark.slow
def test_sizing_adds_dowels_to_spare_the_lamellas():
    flush = {"fire": "R30", "fire_plugs": False, "width": "205 mm", "dowel_length": "205 mm"}
    assert calc.size(calc.example("dowel_joint_r60"), **flush).result.verdict == "pass"


def test_more_minutes_or_sides_never_help():
    generator = random.Random(15)
    for _ in range(30):
        width, depth = generator.randint(200, 380), generator.randint(135, 420)
        case = {
            "width": f"{width} mm",
            "dowel_length": f"{generator.randint(160, width)} mm",
            "diagonal_depth": f"{depth} mm",
            "plate_depth": f"{generator.randint(130, depth)} mm",
            "end_distance": f"{generator.randint(90, 200)} mm",
            "fire_plugs": generator.random() < 0.7,
            "fire_strips": generator.random() < 0.7,
        }
        by_time = [in_fire(r60(**case, fire=f"R{minutes}")) for minutes in (15, 20, 30, 45, 60)]
        for milder, harsher in (*pairwise(by_time), (in_fire(r60(**case, fire_sides=3)), by_time[-1])):
            assert max(milder.values()) <= max(harsher.values())
            assert all(milder[name] <= harsher[name] for name in milder.keys() & harsher.keys())


def test_the_end_that_the_cold_design_uses_is_not_also_the_addition():
    r = r60(tension_force="222 kN", compression_force="181 kN", end_distance="126 mm")
    rows = sum(min(n, n**0.9 * (84 * 71 / (50 * 12**2)) ** 0.25) for n in (3, 4, 3))
    assert (
        utilisation(r, "dowels_tension")
        < 1
        < 222 / (rows * 26.006)
        < utilisation(r, "fire_end_strength") + 1e-3
    )

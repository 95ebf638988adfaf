"""The pitched beam in fire, against arithmetic written out from EN 1995-1-2 and EN 1995-1-1."""

from itertools import pairwise
from math import pi, sqrt

import numpy as np
import pytest
from pytest import approx
from variations import example, random_results, result_of, utilisation

import calc
from calc.designs.result import Result

BRACED = {"fire": "R60", "fire_braces_last": True}


def in_fire(result):
    return {name: check.utilisation for name, check in result.checks.items() if name.startswith("fire_")}


def by_hand(b, lost, a, snow, k_cr=1.0):
    """The example's GL30c beam, in N and mm. Its depth loses `lost`, and `snow` is psi times the load."""
    L, l, h_1, h_2 = 17_000, 495, 1170 - lost, 1595 - lost
    slope, p = 425 / 8500, 6 * (0.5 + 0.5) + 1.5 + snow
    f_m, f_v, f_c_90, f_t_90 = (1.15 * f_k for f_k in (30, 3.5, 2.5, 0.5))
    x = np.linspace(0, L / 2, 20_001)
    h = h_1 + slope * x
    sigma = 3 * p * x * (L - x) / (b * h**2)
    k_m_alpha = 1 / sqrt(1 + (f_m / (1.5 * f_v) * slope) ** 2 + (f_m / f_c_90 * slope**2) ** 2)
    slenderness = np.sqrt(30 * h * (a + 2 * h) / (pi * b**2 * sqrt(540 * 10800)))
    k_crit = np.where(slenderness <= 1.4, np.minimum(1, 1.56 - 0.75 * slenderness), slenderness**-2)
    buckling = sigma / (k_crit * f_m)
    across = 0.2 * slope * sigma[-1] / (1.4 * (1e7 / (b * h_2**2 * (1 - slope / 4))) ** 0.2 * f_t_90)
    per_shear = 1.5 / (k_cr * b * f_v)
    return {
        "fire_bending": sigma.max() / (k_m_alpha * f_m),
        "fire_apex_bending": (1 + 1.4 * slope + 5.4 * slope**2) * sigma[-1] / f_m,
        "fire_apex_tension": across,
        "fire_apex_tension_shear": across * (p - snow / 4) / p + per_shear * snow / 2 * L / 8 / h_2,
        "fire_shear": per_shear * p * (L - 2 * h_1 - l) / 2 / (h_1 + l * slope),
        "fire_shear_face": per_shear * (p * (L - l) / 2 - (3 + snow) * h_1) / (h_1 + l / 2 * slope),
        "fire_lateral_buckling": buckling[sigma.argmax()],
        "fire_lateral_buckling_worst": buckling.max(),
    }


@pytest.mark.parametrize(
    ("changes", "expected"),
    [
        ({"fire": "R60"}, by_hand(165 - 98, 98, 0.9 * 17_000, 0.4 * 9.6)),
        ({**BRACED, "fire_sides": 3, "width": "215 mm"}, by_hand(215 - 98, 49, 2125, 0.4 * 9.6)),
        ({"fire": "R15", "snow_ground": "2.75 kN/m^2"}, by_hand(165 - 31.5, 31.5, 0.9 * 17_000, 0.5 * 13.2)),
    ],
)
def test_every_check_by_hand(changes, expected):
    assert in_fire(result_of("pitched_beam", **changes)) == approx(expected, rel=2e-4)


def test_neither_the_seal_nor_the_consequence_class_nor_burnt_braces_count():
    changes = {"sealed_apex": True, "consequence_class": "CC3", "load_through_braces": True}
    plain = result_of("pitched_beam", fire="R60")
    assert in_fire(result_of("pitched_beam", fire="R60", **changes)) == in_fire(plain)


def test_lasting_braces_still_bring_the_load():
    r = result_of("pitched_beam", **BRACED, load_through_braces=True)
    sigma_crit = pi * 67**2 * sqrt(540 * 10800) / (r["fire_h_m"].base * 2125)
    assert utilisation(r, "fire_lateral_buckling") == approx(r["fire_sigma_m_d"].base / (1.15 * sigma_crit))
    assert "fire_apex_tension_brace" in r.checks and "braces_last" in r.as_json()["warnings"]


def test_fire_leaves_the_cold_checks_alone():
    cold, hot = result_of("pitched_beam"), result_of("pitched_beam", fire="R30")
    assert all(utilisation(hot, name) == check.utilisation for name, check in cold.checks.items())
    assert "fire" in cold.not_checked and "fire" not in hot.not_checked and "fire_rest" in hot.not_checked


def test_a_beam_that_burns_through_fails():
    r = result_of("pitched_beam", fire="R120")
    assert (r.verdict, list(in_fire(r))) == ("fail", ["fire_section"])


def test_the_minutes_are_the_last_that_hold():
    minutes = result_of("pitched_beam", **BRACED).findings["fire"]["minutes"]
    lost = [2 * (0.7 * t + 7) for t in (minutes, minutes + 1)]
    last, next_one = (max(by_hand(165 - each, each, 2125, 3.84).values()) for each in lost)
    assert last <= 1 < next_one


@pytest.mark.slow
def test_fire_decides_the_width():
    sized = calc.size(example("pitched_beam", **BRACED)).result
    assert sized.verdict == "pass" and sized.case.width.base > 165
    assert sized.changed({"width": "165 mm"}).governing.name.startswith("fire_")


def test_the_fire_keys_need_a_class():
    with pytest.raises(calc.InputError, match="fire: missing"):
        result_of("pitched_beam", fire_sides=3)


def test_more_minutes_or_sides_never_help():
    def burnt(cold, **changes):
        case = type(cold.case).read({**cold.case.plain(), **changes})
        found = in_fire(Result(cold.definition, case, verdict_only=True))
        # The critical section moves away from the worst one, so that check alone can ease a little.
        assert found.pop("fire_lateral_buckling", 0) <= found.get("fire_lateral_buckling_worst", 0) * 1.0001
        return found

    for number, cold in enumerate(random_results("pitched_beam", 16)):
        flags = {"fire_braces_last": number % 2 == 0, "load_through_braces": number % 4 < 2}
        three, four = (
            [burnt(cold, fire=f"R{t}", fire_sides=sides, **flags) for t in (15, 30, 60, 120)]
            for sides in (3, 4)
        )
        for milder, worse in (*pairwise(three), *pairwise(four), *zip(three, four, strict=True)):
            assert "fire_section" in worse or all(worse[name] >= eta for name, eta in milder.items())

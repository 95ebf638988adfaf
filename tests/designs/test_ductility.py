"""The ranking of failure modes, on the examples and on modes made for the purpose."""

import pytest
from pytest import approx
from variations import result_of

from calc.core.entries import Value
from calc.designs.result import Result
from calc.designs.shared.ductility import Mode, assess_ductility


@pytest.mark.parametrize(
    ("name", "changes", "conclusion", "first", "margin"),
    [
        ("k_joint_reshaped", {}, "ductile", "chord_face_2", 128.13 / 73.73),
        ("k_joint_reinforced", {}, "uncertain", "chord_shear_2", 1),
        ("k_joint_original", {}, "not_claimed", "chord_face_2", 121.55 / 71.39),
        ("flange_splice", {}, "small_margin", "flange_yield", 249.92 / 186.38),
        ("flange_splice", {"overrides": {"gamma_ov": 1.2}}, "ductile", "flange_yield", 249.92 / 186.38),
        ("fin_plate", {}, "ductile", "chord_face", 108.11 / 43.63),
    ],
)
def test_ductility(name, changes, conclusion, first, margin):
    found = result_of(name, **changes).as_json()["ductility"]
    assert (found["conclusion"], found["first"], found["margin"]) == (
        conclusion,
        first,
        approx(margin, rel=1e-3),
    )
    factors = [mode["load_factor"] for mode in found["modes"]]
    assert factors == sorted(factors)


def mode(name, behaviour, resistance, load=50):
    return Mode(name, behaviour, Value("R", resistance * 1e3, "kN"), Value("E", load * 1e3, "kN"))


def assessed(modes, members=()):
    s = Result("", result_of("fin_plate").case)
    assess_ductility(s, modes, members)
    return s.findings["ductility"]


@pytest.mark.parametrize(
    ("either", "brittle", "conclusion", "margin"),
    [
        (138, 200, "ductile", 1.38),
        (137, 200, "uncertain", 1.37),
        (200, 137, "small_margin", 1.37),
        (120, 110, "small_margin", 1.1),
        (110, 120, "uncertain", 1.1),
        (200, 100, "brittle", 1),
        (90, 200, "uncertain", 1),
    ],
)
def test_the_margin_is_to_the_first_mode_that_is_not_ductile(either, brittle, conclusion, margin):
    found = assessed([mode("a", "ductile", 100), mode("b", "either", either), mode("c", "brittle", brittle)])
    assert (found["conclusion"], found["margin"], found["first_brittle"]) == (conclusion, approx(margin), "c")


def test_overstrength_sets_the_joint_against_each_loaded_member():
    members = [mode("a", "ductile", 100), mode("b", "ductile", 100, -40), mode("c", "ductile", 100, 0)]
    assert assessed([members[0], mode("weld", "either", 150)], members)["overstrength"] == [
        {"member": "a", "ratio": approx(150 / 100), "met": True},
        {"member": "b", "ratio": approx(150 * 40 / 50 / 100), "met": False},
    ]


def test_the_splice_is_weaker_than_its_chord():
    assert result_of("flange_splice").as_json()["ductility"]["overstrength"] == [
        {"member": "chord_tension", "ratio": approx(186.38 / (1140.8 * 0.355), rel=1e-3), "met": False}
    ]

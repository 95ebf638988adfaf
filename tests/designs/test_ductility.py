"""Cases beyond the examples, against arithmetic written out from the standards."""

import pytest
from pytest import approx
from variations import result_of


@pytest.mark.parametrize(
    ("name", "changes", "conclusion", "first", "margin"),
    [
        ("k_joint_reshaped", {}, "ductile", "chord_face_2", 128.13 / 73.73),
        ("k_joint_reinforced", {}, "uncertain", "chord_shear_2", 485.38 / 145.21),
        ("k_joint_original", {}, "not_claimed", "chord_face_2", 121.55 / 71.39),
        ("flange_splice", {}, "ductile", "flange_yield", 406.66 / 186.38),
        ("flange_splice", {"overrides": {"gamma_ov": 2}}, "small_margin", "flange_yield", 406.66 / 186.38),
        ("fin_plate", {}, "ductile", "chord_face", 271.43 / 43.63),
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

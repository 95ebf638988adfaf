"""Cases beyond the examples, against arithmetic written out from the standards."""

from math import pi, radians, sin, sqrt

import pytest
from pytest import approx
from variations import broken, result_of

SIN_60 = sin(radians(60))

T = {"joint": "T", "angle": "90 deg", "chord_force": "0 kN", "chord": "CFRHS 200x200x8"}


@staticmethod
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

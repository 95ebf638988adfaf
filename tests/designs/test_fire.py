"""Members in fire, against published examples and arithmetic written out from EN 1995-1-2."""

import random
from itertools import pairwise
from math import pi, sqrt

import pytest
from pytest import approx
from variations import result_of, utilisation

import calc
from calc.codes import statics
from calc.codes.en1995 import fire, members, strengths
from calc.core.units import to_base
from calc.errors import InputError
from calc.publish.formats.document import arrange

R30 = {"fire": "R30", "fire_load_ratio": 0.4}


def lvl_char(minutes):
    t = to_base(minutes, "min")
    d_char = fire.char_depth.evaluate(to_base(0.7, "mm/min"), t)
    return fire.effective_char_depth.evaluate(d_char, fire.heated_layer_factor.evaluate(t))


def test_lvl_handbook_beam_at_30_minutes():
    d_ef = lvl_char(30)
    b, h = (fire.charred_on_both_faces.evaluate(size, d_ef) for size in (133, 400))
    assert (d_ef, b, h) == approx((28, 77, 344))
    f_20 = fire.fire_fractile.evaluate(1.1, 44)
    f_d = strengths.sized_design_strength.evaluate((300 / h) ** 0.15, 1, f_20, 1)
    sigma = statics.bending_stress.evaluate(14.6 * 4000**2 / 8, b, h)
    assert (f_d, sigma) == approx((47.4, 19.2), abs=0.05)
    # The handbook's torsion constant is 0.3 h b^3, where ours is a third.
    c = members.buckling_constant.evaluate(0.9 * 400, 11600)
    critical = members.critical_bending_stress.evaluate(
        c, b, h, members.unbraced_length.evaluate(4000, h), 11600
    )
    k_crit = members.lateral_buckling_factor.evaluate(members.bending_slenderness.evaluate(44, critical))
    assert (critical, k_crit * f_d) == approx((25.8, 27.5), abs=0.06)


def test_lvl_handbook_beam_at_15_minutes():
    d_ef = lvl_char(15)
    b, h = fire.charred_on_both_faces.evaluate(63, d_ef), fire.charred_on_one_face.evaluate(300, d_ef)
    assert (d_ef, b, h) == approx((15.75, 31.5, 284.25))


def test_textbook_sawn_beam():
    r = result_of(
        "timber_beam_fire", annex="NO", material="C24", width="140 mm", depth="240 mm", span="5 m",
        permanent_load="0.9 kN/m", self_weight="0 kN/m", imposed_load="1.2 kN/m", fire="R30", fire_sides=4,
        brace_spacing=f"{5000 - 2 * 178} mm", fire_braces_last=True,  # For the book's l_ef of 5 m.
    )  # fmt: skip
    names = ("b_fi", "h_fi", "fire_p_d", "fire_sigma_m_d", "fire_f_m_d", "fire_k_crit")
    assert [r[name].base for name in names] == approx([78, 178, 1.5, 11.39, 30, 0.975], rel=2e-3)
    assert utilisation(r, "fire_lateral_buckling") == approx(0.39, abs=0.005)


@pytest.mark.parametrize(("annex", "psi_Q"), [("FI", 0.3), ("NO", 0.5)])
def test_each_action_leads_in_turn_without_the_consequence_factor(annex, psi_Q):
    points = ["permanent 5 kN at 3 m", "imposed 10 kN at 3 m"]
    r = result_of("timber_beam", annex=annex, fire="R30", consequence_class="CC3", point_loads=points)
    g = 4 + 5 * 0.14 * 0.495
    M = max((g + 6 * Q + 3 * S) * 4.5 + (5 + 10 * Q) * 1.5 for Q, S in ((psi_Q, 0.2), (0.3, 0.5)))
    assert r["fire_M_d"].to("kN*m") == approx(M)
    f_d = (600 / 439) ** 0.1 * 1.15 * 30
    assert utilisation(r, "fire_bending") == approx(M * 1e6 / (84 * 439**2 / 6) / f_d)
    assert r["fire_l_ef"].base == approx(6000 + 2 * 439)


def test_restraint_burns_unless_it_lasts():
    held = {"continuous_restraint": True}
    assert result_of("timber_beam_fire", **held)["fire_l_ef"].base == approx(5400 + 2 * 401)
    assert result_of("timber_beam_fire", **held, fire_braces_last=True)["fire_k_crit"].base == 1


def test_notch_is_checked_on_what_remains():
    r = result_of("timber_beam_fire", notch_depth="100 mm", notch_distance="100 mm")
    V, alpha = (5 + 5 * 0.19 * 0.45 + 0.3 * 7.5) * 3000, 301 / 401
    k_v = 6.5 / sqrt(401) / (sqrt(alpha * (1 - alpha)) + 0.8 * 149 / 401 * sqrt(1 / alpha - alpha**2))
    assert utilisation(r, "fire_notch") == approx(1.5 * V / (92 * 301) / (k_v * 1.15 * 3.5))
    assert utilisation(r, "fire_notch_area") == approx(0.6 * utilisation(r, "notch") * 190 * 350 / (92 * 301))


def test_notch_that_burns_through_fails():
    sizes = {"width": "400 mm", "depth": "180 mm", "notch_depth": "90 mm", "notch_distance": "100 mm"}
    r = result_of("timber_beam_fire", **sizes, fire_sides=4)
    assert r.verdict == "fail" and not r.checks["fire_notch"].ok


def k_c(length, size):
    relative = length * sqrt(12) / size / pi * sqrt(24.5 / 10800)
    k = 0.5 * (1 + 0.1 * (relative - 0.3) + relative**2)
    return 1 / (k + sqrt(k**2 - relative**2))


@pytest.mark.parametrize(
    ("changes", "L_y", "L_z"),
    [
        ({}, 5000, 5000),
        ({"fire_braces_last": True}, 5000, 2500),
        ({"fire_buckling_length": "6 m"}, 6000, 6000),
    ],
)
def test_column_by_hand(changes, L_y, L_z):
    r = result_of("timber_column", **R30, **changes)
    axial = 128_000 / (84 * 259) / (1.15 * 24.5)
    bending = 7.2e6 / (84 * 259**2 / 6) / ((600 / 259) ** 0.1 * 1.15 * 30)
    assert utilisation(r, "fire_compression") == approx(axial)
    assert utilisation(r, "fire_buckling_y") == approx(axial / k_c(L_y, 259) + bending)
    assert utilisation(r, "fire_buckling_z") == approx(axial / k_c(L_z, 84) + 0.7 * bending)


def test_three_sides_put_the_force_off_centre():
    r = result_of("timber_column", **R30, fire_sides=3, moment_y="-18 kNm")
    axial = 128_000 / (84 * 287) / (1.15 * 24.5)
    bending = (7.2e6 + 128_000 * 14) / (84 * 287**2 / 6) / ((600 / 287) ** 0.1 * 1.15 * 30)
    assert utilisation(r, "fire_buckling_y") == approx(axial / k_c(5000, 287) + bending)


@pytest.mark.parametrize("width", ["90 mm", "98 mm"])
def test_burning_through_fails_in_plain_words(width):
    r = result_of("timber_column", fire="R60", fire_load_ratio=0.01, width=width, axial_force="1 kN")
    assert r.verdict == "fail" and r.governing.name == "fire_section"
    assert "burns through" in r.plain_note(r.warnings[-1])


def test_minutes_are_the_last_that_pass():
    # A stub in pure compression: 0.5 N = 1.15 f_c (200 - 2 d_ef)^2 when d_ef = 0.7 x 50.5 + 7.
    N = 2 * 1.15 * 24.5 * (200 - 2 * 42.35) ** 2
    r = result_of(
        "timber_column", fire="R30", fire_load_ratio=0.5, width="200 mm", depth="200 mm", moment_y=None,
        buckling_length_y="0.2 m", buckling_length_z="0.2 m", axial_force=f"{N:.0f} N",
    )  # fmt: skip
    assert r.findings["fire"]["minutes"] == 50


@pytest.mark.parametrize("seed", range(30))
def test_more_minutes_or_more_sides_never_help(seed):
    pick = random.Random(seed)
    case = {
        "material": pick.choice(["GL30c", "C24"]),
        "width": f"{pick.randint(90, 300)} mm",
        "depth": f"{pick.randint(250, 600)} mm",
        "fire_braces_last": pick.random() < 0.5,
    }
    if seed % 2:
        kind = "timber_beam"
        if seed % 3:
            case |= {
                "notch_depth": "50 mm",
                "notch_distance": "100 mm",
                "notch_slope": pick.choice([0, 2, 8]),
            }
    else:
        kind = "timber_column"
        case |= {f"buckling_length_{axis}": f"{pick.choice([0.3, 1, 4])} m" for axis in "yz"}
        case |= {"fire_load_ratio": 0.5, "moment_y": pick.choice([None, "20 kNm"])}

    def in_fire(minutes, sides):
        r = result_of(kind, **case, fire=f"R{minutes}", fire_sides=sides)
        return max(check.utilisation for name, check in r.checks.items() if name.startswith("fire_"))

    three, four = ([in_fire(minutes, sides) for minutes in (15, 30, 60, 120)] for sides in (3, 4))
    assert all(a <= b for series in (three, four) for a, b in pairwise(series))
    assert all(a <= b * (1 + 1e-9) for a, b in zip(three, four, strict=True))


def test_fire_changes_nothing_that_is_cold():
    cold, hot = result_of("timber_beam"), result_of("timber_beam", fire="R30")
    assert all(hot.checks[name].utilisation == check.utilisation for name, check in cold.checks.items())
    assert "fire" in cold.not_checked and "fire" not in hot.not_checked


@pytest.mark.parametrize(
    ("example", "changes", "message"),
    [
        ("timber_column", {"fire": "R30"}, "fire_load_ratio: missing"),
        ("timber_column", {"fire_load_ratio": 0.5}, "fire: missing"),
        ("timber_beam", {"fire_sides": 3}, "fire: missing"),
        ("timber_beam", {"fire": "R240"}, "fire: expected one of R15"),
        *((name, {"fire": "R30"}, "no fire design") for name in ("suspended_load", "fin_plate", "n_joint")),
    ],
)
def test_refusals(example, changes, message):
    with pytest.raises(InputError, match=message):
        calc.check(calc.example(example), **changes)


def test_a_style_without_a_place_for_fire_gets_the_chapter():
    parts = [{"role": role, "title": "", "blocks": []} for role in ("design", "fire", "limits")]
    document = {"front": {"kind": "timber_beam", "language": "en"}, "parts": parts}
    arranged = arrange(document, [("design", ["design"]), ("remarks", ["limits"])])
    assert [heading["title"] for heading in arranged["headings"]] == ["Design", "Fire", "Remarks"]


def test_a_column_braced_about_both_axes_needs_its_length_in_fire():
    lengths = {"buckling_length_y": "2 m", "buckling_length_z": "2 m", "lateral_buckling_length": "6 m"}
    column = {"width": "190 mm", "depth": "225 mm", "fire": "R60", "fire_load_ratio": 0.6, **lengths}
    assert not result_of("timber_column", **column).rules["fire_height_known"].ok
    assert result_of("timber_column", **column, fire_buckling_length="6 m").verdict == "fail"

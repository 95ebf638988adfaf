"""Cases beyond the examples, against arithmetic written out from the standards and against mechanics."""

import random
from functools import cache
from math import hypot, pi, sqrt

import pytest
from pytest import approx
from variations import broken, result_of, utilisation

import calc
from calc.errors import InputError

TAU = 355 / sqrt(3)
TALL = {
    "fu": None,
    "chord": "CFRHS 200x200x12.5",
    "plate_height": "200 mm",
    "plate_length": "200 mm",
    "plate_thickness": "20 mm",
    "lever_arm": "150 mm",
    "weld_throat": "4 mm",
    "bolt_grade": "10.9",
    "chord_face_resistance": "220 kN",
}


def test_fin_plate_without_its_chord_face():
    r = result_of("fin_plate", chord_face_resistance=None)
    assert (r.verdict, broken(r)) == ("outside_scope", {"chord_face_known"})


def test_threads_and_table_3_4():
    r = result_of("fin_plate", threads_in_shear_plane=True, bolt_grade="10.9", plate_height="90 mm")
    assert r["F_v_Rd"].to("N") == approx(0.5 * 1000 * 561 / 1.25)
    assert r["F_b_Rd"].to("N") == approx(2.5 * 45 / 99 * 510 * 30 * 12 / 1.25)


def test_weld_has_its_plastic_modulus():
    r = result_of("fin_plate", **TALL, design_load="200 kN")
    across, along = 200e3 * 150 / (4 * 200**2 / 2), 200e3 / (2 * 4 * 200)
    assert utilisation(r, "weld") == approx(sqrt(2 * across**2 + 3 * along**2) / (510 / 0.9 / 1.25))
    assert (r.verdict, r.governing.name, round(r.utilisation, 2)) == ("fail", "weld", 1.26)


@pytest.mark.parametrize(("load", "verdict"), [(64, "pass"), (66, "outside_scope"), (159, "fail")])
def test_only_the_flat_face_lets_a_tall_plate_pass(load, verdict):
    r = result_of("fin_plate", **TALL, design_load=f"{load} kN")
    flat = 200 - 2 * 37.5
    on_flat = 510 / 0.9 / 1.25 / sqrt(2 * (150 / (4 * flat**2 / 2)) ** 2 + 3 / (2 * 4 * flat) ** 2)
    assert (r.verdict, r["F_f_Rd"].to("N")) == (verdict, approx(on_flat))
    assert r.findings["ductility"]["modes"][0]["resistance"]["value"] == approx(on_flat / 1000)


def fin(chord, h, length, t, x, a, load, face, **more):
    keys = "plate_height", "plate_length", "plate_thickness", "lever_arm", "weld_throat"
    sizes = {key: f"{size} mm" for key, size in zip(keys, (h, length, t, x, a), strict=True)}
    forces = {"design_load": f"{load} kN", "chord_face_resistance": f"{face} kN"}
    return result_of("fin_plate", fu=None, chord=chord, **{"bolt": "M24"} | sizes | forces | more)


def folding(width, h, t):
    """Table 7.14's moment over f_y t_0^2, for a pattern of this width."""
    beta = h / width
    return t * (1 + beta) / (2 * (1 - beta)) + sqrt(2 * width * h * (1 + beta) / (1 - beta))


def warned(r):
    return [each.text for each in r.warnings]


def test_ductility_from_a_given_face_is_qualified():
    r = result_of("fin_plate")
    punching = 2 * 120 * 8 * TAU / hypot(6 * 70 / 120, 1)
    assert r["F_0_max"].to("N") == approx(punching / 1.375)
    assert "ductile_if_face_yields" in warned(r)
    for face, conclusion in ((78, "ductile"), (79, "small_margin")):
        other = result_of("fin_plate", chord_face_resistance=f"{face} kN")
        assert other.findings["ductility"]["conclusion"] == conclusion
        assert ("ductile_if_face_yields" in warned(other)) == (conclusion == "ductile")


def test_sizing_gains_no_ductility_from_the_old_face():
    case = result_of("fin_plate", weld_throat="3 mm", chord_face_resistance="70 kN").inputs()
    assert result_of("fin_plate", chord_face_resistance="70 kN").findings["ductility"]["margin"] > 1.375
    sized = calc.size(case, ductile=True, among={"plate_thickness": ["12 mm", "15 mm"]})
    assert sized.blocked_by and not {"plate_thickness", "weld_throat"} & set(sized.changes)


def test_reaching_over_the_corners_does_not_escape_the_yield_lines():
    on_flat, over = (fin("CFRHS 200x200x3", h, 170, 15, 120, 5, 52, 300) for h in (188, 198))
    resistance = 355 * 9 * folding(200, 188, 15) / 120
    assert utilisation(on_flat, "face_mechanism") == approx(52e3 / resistance) == approx(1.08, abs=0.005)
    assert over["F_y_f_Rd"].to("N") == approx(resistance) and over["F_f_Rd"].to("N") <= resistance
    assert (on_flat.verdict, over.verdict) == ("fail", "fail")


def test_the_yield_lines_can_be_the_least_on_the_flat_face():
    r = fin("CFRHS 400x400x12", 336, 450, 15, 400, 14, 100, 300, bolt="M36")
    assert r["F_f_Rd"].to("N") == approx(355 * 144 * folding(400, 328, 15) / 400)


def test_high_strength_steel_reduces_the_face_and_the_walls():
    r = fin("HFRHS 200x200x6", 120, 130, 15, 80, 6, 91, 100, steel="S460NH")
    unreduced = 460 * 36 * folding(200, 120, 15) / 80
    assert r["F_0_y_Rd"].to("N") == approx(0.9 * unreduced) == approx(87.2e3, abs=50)
    assert r["F_0_w_Rd"].to("N") == approx(0.9 * 460 * 6 * (15 + 30) * 194 / 80)
    assert (r.verdict, round(r.utilisation, 2)) == ("fail", 1.04)
    assert r["F_0_y"].to("N") == approx(unreduced) and r.findings["ductility"]["first"] == "face_punching"


def test_a_low_plate_folds_only_a_part_of_the_face():
    r = fin("HFRHS 400x400x4", 80, 140, 10, 100, 3, 17, 100, bolt="M16")
    assert r["F_0_y_Rd"].to("kN") == approx(16.2, abs=0.05)
    for each in (r, *wide_cases()):
        h, t, t_0, x, h_0 = (each[name].base for name in ("h_p", "t", "t_0", "x", "h_0"))
        if h < h_0:
            least = min(folding(h + (h_0 - h) * step / 400, h, t) for step in range(1, 401))
            assert each["F_0_y_Rd"].base == approx(355 * t_0**2 * least / x, rel=1e-4)


@pytest.mark.parametrize(("throat", "behaviour"), [(3, "either"), (6, "ductile")])
def test_a_tall_plate_works_only_by_the_side_walls(throat, behaviour):
    r = fin("HFRHS 200x200x6.3", 178, 150, 10, 100, throat, 105, 150)
    strip = 10 * 6.3 / 200 * 6.3 / 10 * 178 / 2
    assert r["F_eff_Rd"].to("N") == approx(355 * 10 * strip * (178 - strip) / 100)
    assert (r.verdict, r.governing.name) == ("fail", "plate_effective_width")
    assert r["a_min"].base == approx(355 * 10 / 2 * sqrt(2) / r["f_w_d"].base)
    assert r.findings["ductility"]["modes"][0]["behaviour"] == behaviour
    assert ("weld_weaker_than_plate" in warned(r)) == (throat == 3)


def test_block_tearing():
    tension, shear = (50 - 16.5) * 12, (60 - 16.5) * 12
    assert result_of("fin_plate")["V_eff_2_Rd"].to("N") == approx(0.5 * 510 * tension / 1.25 + TAU * shear)


def test_a_given_resistance_cannot_exceed_the_chord():
    r = result_of("fin_plate", chord="CFRHS 250x250x4", chord_face_resistance="500 kN", design_load="60 kN")
    beta = 120 / 250
    moment = 355 * 16 * (12 * (1 + beta) / (2 * (1 - beta)) + sqrt(2 * 250 * 120 * (1 + beta) / (1 - beta)))
    assert utilisation(r, "face_mechanism") == approx(60e3 * 70 / moment)
    through, along = 60e3 * 70 / (2 * 4 * 120**2 / 6), 60e3 / (2 * 4 * 120)
    assert utilisation(r, "face_punching") == approx(hypot(through, along) / TAU)
    assert utilisation(r, "chord_walls") == approx(60e3 * 70 / 246 / (355 * 4 * (12 + 20)))
    torsion, shear = 60e3 * (70 + 125) / (2 * 246**2 * 4), 60e3 / (2 * 246 * 4)
    assert utilisation(r, "chord_torsion") == approx((torsion + shear) / TAU, rel=0.01)
    assert r.verdict == "fail"


def test_punching_is_below_the_fracture_that_the_thesis_finds():
    assert 43.63 < result_of("fin_plate")["F_0_p_Rd"].to("kN") < 142.03


def test_a_long_thin_plate_buckles():
    sizes = {"plate_thickness": "5 mm", "lever_arm": "300 mm", "plate_length": "350 mm"}
    r = result_of("fin_plate", **sizes, design_load="10 kN")
    critical = pi / 600 * sqrt(210e3 * 120 * 125 / 12 * 81e3 * 120**3 * 125 / (3.6 * (120**2 + 25)))
    elastic = 355 * 5 * 120**2 / 6
    slenderness = sqrt(elastic / critical)
    phi = 0.5 * (1 + 0.76 * (slenderness - 0.2) + slenderness**2)
    assert r["F_LT_Rd"].to("N") == approx(elastic / 300 / (phi + sqrt(phi**2 - slenderness**2)))
    assert (r.verdict, r.governing.name) == ("fail", "plate_buckling")
    assert r.findings["ductility"]["conclusion"] == "brittle"


@pytest.mark.parametrize(
    ("changes", "rule"),
    [
        ({"lever_arm": "35 mm"}, "washer_room"),
        ({"plate_height": "200 mm", "plate_thickness": "4 mm"}, "plate_slenderness"),
        ({"chord": "CFRHS 250x250x2"}, "chord_wall"),
        ({"fu": "380 MPa"}, "steel_ductility"),
        ({"chord": "CFRHS 250x250x16"}, "cold_corners_0"),
    ],
)
def test_rules(changes, rule):
    assert broken(result_of("fin_plate", **changes)) == {rule}


@cache
def wide_cases():
    draw, results = random.Random(10), []
    while len(results) < 150:
        lever, depth = draw.uniform(30, 300), draw.choice([100, 150, 200, 300])
        sizes = {
            "plate_height": draw.uniform(0.3, 1) * depth,
            "plate_length": lever + draw.uniform(20, 100),
            "plate_thickness": draw.uniform(4, 30),
            "lever_arm": lever,
            "weld_throat": draw.uniform(3, 10),
        }
        try:
            results.append(
                result_of(
                    "fin_plate",
                    **{key: f"{size:.1f} mm" for key, size in sizes.items()},
                    chord=f"{draw.choice(['CF', 'HF'])}RHS {depth}x150x{draw.choice([4, 6, 10])}",
                    bolt=draw.choice(["M12", "M20", "M30"]),
                    design_load=f"{2 ** draw.uniform(1, 7):.1f} kN",
                    chord_face_resistance="1000 kN",
                )
            )
        except InputError:
            continue
    return results


def test_weld_model_is_just_below_the_integrated_plastic_limit():
    for r in wide_cases():
        f, a, h, x = (r[name].base for name in ("f_w_d", "a", "h_p", "x"))
        # Upper bound: the plate turns about a point behind the face, and every bit of weld yields.
        places = [h * ((step + 0.5) / 40 - 0.5) for step in range(40)]
        limit = min(
            sum(2 * a * h / 40 * f * sqrt(y**2 / 2 + behind**2 / 3) for y in places) / (x + behind)
            for behind in (h * 1.5**power for power in range(-12, 6))
        )
        assert 0.85 * limit < r["F_w_b_Rd"].base <= limit < 1.001 * r["F_w_a_Rd"].base


def test_top_weld_is_at_its_limit_in_model_c():
    for r in wide_cases():
        sigma = r["F_w_c_Rd"].base * r["x"].base / r["h_p"].base / (r["a"].base * r["L_w_c"].base * sqrt(2))
        assert sqrt(sigma**2 + 3 * sigma**2) == approx(r["f_w_d"].base)


def test_a_passing_joint_is_within_plain_yield_on_the_flat_face():
    passing = [r for r in wide_cases() if r.verdict == "pass"]
    assert len(passing) > 20
    for r in passing:
        F, x, t, t_0, a = (r[name].base for name in ("F_Ed", "x", "t", "t_0", "a"))
        h = min(r["h_p"].base, r.case.chord.h - 2 * r.case.chord.outer_radius)
        assert F * x <= min(355 * t, 2 * TAU * t_0, 2 * a * r["f_w_d"].base / sqrt(2)) * h**2 / 4
        assert TAU * h * min(t, 2 * t_0) >= F


def test_a_longer_lever_never_helps():
    for r in wide_cases()[:50]:
        longer = {
            key: f"{r[name].base + 20} mm" for key, name in (("lever_arm", "x"), ("plate_length", "l_p"))
        }
        other = result_of("fin_plate", **(r.inputs() | longer))
        assert all(utilisation(other, name) >= utilisation(r, name) - 1e-9 for name in r.checks)

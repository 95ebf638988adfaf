"""Cases beyond the examples, against arithmetic written out from the standards."""

import random
from math import sqrt

import numpy as np
import pytest
from pytest import approx
from variations import broken, result_of, utilisation

JOIST = {
    "material": "C24", "span": "4 m", "width": "48 mm", "depth": "223 mm", "support_length": "70 mm",
    "permanent_load": "0.5 kN/m", "imposed_load": "1.2 kN/m", "snow_load": None, "self_weight": "0 kN/m",
    "point_loads": None, "brace_spacing": None,
}  # fmt: skip


def test_sawn_joist():
    r = result_of("timber_beam", **JOIST)
    p_d = 1.15 * 0.5 + 1.5 * 1.2
    stress = p_d * 4000**2 / 8 / (48 * 223**2 / 6)
    assert r["sigma_m_d"].to("MPa") == approx(stress)
    assert utilisation(r, "shear") == approx(1.5 * p_d * 2000 / (0.67 * 48 * 223) / (0.8 * 4 / 1.3))
    assert utilisation(r, "bearing") == approx(p_d * 2000 / (48 * 100) / (1.5 * 0.8 * 2.5 / 1.3))
    k_crit = 0.78 * 48**2 * 7400 / (223 * (3600 + 446)) / 24
    assert utilisation(r, "lateral_buckling") == approx(
        stress / ((1.56 - 0.75 / sqrt(k_crit)) * 0.8 * 24 / 1.3)
    )
    unit = 5 * 4000**4 / (384 * 11000 * 48 * 223**3 / 12) + 1.2 * 4000**2 / (8 * 690 * 48 * 223)
    assert utilisation(r, "deflection_instant") == approx(1.7 * unit / 10)
    assert r["w_net_fin"].to("mm") == approx(unit * (0.5 * 1.6 + 1.2 * 1.18))


def test_leaving_out_the_snow_can_govern():
    r = result_of("timber_beam", **JOIST | {"annex": "NO", "snow_load": "0.1 kN/m", "imposed_category": "E"})
    assert (r["k_mod"].base, r["p_d"].to("kN/m")) == (0.7, approx(1.35 * 0.5 + 1.5 * 1.2))


def test_either_action_can_lead():
    r = result_of("timber_beam", **JOIST | {"snow_load": "2 kN/m"})
    assert r["p_d"].to("kN/m") == approx(1.15 * 0.5 + 1.5 * 2 + 1.05 * 1.2)
    assert r["w_inst"].base == approx(r["w_inst_G"].base * (0.5 + 2 + 0.7 * 1.2) / 0.5)


def test_point_load():
    alone = {"permanent_load": "0 kN/m", "imposed_load": None, "point_loads": "imposed 2 kN at 1 m"}
    r = result_of("timber_beam", **JOIST | alone)
    assert (r["M_d"].to("kN*m"), r["V_d"].to("kN")) == approx((3 * 1 * 3 / 4, 3 * 3 / 4))
    x = np.linspace(1000, 4000, 3001)
    bending = 2000 * 1000 * (4000 - x) * (8000 * x - x**2 - 1000**2) / (6 * 4000 * 11000 * 48 * 223**3 / 12)
    assert r["w_inst_Q"].base == approx(max(bending + 1.2 * 500 * (4000 - x) / (690 * 48 * 223)), rel=1e-5)


def test_moment_peaks_between_the_loads():
    r = result_of("timber_beam", **JOIST | {"point_loads": "permanent 1 kN at 0.4 m"})
    left = 2.375 * 2 + 1.15 * 0.9
    assert r["M_d"].to("kN*m") == approx((left - 1.15) ** 2 / (2 * 2.375) + 1.15 * 0.4)
    assert r["k_c_90"].base == 1


def test_shear_can_have_its_own_combination():
    r = result_of("timber_beam", **JOIST | {"point_loads": "permanent 20 kN at 0.05 m"})
    assert (r["k_mod"].base, r["k_mod_v"].base) == (0.8, 0.6)
    assert r["V_d_v"].to("kN") == approx(1.35 * (1 + 20 * 3.95 / 4))


def test_notch():
    r = result_of("timber_beam", **JOIST, notch_depth="50 mm", notch_distance="60 mm")
    a = 173 / 223
    k_v = 5 / (sqrt(223) * (sqrt(a * (1 - a)) + 0.8 * 60 / 223 * sqrt(1 / a - a**2)))
    assert utilisation(r, "notch") == approx(1.5 * 4750 / (0.67 * 48 * 173) / (k_v * 0.8 * 4 / 1.3))


def test_shallow_section_is_stronger():
    assert result_of("timber_beam", **JOIST | {"depth": "98 mm"})["k_h"].base == approx((150 / 98) ** 0.2)


GLULAM = {
    "width": "140 mm", "depth": "450 mm", "span": "5 m", "support_length": "200 mm", "brace_spacing": None,
    "continuous_restraint": True, "permanent_load": "4 kN/m", "snow_load": "9 kN/m", "imposed_load": None,
    "point_loads": None,
}  # fmt: skip


def taper_ratio(M, h, i, k_mod=0.8):
    """(6.38) and (6.39) for 140 mm of GL30c."""
    f_m = 30 * np.clip((600 / h) ** 0.1, 1, 1.1)
    k = 1 / np.sqrt(1 + (f_m / (0.75 * 3.5) / i) ** 2 + (f_m / 0.5 / i**2) ** 2)
    return 6 * M / (140 * h**2) / (k * k_mod * f_m / 1.25)


def test_a_long_sloped_notch_is_a_taper():
    r = result_of("timber_beam", **GLULAM, notch_depth="225 mm", notch_distance="100 mm", notch_slope=10)
    x = np.linspace(0, 2500, 10_001)
    h = np.clip(225 + (x - 100) / 10, 225, 450)
    moment = x * (5000 - x) / 2
    worst = taper_ratio((1.15 * 4.315 + 1.5 * 9) * moment, h, 10).max()
    assert (r.verdict, utilisation(r, "notch_taper"), worst) == (
        "fail",
        approx(worst),
        approx(1.34, abs=0.005),
    )
    work = 2 * np.trapezoid(
        moment * x / 2 / (13000 * 140 * h**3 / 12) + 0.6 * (2500 - x) / (650 * 140 * h), x
    )
    assert r["w_net_fin"].to("mm") == approx(work * (4.315 * 1.6 + 9 * 1.12), rel=1e-5)
    assert r["w_net_fin"].to("mm") == approx(19.3, rel=0.005)
    assert [warning.text for warning in r.warnings] == ["slope_is_taper"]


def random_notches(count):
    generator = random.Random(3)
    for _ in range(count):
        L, h = generator.uniform(6000, 12_000), generator.uniform(300, 700)
        h_n, i = generator.uniform(0.2, 0.45) * h, generator.uniform(6, 8.5)
        F, a = generator.uniform(5, 60), generator.uniform(0.03, 0.97) * L
        sizes = {"span": f"{L} mm", "depth": f"{h} mm", "notch_depth": f"{h_n} mm", "notch_slope": i}
        loads = {"point_loads": [f"permanent {F} kN at {a} mm"], "self_weight": "0 kN/m"}
        yield GLULAM | sizes | loads | {"notch_distance": "150 mm"}, L, h, h_n, i, 1000 * F, a


def test_a_fine_scan_finds_no_worse_section_or_deflection():
    for case, L, h, h_n, i, F, a in random_notches(12):
        r = result_of("timber_beam", **case)
        x = np.sort(np.append(np.linspace(0, L, 20_001), a))
        from_end = np.minimum(x, L - x)
        depth = np.clip(h - h_n + (from_end - 150) / i, h - h_n, h)
        unit, point = x * (L - x) / 2, F * np.minimum(x * (L - a), a * (L - x)) / L
        ratios = np.maximum(
            taper_ratio(1.35 * (4 * unit + point), depth, i, 0.6),
            taper_ratio(1.15 * (4 * unit + point) + 13.5 * unit, depth, i),
        )
        on_slope = (from_end >= 150) & (depth < h)
        assert utilisation(r, "notch_taper") == approx(ratios[on_slope].max(), rel=1e-3)

        M, dx = 4 * unit + point, np.diff(x, prepend=0)
        slope = -np.cumsum(M / (13000 * 140 * depth**3 / 12) * dx)
        w = np.cumsum(slope * dx + 1.2 * np.diff(M, prepend=0) / (650 * 140 * depth))
        assert r["w_inst_G"].base == approx((w - w[-1] * x / L).max(), rel=2e-3)


@pytest.mark.parametrize("slope", [None, 1, 4, 8])
def test_a_deeper_notch_never_helps(slope):
    for case, _, _, h_n, *_ in random_notches(4):
        case |= {"notch_slope": slope, "continuous_restraint": False}
        shallow, deep = (
            result_of("timber_beam", **case | {"notch_depth": f"{k * h_n} mm"}) for k in (0.6, 1)
        )
        assert all(utilisation(deep, name) >= each.utilisation for name, each in shallow.checks.items())


def test_limits_of_a_notch():
    notch = {"notch_depth": "225 mm", "notch_distance": "100 mm", "notch_slope": 10}
    assert broken(result_of("timber_beam", **GLULAM | notch | {"span": "4 m"})) == {"notch_slopes_apart"}
    assert broken(result_of("timber_beam", **GLULAM | notch | {"service_class": 3})) == {"notch_sheltered"}


def test_a_deep_beam_is_outside_scope():
    assert broken(result_of("timber_beam", **GLULAM | {"span": "2.5 m", "depth": "1000 mm"})) == {
        "slender_beam"
    }


def test_a_tiny_point_load_says_why_bearing_jumps_and_one_of_zero_changes_nothing():
    beam = GLULAM | {"depth": "540 mm", "span": "6 m", "support_length": "150 mm", "permanent_load": "5 kN/m"}
    beam |= {"continuous_restraint": False}
    plain, tiny, zero = (
        result_of("timber_beam", **beam | {"point_loads": loads})
        for loads in (None, "permanent 0.1 kN at 1 m", "imposed 0 kN at 1 m")
    )
    V_d = (1.15 * 5.378 + 1.5 * 9) * 3000
    assert utilisation(plain, "bearing") == approx(V_d / (140 * 180) / (1.75 * 1.6))
    assert utilisation(tiny, "bearing") == approx((V_d + 115 * 5 / 6) / (140 * 180) / 1.6)
    assert (len(plain.warnings), len(tiny.warnings)) == (0, 2)
    assert zero.as_json()["checks"] == plain.as_json()["checks"]


def test_the_beam_cannot_be_lighter_than_its_timber():
    light = result_of("timber_beam", **GLULAM, self_weight="0.01 kN/m")
    assert light["p_G_k"].to("kN/m") == approx(4 + 430 * 9.81 * 0.14 * 0.45 / 1000)
    weightless = GLULAM | {"self_weight": "0 kN/m", "permanent_load": "0.1 kN/m"}
    assert broken(result_of("timber_beam", **weightless)) == {"self_weight"}


def test_finnish_assembly_areas_creep_less():
    for annex, psi_2 in (("FI", 0.3), ("NO", 0.6)):
        r = result_of("timber_beam", **JOIST, annex=annex, imposed_category="C")
        assert r["w_fin_Q"].base == approx(r["w_inst_Q"].base * (1 + psi_2 * 0.6))


def test_easing_a_notchs_corner_does_not_make_it_a_taper():
    notch = {"notch_depth": "40 mm", "notch_distance": "500 mm", "snow_load": "4 kN/m"}
    verdicts = {result_of("timber_beam", **GLULAM | notch, notch_slope=i).verdict for i in range(5)}
    assert verdicts == {"pass"}

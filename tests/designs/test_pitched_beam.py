"""Cases beyond the examples, against arithmetic written out from the standards."""

import random
from functools import cache
from math import cos, pi, sqrt

import numpy as np
import pytest
from pytest import approx
from variations import broken, result_of, utilisation

SLENDER = {
    "width": "140 mm",
    "span": "24 m",
    "depth_support": "900 mm",
    "depth_apex": "1800 mm",
    "beam_spacing": "3 m",
    "support_length": "400 mm",
    "brace_spacing": "2400 mm",
    "roof_load": "0.55 kN/m^2",
    "services_load": "0 kN/m^2",
    "precamber": "40 mm",
    "self_weight": None,
}
SEALED = {
    "width": "240 mm",
    "span": "24 m",
    "depth_support": "1350 mm",
    "depth_apex": "2700 mm",
    "beam_spacing": "8.2 m",
    "support_length": "1000 mm",
    "brace_spacing": "1200 mm",
    "services_load": "1 kN/m^2",
    "snow_ground": "2.75 kN/m^2",
    "sealed_apex": True,
    "self_weight": None,
}


def warnings(result):
    return {warning.text for warning in result.warnings}


def k_crit(b, h, l_ef):
    """GL30c."""
    slenderness = np.sqrt(30 * h * l_ef / (pi * b**2 * sqrt(540 * 10800)))
    return np.select(
        [slenderness <= 0.75, slenderness <= 1.4], [1, 1.56 - 0.75 * slenderness], slenderness**-2
    )


def test_permanent_load_alone_governs_under_little_snow():
    r = result_of("pitched_beam", roof_load="3.5 kN/m^2", snow_ground="1 kN/m^2")
    assert (r["k_mod"].base, r["p_d"].to("kN/m")) == (0.6, approx(1.35 * 25.5))
    assert r["f_m_d"].to("MPa") == approx(0.6 * 30 / 1.25)
    # Unbalanced snow keeps the snow's own k_mod, and the braces take the heavier combination.
    assert r["f_v_2_d"].to("MPa") == approx(0.8 * 3.5 / 1.25)
    assert r["p_d_max"].to("kN/m") == approx(1.15 * 25.5 + 1.5 * 4.8)


def test_norwegian_annex():
    r = result_of("pitched_beam", annex="NO")
    p_d = 1.2 * 7.5 + 1.5 * 9.6
    assert (r["p_d"].to("kN/m"), r["f_m_d"].to("MPa")) == approx((p_d, 0.9 * 30 / 1.15))
    V_red = p_d * 8500 * (1 - 2835 / 17000)
    assert utilisation(r, "shear") == approx(1.5 * V_red / (0.8 * 165 * 1194.75) / (0.9 * 3.5 / 1.15))
    assert r["k_s"].base == 4
    assert r["k_c_90"].base == 1


def test_norwegian_6_10a_with_snow_can_govern():
    r = result_of(
        "pitched_beam", annex="NO", snow_ground="0.4 kN/m^2", overrides={"duration_snow": "permanent"}
    )
    assert r["p_d"].to("kN/m") == approx(1.35 * 7.5 + 1.5 * 0.7 * 1.92)


def test_consequence_class():
    assert result_of("pitched_beam", consequence_class="CC3")["p_d"].to("kN/m") == approx(1.1 * 23.025)


def test_self_weight_is_computed_or_verified():
    weight = 5 * 0.165 * (1.17 + 1.595) / 2
    assert result_of("pitched_beam", self_weight=None)["p_g_k"].to("kN/m") == approx(6 + weight)
    light = result_of("pitched_beam", self_weight="1.1 kN/m")
    assert (light.verdict, broken(light)) == ("outside_scope", {"self_weight"})


def test_sealed_apex():
    stress = 0.01 * 6 * 23.025 * 17000**2 / 8 / (165 * 1595**2) - 0.6 * (1.15 * 3 + 1.5 * 9.6) / 165
    assert result_of("pitched_beam", sealed_apex=True)["sigma_t_90_d"].to("MPa") == approx(stress)


def test_precamber():
    r = result_of("pitched_beam", precamber="30 mm")
    assert utilisation(r, "deflection") == approx((53.119 - 30) / (17000 / 300), rel=1e-4)
    assert utilisation(r, "deflection_final") == approx(53.119 / (17000 / 200), rel=1e-4)
    arched = result_of("pitched_beam", precamber="200 mm")
    assert arched.verdict == "fail" and "excess_precamber" in warnings(arched)
    assert (
        result_of("pitched_beam", precamber="0 mm").as_json()["checks"]
        == result_of("pitched_beam").as_json()["checks"]
    )


def test_short_support_takes_the_higher_factor():
    r = result_of("pitched_beam", support_length="400 mm")
    assert utilisation(r, "bearing") == approx(195_712.5 / (165 * 430) / (1.75 * 1.6))


def test_bays_are_rounded_up():
    assert result_of("pitched_beam", brace_spacing="5 m")["k_s"].base == approx(2 + 2 * cos(pi / 4))


@pytest.mark.parametrize("apex", [550, 700, 1000, 1010, 1250, 1500])
def test_deflection_against_virtual_work(apex):
    r = result_of("pitched_beam", depth_support="500 mm", depth_apex=f"{apex} mm")
    x = np.linspace(0, 8500, 20_001)
    h = 500 + (apex - 500) * x / 8500
    bending = 9.6 * x * (17000 - x) / 2 * (x / 2) / (13000 * 165 * h**3 / 12)
    shear = 1.2 * 9.6 * (8500 - x) * 0.5 / (650 * 165 * h)
    allowance = 1.1 if "deflection_allowance" in r.checks else 1
    assert 0.99 < allowance * r["w_inst_Q"].to("mm") / (2 * np.trapezoid(bending + shear, x)) < 1.11


@pytest.mark.parametrize(
    ("changes", "rule"),
    [
        ({"material": "C24"}, "glulam"),
        ({"depth_apex": "2800 mm"}, "slope"),
        ({"depth_support": "500 mm"}, "taper"),
    ],
)
def test_limits(changes, rule):
    assert broken(result_of("pitched_beam", self_weight=None, **changes)) == {rule}


def test_buckling_is_worst_nearer_the_apex():
    r = result_of("pitched_beam", **SLENDER)
    p_d = 1.15 * (3 * 0.55 + 5 * 0.14 * 1.35) + 1.5 * 3 * 0.8 * 2
    sigma = 6 * (p_d * 10_800 * 13_200 / 2) / (140 * 1710**2)
    assert utilisation(r, "lateral_buckling_worst") == approx(sigma / (0.498 * 19.2), rel=2e-3)
    assert (r.verdict, utilisation(r, "lateral_buckling")) == ("fail", approx(0.996, abs=1e-3))


def test_a_deep_beam_is_outside_scope():
    deep = {"span": "2.5 m", "depth_support": "1000 mm", "depth_apex": "1100 mm", "brace_spacing": "1 m"}
    assert broken(result_of("pitched_beam", support_length="400 mm", **deep)) == {"slender_beam"}


def test_only_roof_and_snow_relieve_a_sealed_apex():
    r = result_of("pitched_beam", **SEALED)
    top = 1.15 * 8.2 * 0.5 + 1.5 * 8.2 * 0.8 * 2.75
    whole = top + 1.15 * (8.2 + 5 * 0.24 * 2.025)
    tension = 0.2 * 0.1125 * 6 * whole * 24_000**2 / 8 / (240 * 2700**2)
    strength = 1.4 * (0.01 / (0.24 * 2.7**2 * (1 - 0.1125 / 4))) ** 0.2 * 0.8 * 0.5 / 1.25
    assert (r.verdict, r.utilisation) == ("fail", approx((tension - 0.6 * top / 240) / strength))
    assert r.utilisation == approx(1.03, abs=0.005)
    on_purlins = result_of("pitched_beam", **SEALED, load_through_braces=True)
    assert utilisation(on_purlins, "apex_tension") == approx(tension / strength)


def test_the_weight_gathers_near_the_apex():
    r = result_of("pitched_beam", **SLENDER, snow_ground="1.7 kN/m^2")
    even, real = (1.15 * (1.65 + 5 * 0.14 * h) + 1.5 * 3 * 0.8 * 1.7 for h in (1.35, 1.5))
    assert r.utilisation < 1 < r["eta_g"].base == approx(r.utilisation * real / even)
    assert (r.verdict, broken(r)) == ("outside_scope", {"weight_distribution"})


def test_load_through_braces_is_a_row_of_point_loads():
    near = result_of("pitched_beam", load_through_braces=True)
    assert near["k_c_90"].base == 1 and "bearing_load_near" in warnings(near)
    for spacing in ("600 mm", "3400 mm"):
        assert (
            result_of("pitched_beam", load_through_braces=True, brace_spacing=spacing)["k_c_90"].base == 1.5
        )
    unbraced = result_of("pitched_beam", load_through_braces=True, brace_spacing="17 m")
    assert unbraced["l_ef"].base == approx(17_000 + 2 * 1481.8, rel=1e-5)


def test_instantaneous_deflection():
    for changes, n in (({"annex": "NO"}, 300), ({"overrides": {"limit_inst_roof": 500}}, 500)):
        r = result_of("pitched_beam", **changes)
        assert utilisation(r, "deflection_instant") == approx((17.51 + 22.413) / (17_000 / n), rel=1e-4)
    assert "instant_deflection" in result_of("pitched_beam").not_checked


@cache
def random_beams():
    generator, beams = random.Random(10), []
    while len(beams) < 150:
        between = generator.uniform
        L = between(4000, 32_000)
        h_2 = L / between(5, 22)
        r = result_of(
            "pitched_beam",
            annex=generator.choice(["FI", "NO"]),
            span=f"{L} mm",
            width=f"{between(90, 265)} mm",
            depth_apex=f"{h_2} mm",
            depth_support=f"{h_2 / between(1.02, 3)} mm",
            support_length=f"{between(100, 900)} mm",
            brace_spacing=f"{L / between(1.1, 14)} mm",
            roof_load=f"{between(0, 2)} kN/m^2",
            services_load=f"{between(0, 2)} kN/m^2",
            snow_ground=f"{between(0, 4)} kN/m^2",
            self_weight=None,
            sealed_apex=generator.random() < 0.6,
            load_through_braces=generator.random() < 0.3,
        )
        beams += [r] if broken(r) <= {"weight_distribution"} else []
    return beams


def geometry(r):
    L, b, h_1, h_2 = (r[name].base for name in ("L", "b", "h_1", "h_2"))
    x = np.linspace(0, L / 2, 2001)
    return L, b, h_1, h_2, x, h_1 + (h_2 - h_1) * x / (L / 2)


def combinations(r):
    """The whole permanent load, its part on the top edge, the snow, and k_mod over gamma_M."""
    _, b, h_1, h_2, *_ = geometry(r)
    roof, snow = 6000 * r.case.roof_load.base, 6000 * 0.8 * r.case.snow_ground.base
    permanent = roof + 6000 * r.case.services_load.base + 5e-6 * b * (h_1 + h_2) / 2
    factors = {
        "FI": [(1.35, 0, 0.6 / 1.25), (1.15, 1.5, 0.8 / 1.25)],
        "NO": [(1.35, 0, 0.6 / 1.15), (1.35, 1.05, 0.9 / 1.15), (1.2, 1.5, 0.9 / 1.15)],
    }
    return [(G * permanent, G * roof, Q * snow, k) for G, Q, k in factors[r.case.annex]]


def test_a_fine_scan_finds_no_worse_section_or_combination():
    for r in random_beams():
        L, b, h_1, h_2, x, h = geometry(r)
        a, l, slope = r["a"].base, r["l"].base, 2 * (h_2 - h_1) / L
        on_braces, norwegian = r.case.load_through_braces, r.case.annex == "NO"
        f_m = 30 * min(max(600 / h_2, 1) ** 0.1, 1.1)
        k_alpha = (1 + (f_m / 5.25 * slope) ** 2 + (f_m / 2.5 * slope**2) ** 2) ** -0.5
        k_buckling = k_crit(b, h, a if on_braces else a + 2 * h) * (k_alpha if norwegian else 1)
        f_t = 1.4 * r["k_vol"].base * 0.5
        f_v = 3.5 * (0.8 if norwegian else 1)
        found = []
        for G, roof, snow, k in combinations(r):
            # Full snow on the left; on the right, full or half.
            for other in (snow, snow / 2):
                reaction = G * L / 2 + (3 * snow + other) * L / 8
                M, V = reaction * x - (G + snow) * x**2 / 2, reaction - (G + snow) * x
                sigma = 6 * M / (b * h**2)
                relief = 0.6 * (roof + (snow + other) / 2) / b if r.case.sealed_apex and not on_braces else 0
                tension = max(0.2 * slope * sigma[-1] - relief, 0) / (k * f_t)
                at_face = reaction - (G + snow) * l / 2 - (0 if on_braces else (roof + snow) * h_1)
                at_apex = abs(V[-1]) + (roof + snow) * a / 2 * r.case.has_brace_at_apex
                found.append(
                    {
                        "bending": max(sigma) / (k_alpha * k * f_m),
                        "lateral_buckling_worst": max(sigma / k_buckling) / (k * f_m),
                        "apex_tension": tension if other == snow else 0,
                        "apex_tension_shear": (tension + 1.5 * at_apex / (b * h_2 * k * f_v))
                        * (other < snow),
                        "shear_face": 1.5 * at_face / (b * (h_1 + slope * l / 2) * k * f_v),
                        "N_d_max": max((1 - k_crit(b, h, 0.9 * L + 2 * h)) * M / h),
                    }
                )
        for name in found[0]:
            on_sheet = utilisation(r, name) if name in r.checks else r[name].base
            assert on_sheet == approx(max(each[name] for each in found), rel=1e-3), (name, r.inputs())


def test_the_estimate_of_deflection_covers_virtual_work():
    for r in random_beams():
        L, b, _, _, x, h = geometry(r)
        bending = x * (L - x) / 2 * (x / 2) / (13000 * b * h**3 / 12)
        exact = 2 * r["p_g_k"].base * np.trapezoid(bending + 1.2 * (L / 2 - x) / 2 / (650 * b * h), x)
        allowance = 1.1 if "deflection_allowance" in r.checks else 1
        assert 0.999 < allowance * r["w_inst_G"].base / exact < 1.13


def test_a_passing_beam_carries_its_real_weight():
    passing = [r for r in random_beams() if r.verdict == "pass"]
    assert passing
    for r in passing:
        L, b, _, _, x, h = geometry(r)
        weight = 5e-6 * b * (h[1:] + h[:-1]) / 2 * np.diff(x)
        shear = weight.sum() - np.cumsum(weight) + weight / 2
        moment, bound = np.cumsum(shear * np.diff(x)), r["g_k_ap"].base * x[1:] * (L - x[1:]) / 2
        assert max(moment / bound) == approx(1, abs=1e-5) and r["eta_g"].base <= 1


def test_brace_stiffness_holds_a_chain_of_equal_bays():
    for r in random_beams()[:40]:
        if r["N_d_max"].base:
            m = int(r["m"].base)
            # A hinged chain on springs needs a stiffness of N / a times the top eigenvalue.
            chain = 2 * np.eye(m - 1) - np.eye(m - 1, k=1) - np.eye(m - 1, k=-1)
            needed = max(np.linalg.eigvalsh(chain)) * r["N_d_max"].base / (r["L"].base / m)
            assert r["C_req_max"].base >= needed * (1 - 1e-9)
            assert r.case.annex == "NO" or r["C_req_max"].base == approx(needed)


def test_a_brace_on_the_apex_shears_it_under_even_snow():
    sizes = {"width": "190 mm", "span": "12 m", "depth_support": "900 mm", "depth_apex": "1600 mm"}
    loads = {"roof_load": "1 kN/m^2", "services_load": "0.1 kN/m^2", "snow_ground": "4 kN/m^2"}
    braces = {"brace_spacing": "3 m", "load_through_braces": True, "support_length": "400 mm"}
    r = result_of("pitched_beam", **sizes, **loads, **braces, self_weight=None)
    tau = 1.5 * (1.15 * 6 + 1.5 * 19.2) * 1500 / (190 * 1600)
    assert utilisation(r, "apex_tension_brace") == approx(tau / 2.24 + utilisation(r, "apex_tension"))
    assert (r.verdict, r.utilisation) == ("fail", approx(1.06, abs=0.005))

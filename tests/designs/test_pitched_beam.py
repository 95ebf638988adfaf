"""Cases beyond the examples, against arithmetic written out from the standards."""

from math import cos, pi

import numpy as np
import pytest
from pytest import approx
from variations import broken, result_of, utilisation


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
    assert r.annex_values["k_c_90_glulam_long"] == (1.0, "unconfirmed")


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
    stress = 0.01 * 6 * 23.025 * 17000**2 / 8 / (165 * 1595**2) - 0.6 * 23.025 / 165
    assert result_of("pitched_beam", sealed_apex=True)["sigma_t_90_d"].to("MPa") == approx(stress)


def test_precamber():
    r = result_of("pitched_beam", precamber="30 mm")
    assert utilisation(r, "deflection") == approx((53.119 - 30) / (17000 / 300), rel=1e-4)
    assert utilisation(r, "deflection_final") == approx(53.119 / (17000 / 200), rel=1e-4)
    assert result_of("pitched_beam", precamber="200 mm").verdict == "fail"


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

"""Cases beyond the examples, against arithmetic written out from the standards."""

from math import sqrt

import numpy as np
from pytest import approx
from variations import result_of, utilisation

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

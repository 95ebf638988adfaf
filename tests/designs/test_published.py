import json

import pytest
from published import DATA, FIGURES, ours
from variations import result_of

SEPARATE = json.loads((DATA / "separate_implementation.json").read_text(encoding="utf-8"))


@pytest.mark.parametrize("figure", FIGURES, ids=lambda figure: f"{figure['example']}-{figure['name']}")
def test_printed_figure(figure):
    expected = figure["right"] or figure["printed"]
    # The sources round as they go: allow half a per cent, or the last digit that they print.
    last_digit = 10 ** -len(expected.partition(".")[2])
    assert ours(figure) == pytest.approx(float(expected), rel=0.005, abs=0.55 * last_digit)


@pytest.mark.parametrize("name", SEPARATE)
def test_separate_implementation(name):
    result, expected = result_of(name), SEPARATE[name]
    assert result.verdict == expected["verdict"]
    for key, (number, unit) in expected["values"].items():
        assert result[key].to(unit) == pytest.approx(number, rel=2e-4), key
    for key, utilisation in expected["checks"].items():
        assert result.checks[key].utilisation == pytest.approx(utilisation, abs=1e-4), key


def test_section_modulus_of_the_thesis():
    assert result_of("n_joint", chord_moment="1 kNm")["W_el_0"].to("mm^3") == pytest.approx(35_410, rel=1e-3)


@pytest.mark.parametrize(
    ("steel", "factor"), [("S235", 0.92), ("S275", 0.96), ("S355", 1.10), ("S460NH", 1.48)]
)
def test_full_strength_throats_of_the_thesis(steel, factor):
    result = result_of("n_joint", steel=steel, brace_1="CFRHS 60x60x5")
    assert result["a_1_min"].to("mm") / 5 == pytest.approx(factor, abs=0.01)


def assert_printed(result, figures):
    for name, (printed, unit) in figures.items():
        last_digit = 10 ** -len(printed.partition(".")[2])
        assert result[name].to(unit) == pytest.approx(float(printed), rel=0.005, abs=0.55 * last_digit), name


def test_column_of_timber_post():
    """The example of "Timber Post" in Haunch's documentation."""
    section = {"material": "C24", "width": "97 mm", "depth": "97 mm", "load_duration": "medium"}
    lengths = {"buckling_length_y": "2.7 m", "buckling_length_z": "2.7 m"}
    result = result_of("timber_column", annex="FI", axial_force="30 kN", moment_y=None, **section, **lengths)
    assert_printed(result, {
        "f_c_0_d": ("12.92", "MPa"), "sigma_c_0_d": ("3.19", "MPa"), "lambda_y": ("96.42", ""),
        "lambda_rel_y": ("1.635", ""), "k_y": ("1.97", ""), "k_c_y": ("0.326", ""),
    })  # fmt: skip
    assert result.checks["buckling_y"].utilisation == pytest.approx(0.76, abs=0.005)


def test_beam_of_design_of_timber_floor_joists():
    """From the design load of "Design of timber floor joists". Its E_0,05 is 7333 MPa and ours 7400."""
    beam = {"material": "C24", "width": "80 mm", "depth": "240 mm", "span": "6.3 m", "service_class": 2}
    absent = dict.fromkeys(("brace_spacing", "imposed_load", "snow_load", "point_loads"))
    loads = {"permanent_load": f"{1.55 / 1.35} kN/m", "self_weight": "0 kN/m"}
    result = result_of("timber_beam", **beam, **absent, **loads)
    assert_printed(result, {
        "p_d": ("1.55", "kN/m"), "M_d": ("7.69", "kN*m"), "sigma_m_d": ("10.01", "MPa"),
        "V_d": ("4882.5", "N"), "l_ef": ("6150", "mm"),
    })  # fmt: skip
    assert result["sigma_m_crit"].to("MPa") == pytest.approx(24.80 * 7400 / 7333, rel=1e-3)

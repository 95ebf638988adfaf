import json
import math
from itertools import product

import pytest
from display.test_working import read_back
from pytest import approx
from variations import NAMES, example, result_of

import calc
from calc.codes.sections import HollowSection
from calc.core.entries import Step, Value
from calc.designs.kinds import calculate


def mm(*sizes):
    return [f"{size} mm" for size in sizes]


def squares(*sizes):
    return [f"CFRHS {size}x{size}x{wall}" for size, wall in sizes]


def sections_area(r):
    return sum(value.area for value in vars(r.case).values() if isinstance(value, HollowSection))


BRACES = squares((40, 3), (50, 3), (50, 4), (70, 3))
SMALL_RANGES = [
    (
        "timber_column",
        {"width": mm(90, 115, 140), "depth": mm(225, 270, 360, 405, 450)},
        lambda r: r["b"].base * r["h"].base,
    ),
    (
        "timber_beam",
        {"width": mm(90, 115, 165), "depth": mm(450, 495, 540, 630)},
        lambda r: r["b"].base * r["h"].base,
    ),
    (
        "pitched_beam",
        {
            "width": mm(140, 165, 190),
            "depth_support": mm(900, 1080, 1260),
            "depth_apex": mm(1440, 1620, 1800),
        },
        lambda r: r["V_b"].base,
    ),
    (
        "suspended_load",
        {"bolt": ["M12", "M16", "M20"], "bolts": [1, 2, 3, 4, 5]},
        lambda r: r["n"].base * r["d"].base ** 2,
    ),
    (
        "dowel_joint",
        {
            "tension_rows": [[4, 4], [3, 3, 3], [3, 4, 3], [5, 5]],
            "compression_dowels": [5, 6, 7],
            "chord_dowels": [9, 10, 11],
            "plate_thickness": mm(8),
        },
        lambda r: r["n_t"].base + r["n_c"].base + r["n_0"].base,
    ),
    (
        "k_joint_reshaped",
        {
            "chord": squares((80, 5), (80, 6), (100, 5), (120, 4), (120, 6)),
            "brace_1": BRACES,
            "brace_2": BRACES,
            "gap": mm(12, 18, 24, 30, 36),
        },
        sections_area,
    ),
    (
        "rhs_tyx_joint",
        {
            "chord": squares((120, 8), (140, 6), (150, 8), (160, 10)),
            "brace": squares((120, 5), (120, 6), (140, 5), (150, 6)),
        },
        sections_area,
    ),
    (
        "flange_splice",
        {"flange_thickness": mm(8, 10, 12, 15), "bolt": ["M16", "M20", "M24"], "weld_throat": mm(3, 4)},
        lambda r: (r["t"].base, r["A_s"].base, r["a"].base),
    ),
    (
        "fin_plate",
        {"plate_thickness": mm(12, 15), "bolt": ["M10", "M12", "M16"], "weld_throat": mm(6, 7)},
        lambda r: (r["t"].base, r["d"].base, r["a"].base),
    ),
]


@pytest.mark.parametrize(("name", "among", "weight"), SMALL_RANGES, ids=[each[0] for each in SMALL_RANGES])
def test_against_exhaustive_search(name, among, weight):
    every = [
        calculate(example(name, **dict(zip(among, values, strict=True))))
        for values in product(*among.values())
    ]
    passing = [result for result in every if result.verdict == "pass"]
    found = calc.size(example(name), among=among).result
    assert 0 < len(passing) < len(every)
    assert (found.verdict, weight(found)) == ("pass", min(map(weight, passing)))


@pytest.mark.parametrize("name", NAMES)
def test_what_is_chosen_passes(cli, tmp_path, name):
    run = cli("size", calc.example(name), "--json", "-o", tmp_path / "new.toml")
    (case,) = json.loads(run.out)["cases"]
    assert (run.code, case["verdict"]) == (0, "pass")
    assert (
        calc.check(tmp_path / "new.toml").utilisation
        == result_of(name, **case["chosen"]).utilisation
        == case["utilisation"]
    )


def test_held_inputs_and_the_roofs_slope():
    sizing = calc.size(example("pitched_beam", span="20 m", support_length="700 mm"), fix=["width"])
    r = sizing.result
    assert (r.verdict, r["b"].base, r["h_1"].base % 45, r["h_2"].base - r["h_1"].base) == (
        "pass",
        165,
        0,
        425,
    )


def test_a_ductile_mode_can_be_demanded():
    case = example("flange_splice", chord_force="260 kN")
    assert calc.size(case).result.findings["ductility"]["conclusion"] != "ductile"
    found = calc.size(case, ductile=True).result.findings["ductility"]
    assert found["conclusion"] == "ductile" and found["margin"] >= 1.375


def test_a_small_margin_is_not_ductile_enough():
    sizing = calc.size(
        example("flange_splice"), ductile=True, fix=["flange_thickness", "bolt", "weld_throat"]
    )
    assert sizing.result.findings["ductility"]["conclusion"] == "small_margin"
    assert sizing.blocked_by == ["ductility"]


def test_what_blocks_is_named(cli, tmp_path):
    run = cli(
        "size", calc.example("suspended_load"), "--set", "design_load=100 kN", "-o", tmp_path / "new.toml"
    )
    assert run.code == 1 and "blocked by splitting" in run.out and not list(tmp_path.iterdir())
    assert calc.size(example("n_joint", angle_2="25 deg")).blocked_by == ["angle_2", "unbalanced_brace"]
    assert cli("size", calc.example("n_joint"), "--fix", "cord").code == 2


def test_capacity():
    limit = calc.capacity(example("suspended_load"))
    assert (limit.verdict, limit.case.design_load.to("kN")) == ("pass", approx(3 * 26.354, rel=1e-4))
    snow = calc.capacity(example("pitched_beam", snow_ground="9 kN/m^2"), "snow_ground").case.snow_ground
    assert snow.to("kN/m^2") == approx((1.5 * 1.6 * 165 * 525 / 8500 - 1.15 * 7.5) / 7.2, rel=1e-4)
    with pytest.raises(calc.InputError, match="outside_scope"):
        calc.capacity(example("k_joint_original"))


def test_sweep():
    sweep = calc.sweep(example("suspended_load"), "design_load", "0 kN", "130 kN", points=3)
    assert sweep.utilisations["bolts"] == approx([0, 0.8221, 1.6442], abs=2e-4)
    assert len(sweep.plot().legends[0].texts) == len(sweep.utilisations) == 5


@pytest.mark.parametrize("name", ["pitched_beam", "dowel_joint", "k_joint_reinforced", "timber_column"])
def test_any_formula_can_be_rearranged(name):
    """Each step is solved for one of its arguments, at the result that a slightly larger argument gives."""
    closed = 0
    original = result_of(name)
    steps = {value.formula: value for value in original.values.values() if isinstance(value, Step)}
    for number, step in enumerate(steps.values()):
        place = number % len(step.arguments)
        unknown, numbers = step.arguments[place], [argument.base for argument in step.arguments]
        numbers[place] *= 1.01
        target = step.formula.evaluate(*numbers)
        if (
            math.isclose(target, step.base)
            or step.arguments.count(unknown) > 1
            or "ceiling" in str(step.formula.expr)
        ):
            continue
        sheet = calc.Sheet()
        found = sheet.solve(step, unknown.name, Value("target", target, step.unit))
        numbers[place] = found.base
        assert step.formula.evaluate(*numbers) == approx(target, rel=1e-6), (step, unknown)
        if isinstance(found, Step):
            read_back(found, "en")
            closed += 1
    assert closed > len(steps) / 2


def test_the_form_follows_its_fields(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "pitched_beam.toml").write_text("someone else's")
    form = calc.form("pitched_beam")
    span = form.entries["span"]
    span.widget.value = "17 kN"
    assert (
        form.result is None
        and form.export_button.disabled
        and "expected a length" in span.error.value
        and "OK" not in form.summary.value
    )
    span.widget.value = "18,5"
    assert form.result.utilisation == result_of("pitched_beam", span="18.5 m").utilisation
    assert span.error.value == "" and "EI KELPAA" in form.summary.value
    assert calc.check(form.save()).utilisation == form.result.utilisation
    assert (tmp_path / "pitched_beam.toml").read_text() == "someone else's"


@pytest.mark.parametrize("name", NAMES)
def test_every_example_has_a_form(name):
    assert calc.form(calc.example(name)).result.as_json()["checks"] == result_of(name).as_json()["checks"]

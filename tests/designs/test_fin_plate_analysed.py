"""What the sheet makes of a finite-element study. Only the slow test solves one; the others are made up."""

import random
import sys

import pytest
from made_up_studies import ANALYSED, MADE_UP, solved
from pdfs import ink_beyond_margins, page_texts
from pytest import approx
from variations import broken, example, result_of

import calc
from calc.analysis import chord_face
from calc.cli import rendering
from calc.core.entries import Figure
from calc.designs.fin_plate import study
from calc.designs.kind import shared_catalogue
from calc.display.report import Report
from calc.drawing.canvas import Canvas, bounds
from calc.drawing.chart import Axis, Chart
from calc.drawing.surface import ColourScale, Eye, Facet, draw_surface
from calc.errors import InputError
from calc.inputs.case import LANGUAGES
from calc.support.patience import NotYetCalculated, only_quick_work
from calc.words.notation import Notation


def analysed(name, **changes):
    return result_of("fin_plate", **MADE_UP[name] | changes)


def warned(r):
    return {each.text for each in r.warnings}


def behaviours(r):
    return {mode["mode"]: mode["behaviour"] for mode in r.findings["ductility"]["modes"]}


@pytest.fixture
def asked(monkeypatch):
    """The joints whose study is asked for."""
    joints, obtain = [], study.obtain
    monkeypatch.setattr(study, "obtain", lambda joint: joints.append(joint) or obtain(joint))
    return joints


def test_both_keys_are_an_error_and_false_is_neither():
    with pytest.raises(InputError, match=r"chord_face_analysis: .* chord_face_resistance, got both"):
        result_of("fin_plate", chord_face_analysis=True)
    assert result_of("fin_plate", chord_face_analysis=False).as_json() == result_of("fin_plate").as_json()
    assert calc.example("fin_plate").stem == "fin_plate"


@pytest.mark.parametrize(("load", "verdict"), [(79, "pass"), (81, "fail")])
def test_the_resistance_is_the_load_at_one_percent(load, verdict):
    r = analysed("plain", design_load=f"{load} kN", overrides={"gamma_M5": 1.25})
    assert [r[name].to("kN") for name in ("F_face_1", "F_face_3", "F_0_Rd")] == approx([100, 140, 80])
    assert (r.verdict, r.governing.name) == (verdict, "chord_face")
    assert warned(r) == {"chord_stress_not_modelled", "own_criterion"}


@pytest.mark.parametrize(
    ("name", "rule"),
    [
        ("diverged", "analysis_converged"),
        ("stuck", "analysis_converged"),
        ("apart_at_1", "meshes_agree"),
        ("apart_at_3", "meshes_agree"),
        ("unbalanced", "analysis_equilibrium"),
    ],
)
def test_a_doubtful_study_never_passes(name, rule):
    r = analysed(name, design_load="1 kN")
    assert (r.verdict, broken(r)) == ("outside_scope", {rule})
    assert r.findings["ductility"]["conclusion"] == "not_claimed"


@pytest.mark.parametrize(
    ("changes", "warning"),
    [
        ({"plate_height": "200 mm"}, "below_model"),
        ({"chord": "CFRHS 250x250x3"}, "above_model"),
        ({"fu": "340 MPa"}, "not_analysed"),
    ],
)
def test_a_joint_outside_the_model_is_not_solved(asked, changes, warning):
    r = result_of("fin_plate", **ANALYSED | changes, design_load="1 kN")
    assert (r.verdict, asked) == ("outside_scope", [])
    assert "inside_model" in broken(r) and warning in warned(r) and "chord_face" not in r.checks


def test_a_face_that_never_yields_has_a_lower_bound():
    weak, stiff = analysed("weak_plate"), analysed("stiff_face")
    for r in (weak, stiff):
        assert (r.verdict, r["F_0_Rd"].to("kN")) == ("pass", 140) and "F_face_1" not in r.values
        assert "face_limit_not_reached" in warned(r)
    assert "plate_yields_first" in warned(weak) - warned(stiff)
    assert behaviours(stiff)["chord_face"] == "either"


def test_a_necking_plate_is_compared_up_to_the_first_peak():
    r = analysed("necking")
    assert (r.verdict, r["F_0_Rd"].to("kN"), r["F_face_peak"].to("kN")) == ("pass", 110, 150)


def test_a_plate_is_not_ductile_on_a_weld_that_breaks():
    assert behaviours(analysed("weak_plate"))["plate_bending"] == "ductile"
    assert behaviours(analysed("weak_weld"))["plate_bending"] == "either"


def test_tearing_before_one_percent_limits_the_resistance():
    r = analysed("tears_before_1", design_load="65 kN")
    assert (r.verdict, r["F_0_Rd"].to("kN")) == ("fail", approx(80 / 1.25))
    assert behaviours(r)["chord_face"] == "either"


@pytest.mark.parametrize(
    ("name", "warnings", "conclusion"),
    [
        ("soft", set(), "ductile"),
        ("stiffening", {"breaks_before_three_percent"}, "uncertain"),
        ("tears_before_3", {"tears_early"}, "uncertain"),
        ("strong_at_3", {"weld_breaks_first"}, "uncertain"),
    ],
)
def test_the_face_is_ductile_only_if_it_and_the_weld_reach_three_percent(name, warnings, conclusion):
    r = analysed(name)
    found = r.findings["ductility"]
    assert (r.verdict, found["first"], found["conclusion"]) == ("pass", "chord_face", conclusion)
    assert warned(r) - warned(analysed("plain")) == warnings
    assert name == "stiffening" or behaviours(r)["face_mechanism"] == behaviours(r)["chord_face"]


@pytest.mark.parametrize(("name", "load"), [("plain", 140), ("falling", 110)])
def test_the_weld_meets_the_greatest_load_up_to_three_percent(name, load):
    assert analysed(name)["eta_w"].base == approx(load / 175.16, rel=1e-4)


def test_searches_stay_with_the_one_joint(asked):
    case = example("fin_plate", **MADE_UP["plain"])
    assert calc.capacity(case)["F_Ed"].to("kN") == approx(100, rel=1e-3)
    assert len(calc.sweep(case, "design_load", "10 kN", "90 kN", points=3).results) == 3
    assert set(calc.size(case).changes) == {"bolt"}
    assert calc.size(case, design_load="200 kN").blocked_by
    with pytest.raises(InputError, match="weld_throat is held"):
        calc.size(case, among={"weld_throat": ["8 mm"]})
    assert len(set(asked)) == 1


def test_a_form_does_not_start_the_solver(monkeypatch):
    monkeypatch.setattr(chord_face, "is_available", lambda: True)
    monkeypatch.setattr(chord_face, "is_cached", lambda joint: False)
    solved.cache_clear()
    with only_quick_work(), pytest.raises(NotYetCalculated):
        result_of("fin_plate_analysed")


def test_without_the_solver_the_case_says_what_to_install(cli, monkeypatch):
    monkeypatch.setitem(sys.modules, "ngsolve", None)
    solved.cache_clear()
    run = cli("check", calc.example("fin_plate_analysed"))
    assert run.code == 2 and "chord_face_analysis" in run.err and "calcsheet[fe]" in run.err

    rendered = []
    monkeypatch.setattr(rendering, "_render", lambda options, cases, changes: rendered.extend(cases) or 0)
    run = cli("examples")
    assert run.code == 0 and "fin_plate_analysed: skipped" in run.out and "calcsheet[fe]" in run.out
    assert calc.example("fin_plate") in rendered and calc.example("fin_plate_analysed") not in rendered


@pytest.mark.parametrize("name", MADE_UP)
def test_the_figures_fit_the_page_in_every_language(name):
    for language in LANGUAGES:
        r = analysed(name, language=language)
        report = Report(r)
        figures = [entry.name for entry in r.sections["face_analysis"] if isinstance(entry, Figure)]
        assert len(figures) == 5
        for figure in figures:
            canvas = Canvas(report.notation, report.catalogue)
            r.definition.drawings[figure](r, canvas)
            low, high = bounds(canvas._points)
            assert (high - low).real < 180 and (high - low).imag < 90, figure
        assert report.catalogue.missed == set()


def blank_canvas():
    return Canvas(Notation("en"), shared_catalogue())


def test_ticks_are_round_and_cover_the_range():
    assert Axis("", 156).ticks() == [0, 50, 100, 150, 200]
    assert Axis("", 60, step=15).ticks() == [0, 15, 30, 45, 60]
    draw = random.Random(3)
    for _ in range(200):
        least, greatest = sorted(draw.uniform(-1, 1) * 10 ** draw.uniform(-3, 6) for _ in range(2))
        ticks = Axis("", greatest, least).ticks()
        assert ticks[0] <= least < ticks[1] or least == approx(ticks[0], abs=1e-8 * (greatest - least))
        assert ticks[-1] >= greatest - 1e-8 * (greatest - least) and 3 <= len(ticks) <= 9


def test_a_chart_places_its_points_to_scale():
    chart = Chart(blank_canvas(), Axis("x", 10), Axis("y", 30, -10), 100 + 40j, 5 + 5j)
    assert chart.place(2.5, 20) == approx(30 + 35j)


def test_a_surface_shows_its_front_with_the_nearest_on_top():
    def square(z):
        return [(0, 0, z), (1, 0, z), (1, 1, z), (0, 1, z)]

    canvas = blank_canvas()
    facets = Facet(square(1), "red"), Facet(square(0), "blue"), Facet(square(2)[::-1], "green")
    draw_surface(canvas, facets, Eye(30, 20), lambda point: point)
    assert canvas.svg().index("blue") < canvas.svg().index("red") and "green" not in canvas.svg()
    scale = ColourScale("", [0, 355, 510])
    assert scale.colour(-1) == scale.colour(354) != scale.colour(355) == scale.colour(900)


@pytest.mark.slow
@pytest.mark.skipif(not chord_face.is_available(), reason="needs NGSolve")
def test_the_example_becomes_a_sheet(tmp_path):
    path = calc.example("fin_plate_analysed")
    (outcome,) = calc.render(path, tmp_path, changes={"language": "en"})
    first, *rest = (" ".join(page.split()) for page in page_texts(outcome.files[0]))
    assert (outcome.verdict, outcome.governing) == ("pass", "chord_face")
    assert "own axial stress is not in" in first and "own choice" in first
    for text in (
        "clamped end",
        "Displacement of the bolt",
        "Equivalent plastic strain",
        "Reactions",
        "Mesh B",
    ):
        assert text in " ".join(rest)
    assert ink_beyond_margins(outcome.files[0]) == []
    # CalculiX's loads for this joint.
    r = calc.check(path)
    assert (r["F_face_1"].to("kN"), r["F_face_3"].to("kN")) == (
        approx(104.1, rel=0.03),
        approx(138.1, rel=0.05),
    )

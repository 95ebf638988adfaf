import math
import random
import subprocess
import sys
import threading
from dataclasses import replace

import numpy as np
import pytest

from calc.analysis.chord_face import Equilibrium, Joint, Point, Run, Study, analyse, is_available, is_cached
from calc.analysis.chord_face import study as studies
from calc.analysis.chord_face.mesh import MAIN, SECOND, build
from calc.errors import InputError

needs_ngsolve = pytest.mark.skipif(not is_available(), reason="needs NGSolve")
THESIS = Joint(250, 250, 8, 20, 120, 120, 12, 70, 6, 355, 510)
SMALLER = Joint(150, 150, 6, 12, 100, 100, 10, 60, 5, 355, 510)
WEAK_PLATE = Joint(200, 200, 12.5, 37.5, 80, 100, 8, 60, 4, 355, 510)


def solve(joint):
    from calc.analysis.chord_face.loading import load

    return load(joint, MAIN, lambda done: None)


def assert_agrees_with_calculix(run, stiffness, at_1, at_3):
    """CalculiX 2.20: C3D20R, size t/2, three layers."""
    assert run.converged
    assert not run.plate_yields_first
    assert run.stiffness == pytest.approx(stiffness * 1e3, rel=0.03)
    assert run.at_1_percent.load == pytest.approx(at_1 * 1e3, rel=0.03)
    assert run.at_3_percent.load == pytest.approx(at_3 * 1e3, rel=0.05)
    assert run.equilibrium.error < 1e-3


@needs_ngsolve
@pytest.mark.slow
def test_the_thesis_joint():
    study = analyse(THESIS)
    for run in (study.main, study.second):
        assert_agrees_with_calculix(run, 73.6, 104.1, 138.1)
    assert study.second.first_yield.load < study.main.first_yield.load < study.main.at_1_percent.load
    # The bolt is 70 + 125 mm from the chord's axis, and comes a little nearer as the plate turns.
    assert study.main.equilibrium.load_moment / study.main.equilibrium.load == pytest.approx(195, rel=0.02)
    assert is_cached(THESIS)
    assert analyse(THESIS) == study

    picture = study.main.picture
    assert picture.nodes[picture.loaded] == [0, 0, 70]
    assert picture.deformed[picture.loaded][1] == pytest.approx(-picture.at.displacement, abs=0.01)
    assert {picture.deformed[node][0] for node in picture.clamped} == {500}
    assert len(picture.quads) == len(picture.stress) == len(picture.plastic_strain) == len(picture.parts)
    assert 355 < max(picture.stress) <= 510


@needs_ngsolve
@pytest.mark.slow
def test_the_smaller_joint():
    assert_agrees_with_calculix(solve(SMALLER), 105.3, 86.0, 102.0)


@needs_ngsolve
@pytest.mark.slow
def test_a_weak_plate_yields_first():
    run = solve(WEAK_PLATE)
    assert run.converged
    assert run.plate_yields_first
    assert run.at_1_percent is None
    plastic_load = 355 * 8 * 80**2 / 4 / (60 - 4 * math.sqrt(2))
    assert plastic_load < run.greatest_load < 1.1 * plastic_load * 510 / 355


def sound_joints(count):
    draw = random.Random(14).uniform
    while count:
        h, t = draw(80, 400), draw(4, 16)
        sizes = h, h * draw(0.5, 2), t, t * draw(1.5, 3), h * draw(0.2, 0.8), 200, draw(6, 30), draw(30, 170)
        joint = Joint(*sizes, draw(3, 12), 355, 510)
        if all(limit.holds for limit in joint.limits()):
            count -= 1
            yield joint


@needs_ngsolve
@pytest.mark.parametrize("fineness", [MAIN, SECOND])
@pytest.mark.parametrize("joint", list(sound_joints(4)))
def test_the_mesh_is_one_body_with_the_joints_volume(joint, fineness):
    from calc.analysis.chord_face.picture import surface

    mesh = build(joint, fineness)
    a, b, c, d = np.array(mesh.nodes)[[quad for _, quad in surface(mesh)]].transpose(1, 0, 2)
    areas = np.cross(c - a, d - b) / 2
    h, t, r, leg = joint.h, joint.t, joint.outer_radius, joint.weld_leg
    # Twelve facets of radius r enclose 3 r².
    section = 2 * t * (h + joint.b - 4 * r) + 3 * (r**2 - (r - t) ** 2)
    around = 2 * (joint.plate_height + joint.plate_thickness)
    weld = around * leg**2 / 2 + 4 * leg**3 / 3
    plate = joint.plate_height * joint.plate_thickness * joint.plate_length
    assert (a * areas).sum() / 3 == pytest.approx((4 * h * section + weld + plate) / 2, rel=1e-5)
    # A seam between the parts would show as surface that faces the chord at z = 0.
    assert not any((areas[:, 2] < 0) & (abs(a[:, 2]) + abs(c[:, 2]) == 0))


@pytest.mark.parametrize(
    ("change", "name"),
    [
        ({"plate_height": 194}, "weld_to_corner"),
        ({"lever_arm": 20}, "weld_to_bolt"),
        ({"h": 600}, "h_over_t"),
    ],
)
def test_limits(change, name):
    assert [limit.name for limit in replace(THESIS, **change).limits() if not limit.holds] == [name]


def test_the_interface_loads_no_solver():
    code = "import sys, calc.analysis.chord_face; sys.exit('ngsolve' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code]).returncode == 0


def test_without_ngsolve_the_error_gives_the_command(monkeypatch):
    monkeypatch.setitem(sys.modules, "ngsolve", None)
    assert not is_cached(THESIS)
    with pytest.raises(InputError, match=r'pip install "calcsheet\[fe\]"'):
        analyse(THESIS)


@needs_ngsolve
class TestCache:
    @pytest.fixture(autouse=True)
    def solved(self, monkeypatch, tmp_path):
        """The joints that a stand-in for the solver was given."""
        solved = []

        def solve(joint, report):
            solved.append(joint)
            report(0.5)
            points = [None] * 5
            run = Run(True, 1, 8, 2, [Point(0, 0, 0)], 0.1, *points, False, 1, Equilibrium(1, 1, 1, 1))
            return Study(run, run, "none")

        monkeypatch.setenv("CALCSHEET_CACHE", str(tmp_path))
        monkeypatch.setattr(studies, "_solve", solve)
        return solved

    def test_each_joint_and_model_is_solved_once(self, solved, monkeypatch):
        assert analyse(THESIS) == analyse(replace(THESIS, h=250.00000000000003))
        assert solved == [THESIS]
        assert not is_cached(replace(THESIS, f_u=490))
        monkeypatch.setattr(studies, "MODEL_VERSION", -1)
        assert not is_cached(THESIS)

    def test_a_joint_outside_the_model_is_refused(self):
        with pytest.raises(InputError, match="weld_to_corner"):
            analyse(replace(THESIS, plate_height=200))

    def test_damage_only_costs_time(self, solved, tmp_path):
        study = analyse(THESIS)
        for file in tmp_path.glob("*/*"):
            file.write_bytes(file.read_bytes().replace(b"0.1", b"0.2"))
        assert analyse(THESIS) == study
        assert len(solved) == 2

    def test_so_does_a_folder_that_cannot_be_made(self, monkeypatch, tmp_path):
        (tmp_path / "file").touch()
        monkeypatch.setenv("CALCSHEET_CACHE", str(tmp_path / "file"))
        assert analyse(THESIS).main.converged

    def test_an_interruption_keeps_nothing_and_frees_the_lock(self):
        def interrupt(done):
            raise KeyboardInterrupt

        with pytest.raises(KeyboardInterrupt):
            analyse(THESIS, interrupt)
        assert not is_cached(THESIS)
        assert analyse(THESIS).main.converged

    def test_a_second_worker_waits_for_the_first(self, solved):
        waiting = threading.Event()
        second = threading.Thread(target=analyse, args=(THESIS, lambda done: waiting.set()))

        def start_second(done):
            if done == 0.5:
                second.start()
                assert waiting.wait(60)

        analyse(THESIS, start_second)
        second.join()
        assert solved == [THESIS]

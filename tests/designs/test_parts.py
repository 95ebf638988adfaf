"""One design running another's checks, or its own again, under a prefix."""

from dataclasses import replace

import pytest
from pytest import approx
from variations import example, result_of

import calc
from calc.codes import statics
from calc.core.entries import Note, Value, Verbatim
from calc.designs.kinds import KINDS, read_case
from calc.designs.result import Result
from calc.designs.shared import timber
from calc.display.report import Report


def title(text):
    return Note(Verbatim(text))


def beam_with(more, **changes):
    """The example beam, whose design goes on with `more`."""
    kind, case = read_case(example("timber_beam", **changes))

    def design(case, s):
        kind.design(case, s)
        s.section("deflection")
        more(case, s)

    return Result(replace(kind, design=design), case)


def test_a_member_checked_twice_counts_twice():
    def columns(case, s):
        for name, force in (("left", "320 kN"), ("right", "900 kN")):
            s.include(
                name, title(name), result_of("timber_column", axial_force=force), covers=["column_ends"]
            )

    r = beam_with(columns)
    assert r.checks["right_compression"].utilisation == approx(900e3 / (140 * 315) / (0.9 * 24.5 / 1.15))
    assert (r.verdict, r.checks["left_compression"].ok, r["right_N_d"].to("kN")) == ("fail", True, 900)
    assert r.governing.name.startswith("right_") and "right_buckling_y" in r.as_json()["checks"]

    report = Report(r)
    assert ["right: Buckling about y"] in [check["title"] for check in report.front()["checks"]]
    working = report.section("deflection")
    assert ["left: Stresses"] in [block["text"] for block in working if block["type"] == "subheading"]
    assert sum(block["type"] == "check" for block in working) == 2 + 2 * 4
    unchecked = ["".join(text) for text in report.unchecked()]
    assert unchecked.count("Fire.") == 1 and any("Sway" in text for text in unchecked)
    assert not any("end connections" in text for text in unchecked) and report.catalogue.missed == set()


def test_a_parts_broken_rule_and_warning_reach_the_first_page_even_unworked():
    joint = result_of("k_joint_original")
    r = beam_with(lambda case, s: s.include("node", title("Node 3"), joint, worked=False))
    front = Report(r).front()
    assert (r.verdict, r.rules["node_gap"].ok, "node_beta" in r.values) == ("outside_scope", False, False)
    assert front["broken_rules"][0]["caption"] == ["Node 3: Gap"]
    assert sum(text[0].startswith("Node 3: ") for text in front["warnings"]) == len(joint.warnings) > 0
    assert r.plain_note(r.warnings[-1]).startswith("Node 3: ")


def test_the_same_checks_on_a_smaller_section():
    def reduced(case, s):
        b_ef = s.state(Value("b_ef", 70.0, "mm"))
        with s.part("cut", title("Cut"), s["h"], s["M_d"], s["f_m_d"], b=b_ef) as cut:
            cut.step(statics.bending_stress)
            timber.check_lateral_buckling(cut, s["k_crit"])

    r = beam_with(reduced)
    assert r.checks["cut_lateral_buckling"].utilisation == approx(
        2 * r.checks["lateral_buckling"].utilisation
    )
    assert [name for name in r.values if name.startswith("cut_")] == ["cut_sigma_m_d"]
    assert "ef" in "".join(Report(r).section("deflection")[-2]["pieces"][0])


def test_a_prefix_cannot_be_used_twice():
    with pytest.raises(calc.InputError, match="already a check or rule called a_compression"):
        beam_with(lambda _, s: [s.include("a", title("A"), result_of("timber_column")) for _ in range(2)])


@pytest.mark.parametrize("name", KINDS)
def test_a_kind_lives_in_the_folder_of_its_name(name):
    assert KINDS[name].texts.parent.name == name and "overview" in KINDS[name].drawings

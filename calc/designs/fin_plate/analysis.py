"""The chord's face by finite elements: whether the study can be accepted, and what follows from it."""

from itertools import pairwise
from operator import attrgetter

from calc.analysis.chord_face import Joint, Point, Run, Study
from calc.core.entries import Figure, Listing, Value, Word
from calc.designs.fin_plate import analysis_tables, formulas
from calc.designs.fin_plate.study import joint_of, study_of
from calc.designs.result import Result
from calc.designs.shared.ductility import Behaviour, Modes, required_margin

# In place of a clause: these limits and the criterion are no standard's.
_OWN = "FEM"
_MESH_TOLERANCE = 0.05
_EQUILIBRIUM_TOLERANCE = 0.01
# The plate's yielding is in the analysis too, so a weld that breaks may cut it short.
_PLATE = ("plate_shear", "plate_bending", "plate_buckling")


def analyse_face(s: Result, modes: Modes) -> Behaviour:
    """Checks the face, and tells how it behaves when it yields."""
    s.section("face_analysis")
    s.warn("chord_stress_not_modelled")
    if not _is_inside_model(s, joint_of(s)):
        s.warn("not_analysed")
        return "either"
    study = study_of(s)
    s.findings["chord_face_analysis"] = analysis_tables.as_json(study)
    _show(s, study)
    if not s.require("analysis_converged", study.main.converged and study.second.converged, clause=_OWN).ok:
        s.warn("not_converged")
        return "either"
    _check_equilibrium(s, study)
    at_limit, at_end = _compare_meshes(s, study)

    s.section("chord_face")
    s.warn("own_criterion")
    if study.main.plate_yields_first:
        s.warn("plate_yields_first")
    resistance = _resistance(s, study, at_limit)

    s.section("ductility")
    stays_whole, weld_survives = _stays_whole(s, study), _weld_survives(s, study.main, at_end)
    yields = study.main.at_1_percent or study.main.plate_yields_first
    behaviour: Behaviour = "ductile" if yields and stays_whole and weld_survives else "either"
    if not weld_survives:
        modes.listed = [
            mode._replace(behaviour="either") if mode.name in _PLATE and mode.behaviour == "ductile" else mode
            for mode in modes.listed
        ]

    s.section("chord_face")
    modes.check("chord_face", behaviour, resistance, _OWN)
    return behaviour


def _is_inside_model(s: Result, joint: Joint) -> bool:
    limits = joint.limits()
    s.add(analysis_tables.limits(limits))
    for limit in limits:
        if not limit.holds:
            least, value, greatest = analysis_tables.limit_cells(limit)
            text, bound = ("below_model", least) if limit.value < limit.least else ("above_model", greatest)
            s.warn(text, what=Word(limit.name), value=value, bound=bound)
    is_inside = all(limit.holds for limit in limits) and s.rules["steel_ductility"].ok
    return s.require("inside_model", is_inside, clause=_OWN).ok


def _show(s: Result, study: Study) -> None:
    picture = study.main.picture
    s.note("face_model", solver=study.solver)
    if picture:
        s.add(Figure("face_model"))
    s.add(Figure("face_material"))
    s.note("face_deformation")
    s.add(Figure("face_curve"))
    s.add(analysis_tables.meshes(study))
    s.note("mesh_dependent")
    if picture:
        s.add(Figure("face_stress"))
        s.add(Figure("face_strain"))


def _check_equilibrium(s: Result, study: Study) -> None:
    s.add(analysis_tables.equilibrium(study))
    misfit = Value("Delta_R", max(map(analysis_tables.misfit, (study.main, study.second))), "percent")
    allowed = Value("Delta_R_max", _EQUILIBRIUM_TOLERANCE, "percent")
    s.rule("analysis_equilibrium", formulas.within_tolerance, Delta=misfit, Delta_max=allowed, clause=_OWN)


def _load_until(run: Run, displacement: float) -> float:
    """The greatest load up to this displacement of the bolt."""
    loads = [point.load for point in run.curve if point.displacement <= displacement]
    for one, other in pairwise(run.curve):
        if one.displacement < displacement < other.displacement:
            share = (displacement - one.displacement) / (other.displacement - one.displacement)
            loads.append(one.load + share * (other.load - one.load))
    return max(loads)


def _compare_meshes(s: Result, study: Study) -> tuple[Value, Value]:
    """Gives the main mesh's loads at 1 % and at 3 %, or what stands in for one that is never reached."""
    # A yielding plate necks sooner on the finer mesh, which says nothing of the face.
    first_peak = min(
        max(run.curve, key=attrgetter("load")).displacement for run in (study.main, study.second)
    )

    def load(run: Run, percent: int, suffix: str = "") -> Value:
        point = run.at_1_percent if percent == 1 else run.at_3_percent
        name = f"F_face_{percent if point else 'max'}{suffix}"
        size = point.load if point else _load_until(run, first_peak)
        return s.values.get(name) or s.know(Value(name, size, "kN", name))

    pairs = {each: (load(study.main, each), load(study.second, each, "_B")) for each in (1, 3)}
    s.add(Listing(list(dict.fromkeys(value for pair in pairs.values() for value in pair))))
    allowed = Value("Delta_max", _MESH_TOLERANCE, "percent")
    differences = [
        s.step(formulas.mesh_difference, F_A=main, F_B=second, name=f"Delta_{each}", text="mesh_difference")
        for each, (main, second) in pairs.items()
        if each == 1 or study.main.at_1_percent or study.second.at_1_percent
    ]
    greatest = max(differences, key=lambda difference: difference.base)
    s.rule("meshes_agree", formulas.within_tolerance, Delta=greatest, Delta_max=allowed, clause=_OWN)
    return pairs[1][0], pairs[3][0]


def _tears_before(run: Run, point: Point | None) -> Point | None:
    tear = run.at_f_u
    return tear if tear and (point is None or tear.displacement < point.displacement) else None


def _resistance(s: Result, study: Study, at_limit: Value) -> Value:
    if not study.main.at_1_percent:
        s.warn("face_limit_not_reached", load=at_limit)
    tears = [
        tear.load for run in (study.main, study.second) if (tear := _tears_before(run, run.at_1_percent))
    ]
    if not tears:
        return s.step(formulas.analysed_face, F_face=at_limit)
    s.warn("tears_before_limit", load=s.state(Value("F_tear", min(tears), "kN", "F_tear")))
    return s.step(formulas.face_that_may_tear, F_face=at_limit)


def _stays_whole(s: Result, study: Study) -> bool:
    """A fine enough mesh reaches f_u at any load, so up to 3 % only the main one counts."""
    main, second = study.main, study.second
    if tear := _tears_before(main, main.at_3_percent) or _tears_before(second, second.at_1_percent):
        s.warn("tears_early", load=Value("", tear.load, "kN"))
    elif finer := _tears_before(second, second.at_3_percent):
        s.note("finer_mesh_tears", load=Value("", finer.load, "kN"))
    return tear is None


def _weld_survives(s: Result, run: Run, at_end: Value) -> bool:
    """A condition of ductility, not of strength: the design load does not enter it."""
    peak = _load_until(run, (run.at_3_percent or run.curve[-1]).displacement)
    if peak > 1.0001 * at_end.base:
        at_end = s.state(Value("F_face_peak", peak, "kN", "F_face_peak"))
    survives = s.step(formulas.weld_under_face_load, F_face=at_end).base <= 1
    if survives:
        s.note("weld_survives", load=at_end)
    else:
        s.warn("weld_breaks_first", load=at_end, weld=s["F_w_b_Rd"])
    s.findings["chord_face_analysis"]["weld_survives"] = survives
    return survives


def hold_others_to_three_percent(s: Result, modes: Modes) -> None:
    """A thin face stiffens by more than the required margin, which then does not protect the other parts."""
    face = next((mode for mode in modes.listed if mode.name == "chord_face"), None)
    others = [mode for mode in modes.listed if mode.behaviour != "ductile"]
    if face is None or face.behaviour != "ductile" or "F_face_3" not in s.values or not others:
        return
    weakest, at_end = min(others, key=lambda mode: mode.resistance.base), s["F_face_3"]
    margin = required_margin.evaluate(float(s.annex.setting("gamma_ov").value))
    if margin * face.resistance.base <= weakest.resistance.base < at_end.base:
        s.warn("breaks_before_three_percent", mode=Word(f"check.{weakest.name}"), load=at_end)
        modes.listed = [mode._replace(behaviour="either") if mode is face else mode for mode in modes.listed]

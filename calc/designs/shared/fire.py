"""A timber member in fire: its inputs, its loads, and a kind's own checks on the residual section."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Annotated

from calc.codes import materials
from calc.codes.en1995 import fire
from calc.core.calculation import Calculation
from calc.core.entries import Figure, Listing, Note, Step, Value
from calc.core.units import to_base
from calc.designs.result import Result
from calc.designs.shared.combinations import PERMANENT, Action, Combination
from calc.designs.shared.timber import TimberCase
from calc.inputs.fields import Choice, Flag, Measure

TITLE = Note("in_fire")
K_MOD = Value("k_mod_fi", 1.0, clause="EN 1995-1-2 4.2.2(5)")
LONGEST_SEARCH = 180
_CLASSES = (15, 20, 30, 45, 60, 90, 120)
_LIGHT_SNOW = to_base(2.75, "kN/m^2")
_PROPERTIES = ("f_m_k", "f_t_0_k", "f_t_90_k", "f_c_0_k", "f_c_90_k", "f_v_k", "E_0_05", "G_0_05")

LoadRatio = Annotated[Value | None, Measure("eta_fi", "", "loads", most=1)]


class FireCase(TimberCase):
    """A kind that takes design forces adds `fire_load_ratio: LoadRatio = None`, which `fire` then needs."""

    fire: Annotated[
        str | None, Choice([f"R{t}" for t in _CLASSES], aliases={f"{t}": f"R{t}" for t in _CLASSES})
    ] = None

    @property
    def fire_minutes(self) -> int:
        return int(self.fire[1:]) if self.fire else 0

    def conflicts(self) -> Iterator[str]:
        keys = [key for key in self.fields() if key.startswith("fire_")]
        if not self.fire and (given := [key for key in keys if getattr(self, key)]):
            yield f"fire: missing; expected a class such as R60 with {' and '.join(given)}"
        if self.fire and "fire_load_ratio" in keys and "fire_load_ratio" not in self.model_fields_set:
            yield (
                "fire_load_ratio: missing; expected with fire: the design forces in fire over those given, "
                "above zero and at most 1"
            )


class FireMember(FireCase):
    # None keeps them off a sheet without fire. They stand for four sides, and for braces that burn.
    fire_sides: Annotated[str | None, Choice(("3", "4"))] = None
    fire_braces_last: Annotated[bool | None, Flag()] = None

    @property
    def exposed_sides(self) -> int:
        return int(self.fire_sides or 4)


class FireCombination(Combination):
    """EN 1990 (6.11b). Its actions carry, as `psi_0`, the factor that they have in it."""

    @property
    def _actions(self) -> list[Action]:
        return [action for action in (self.leading, *self.accompanying) if action]

    @property
    def equation(self) -> str:
        return "6.11b"

    @property
    def label(self) -> str:
        factors = ("ψ₁" if action.psi_0.name.startswith("psi_1") else "ψ₂" for action in self._actions)
        return " + ".join(
            [PERMANENT, *(psi + a.letter for psi, a in zip(factors, self._actions, strict=True))]
        )

    def load(
        self, s: Calculation, loads: Mapping[str, Value], name: str, text: str = "combined_load"
    ) -> Step:
        others = [value for action in self._actions for value in (action.psi_0, loads[action.letter])]
        text = "accidental_combination" if text == "combined_load" else text
        return s.step(fire.accidental_combination, loads[PERMANENT], *others, name=name, text=text)

    def single(self, s: Calculation, letter: str, F_k: Value, name: str) -> Step:
        for action in self._actions:
            if action.letter == letter:
                return s.step(fire.load_in_fire, F_k=F_k, psi=action.psi_0, name=name)
        return s.step(fire.accidental_combination, F_k, name=name, text="load_in_fire")


def list_combinations(
    s: Result, categories: Mapping[str, str], s_k: Value | None = None
) -> list[Combination]:
    """Each action leads in turn. `categories` are by letter, as {"Q": "A", "S": "snow"}.

    Their cold combinations must have been listed. `s_k` is the snow on the ground, where it is known.
    """
    s.section("fire")
    leading, accompanying = [], []
    for letter, category in categories.items():
        psi = psi_2 = s[f"psi_2_{letter}"]
        if s.annex.setting(f"fire_leading_{'snow' if category == 'snow' else 'imposed'}").value == "psi_1":
            is_light = category == "snow" and s_k is not None and s_k.base < _LIGHT_SNOW * (1 - 1e-9)
            is_light = is_light and "psi_1_snow" not in s.annex.overrides
            key = "psi_1_light_snow" if is_light else f"psi_1_{category}"
            psi = s.add(s.annex.value(key, f"psi_1_{letter}"))
        leading.append(Action(letter, "", psi, psi_2))
        accompanying.append(Action(letter, "", psi_2, psi_2))
    return [
        FireCombination(number, lead, [each for each in accompanying if each.letter != lead.letter], K_MOD)
        for number, lead in enumerate(leading, 1)
    ] or [FireCombination(1, None, (), K_MOD)]


def charring_rate(case: TimberCase) -> Value:
    rate = to_base(fire.BETA_N["glulam" if case.is_glulam else "sawn"], "mm/min")
    return Value("beta_n", rate, "mm/min", clause="EN 1995-1-2 tab. 3.1")


def time_in_fire(minutes: float) -> Value:
    return Value("t_fi", to_base(minutes, "min"), "min")


def char(s: Calculation, t: Value) -> Step:
    """The depth d_ef that each exposed face loses. `s` must know beta_n."""
    s.step(fire.char_depth, t=t)
    s.step(fire.heated_layer_factor, t=t)
    return s.step(fire.effective_char_depth)


def residual_depth(exposed_sides: int, s: Calculation, h: Value, name: str = "h_fi") -> Step:
    formula = fire.charred_on_both_faces if exposed_sides == 4 else fire.charred_on_one_face
    return s.step(formula, h=h, name=name, text="h_fi")


def material_in_fire(case: TimberCase, s: Result, *names: str) -> dict[str, Value]:
    """State what stands for k_mod, gamma_M and the named properties, and return it by those names."""
    k_fi = Value("k_fi", fire.K_FI["glulam" if case.is_glulam else "sawn"], clause="EN 1995-1-2 tab. 2.1")
    found = {"k_mod": s.know(K_MOD), "gamma_M": s.annex.value("gamma_M_fi")}
    s.add(Listing([s.know(k_fi), *found.values()]))
    properties = materials.timber(case.material)
    for name in names:
        if name in properties:
            fractile = f"{name.removesuffix('_k').removesuffix('_05')}_20"
            found[name] = s.step(fire.fire_fractile, f_k=properties[name], name=fractile)
    return found


def check_burnt_through(s: Calculation, *sizes: Value, name: str = "fire_section") -> bool:
    """Fail, in plain words, if nothing is left of one of the residual `sizes`."""
    least = min(sizes, key=lambda size: size.base)
    if least.base > 1e-9:
        return False
    s.warn("burnt_through", d_ef=s["d_ef"])
    s.check(name, s["d_ef"], replace(least, base=0.0), clause="EN 1995-1-2 4.2.2")
    return True


def check_member(
    case: FireMember,
    s: Result,
    checks: Callable[[Result], None],
    *kept: Value,
    depth: Value,
    properties: Sequence[str] = _PROPERTIES,
) -> None:
    """The fire chapter. `checks` runs on a part of the sheet, and again aside for other times.

    The part knows `kept` and d_ef; the residual width as b, and the residual of `depth` (the member's
    least) as h; and k_mod, gamma_M and the `properties` as they are in fire, under their cold names.
    """
    s.section("fire")
    s.note(f"exposed_on_{case.exposed_sides}_sides", rating=case.fire or "")
    material = material_in_fire(case, s, *properties)
    beta_n = s.state(charring_rate(case))

    def burn(on: Result, minutes: int) -> Result:
        d_ef = char(on, on.state(time_in_fire(minutes)))
        b = on.step(fire.charred_on_both_faces, h=case.width, name="b_fi")
        h = residual_depth(case.exposed_sides, on, depth)
        on.add(Figure("charred_section", shows_results=True))
        if not check_burnt_through(on, b, h):
            with on.part("fire", TITLE, *kept, d_ef, covers=(), b=b, h=h, **material) as part:
                checks(part)
        return on

    def after(minutes: int) -> Result:
        aside = Result(None, case)
        aside.know(beta_n)
        return burn(aside, minutes)

    burn(s, case.fire_minutes)
    s.not_checked[:] = [key for key in s.not_checked if key != "fire"] + ["fire_rest"]
    if not s.verdict_only:
        _find_endurance(s, case.fire_minutes, after)


def _find_endurance(s: Result, required: int, after: Callable[[int], Result]) -> None:
    """The last whole minute before the checks first fail, and the utilisations on the way."""
    tried: dict[int, Result] = {}

    def holds(minutes: int) -> bool:
        tried[minutes] = after(minutes)
        return tried[minutes].verdict == "pass"

    lasts, fails = 0, None
    for minutes in sorted({*range(0, LONGEST_SEARCH + 1, 10), required}):
        if fails is not None and minutes > max(required, fails + 10):
            break
        if holds(minutes) and fails is None:
            lasts = minutes
        elif fails is None:
            fails = minutes
    while fails is not None and fails - lasts > 1:
        middle = (lasts + fails) // 2
        lasts, fails = (middle, fails) if holds(middle) else (lasts, middle)
    curve = [[t, each.utilisation] for t, each in sorted(tried.items()) if each.utilisation < float("inf")]
    s.findings["fire"] = {"required": required, "minutes": lasts, "utilisations": curve}
    t_R = s.know(Value("t_R", to_base(lasts, "min"), "min"))
    s.note("lasts_at_least" if fails is None else "lasts" if fails else "never_lasts", t_R=t_R)
    s.add(Figure("fire_endurance", shows_results=True))

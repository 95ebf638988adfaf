"""Units as people spell them, turned into what pint reads. Text is matched, never evaluated."""

import re
from functools import lru_cache

from calc.errors import InputError

TYPOGRAPHY = str.maketrans(
    {
        **dict.fromkeys("\u00a0\u202f\u2009\u2007\t", " "),
        **dict.fromkeys("−–‐‑⁻", "-"),
        **dict.fromkeys("º˚", "°"),
        **dict.fromkeys("·⋅×", "*"),
        **{"²": "^2", "³": "^3", "⁴": "^4", "⁶": "^6", "’": "'", "℃": "°C"},
    }
)
_FACTOR = re.compile(
    r"(?P<operator>[*/]?) ?(?P<name>° ?[CF](?![a-z])|[a-z_µμ]{1,30}|[°%‰])(?:\^?(?P<power>-?[1-6]))? ?", re.I
)
_FORCES, _LENGTHS = ("N", "kN", "MN"), ("mm", "cm", "m")
_SPELLINGS = {
    **{
        unit.lower(): (unit,) for unit in (*_FORCES, *_LENGTHS, "Pa", "kPa", "MPa", "GPa", "kg", "rad", "deg")
    },
    **{(force + length).lower(): (force, length) for force in _FORCES for length in _LENGTHS},
    **dict.fromkeys(("°", "aste", "astetta", "grader"), ("deg",)),
    **dict.fromkeys(("°c", "° c", "degc", "celsius", "degree_celsius"), ("degC",)),
    **dict.fromkeys(("°f", "° f", "degf", "fahrenheit", "degree_fahrenheit"), ("degF",)),
    "%": ("percent",),
    "‰": ("permille",),
}
_MISLEADING = {
    r"[kM]?tons?|ton_force|force_ton": "may be a short or a metric ton; write t or tonne, or a force in kN",
    r"rp[ms]|revolutions_per_\w+": "has two readings; write 1500 rpm as 25 Hz or 157.08 rad/s",
}


def refuse_misleading(unit: str) -> None:
    """pint knows these, but not as a European engineer means them."""
    for names, advice in _MISLEADING.items():
        if found := re.search(rf"\b(?:{names})\b", unit, re.IGNORECASE):
            raise InputError(f"{found[0]} {advice}")


@lru_cache(maxsize=512)
def respelt(text: str) -> str | None:
    """`KN/M2` as `kN/m^2`, or None if it is no product of units. The trade's are known in any letter case."""
    rest = re.sub(" +", " ", text.translate(TYPOGRAPHY).replace("**", "^").strip())
    rest = re.sub(r" ?\^ ?", "^", rest).replace("-¹", "^-1").replace("-^", "^-").replace("Δ°", "delta_deg")
    rest = re.sub(r"/ ?\(([^()/]+)\)$", lambda below: "/" + re.sub(r" ?\* ?| ", "/", below[1].strip()), rest)
    unit = ""
    if inverse := re.match(r"1? ?(?=/)", rest):
        unit, rest = "*1", rest[inverse.end() :]
    while rest:
        factor = _FACTOR.match(rest)
        if not factor or len(unit) > 60 or (factor["operator"] and not unit):
            return None
        operator = factor["operator"] or "*"
        unit += operator + operator.join(_SPELLINGS.get(factor["name"].lower(), (factor["name"],)))
        unit += f"^{factor['power']}" if factor["power"] else ""
        rest = rest[factor.end() :]
    unit = unit[1:]
    # Within a product, a degree can only be a difference of temperature.
    return unit if unit.isalpha() else re.sub(r"\b(deg[CF])\b", r"delta_\1", unit)


@lru_cache(maxsize=512)
def pint_spelling(unit: str) -> str:
    """A unit named in code, where all that pint reads is allowed as well."""
    refuse_misleading(unit)
    return respelt(unit) or unit

"""The strength classes of normal-weight concrete, EN 1992-1-1:2004 table 3.1."""

from calc.core.entries import Value

# f_ctm, f_ctk,0.05 and E_cm, in MPa.
CLASSES = {
    "C12/15": (1.6, 1.1, 27_000),
    "C16/20": (1.9, 1.3, 29_000),
    "C20/25": (2.2, 1.5, 30_000),
    "C25/30": (2.6, 1.8, 31_000),
    "C30/37": (2.9, 2.0, 33_000),
    "C35/45": (3.2, 2.2, 34_000),
    "C40/50": (3.5, 2.5, 35_000),
    "C45/55": (3.8, 2.7, 36_000),
    "C50/60": (4.1, 2.9, 37_000),
    "C55/67": (4.2, 3.0, 38_000),
    "C60/75": (4.4, 3.1, 39_000),
    "C70/85": (4.6, 3.2, 41_000),
    "C80/95": (4.8, 3.4, 42_000),
    "C90/105": (5.0, 3.5, 44_000),
}


def properties(strength_class: str) -> dict[str, Value]:
    f_ck = int(strength_class[1:].partition("/")[0])
    names, numbers = (
        ("f_ck", "f_cm", "f_ctm", "f_ctk_0_05", "E_cm"),
        (f_ck, f_ck + 8, *CLASSES[strength_class]),
    )
    return {
        name: Value(name, float(number), "MPa", clause="EN 1992-1-1 tab. 3.1")
        for name, number in zip(names, numbers, strict=True)
    }

"""math-core's MathML, with what it says in CSS turned into attributes."""

import re
from functools import cache
from itertools import pairwise
from xml.etree.ElementTree import Element, ParseError, fromstring

from math_core import LatexError, LatexToMathML

from calc.publish.formats.maths.tokens import UnsupportedMaths
from calc.publish.formats.maths.tree import APPLY, NO_BRACKET, TOKENS, leaf, node, space

# Text of this character and a number stands for a part that is read separately.
STAND_IN = "\u4dc0"
_BRACKETS = frozenset("()[]{}|‖⌈⌉⌊⌋⟨⟩⟦⟧" + NO_BRACKET)
_EM = {
    "em": 1,
    "rem": 1,
    "ex": 0.43,
    "pt": 0.1,
    "px": 0.075,
    "mu": 1 / 18,
    "mm": 0.285,
    "cm": 2.85,
    "in": 7.23,
}


@cache
def _converter() -> LatexToMathML:
    return LatexToMathML(fancy_error=False, allow_unreliable_rendering=True)


def length(text: str) -> float | None:
    """In em, if it is a length."""
    found = re.fullmatch(rf"\s*([-+]?(?:\d+\.?\d*|\.\d+))\s*({'|'.join(_EM)})\s*", text)
    return float(found[1]) * _EM[found[2]] if found else None


def converted(tex: str, display: bool, parts: list[Element]) -> list[Element]:
    try:
        markup = _converter().convert_with_local_state(tex, displaystyle=display)
        root = fromstring(markup.replace("&ApplyFunction;", APPLY).replace("&nbsp;", "\u00a0"))
    except (LatexError, ParseError) as error:
        complaint = re.sub(r"^\d+: ", "", str(error)).rstrip(".")
        unknown = re.fullmatch(r'Unknown command "(.*)"', complaint)
        near = re.sub(rf"\\text\{{{STAND_IN}\d+\}}", "…", tex).strip()[:60]
        raise UnsupportedMaths(unknown[1] if unknown else f"{near} ({complaint})") from None
    return [_tidied(child, parts) for child in root]


def _is_bracket(element: Element) -> bool:
    stretchy = element.get("stretchy", "true" if element.text in _BRACKETS else "false")
    return element.tag == "mo" and stretchy == "true" and "minsize" not in element.attrib


def _tidied(element: Element, parts: list[Element]) -> Element:
    if element.tag in TOKENS:
        text = "".join(element.itertext())
        if text.startswith(STAND_IN):
            return parts[int(text[1:])]
        return leaf(element.tag, text, **element.attrib)
    style = dict(re.findall(r"([\w-]+): ?([^;]+)", element.attrib.pop("style", "")))
    if element.tag == "mspace":
        return space(length(element.get("width") or style.get("margin-left", "")) or 0)
    is_fence = len(element) > 1 and _is_bracket(element[0]) and _is_bracket(element[-1])
    element[:] = [_tidied(child, parts) for child in element if "menclose" not in child.get("class", "")]
    for sign, operand in pairwise(element):
        # math-core sets a function's name close to any group, as if that began with a bracket.
        if sign.text == APPLY and next(operand.itertext(), "(") not in _BRACKETS:
            sign.set("lspace", "0.1667em")
    if "color" in style:
        element.set("mathcolor", style["color"])
    if element.tag == "mrow" and is_fence:
        element.set("fence", "true")
    elif element.tag == "mpadded" and not element.attrib:
        before, after = (length(style.get(f"padding-{side}", "")) for side in ("left", "right"))
        return node(
            "mrow", *[space(before or 0)] * bool(before), *element, *[space(after or 0)] * bool(after)
        )
    return element

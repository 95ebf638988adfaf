"""The tree as Word's equations."""

from dataclasses import dataclass, replace
from html import escape
from xml.etree.ElementTree import Element

from calc.publish.formats.maths.tokens import UnsupportedMaths
from calc.publish.formats.maths.tree import (
    APPLY,
    LARGE_OPERATORS,
    NO_BRACKET,
    RELATIONS,
    gaps_of,
    is_blank,
    leaf,
    listed,
    node,
    ruled_sides,
    space,
    space_width,
)

_NAMESPACES = (
    'xmlns:m="http://schemas.openxmlformats.org/officeDocument/2006/math" '
    'xmlns:w="http://schemas.openxmlformats.org/wordprocessingml/2006/main"'
)
# A matrix cannot break over pages, so more rows than this are set one by one.
_ROWS_TOGETHER = 12
_HALF_POINTS = 19
_SCRIPTS = {"msub": ("sSub", "sub"), "msup": ("sSup", "sup"), "msubsup": ("sSubSup", "sub", "sup")}
_LIMITS = {"munder": ("sub",), "mover": ("sup",), "munderover": ("sub", "sup")}
_ACCENTS = {
    "ˆ": "\u0302", "¯": "\u0305", "˜": "\u0303", "~": "\u0303", "˙": "\u0307", "¨": "\u0308", "ˇ": "\u030c",
    "˘": "\u0306", "´": "\u0301", "`": "\u0300", "˚": "\u030a", "→": "\u20d7", "←": "\u20d6", "↔": "\u20e1",
}  # fmt: skip
_HIDDEN = {"top": "hideTop", "bottom": "hideBot", "left": "hideLeft", "right": "hideRight"}
_STRIKES = {"updiagonalstrike": "strikeBLTR", "downdiagonalstrike": "strikeTLBR"}
_FONTS = {"sans-serif": "Calibri", "monospace": "Consolas"}
# Word shows a dotted box for an empty argument, and LibreOffice cannot read a sign with nothing before it.
_NOTHING = leaf("mtext", "\u200b")


def _tagged(name: str, *content: str) -> str:
    return f"<m:{name}>{''.join(content)}</m:{name}>"


def _settings(**values: str) -> str:
    return "".join(f'<m:{key} m:val="{escape(value)}"/>' for key, value in values.items())


def _object(name: str, *content: str, **settings: str) -> str:
    return _tagged(name, _tagged(f"{name}Pr", _settings(**settings)) if settings else "", *content)


def _bordered(content: str, sides: list[str], strikes: list[str]) -> str:
    flags = [flag for side, flag in _HIDDEN.items() if side not in sides] + strikes
    return _object("borderBox", _tagged("e", content), **dict.fromkeys(flags, "1"))


def _large_operator(element: Element) -> str:
    sign = element[0] if element.tag in (*_SCRIPTS, *_LIMITS) else element
    return sign.text or "" if sign.tag == "mo" and sign.text in LARGE_OPERATORS else ""


@dataclass(frozen=True)
class _Writer:
    colour: str = ""
    fill: str = ""
    size: str = ""

    def run(self, text: str, setting: str = "", variant: str = "") -> str:
        font = _FONTS.get(variant, "Cambria Math")
        look = f'<w:rFonts w:ascii="{font}" w:hAnsi="{font}"/>'
        look += "<w:b/>" * ("bold" in variant) + "<w:i/>" * ("italic" in variant)
        look += f'<w:color w:val="{self.colour[1:]}"/>' if self.colour else ""
        look += f'<w:sz w:val="{round(_HALF_POINTS * float(self.size[:-1]) / 100)}"/>' if self.size else ""
        look += f'<w:shd w:val="clear" w:color="auto" w:fill="{self.fill[1:]}"/>' if self.fill else ""
        content = f'<w:rPr>{look}</w:rPr><m:t xml:space="preserve">{escape(text, quote=False)}</m:t>'
        return _tagged("r", _tagged("rPr", setting) if setting else "", content)

    def row(self, elements: list[Element]) -> str:
        parts, rest = [], list(elements)
        while rest:
            element = rest.pop(0)
            if sign := _large_operator(element):
                end = next(
                    (at for at, each in enumerate(rest) if at and each.text in {*RELATIONS, *"+−"}), None
                )
                parts.append(self._summed(element, sign, rest[:end]))
                del rest[:end]
            else:
                parts.append(self.write(element))
        return "".join(parts)

    def slot(self, name: str, *elements: Element) -> str:
        return _tagged(name, self.row(list(elements)) or self.write(_NOTHING))

    def write(self, element: Element) -> str:
        text = element.text or ""
        match element.tag:
            case "mi" if len(text) == 1 and element.get("mathvariant") != "normal":
                return self.run(text)
            case "mo" if text in (APPLY, NO_BRACKET):
                return self.run("\u2009") if element.get("lspace", "0") != "0" else ""
            case "mtext" | "mn" if element.tag == "mtext" or "," in text:
                # As text, a decimal comma gets no space after it.
                return self.run(text, "<m:nor/>", element.get("mathvariant", ""))
            case "mi" | "mn" | "mo":
                return self.run(text, "<m:nor/>" if text == "◀" else _settings(sty="p"))
            case "mspace":
                quads, rest = divmod(max(space_width(element), 0), 1)
                blanks = "\u2003" * int(quads) + "\u2009" * round(rest * 5)
                return self.run(blanks) if blanks else ""
            case "math" | "mtd" | "mpadded" | "mrow":
                return self._group(element)
            case "mfrac":
                bar = "noBar" if element.get("linethickness") == "0" else "bar"
                return _object("f", self.slot("num", element[0]), self.slot("den", element[1]), type=bar)
            case "msqrt":
                return _object("rad", "<m:deg/>", self.slot("e", *element), degHide="1")
            case "mroot":
                return _object("rad", self.slot("deg", element[1]), self.slot("e", element[0]))
            case "msub" | "msup" | "msubsup":
                name, *slots = _SCRIPTS[element.tag]
                return _object(name, *map(self.slot, ("e", *slots), element))
            case "munder" | "mover":
                return self._limit(element)
            case "munderover":
                return self._limit(node("mover", node("munder", *element[:2]), element[2]))
            case "mmultiscripts" if len(element) == 4:
                return _object("sPre", *map(self.slot, ("sub", "sup", "e"), (*element[2:], element[0])))
            case "mphantom":
                return _object("phant", self.slot("e", *element), show="0")
            case "menclose":
                notations = listed(element, "notation")
                sides = list(_HIDDEN) if "box" in notations else notations
                return _bordered(
                    self.row(list(element)), sides, [_STRIKES[n] for n in notations if n in _STRIKES]
                )
            case "mtable":
                return self.matrix(element, range(len(element)))
        raise UnsupportedMaths(f"MathML's {element.tag}")

    def _group(self, element: Element) -> str:
        inner = replace(
            self,
            colour=element.get("mathcolor", self.colour),
            fill=element.get("mathbackground", self.fill),
            size=element.get("mathsize", self.size),
        )
        if "fence" not in element.attrib:
            return inner.row(list(element))
        opening, closing = ((element[end].text or "").strip(NO_BRACKET) for end in (0, -1))
        return _object("d", inner.slot("e", *element[1:-1]), begChr=opening, endChr=closing)

    def _summed(self, operator: Element, sign: str, operand: list[Element]) -> str:
        names = _LIMITS.get(operator.tag) or _SCRIPTS.get(operator.tag, ("",))[1:]
        limits = dict(zip(names, operator[1:], strict=True))
        return _object(
            "nary",
            *(self.slot(name, limits[name]) if name in limits else _tagged(name) for name in ("sub", "sup")),
            self.slot("e", *operand),
            chr=sign,
            limLoc="undOvr" if operator.tag in _LIMITS else "subSup",
            **{f"{name}Hide": "1" for name in ("sub", "sup") if name not in limits},
        )

    def _limit(self, element: Element) -> str:
        base, mark, is_over = self.slot("e", element[0]), element[1].text or "", element.tag == "mover"
        side, other = ("top", "bot") if is_over else ("bot", "top")
        if mark == "\u0332":
            return _object("bar", base, pos=side)
        if mark in tuple("⏞⏟⎴⎵⏜⏝"):
            return _object("groupChr", base, chr=mark, pos=side, vertJc=other)
        if element.get("accent") == "true" and mark:
            return _object("acc", base, chr=_ACCENTS.get(mark, mark))
        return _object("limUpp" if is_over else "limLow", base, self.slot("lim", element[1]))

    def line(self, elements: list[Element]) -> str:
        first = next((text for each in elements for text in each.itertext() if text.strip()), "=")
        return self.row([_NOTHING, *elements] if first in {*RELATIONS, *"+⋅×"} else elements)

    def matrix(self, element: Element, numbers: range) -> str:
        has_tags = any("tag" in row.attrib for row in element)
        aligns, gaps = listed(element, "aligns") + ["right"] * has_tags, gaps_of(element)
        least = min(gaps[1:], default=0)
        rows = []
        for number in numbers:
            cells = []
            for place, cell in enumerate(element[number]):
                content = self.line([space(gaps[place] - least), *cell])
                sides = ruled_sides(element, number, place)
                cells.append(_bordered(content, sides, []) if sides else content)
            cells += [self.line(_tag(element[number]))] * has_tags
            rows.append(_tagged("mr", *(_tagged("e", cell) for cell in cells)))
        columns = (_tagged("mc", _tagged("mcPr", _settings(count="1", mcJc=align))) for align in aligns)
        spacing = _settings(plcHide="1", cGpRule="3", cGp=str(round(least * _HALF_POINTS * 10)))
        return _tagged("m", _tagged("mPr", spacing, _tagged("mcs", *columns)), *rows)

    def aligned_line(self, whole: Element, row: Element) -> str:
        parts = []
        for place, (cell, gap) in enumerate(zip(row, gaps_of(whole), strict=True)):
            if place == 1 or listed(whole, "aligns") == ["left"]:
                parts.append(self.run("\u200b", "<m:aln/>"))
            parts.append("" if is_blank(cell) else self.line([space(gap), *cell]))
        return "".join(parts) + self.row(_tag(row)) or self.write(_NOTHING)


def _tag(row: Element) -> list[Element]:
    return [space(2), leaf("mtext", row.attrib["tag"])] if "tag" in row.attrib else []


def inline(root: Element) -> str:
    return f"<m:oMath {_NAMESPACES}>{_Writer().line(list(root))}</m:oMath>"


def displayed(whole: Element) -> str:
    writer, count = _Writer(), len(whole)
    if whole.get("kind") == "lines" and (count > _ROWS_TOGETHER or count == 1):
        lines = [writer.aligned_line(whole, row) for row in whole]
    else:
        starts = range(0, count, _ROWS_TOGETHER)
        lines = [writer.matrix(whole, range(at, min(at + _ROWS_TOGETHER, count))) for at in starts]
    equations = [_tagged("oMath", line, _tagged("r", "<w:br/>")) for line in lines[:-1]]
    return f"<m:oMathPara {_NAMESPACES}>{''.join(equations)}{_tagged('oMath', lines[-1])}</m:oMathPara>"

"""The tree as Typst. Fractions are calls and signs are escaped, so Typst has nothing to regroup."""

from itertools import pairwise
from xml.etree.ElementTree import Element

from calc.publish.formats.maths.tokens import UnsupportedMaths
from calc.publish.formats.maths.tree import APPLY, NO_BRACKET, gaps_of, listed, space_width

PRELUDE = """\
// The lines are already broken to fit by an estimate, so any shrinking here is slight.
#let displayed-maths(equation, tag: none) = block(width: 100%, above: 0.9em, below: 0.9em, layout(size => {
  show math.equation: set block(breakable: true)
  set par(leading: 0.65em)
  let side = if tag == none { 0pt } else { measure(tag).width + 8pt }
  let (room, width) = (size.width - side, measure(equation).width)
  let body = text(size: if width > room { 0.99 * room / width * 1em } else { 1em }, equation)
  if tag == none { body } else {
    let left = if width + side < room { side } else { 0pt }
    grid(columns: (left, 1fr, side), align: (auto, center + horizon, right + horizon), [], body, tag)
  }
}))
"""
_ROWS_A_PAGE = 20
_STYLES = {"bold": "bold", "italic": "italic", "sans-serif": "sans", "monospace": "mono"}
_ACCENTS = {
    "ˆ": "\u0302", "^": "\u0302", "¯": "\u0304", "‾": "\u0304", "˜": "\u0303", "~": "\u0303", "˙": "\u0307",
    "¨": "\u0308", "ˇ": "\u030c", "˘": "\u0306", "´": "\u0301", "`": "\u0300", "˚": "\u030a", "→": "\u20d7",
    "←": "\u20d6", "↔": "\u20e1",
}  # fmt: skip
_SPANS = {
    "\u0332": "line",
    "⏞": "brace",
    "⏟": "brace",
    "⎴": "bracket",
    "⎵": "bracket",
    "⏜": "paren",
    "⏝": "paren",
}
_STRIKES = {
    "updiagonalstrike": "",
    "downdiagonalstrike": ", inverted: #true",
    "updiagonalstrike downdiagonalstrike": ", cross: #true",
}
_PRIMES = {"′": "'", "″": "''", "‴": "'''"}
_ALIGNED = {"left": "& {}", "center": "{}", "right": "{} &"}


def _string(text: str) -> str:
    return '"' + text.replace("\\", "\\\\").replace('"', '\\"') + '"'


def _sign(text: str) -> str:
    return _string(text) if len(text) != 1 or text.isspace() else text if text.isalnum() else f"\\{text}"


def _is_spaced(code: str) -> bool:
    return '"' in code or "|" in code or "‖" in code


def _row(elements: list[Element]) -> str:
    """Typst prints a blank that stands beside text or a bar, so there a comment parts the items."""
    parts = [part for part in map(write, elements) if part]
    return "".join(parts[:1]) + "".join(
        ("/**/" if _is_spaced(before) or _is_spaced(after) else " ") + after
        for before, after in pairwise(parts)
    )


def _argument(element: Element) -> str:
    return write(element) or '""'


def write(element: Element) -> str:
    text = element.text or ""
    match element.tag:
        case "mi" if len(text) == 1 and element.get("mathvariant") != "normal":
            return _sign(text)
        case "mi" | "mn" | "mtext":
            code = _string(text)
            variant = element.get("mathvariant", "")
            for style in [variant] if variant in _STYLES else variant.split("-"):
                code = f"{_STYLES[style]}({code})" if style in _STYLES else code
            return code
        case "mo":
            return _operator(element, text)
        case "mspace":
            em = space_width(element)
            return {0: "", 0.1667: "thin", 0.2222: "med", 1: "quad"}.get(em, f"std.h(#({em}em))")
        case "math" | "mtd":
            return _row(list(element))
        case "mrow":
            return _styled(
                element, _fence(element) if "fence" in element.attrib else _row(list(element)) or '""'
            )
        case "mfrac":
            above, below = map(_argument, element)
            if element.get("linethickness") == "0":
                return f"vec(delim: #none, {above}, {below})"
            return _styled(element, f"frac({above}, {below})")
        case "msqrt":
            return f"sqrt({_row(list(element)) or _string('')})"
        case "mroot":
            return f"root({_argument(element[1])}, {_argument(element[0])})"
        case "msub" | "msup" | "msubsup":
            return _scripts(element)
        case "munder" | "mover" | "munderover":
            return _limits(element)
        case "mmultiscripts" if [child.tag for child in element][1:2] == ["mprescripts"]:
            return (
                f"attach({_argument(element[0])}, bl: {_argument(element[2])}, tl: {_argument(element[3])})"
            )
        case "mphantom":
            return f"#hide(${_row(list(element))}$);"
        case "mpadded":
            body = _row(list(element))
            return f"#box(width: 0pt, ${body}$);" if element.get("width") == "0" else body
        case "menclose":
            return _enclosed(element.get("notation", ""), _row(list(element)) or '""')
        case "mtable":
            return _matrix(element, list(element), "#none")
    raise UnsupportedMaths(f"MathML's {element.tag}")


def _operator(element: Element, text: str) -> str:
    if text in (APPLY, NO_BRACKET):
        return "thin" if element.get("lspace", "0") != "0" else ""
    if text == "◀":
        # The maths font's small triangle has the size of TeX's.
        return r"\◂"
    if size := element.get("minsize"):
        return f"stretch({_sign(text)}, size: #{size})"
    if element.get("stretchy") == "true" and text in "|‖/":
        return f"mid({_sign(text)})"
    if element.get("lspace") == "0" == element.get("rspace") and text in "|‖/=:,∘∗":
        return f'class("normal", {_sign(text)})'
    return f"op({_string(text)})" if len(text) > 1 and text.isalpha() else _sign(text)


def _styled(element: Element, code: str) -> str:
    if (level := element.get("scriptlevel", "0")) != "0":
        code = f"{'script' if level == '1' else 'sscript'}({code})"
    elif display := element.get("displaystyle"):
        code = f"{'display' if display == 'true' else 'inline'}({code})"
    if colour := element.get("mathcolor"):
        code = f'std.text(fill: #rgb("{colour}"), {code})'
    if size := element.get("mathsize"):
        code = f"std.text(size: #({size} * 1em), {code})"
    if colour := element.get("mathbackground"):
        code = _box(f'fill: rgb("{colour}")', code)
    return code


def _box(look: str, code: str, inset: str = "3pt") -> str:
    edges = 'top-edge: "bounds", bottom-edge: "bounds"'
    return f"#box({look}, inset: {inset}, text({edges}, $display({code})$));"


def _enclosed(notation: str, code: str) -> str:
    if notation in _STRIKES:
        return f"cancel({code}{_STRIKES[notation]})"
    if notation == "bottom":
        return f"underline({code})"
    if notation != "box":
        raise UnsupportedMaths(f"the enclosure {notation}")
    return _box("stroke: 0.5pt", code)


def _fence(element: Element) -> str:
    opening, *inside, closing = element
    brackets = [(each.text or "").strip(NO_BRACKET) for each in (opening, closing)]
    after = "/**/thin" * (closing.get("rspace") == "0.1667em")
    if len(inside) == 1 and inside[0].tag == "mtable" and all(each in "()[]{}|‖" for each in brackets):
        delimiters = ", ".join(_string(each) if each else "none" for each in brackets)
        return _matrix(inside[0], list(inside[0]), f"#({delimiters})") + after
    if brackets == ["(", ")"]:
        return f"({_row(inside)}){after}"
    left, right = (_sign(each) if each else '""' for each in brackets)
    return f"lr({left}/**/{_row(inside)}/**/{right}){after}"


def _scripts(element: Element) -> str:
    base, *scripts = map(_argument, element)
    if element[0].tag == "mo":
        base = f"scripts({base})"
    marks = {"msub": "_", "msup": "^", "msubsup": "_^"}[element.tag]
    primes = _PRIMES.get(element[-1].text or "", "") if "^" in marks else ""
    if primes:
        marks, scripts = marks[:-1], scripts[:-1]
    if element[0].tag in ("mi", "mn", "mo", "mtext"):
        return base + primes + "".join(f"{mark}({code})" for mark, code in zip(marks, scripts, strict=True))
    places = [f"{'br' if mark == '_' else 'tr'}: {code}" for mark, code in zip(marks, scripts, strict=True)]
    places += [f"tr: primes(#{len(primes)})"] if primes else []
    # Without the empty text, Typst would merge these scripts with any that the base has.
    end = "" if "fence" in element[0].attrib else '/**/""'
    return f"attach({base}{end}, {', '.join(places)})"


def _limits(element: Element) -> str:
    base, mark = _argument(element[0]), element[1].text or ""
    side = "over" if element.tag == "mover" else "under"
    if element.tag != "munderover" and element[1].tag == "mo":
        if mark in _SPANS:
            return f"{side}{_SPANS[mark]}({base})"
        if element.get("accent") == "true":
            return f"accent({base}, \\u{{{ord(_ACCENTS.get(mark, mark[0])):x}}})"
    if element[0].tag == "mo" and element[0].text in tuple("→←⇒⇐↔"):
        base = f"stretch({base})"
    marks = {"munder": "_", "mover": "^", "munderover": "_^"}[element.tag]
    return f"limits({base})" + "".join(
        f"{mark}({_argument(child)})" for mark, child in zip(marks, element[1:], strict=True)
    )


def _tag(row: Element) -> str:
    return f"wide {_string(row.attrib['tag'])}" if "tag" in row.attrib else ""


def _matrix(element: Element, rows: list[Element], delimiters: str, start: int = 0) -> str:
    aligns, gaps = listed(element, "aligns"), gaps_of(element)
    is_ruled = bool(element.get("rowlines") or element.get("columnlines"))
    gap = min(gaps[1:], default=0)
    lines = []
    for row in rows:
        cells = []
        for cell, align, own_gap in zip(row, aligns, gaps, strict=True):
            code = _argument(cell)
            code = f"display({code})" if element.get("displaystyle") == "true" else code
            code = f"#h({own_gap - gap}em); {code}" if own_gap > gap else code
            code = f"med {code} med" if is_ruled else code
            cells.append(_ALIGNED[align].format(code) if len(set(aligns)) > 1 else code)
        lines.append(", ".join(cells + [_tag(row) or '""'] * any("tag" in each.attrib for each in rows)))
    is_small = "small" in element.attrib
    options = f"delim: {delimiters}, row-gap: #{0.1 if is_small else 0.55}em, column-gap: #{gap}em"
    options += f", align: #{aligns[0]}" if len(set(aligns)) == 1 else ""
    across = [int(edge) - start for edge in listed(element, "rowlines")]
    down = [int(edge) for edge in listed(element, "columnlines")]
    if is_ruled:
        hline = "".join(f"{edge}," for edge in across if 0 < edge < len(rows))
        vline = "".join(f"{edge}," for edge in down if 0 < edge < len(aligns))
        options += f", augment: #(hline: ({hline}), vline: ({vline}), stroke: 0.5pt)"
    matrix = f"mat({options}, {'; '.join(lines)})"
    outer = {
        "top": 0 in across,
        "bottom": len(rows) in across,
        "left": 0 in down,
        "right": len(aligns) in down,
    }
    if strokes := "".join(f"{side}: 0.5pt, " for side, is_drawn in outer.items() if is_drawn):
        return f"mat(delim: #none, {_box(f'stroke: ({strokes})', matrix, '(y: 2pt)')})"
    return matrix if is_small else f"display({matrix})"


def displayed(whole: Element) -> str:
    """A table of lines as blocks that can break over pages."""
    rows = list(whole)
    tags = [row for row in rows if "tag" in row.attrib]
    side = ""
    if (
        len(tags) == 1
        and len(rows) <= _ROWS_A_PAGE
        and tags[0] is rows[(len(rows) - 1) // 2]
        and len(rows) % 2
    ):
        side = f", tag: ${_string(tags.pop().attrib.pop('tag'))}$"
    if whole.get("kind") == "array":
        starts = range(0, len(rows), _ROWS_A_PAGE)
        body = " \\\n".join(_matrix(whole, rows[at : at + _ROWS_A_PAGE], "#none", at) for at in starts)
    else:
        lines = [_line(whole, row, bool(tags)) for row in rows]
        # An empty line stands for the extra space after a row.
        breaks = [" \\\n" * (1 + (float(row.get("gap", "0")) >= 0.5)) for row in rows[:-1]]
        body = "".join(line + after for line, after in zip(lines, [*breaks, ""], strict=True))
    return f"#displayed-maths($ {body} ${side});"


def _line(whole: Element, row: Element, has_tags: bool) -> str:
    """Typst's columns are set to the right and to the left in turn."""
    aligns = listed(whole, "aligns")
    if aligns == ["center"]:
        return f"{_argument(row[0])} {_tag(row)}"
    columns: list[str] = []
    for cell, align, gap in zip(row, aligns, gaps_of(whole), strict=True):
        if (len(columns) % 2 == 0) != (align == "right"):
            columns.append("")
        columns.append(f"#h({gap}em);" * bool(gap) + write(cell))
    return "&".join([*columns, *[_tag(row)] * has_tags])

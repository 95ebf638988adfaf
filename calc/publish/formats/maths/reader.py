"""MathJax's TeX as a tree.

math-core reads the formulas. It lacks some of MathJax's commands, is stricter about text, and loses line
breaks, so those parts are read here and grafted on.
"""

import re
from xml.etree.ElementTree import Element

from PIL import ImageColor

from calc.publish.formats.maths import core, environments
from calc.publish.formats.maths.tokens import (
    TEXT_STYLES,
    Stream,
    UnsupportedMaths,
    is_word,
    tokenise,
    written,
)
from calc.publish.formats.maths.tree import leaf, node, space

_SIZES = {
    r"\tiny": 0.75, r"\Tiny": 0.75, r"\scriptsize": 0.75, r"\footnotesize": 0.8, r"\small": 0.9,
    r"\normalsize": 1, r"\large": 1.2, r"\Large": 1.44, r"\LARGE": 1.73, r"\huge": 2.07, r"\Huge": 2.49,
}  # fmt: skip
_SIGNS = {
    r"\textdegree": "°", r"\celsius": "°C", r"\permil": "‰", r"\textperthousand": "‰", r"\diameter": "⌀",
    r"\O": "Ø", r"\o": "ø", r"\AA": "Å", r"\aa": "å", r"\AE": "Æ", r"\ae": "æ", r"\euro": "€", r"\upmu": "μ",
    r"\textmu": "μ", r"\micro": "μ", r"\ohm": "Ω", r"\LaTeX": "LaTeX", r"\TeX": "TeX",
    r"\textbackslash": "\\", r"\textasciitilde": "~", r"\textasciicircum": "^", r"\textunderscore": "_",
}  # fmt: skip
_SYNONYMS = {
    r"\mit": r"\it", r"\scr": r"\cal", r"\pmb": r"\boldsymbol", r"\mathnormal": r"\mathit",
    r"\dotsc": r"\ldots", r"\dotso": r"\ldots", r"\dotsb": r"\cdots", r"\dotsm": r"\cdots",
    r"\dotsi": r"\cdots", r"\intop": r"\int", r"\centerdot": r"\cdot", r"\hfill": r"\quad",
    r"\hfil": r"\quad", r"\strut": r"\mathstrut", r"\sgn": r"\operatorname{sgn}",
    r"\arccot": r"\operatorname{arccot}", "×": r"\times", "·": r"\cdot", "⋅": r"\cdot", "−": "-",
    **dict.fromkeys((r"\allowbreak", r"\nobreak", r"\nonumber", r"\notag"), ""),
}  # fmt: skip
# These only move what they hold, which is then set in the ordinary way.
_PLACING = (r"\smash", r"\rlap", r"\llap", r"\mathrlap", r"\mathllap", r"\mathclap")
_TEXT_SWITCHES = {r"\rm": "", r"\bf": "bold", r"\it": "italic", r"\sf": "sans-serif", r"\tt": "monospace"}
_FONT_SWITCHES = {switch: rf"\math{switch[1:]}" for switch in (*_TEXT_SWITCHES, r"\cal")}
_FONTS = (*_FONT_SWITCHES.values(), r"\boldsymbol")
_TEXT_ACCENTS = {'\\"': "\u0308", "\\'": "\u0301", "\\`": "\u0300", "\\^": "\u0302", "\\~": "\u0303"}


def read(tex: str, display: bool) -> Element:
    if core.STAND_IN in tex:
        raise UnsupportedMaths(f"the character {core.STAND_IN}")
    try:
        return node("math", *_Reader(display).lines(tokenise(tex)))
    except RecursionError:
        raise UnsupportedMaths("a formula nested so deeply") from None


def _colour(stream: Stream) -> str:
    model, name = "".join(stream.option() or ""), stream.word()
    try:
        if model in ("rgb", "RGB", "gray"):
            parts = [round(float(part) * (1 if model == "RGB" else 255)) for part in name.split(",")]
            name = "#" + bytes(parts * 3 if model == "gray" else parts).hex()
        return "#" + bytes(ImageColor.getrgb("#" * (model == "HTML") + name)[:3]).hex()
    except ValueError:
        if model or not name.isalpha():
            raise UnsupportedMaths(f"the colour {name}") from None
    return core.converted(rf"\color{{{name}}}x", False, [])[0].attrib["mathcolor"]


class _Reader:
    def __init__(self, display: bool, font: str = "") -> None:
        self.display, self.font = display, font
        self.parts: list[Element] = []

    def lines(self, tokens: list[str]) -> list[Element]:
        if environments.has_lines(tokens):
            stream = Stream(tokens)
            if stream.accept(r"\color"):
                colour = _colour(stream)
                return [node("mrow", *self.lines(list(stream)), mathcolor=colour)]
            return [environments.lines(tokens, self._cell, self._text)]
        return self._cell(tokens, self.display)

    def _cell(self, tokens: list[str], display: bool) -> list[Element]:
        reader = _Reader(display, self.font)
        tex = reader._rewritten(tokens)
        return core.converted(f"{self.font}{{{tex}}}" if self.font else tex, display, reader.parts)

    def _graft(self, part: Element) -> str:
        self.parts.append(part)
        return rf"{{\text{{{core.STAND_IN}{len(self.parts) - 1}}}}}"

    def _group(self, tokens: list[str], font: str = "") -> str:
        outer, self.font = self.font, font or self.font
        if environments.has_lines(tokens):
            tex = self._graft(node("mrow", *self.lines(tokens)))
        else:
            tex = self._rewritten(tokens)
        self.font = outer
        return f"{font}{{{tex}}}"

    def _rewritten(self, tokens: list[str]) -> str:
        stream, done = Stream(tokens), [""]
        while stream:
            token = stream.popleft()
            if token.isdecimal():
                done.append(self._number(token, stream, done[-1]))
            elif token != " ":
                done.append(self._command(token, stream))
        return written(done)

    def _number(self, digits: str, stream: Stream, before: str) -> str:
        """A number with a decimal comma is one number, unless its first digit is an argument."""
        while stream and stream[0].isdecimal():
            digits += stream.popleft()
        is_argument = before in ("^", "_") or before.endswith("frac")
        if is_argument or self.font or len(stream) < 4 or [stream[at] for at in range(3)] != list("{,}"):
            return digits
        digits += stream.word()
        while stream and stream[0].isdecimal():
            digits += stream.popleft()
        return self._graft(leaf("mn", digits))

    def _command(self, token: str, stream: Stream) -> str:
        if token == "{":
            stream.appendleft(token)
            return self._group(stream.argument())
        if token in _SYNONYMS:
            stream.push(tokenise(_SYNONYMS[token]))
            return ""
        if token[0] != "\\":
            return token
        if token in _FONTS:
            is_group = stream.peek() == "{"
            return "{" + self._group(stream.argument(), token) + "}" if is_group else token
        if token in (r"\color", r"\textcolor"):
            switch = rf"\color[RGB]{{{','.join(map(str, bytes.fromhex(_colour(stream)[1:])))}}}"
            return switch if token == r"\color" else f"{{{switch}{self._group(stream.argument())}}}"
        if token == r"\operatorname":
            star, name = "*" * stream.accept("*"), stream.argument()
            if "".join(name).isalpha():
                return f"{token}{star}{{{''.join(name)}}}"
            return r"\mathop{" + self._group(name, r"\mathrm") + "}"
        if token in (r"\left", r"\right") and stream.peek() in ("<", ">"):
            return token + (r"\langle " if stream.popleft() == "<" else r"\rangle ")
        if token == r"\hspace":
            stream.accept("*")
            return f"{token}{{{stream.word()}}}"
        if token in _PLACING:
            stream.option()
            return self._group(stream.argument())
        if token in (r"\href", r"\class", r"\cssId"):
            stream.argument()
            return self._group(stream.argument())
        if token == r"\root":
            degree = stream.until(r"\of")
            stream.accept(r"\of")
            return rf"\sqrt[{self._group(degree)}]"
        if token in (*environments.BREAKS, r"\tag"):
            raise UnsupportedMaths(rf"{token} between \left and \right")
        part = self._part(token, stream)
        return token if part is None else self._graft(part)

    def _part(self, token: str, stream: Stream) -> Element | None:
        if token in TEXT_STYLES:
            return self._text(stream.argument(), TEXT_STYLES[token])
        if token in _SIGNS:
            return leaf("mtext", _SIGNS[token])
        if token in _SIZES:
            rest = self.lines(stream.until(r"\middle"))
            return node("mrow", *rest, mathsize=f"{_SIZES[token]:.0%}")
        if token.startswith(r"\begin{") or token in environments.COMMANDS:
            return environments.read(token, stream, self._cell, self._text)
        match token:
            case r"\fbox":
                return node("menclose", self._text(stream.argument()), notation="box")
            case r"\colorbox":
                colour = _colour(stream)
                return node("mrow", self._text(stream.argument()), mathbackground=colour)
            case r"\fcolorbox":
                _, colour = _colour(stream), _colour(stream)
                filled = node("mrow", self._text(stream.argument()), mathbackground=colour)
                return node("menclose", filled, notation="box")
            case r"\bbox":
                return self._bbox("".join(stream.option() or ""), self.lines(stream.argument()))
            case r"\cancelto":
                value, body = (node("mrow", *self.lines(stream.argument())) for _ in range(2))
                return node("msup", node("menclose", body, notation="updiagonalstrike"), value)
            case r"\textsuperscript" | r"\textsubscript":
                return node(
                    "msup" if "super" in token else "msub", node("mrow"), self._text(stream.argument())
                )
            case r"\unicode":
                code = stream.word()
                if not re.fullmatch(r"x[0-9a-fA-F]{2,5}|\d{2,6}", code):
                    raise UnsupportedMaths(rf"\unicode{{{code}}}")
                sign = chr(int(code[1:], 16) if code[0] == "x" else int(code))
                return leaf("mtext", sign) if sign.isprintable() else None
        return None

    def _bbox(self, options: str, content: list[Element]) -> Element:
        box = node("mrow", *content)
        for option in map(str.strip, options.split(",")):
            if re.fullmatch(r"#?[a-zA-Z]+|#\w+", option):
                box.set("mathbackground", _colour(Stream(["{", *option, "}"])))
        return node("menclose", box, notation="box") if "border" in options else box

    def _text(self, tokens: list[str], style: str = "") -> Element:
        stream, parts = Stream(tokens), list[Element]()
        while stream:
            part = self._in_text(stream.popleft(), stream, style)
            if not isinstance(part, str):
                parts.append(part)
            elif parts and parts[-1].tag == "mtext" and parts[-1].get("mathvariant", "") == style:
                parts[-1].text = f"{parts[-1].text}{part}"
            else:
                parts.append(leaf("mtext", part, **({"mathvariant": style} if style else {})))
        return parts[0] if len(parts) == 1 else node("mrow", *parts)

    def _in_text(self, token: str, stream: Stream, style: str) -> Element | str:
        if token in ("$", r"\("):
            end = "$" if token == "$" else r"\)"
            if end in stream:
                formula = stream.until(end)
                stream.accept(end)
                return node("mrow", *_Reader(False).lines(formula))
        if token == "{":
            stream.appendleft(token)
            return self._text(stream.argument(), style)
        if token in (" ", "~", "\\ "):
            return "\u00a0"
        if token[0] != "\\" or token[1:] in tuple("#$%&_{}"):
            return token[-1]
        if token in _TEXT_ACCENTS:
            return stream.word() + _TEXT_ACCENTS[token]
        if token in TEXT_STYLES:
            inner = TEXT_STYLES[token]
            return self._text(
                stream.argument(), "bold-italic" if {style, inner} == {"bold", "italic"} else inner
            )
        if token in _TEXT_SWITCHES:
            return self._text(stream.until(), _TEXT_SWITCHES[token])
        if token in _SIZES:
            return node("mrow", self._text(stream.until(), style), mathsize=f"{_SIZES[token]:.0%}")
        if token in (r"\color", r"\textcolor"):
            colour = _colour(stream)
            coloured = stream.until() if token == r"\color" else stream.argument()
            return node("mrow", self._text(coloured, style), mathcolor=colour)
        if token == r"\underline":
            return node("menclose", self._text(stream.argument(), style), notation="bottom")
        if token in environments.BREAKS:
            return space(1)
        command = [token]
        while is_word(token) and stream and stream[0] == "{":
            command += ["{", *stream.argument(), "}"]
        return node("mrow", *_Reader(False).lines(command))

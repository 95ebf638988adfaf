"""Macros, colours and labels that one formula defines and later ones use."""

from dataclasses import dataclass

from calc.publish.formats.maths.tokens import Stream, UnsupportedMaths, tokenise

_MOST_TOKENS = 200_000
_COLOURING = (r"\color", r"\textcolor", r"\colorbox")


@dataclass(frozen=True)
class _Macro:
    body: list[str]
    count: int = 0
    default: list[str] | None = None

    def applied(self, stream: Stream) -> list[str]:
        arguments = []
        if self.default is not None:
            option = stream.option()
            arguments.append(self.default if option is None else option)
        arguments += [stream.argument() for _ in range(self.count - len(arguments))]
        numbered = {str(number): argument for number, argument in enumerate(arguments, 1)} | {"#": ["#"]}
        tokens, body = [], Stream(self.body)
        while body:
            token = body.popleft()
            tokens += numbered[body.popleft()] if token == "#" and body and body[0] in numbered else [token]
        return tokens


def _signature(stream: Stream) -> tuple[int, list[str] | None]:
    count = "".join(stream.option() or "0").strip()
    if not count.isdecimal():
        raise UnsupportedMaths(f"a macro with [{count}] arguments")
    return int(count), stream.option()


class Macros:
    def __init__(self) -> None:
        self._macros: dict[str, _Macro] = {}
        self._originals: dict[str, str] = {}
        self._colours: dict[str, list[str]] = {}
        self._labels: dict[str, list[str]] = {}

    def expand(self, tokens: list[str]) -> list[str]:
        stream, done, made = Stream(tokens), [], 0
        tag: list[str] = []
        label = ""
        while stream:
            token = stream.popleft()
            if token in self._macros:
                body = self._macros[token].applied(stream)
                made += len(body) + 1
                if made > _MOST_TOKENS:
                    raise UnsupportedMaths(f"{token}, which expands without end")
                stream.push(body)
            elif token in _COLOURING and stream.peek() == "{":
                name = stream.argument()
                done += [token, *self._colours.get("".join(name), ["{", *name, "}"])]
            elif token in (r"\ref", r"\eqref"):
                stream.push(self._reference(token, stream.word()))
            elif token == r"\label":
                label = stream.word()
            elif not self._define(token, stream):
                done.append(self._originals.get(token, token))
                if token == r"\tag" and stream.peek() == "{":
                    tag = Stream(stream).argument()
                elif token == "\\\\":
                    tag, label = [], ""
            if tag and label:
                self._labels[label] = tag
        return done

    def _reference(self, command: str, label: str) -> list[str]:
        if label not in self._labels:
            raise UnsupportedMaths(rf"{command}{{{label}}}, which follows no \tag with that \label")
        tag = self._labels[label]
        return [r"\text", "{", *(["(", *tag, ")"] if command == r"\eqref" else tag), "}"]

    def _define(self, command: str, stream: Stream) -> bool:
        match command:
            case r"\newcommand" | r"\renewcommand" | r"\providecommand":
                stream.accept("*")
                name, signature = stream.word(), _signature(stream)
                macro = _Macro(stream.argument(), *signature)
                if command != r"\providecommand" or name not in self._macros:
                    self._macros[name] = macro
            case r"\def" | r"\gdef":
                name, parameters = stream.word(), "".join(stream.until("{")).strip()
                if not "#1#2#3#4#5#6#7#8#9".startswith(parameters):
                    raise UnsupportedMaths(rf"\def{name}{parameters}")
                self._macros[name] = _Macro(stream.argument(), len(parameters) // 2)
            case r"\let":
                name = stream.word()
                stream.accept("=")
                meaning = stream.word()
                if meaning in self._macros:
                    self._macros[name] = self._macros[meaning]
                else:
                    self._macros.pop(name, None)
                    self._originals[name] = self._originals.get(meaning, meaning)
            case r"\DeclareMathOperator":
                star, name = ["*"] * stream.accept("*"), stream.word()
                self._macros[name] = _Macro([r"\operatorname", *star, "{", *stream.argument(), "}"])
            case r"\newenvironment" | r"\renewenvironment":
                name, signature = stream.word(), _signature(stream)
                self._macros[rf"\begin{{{name}}}"] = _Macro(stream.argument(), *signature)
                self._macros[rf"\end{{{name}}}"] = _Macro(stream.argument())
            case r"\definecolor":
                name, model, values = stream.word(), stream.word(), stream.word()
                self._colours[name] = tokenise(f"[{model}]{{{values}}}")
            case r"\require":
                stream.argument()
            case _:
                return False
        return True

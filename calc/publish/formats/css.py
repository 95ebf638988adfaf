"""The part of CSS that all three formats can show: colours, weight, slant, lines, size and alignment."""

import re
from collections import defaultdict
from collections.abc import Iterator
from typing import Any

import tinycss2
from bs4 import BeautifulSoup, Tag
from soupsieve import SelectorSyntaxError
from tinycss2.color4 import parse_color

_ALERTS = {"info": "#b2ebf2", "warning": "#ffe0b2", "success": "#c8e6c9", "danger": "#ffcdd2"}
_PIXELS = {"": 1, "px": 1, "pt": 4 / 3, "mm": 96 / 25.4, "cm": 96 / 2.54, "in": 96, "em": 14, "rem": 14}
_SIZES = {"x-small": 0.75, "small": 0.9, "smaller": 0.85, "large": 1.25, "larger": 1.2, "x-large": 1.7}
_FONT_SIZES = dict(zip("1234567", ("10px", "13px", "16px", "18px", "24px", "32px", "48px"), strict=True))


def colour(value: str) -> str | None:
    """As #rrggbb, on white paper."""
    found = parse_color(value.strip())
    if (
        found is None
        or isinstance(found, str)
        or not found.alpha
        or found.space not in ("srgb", "hsl", "hwb")
    ):
        return None
    parts = (min(max(part or 0, 0), 1) for part in found.to("srgb").coordinates)
    return "#" + "".join(f"{round(255 * (1 - found.alpha * (1 - part))):02x}" for part in parts)


def pixels(value: str, whole: float) -> float | None:
    """A length, where 100 % is `whole`."""
    found = re.fullmatch(r"\s*(\d*\.?\d+)\s*([a-z%]*)\s*", value)
    scale = found and (whole / 100 if found[2] == "%" else _PIXELS.get(found[2]))
    return float(found[1]) * scale if found and scale else None


def _declared(source: Any) -> dict[str, str]:
    return {
        each.lower_name: tinycss2.serialize(each.value).strip().lower()
        for each in tinycss2.parse_blocks_contents(source)
        if each.type == "declaration"
    }


class Styles:
    """What a fragment's own style sheets and attributes say of each of its elements."""

    def __init__(self, soup: BeautifulSoup) -> None:
        self._from_rules: dict[int, dict[str, str]] = defaultdict(dict)
        by_id = {f"#{tag['id']}": [tag] for tag in soup.find_all(id=True)}
        for selector, declared in sorted(self._rules(soup), key=lambda rule: _specificity(rule[0])):
            try:
                tags = by_id.get(selector) or soup.select(selector)
            except (SelectorSyntaxError, NotImplementedError):
                continue
            for tag in tags:
                self._from_rules[id(tag)] |= declared

    @staticmethod
    def _rules(soup: BeautifulSoup) -> Iterator[tuple[str, dict[str, str]]]:
        for sheet in soup.find_all("style"):
            for rule in tinycss2.parse_stylesheet(sheet.string or "", skip_comments=True):
                if rule.type == "qualified-rule":
                    declared = _declared(rule.content)
                    yield from (
                        (each.strip(), declared) for each in tinycss2.serialize(rule.prelude).split(",")
                    )

    def declared(self, tag: Tag) -> dict[str, str]:
        old = {
            "color": "color",
            "bgcolor": "background",
            "align": "text-align",
            "width": "width",
            "height": "height",
        }
        found = {name: str(tag[key]).lower() for key, name in old.items() if tag.has_attr(key)}
        for name, shade in _ALERTS.items():
            if f"alert-{name}" in tag.get_attribute_list("class"):
                found["background"] = shade
        found |= {
            "center": {"text-align": "center"},
            "mark": {"background": "yellow"},
            "small": {"font-size": "smaller"},
            "big": {"font-size": "larger"},
            "font": {"font-size": _FONT_SIZES.get(str(tag.get("size")), "")},
        }.get(tag.name, {})
        found |= self._from_rules.get(id(tag), {})
        return found | (_declared(str(tag["style"])) if tag.has_attr("style") else {})


def _specificity(selector: str) -> tuple[int, int, int]:
    return selector.count("#"), len(re.findall(r"[.:\[]", selector)), len(selector.split())


def shown_style(declared: dict[str, str]) -> dict[str, str]:
    """Every value is one that is written here, so none can carry markup."""
    background = declared.get("background-color") or declared.get("background", "")
    weight, size = declared.get("font-weight", ""), declared.get("font-size", "")
    scale = _SIZES.get(size) or (pixels(size, 14) or 14) / 14
    lines, alignment = declared.get("text-decoration", ""), declared.get("text-align")
    style = {
        "color": colour(declared.get("color", "")),
        "background-color": colour(background) or colour(background.partition(" ")[0]),
        "font-weight": "bold" if re.fullmatch("bold(er)?|[6-9]00", weight) else weight and "normal",
        "font-style": "italic" if declared.get("font-style") in ("italic", "oblique") else None,
        "font-size": f"{min(max(scale, 0.8), 2.5):.2f}em" if scale != 1 else None,
        "text-decoration": next((line for line in ("underline", "line-through") if line in lines), None),
        "text-align": alignment if alignment in ("left", "center", "right") else None,
    }
    return {name: value for name, value in style.items() if value}

"""TeX as Typst, MathML and Word's equations."""

from calc.errors import InputError
from calc.publish.formats import pandoc

TYPST_PRELUDE = ""


class UnsupportedMaths(InputError):
    """TeX that cannot be set as it is meant."""

    def __init__(self, what: str) -> None:
        super().__init__(f"cannot typeset {what}")
        self.what = what


class NotebookMaths:
    def __init__(self, language: str) -> None:
        self.language = language

    def prepare(self, tex: str, computed: bool = False) -> str:
        return tex


def to_typst(tex: str, display: bool) -> str:
    body = pandoc.convert_equations([tex], "typst")[tex]
    return f"$ {body} $" if display else f"${body}$"


def to_mathml(tex: str, display: bool) -> str:
    return pandoc.convert_equations([tex], "html")[tex]


def to_omml(tex: str, display: bool) -> str:
    from html import escape

    space = "http://schemas.openxmlformats.org/officeDocument/2006/math"
    return f'<m:oMath xmlns:m="{space}"><m:r><m:t>{escape(tex)}</m:t></m:r></m:oMath>'

import os
from pathlib import Path
from types import SimpleNamespace

import pypandoc
import pytest

import calc
from calc.publish.formats import pandoc


@pytest.fixture
def wheel_for_another_processor(tmp_path, monkeypatch):
    (tmp_path / "files").mkdir()
    (tmp_path / "files" / "pandoc").write_bytes(b"\xcf\xfa\xed\xfe")
    (tmp_path / "files" / "pandoc").chmod(0o755)
    monkeypatch.setattr(pandoc, "find_spec", lambda _: SimpleNamespace(origin=tmp_path / "__init__.py"))
    pandoc._program.cache_clear()
    yield
    pandoc._program.cache_clear()


def test_one_on_the_path_stands_in(wheel_for_another_processor, monkeypatch):
    monkeypatch.setenv("PATH", str(Path(pypandoc.__file__).parent / "files"))
    assert pandoc.convert("<b>a</b>", "html", "plain").strip() == b"a"


def test_without_any_the_message_says_what_to_install(wheel_for_another_processor, monkeypatch):
    monkeypatch.setenv("PATH", os.devnull)
    with pytest.raises(calc.InputError, match=r"pandoc\.org.*rosetta"):
        pandoc.convert("a", "html", "plain")

import importlib
import sys

import pytest
from anklecad.workflow.engine.stand_ins import load_without


@pytest.fixture
def write_user(tmp_path, monkeypatch):
    (tmp_path / "heavy").mkdir()
    (tmp_path / "heavy/__init__.py").write_text("SIZE = 3")
    (tmp_path / "heavy/inner.py").write_text("class Base: pass")
    monkeypatch.syspath_prepend(tmp_path)
    yield (tmp_path / "user.py").write_text
    for name in ("heavy", "heavy.inner", "user"):
        sys.modules.pop(name, None)


def test_a_library_is_left_out_and_can_still_be_imported_later(write_user):
    write_user("from heavy.inner import Base\nclass Own(Base): pass")
    user = load_without(["heavy"], "user")
    assert "heavy" not in sys.modules
    assert importlib.import_module("heavy").SIZE == 3
    assert not issubclass(user.Own, importlib.import_module("heavy.inner").Base)


def test_a_module_that_needs_the_library_to_load_gets_it(write_user):
    write_user("import heavy\nTWICE = 2 * heavy.SIZE")
    assert load_without(["heavy"], "user").TWICE == 6


def test_a_module_that_cannot_load_says_why(write_user):
    write_user("import heavy, absent_library")
    with pytest.raises(ImportError, match="absent_library"):
        load_without(["heavy"], "user")

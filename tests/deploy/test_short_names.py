"""Private names are shortened only where no other file could see them."""

import sys
import types

from pixelwire_tools.deploy.short_names import shortened

SOURCES = {
    "first": b"""
_OWN, _IMPORTED = 1, 2

class Base:
    def __init__(self):
        self._inherited = _OWN
""",
    "second": b"""
from first import Base, _IMPORTED

class Child(Base):
    def __init__(self):
        super().__init__()
        self._hidden, self._reached, self._by_text = 10, 100, 1000

    def total(self, _keyword):
        return self._hidden + self._inherited + _IMPORTED + getattr(self, "_by_text") + _keyword
""",
    "third": b"""
from second import Child

_local = Child()
result = _local.total(_keyword=10_000) + _local._reached
""",
}


def test_the_program_does_the_same_with_fewer_names(monkeypatch):
    short = shortened(SOURCES)
    for name, source in short.items():
        monkeypatch.setitem(sys.modules, name, types.ModuleType(name))
        exec(source, vars(sys.modules[name]))
    assert sys.modules["third"].result == 11_113
    assert b"_hidden" not in short["second"] and b"_local" not in short["third"]

import sys

import pytest

from pixelwire_tools.sim import Simulator
from web.lights import Lamp, lay_out, site_files, stored


@pytest.fixture
def flash(tmp_path, monkeypatch):
    """The current folder, laid out as a deployed board's flash."""
    lay_out(tmp_path, site_files())
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(sys, "path", list(sys.path))
    monkeypatch.setattr(sys, "path_importer_cache", {})
    yield tmp_path
    for name in [name for name in sys.modules if name.startswith("pixelwire_patterns")]:
        del sys.modules[name]


@pytest.fixture
def lamp(flash):
    with Simulator() as simulator:
        yield Lamp(simulator).boot(stored())

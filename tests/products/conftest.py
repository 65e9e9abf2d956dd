import sys

import pytest

from pixelwire_tools.sim import Simulator, standins
from products.boards import Product
from web.lights import lay_out, site_files


@pytest.fixture
def simulator():
    with Simulator() as simulator, standins.installed({"machine": standins.modules()["machine"]}):
        yield simulator


@pytest.fixture
def product(simulator, tmp_path, monkeypatch):
    """Boots the board that a settings file describes, in a folder laid out as its flash."""
    lay_out(tmp_path, site_files())
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(sys, "path", list(sys.path))
    monkeypatch.setattr(sys, "path_importer_cache", {})
    yield Product(simulator).of
    for name in [name for name in sys.modules if name.startswith("pixelwire_patterns")]:
        del sys.modules[name]

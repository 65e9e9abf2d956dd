import pytest

from rig.images import NO_IMAGE, image, library
from rig.pico import Pico
from rig.rp2350js import NO_NODE
from rig.unix import NO_UNIX_PORT

_HINTS = {
    NO_IMAGE: "the emulated Pico did not run them. Get the images with `make firmware-images`",
    NO_NODE: "install Node 18.19 or later, with npm, and `make test` adds it",
    NO_UNIX_PORT: "it has no wheel for this platform",
}


@pytest.fixture(scope="module")
def pico():
    """MicroPython 1.28 with the library as .mpy, shared within a file: deinit what you create.

    Shared any wider, its free RAM would depend on which files a worker had been given before.
    """
    return Pico(image("1.28"), library())


def pytest_collection_modifyitems(items):
    """Start the longest files first, so that parallel workers finish together."""
    rank = {"firmware": 0, "deploy": 1, "effects": 2, "stream": 2}
    items.sort(key=lambda item: rank.get(item.path.parent.name, 3))


def pytest_unconfigure(config):
    """Close with a line on what was not proven."""
    reporter = config.pluginmanager.get_plugin("terminalreporter")
    if reporter is None or hasattr(config, "workerinput"):
        return
    for reason, hint in _HINTS.items():
        count = sum(reason in str(report.longrepr) for report in reporter.stats.get("skipped", []))
        if count:
            reporter.write_line(f"{count} tests were skipped, with {reason}: {hint}.", yellow=True)

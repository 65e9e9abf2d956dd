import pytest

from rig import skips
from rig.images import image, library
from rig.pico import Pico

_WIDE = (
    "The slow tests were left out, upgrades on the emulated Pico among them."
    " Run `make test-wide` (pytest -m wide)."
)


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
    """Close with lines on what was not proven."""
    reporter = config.pluginmanager.get_plugin("terminalreporter")
    if reporter is None or hasattr(config, "workerinput"):
        return
    # A skip's report holds its file, its line and its reason.
    reasons = [report.longrepr[2] for report in reporter.stats.get("skipped", [])]
    for line in skips.summary(reason.removeprefix("Skipped: ") for reason in reasons):
        reporter.write_line(line, yellow=True)
    if config.option.markexpr == "not wide" and config.args_source == config.ArgsSource.TESTPATHS:
        reporter.write_line(_WIDE, yellow=True)

import pytest

from pixelwire import Strip
from pixelwire.pixels import Pixels
from pixelwire_tools.sim import Simulator


class Wire:
    """Strips on the simulator, and what their LEDs show."""

    def __init__(self, simulator):
        self.simulator = simulator

    def strip(self, count, **options):
        self.count = count
        self.made = Strip("sk6812", count, **{"data": 2} | options)
        return self.made

    def chain(self, pin=2):
        chain = self.simulator.chain("sk6812", self.count, pin)
        assert not chain.violations
        return chain

    @property
    def colours(self):
        return self.chain().colours

    @property
    def frames(self):
        return [frame.colours for frame in self.chain().frames]


@pytest.fixture
def wire():
    with Simulator() as simulator:
        wire = Wire(simulator)
        yield wire
        wire.made.deinit()


@pytest.fixture
def pixels():
    """Makes a strip with no wire, for checks of many pictures."""

    class Unwired(Pixels):
        def show(self):
            self.before_show()

    return lambda count, bpp=3: Unwired(memoryview(bytearray(count * bpp)), bpp)

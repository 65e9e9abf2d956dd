"""A strip on the simulator, together with the LEDs at the end of its wires."""

from pixelwire import Strip
from pixelwire.parts import PARTS, find
from pixelwire_tools.sim import Simulator

FIVE = [part.name for part in PARTS[:5]]
SINGLE, DUAL, SLEEPERS = FIVE[:2], FIVE[2:], FIVE[2:4]
DATA, CLOCK = 2, 20


def colours(rng, count, bpp=3):
    return [tuple(rng.randbytes(bpp)) for _ in range(count)]


class Wired:
    def __init__(self, part, count, lanes=1, system_hz=125_000_000, **options):
        self.part, self.count = part, count
        self.clock = CLOCK if (find(part) if isinstance(part, str) else part).max_freq else None
        self.simulator = Simulator(system_hz)
        data = DATA if lanes == 1 else range(DATA, DATA + lanes)
        self.strip = Strip(
            part, count, data, self.clock, transport=self.simulator.connect, **options
        )

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.strip.deinit()

    def chain(self, lane=0, leds=None):
        """The LEDs of a lane, which must have seen nothing wrong."""
        chain = self.simulator.chain(self.part, leds or self.count, DATA + lane, self.clock)
        assert chain.violations == []
        return chain

    def shown(self):
        self.strip.show()
        return self.chain()

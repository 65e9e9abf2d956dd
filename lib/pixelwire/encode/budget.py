"""What a frame draws, and the search behind `max_ma=`.

A frame's *load* is its light in the kernels' own sums, which stay in the small integers.
"""

from ..kernels import own, power
from ..support.checks import LARGEST_SMALL_INT
from .plain import FULL

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from ..parts import Part
    from .light import Shaper
    from .plain import Shape

_ALMOST = 0.999999  # boards have single-precision floats
_MOST_UNUSED = 0.09  # of the budget, in a frame that it limits
_PLAIN_TRIES = 5


class Meter:
    def __init__(self, part: "Part", shape: "Shape") -> None:
        self.part, self.leds = part, shape.count * shape.lanes
        if part.max_freq:
            self.measure, self.plan = own(power.weigh), shape.headers()
            self.load_per_ma = 255 * 31 / part.channel_ma
        else:
            kernel = power.brightest if part.in_series else power.total
            self.measure, self.plan = own(kernel), shape.colours(part.order, own_tables=False)
            self.load_per_ma = 255 / part.channel_ma

    def current_ma(self, frame: bytearray, asleep: int) -> float:
        lit = self.measure(frame, self.plan) / self.load_per_ma
        return lit + (self.leds - asleep) * self.part.idle_ma + asleep * self.part.sleep_ma


class Budget:
    """Measures every frame as painted, and paints it again at another gain until it fits.

    Each frame starts from the last one's gain, so most are painted once. `paint` returns how
    many lamps it puts to sleep, which leaves more for the others.
    """

    def __init__(
        self, max_ma: float, meter: Meter, light: "Shaper", paint: "Callable[[bytearray], int]"
    ) -> None:
        part, leds = meter.part, meter.leds
        idle_ma = leds * part.idle_ma
        if max_ma < idle_ma * _ALMOST:
            raise ValueError(
                "max_ma=%s is below the %g mA that %d %s LEDs draw when black (idle)"
                % (max_ma, idle_ma, leds, part.name)
            )
        max_ma = min(max_ma, idle_ma + leds * 5 * part.channel_ma)  # more than can be drawn
        self._room = max(0, int((max_ma * _ALMOST - idle_ma) * meter.load_per_ma))
        self._saving = int((part.idle_ma - part.sleep_ma) * meter.load_per_ma)
        self._most_unused = max(0, int(max_ma * _MOST_UNUSED * meter.load_per_ma) - 1)
        self._measure, self._plan, self._light, self._paint = (
            meter.measure,
            meter.plan,
            light,
            paint,
        )
        self._level, self._least = light.gain, -LARGEST_SMALL_INT
        self.reset()

    def reset(self) -> None:
        self._gain, self._spread, self._unused = FULL, False, 0

    def dim(self, level: int) -> None:
        """Get ready for the next frame: its gain, and the least load that needs no search."""
        self._level, room = level, self._room
        if self._gain < level:
            # Keep the gain while it is near enough: a new one for every frame would flicker.
            near = room - min(max(room // 32, self._unused), self._most_unused)
            # But not where the full level might fit.
            self._least = max(near, _share(room, self._gain, level))
        else:
            self._gain, self._spread, self._least = FULL, False, -LARGEST_SMALL_INT
        self._light.dim(min(self._gain, level))
        self._light.spread(self._spread)

    def enforce(self, frame: bytearray, asleep: int) -> int:
        """Make a painted frame fit, and return how many lamps it then puts to sleep."""
        load = self._measure(frame, self._plan) - asleep * self._saving
        return asleep if self._least <= load <= self._room else self._search(frame, asleep)

    def _search(self, frame: bytearray, asleep: int) -> int:
        light, full = self._light, self._level
        gain, spread = light.gain, self._spread
        fits, exceeds = 0, full + 1
        tries = 0
        while True:
            room = self._room + asleep * self._saving
            lit = self._measure(frame, self._plan)
            unused = room - lit
            if unused < 0:
                exceeds = gain
                if gain <= fits:  # an interrupt changed the pixels
                    fits = 0
            elif gain == full:
                break
            elif tries and (unused <= self._most_unused or spread and exceeds - gain == 1):
                break
            else:
                fits = gain
            tries += 1
            # On a dim, even picture one step of every LED can be a tenth of the budget.
            # Then only rounding that varies along the strip can use it up.
            if spread != (tries >= _PLAIN_TRIES):
                spread = not spread
                fits, exceeds = 0, full + 1
            gain = _scaled(gain, room, lit)
            gain = full if gain >= full else gain - gain // 64  # aim a little low
            if not fits < gain < exceeds or tries > 2 * _PLAIN_TRIES:
                gain = (fits + exceeds) // 2
            light.dim(gain)
            light.spread(spread and gain < full)
            asleep = self._paint(frame)
        self._gain, self._spread, self._unused = gain, spread, unused
        self.dim(full)
        return asleep


def _share(room: int, gain: int, full: int) -> int:
    """A little over room * gain / full, short of the long integers that would allocate."""
    share = gain * 1024 // full + 1
    return room // 1024 * share + room % 1024 * share // 1024 + 1


def _scaled(gain: int, room: int, lit: int) -> int:
    """About gain * room / lit, likewise."""
    while lit > 0xFFFF or room > 0xFFFF:
        lit //= 8
        room //= 8
    return gain * room // lit if lit else FULL

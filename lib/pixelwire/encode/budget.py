"""What a frame draws, and the step behind `max_ma=`.

Current is counted in the kernels' own sums, which stay in the small integers.
"""

from .. import kernels
from . import run
from .stages import chain, transposing

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from .._types import Words

_UNITS_PER_CHANNEL = 255 * 31
_PLAIN_TRIES = 5


def _meter(encoder: "Any") -> "tuple[Any, Words, int]":
    """The kernel that sums a frame's light, its plan, and the units that 1 stands for."""
    power = kernels.load("power")
    if encoder.part.max_freq:
        return power.weigh, encoder.header_plan, 1
    return power.total, encoder.plan, 31


def current_ma(output: "Any") -> float:
    """The datasheet current of the frame that was sent last."""
    output.check()
    encoder, frame = output.encoder, output.frames[1]
    if encoder.lanes > 1:
        frame = bytearray(frame)  # it may still be on its way out
        run(frame, chain(transposing(encoder)))
    part = encoder.part
    measure, plan, units = _meter(encoder)
    lit = measure(frame, plan) * units * part.channel_ma / _UNITS_PER_CHANNEL
    asleep = encoder.sleeper.asleep if encoder.sleeper else 0
    return lit + (encoder.count * encoder.lanes - asleep) * part.idle_ma + asleep * part.sleep_ma


class Budget:
    """Measures every frame as painted, and paints it again at another gain until it fits.

    Each frame starts from the last one's gain, so most are painted once.
    """

    def __init__(self, encoder: "Any", max_ma: float) -> None:
        part = encoder.part
        leds = encoder.count * encoder.lanes
        idle_ma = leds * part.idle_ma
        if max_ma < idle_ma * 0.999999:  # boards have single-precision floats
            raise ValueError(
                "max_ma=%s is below the %g mA that %d %s LEDs draw when black (idle)"
                % (max_ma, idle_ma, leds, part.name)
            )
        max_ma = min(max_ma, idle_ma + leds * 5 * part.channel_ma)
        per_ma = _UNITS_PER_CHANNEL / part.channel_ma / _meter(encoder)[2]
        self._room = max(0, int((max_ma * 0.999999 - idle_ma) * per_ma))
        self._saving = int((part.idle_ma - part.sleep_ma) * per_ma)
        self._most_unused = max(0, int(max_ma * 0.09 * per_ma) - 1)
        self._encoder = encoder

    def step(self) -> "tuple[Any, ...]":
        measure, plan, _ = _meter(self._encoder)
        return self._check, measure, plan, self._encoder.sleeper

    def use(self, paintings: "list[Any]", chains: "list[Any]") -> None:
        """Start afresh with these steps, each list without and with spread rounding."""
        self._paintings, self._chains = paintings, chains
        self._gain, self._spread, self._unused = 16384, False, 0

    def dim(self, level: int) -> None:
        """Get ready for the next frame: its gain, and the least load that needs no search."""
        encoder, room = self._encoder, self._room
        if self._gain < level:
            # Keep the gain while it is near enough: a new one for every frame would flicker.
            near = room - min(max(room >> 5, self._unused), self._most_unused)
            # But not where the full level might fit.
            self._least = max(near, _share(room, self._gain, level))
        else:
            self._gain, self._spread, self._least = 16384, False, -0x3FFFFFFF
        encoder.light.dim(min(self._gain, level))
        encoder.light.spread(self._spread)
        encoder.steps = self._chains[self._spread]

    def _check(self, frame: bytearray, measure: "Any", plan: "Words", sleeper: "Any") -> None:
        load = measure(frame, plan)
        if sleeper:
            load -= sleeper.asleep * self._saving
        if not self._least <= load <= self._room:
            self._search(frame, measure, plan, sleeper)

    def _search(self, frame: bytearray, measure: "Any", plan: "Words", sleeper: "Any") -> None:
        light, full = self._encoder.light, self._encoder.level
        gain, spread = light.gain, self._spread
        fits, exceeds = 0, full + 1
        tries = 0
        while True:
            room = self._room + (sleeper.asleep * self._saving if sleeper else 0)
            lit = measure(frame, plan)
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
            gain = full if gain >= full else gain - (gain >> 6)
            if not fits < gain < exceeds or tries > 2 * _PLAIN_TRIES:
                gain = fits + exceeds >> 1
            light.dim(gain)
            light.spread(spread and gain < full)
            run(frame, self._paintings[spread and gain < full])
        self._gain, self._spread, self._unused = gain, spread, unused
        self.dim(full)


def _share(room: int, gain: int, full: int) -> int:
    """A little over room * gain / full."""
    share = (gain << 10) // full + 1
    return (room >> 10) * share + ((room & 1023) * share >> 10) + 1


def _scaled(gain: int, room: int, lit: int) -> int:
    """gain * room / lit, short of the long integers that would allocate."""
    while lit | room > 0xFFFF:
        lit >>= 3
        room >>= 3
    return gain * room // lit if lit else 16384

"""What a frame draws, and the stage behind `max_ma=`.

Current is counted in units of one colour step at one dimming step, to stay in small integers.
"""

from .. import kernels

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from .._types import Bytes

_UNITS_PER_CHANNEL = 255 * 31
_PLAIN_TRIES = 5


def _lit(power: "Any", encoder: "Any", frame: bytearray) -> int:
    if encoder.part.max_freq:
        return power.weigh(frame, encoder.header_plan)
    return power.total(frame, encoder.plan) * 31


def current_ma(output: "Any") -> float:
    """The datasheet current of the frame that was sent last."""
    output.check()
    encoder, frame = output.encoder, output.frames[output.turn]
    if encoder.lanes > 1:
        frame = bytearray(frame)  # it may still be on its way out
        encoder.stages.transpose(frame)
    part = encoder.part
    asleep = encoder.sleeper.asleep if encoder.sleeper else 0
    awake = encoder.count * encoder.lanes - asleep
    lit = _lit(kernels.load("power"), encoder, frame) * part.channel_ma / _UNITS_PER_CHANNEL
    return lit + awake * part.idle_ma + asleep * part.sleep_ma


class Budget:
    """Measures every frame as encoded, and paints it again at another gain until it fits.

    The search starts from the last frame's gain, so most frames are painted once.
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
        units = _UNITS_PER_CHANNEL / part.channel_ma
        self._room = max(0, int((max_ma * 0.999999 - idle_ma) * units))
        self._saving = int((part.idle_ma - part.sleep_ma) * units)
        self._most_unused = int(max_ma * 0.09 * units)
        self._encoder = encoder
        self._gain = 16384
        self._spread = False
        self._unused = 0
        self._power = kernels.load("power")

    def fit(self, frame: bytearray, pixels: "Bytes") -> None:
        encoder = self._encoder
        full = encoder.level
        gain, spread = min(self._gain, full), self._spread
        fits, exceeds = 0, full + 1
        tries = 0
        while True:
            encoder.paint(frame, pixels, gain, spread and gain < full)
            room = self._room
            if encoder.sleeper:
                room += encoder.sleeper.asleep * self._saving
            lit = _lit(self._power, encoder, frame)
            unused = room - lit
            if unused >= 0 and gain == full:
                gain, spread, unused = 16384, False, 0
                break
            filling = _scaled(gain, room, lit)
            if unused < 0:
                exceeds = gain
                if gain <= fits:  # an interrupt changed the pixels
                    fits = 0
            elif tries:
                if unused <= self._most_unused or (spread and exceeds - gain == 1):
                    break
                fits = gain
            elif filling < full and unused <= min(max(room >> 5, self._unused), self._most_unused):
                break  # near enough: a new gain for every frame would flicker
            else:
                fits = gain
            tries += 1
            # On a dim, even picture one step of every LED can be a tenth of the budget.
            # Then only rounding that varies along the strip can use it up.
            if spread != (tries >= _PLAIN_TRIES):
                spread = not spread
                fits, exceeds = 0, full + 1
            gain = full if filling >= full else filling - (filling >> 6)
            if not fits < gain < exceeds or tries > 2 * _PLAIN_TRIES:
                gain = fits + exceeds >> 1
        self._gain, self._spread, self._unused = gain, spread, unused


def _scaled(gain: int, room: int, lit: int) -> int:
    """gain * room / lit, short of the long integers that would allocate."""
    while lit | room > 0xFFFF:
        lit >>= 3
        room >>= 3
    return gain * room // lit if lit else 16384

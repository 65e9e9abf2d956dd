"""Pure encoders: pixels in, a frame's bytes out. None touches hardware."""

import struct
import sys

from ..support import check_stack, const
from .plain import Dimmer, Shape

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from ..parts import Part
    from .dual_wire import Lamps
    from .options import Options


class Encoder:
    """Holds the pixels and their brightness. Other options bring in `Options`."""

    def __init__(self, part: "Part", count: int, lanes: int, end_frame: "str | None") -> None:
        self.lamps: "Lamps | None" = None
        if part.max_freq:
            from .dual_wire import Lamps

            self.lamps = Lamps(part, count, lanes, end_frame)
        # A single wire carries the colours alone. The transport makes pulses and reset.
        self.shape = self.lamps.shape if self.lamps else Shape(count, lanes, len(part.order))
        self.pixels = memoryview(bytearray(count * lanes * len(part.order)))
        self.part, self.count, self.brightness = part, count, 1.0
        self._dimmer = Dimmer(self.pixels, self.shape, part.order)
        self._options: "Options | None" = None
        self._only_dimmed = lanes == 1 and not self.lamps  # the usual strip, in one test
        self._float = bytearray(4)
        if lanes > 1:
            from .lanes import Lanes

            self._lanes = Lanes(self.shape)

    def encode(self, frame: bytearray) -> int:
        """Fill `frame`. Return the pause that woken lamps need."""
        if self._only_dimmed:
            self._dimmer.paint(frame)
            return 0
        pause_us = 0
        if self._options:
            pause_us = self._options.paint(frame)
        else:
            if self.lamps:
                self.lamps.paint(frame)
            self._dimmer.paint(frame)
        if self.shape.lanes > 1:
            self._lanes.interleave(frame)
        return pause_us

    def new_frame(self) -> bytearray:
        return self.lamps.new_frame() if self.lamps else bytearray(self.shape.size)

    def rehearse(self, frame: bytearray) -> None:
        """CircuitPython's kernels make scratch space on first use: run out of RAM now."""
        if sys.implementation.name == "circuitpython" and not (
            self._options and self._options.auto_sleep
        ):
            self.encode(frame)

    def set_brightness(self, brightness: float) -> None:
        kind = type(brightness)
        if not ((kind is float or kind is int) and 0 <= brightness <= 1):
            from ..support.checks import number

            brightness = number("brightness", brightness, 0, 1)
        self.brightness = brightness
        # The float's own bits give brightness * FULL without allocating.
        bits = self._float
        struct.pack_into("<f", bits, 0, brightness)
        exponent = (bits[3] & 127) << 1 | bits[2] >> 7
        mantissa = (bits[2] | 128) << 8 | bits[1]
        # Rounded up, so that a half step such as 255 * 0.1 goes up as on paper.
        level = -(-mantissa >> 128 - exponent) if exponent > 112 else 0
        (self._options or self._dimmer).dim(level)

    def options(self) -> "Options":
        if not self._options:
            check_stack()
            from .options import Options

            self._options = Options(self.part, self._dimmer, self.lamps)
            self._only_dimmed = False
        return self._options

    def current_ma(self, frame: bytearray) -> float:
        """The datasheet current of the last frame."""
        from .budget import Meter

        if self.shape.lanes > 1:
            frame = self._lanes.taken_apart(frame)
        return Meter(self.part, self.shape).current_ma(frame, self.asleep())

    def recover(self) -> None:
        """Forget what a frame that was cut short taught."""
        if self._options:
            self._options.recover()

    def asleep(self) -> int:
        """The lamps that the last frame left asleep."""
        return self._options.asleep if self._options else 0

    def assume_asleep(self) -> None:
        if self.part.wake_us:
            self.options().sleeper().assume_asleep(0, None)

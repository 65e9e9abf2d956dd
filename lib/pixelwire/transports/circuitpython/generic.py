"""CircuitPython without `rp2pio`: `busio.SPI`, or `neopixel_write` where its timing fits."""

import sys

from ...support.clock import sleep_us
from .. import Transport
from ..spi import Spi
from .pins import find_pin

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..._types import Bus, Pin
    from ...parts import Part

# T0H, T0L, T1H and T1L of `neopixel_write` in ns, from each port's source.
_FIXED_TIMING = {
    "Espressif": (325, 988, 725, 588),
    "nRF52840": (312, 938, 750, 500),
    "nRF52833": (312, 938, 750, 500),
    "MicroChip SAMD51": (300, 936, 688, 548),
    "MicroChip SAME54": (300, 936, 688, 548),
}


def connect(part: "Part", size: int, data: "tuple[Pin, ...]", clock: "Pin", freq: int) -> Transport:
    if len(data) > 1:
        raise ValueError("parallel lanes need an RP2040 or RP2350: make one Strip for each pin")
    pin = find_pin(data[0])
    if freq:
        return BoardSpi(part, size, (pin,), find_pin(clock), freq)
    if _fits(part):
        return NeopixelWrite(part, size, (pin,), clock, freq)
    import board

    # A bus needs a clock pin too, and only the board's own bus has one set aside.
    if pin is getattr(board, "MOSI", None) and hasattr(board, "SCK"):
        return BoardSpi(part, size, (pin,), board.SCK, freq)
    raise ValueError(
        "neopixel_write cannot make the pulses of %s here: use data=board.MOSI,"
        " or pass spi=busio.SPI(a_spare_pin, MOSI=the_data_pin)" % part.name
    )


class BoardSpi(Spi):
    def __init__(
        self, part: "Part", size: int, data: "tuple[Pin, ...]", clock: "Pin", freq: int
    ) -> None:
        if clock is data[0]:
            raise ValueError("the data and the clock each need a pin of their own")
        super().__init__(part, size, data, clock, freq)
        self.pins = self._data, self._clock = find_pin(data[0]), find_pin(clock)

    def claim(self) -> "Bus":
        import busio

        try:
            return busio.SPI(self._clock, MOSI=self._data)
        except (ValueError, RuntimeError) as no_bus:
            if not self.freq:
                raise
            try:
                import bitbangio
            except ImportError:
                raise no_bus
        # No free bus reaches these pins, and a clocked part does not mind an uneven clock.
        return bitbangio.SPI(self._clock, MOSI=self._data)

    def release(self) -> None:
        self.bus.deinit()


class NeopixelWrite(Transport):
    def __init__(
        self, part: "Part", size: int, data: "tuple[Pin, ...]", clock: "Pin", freq: int
    ) -> None:
        from neopixel_write import neopixel_write

        # Blinka has no GPIO numbers to look up.
        self._pin = find_pin(data[0]) if sys.implementation.name == "circuitpython" else data[0]
        self.pins = (getattr(self._pin, "id", self._pin),)  # Blinka's pins cannot be hashed
        self._write = neopixel_write
        self._reset_us, self._owed_us, self._claimed = part.reset_us, 0, False

    def open(self) -> None:
        from digitalio import DigitalInOut

        self._line = DigitalInOut(self._pin)  # type: ignore[arg-type]
        self._claimed = True
        self._line.switch_to_output(value=False)
        sleep_us(self._reset_us)

    def send(self, frame: bytearray) -> None:
        self._owed_us = self._reset_us
        self._write(self._line, frame)
        self.wait()

    def wait(self, pause_us: int = 0) -> None:
        """Between frames a reset is owed only if `send` was cut short."""
        sleep_us(self._owed_us + pause_us)
        self._owed_us = 0

    def close(self) -> None:
        if self._claimed:
            self._line.deinit()
            self._claimed = False


def has_neopixel_write() -> bool:
    try:
        import neopixel_write  # noqa: F401
    except (ImportError, NotImplementedError, RuntimeError):  # Blinka raises the last two
        return False
    return True


def _fits(part: "Part") -> bool:
    timing = _FIXED_TIMING.get(sys.platform)
    if not (timing and has_neopixel_write()):
        return False
    return all(low <= ns <= high for ns, (low, _, high) in zip(timing, part.windows))

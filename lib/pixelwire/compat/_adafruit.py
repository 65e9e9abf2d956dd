"""The interface of Adafruit's `neopixel.NeoPixel`."""

import sys

from .. import transports
from ..transports.circuitpython.generic import NeopixelWrite, has_neopixel_write
from ._pixels import AdafruitPixels
from ._wire import single_wire, timed

TYPE_CHECKING = False
if TYPE_CHECKING:
    from digitalio import DigitalInOut

    from .._types import Bus, Pin
    from ..parts import Part

# Inside the windows of both WS2812B and SK6812, and within 50 ns of Adafruit's on RP2040.
_TIMING = (312, 938, 656, 594)


class NeoPixel(AdafruitPixels):
    """`part` asks for a datasheet's timing, and `spi` puts a bus in place of `pin`.

    With `background`, `show` returns while the frame goes out.
    """

    def __init__(
        self,
        pin: "Pin",
        n: int,
        *,
        bpp: int = 3,
        brightness: float = 1.0,
        auto_write: bool = True,
        pixel_order: "str | tuple[int, ...] | None" = None,
        part: "str | Part | None" = None,
        spi: "Bus | None" = None,
        background: bool = False,
    ) -> None:
        order = pixel_order or ("GRB" if bpp == 3 else "GRBW")
        if isinstance(order, tuple):
            order = "".join(["RGBW"[channel] for channel in order])
        super().__init__(n, byteorder=order, brightness=brightness, auto_write=auto_write)
        self.pin = pin
        wanted = (part or timed(_TIMING), n * len(order), len(order), pin, spi, background)
        # The original's own way to send holds no state machine, and works on any pin.
        may_be_original = not (part or spi or transports.override)
        on_board = sys.implementation.name == "circuitpython"
        if may_be_original and on_board and not background and has_neopixel_write():
            self._wire = single_wire(*wanted, NeopixelWrite)
        else:
            try:
                self._wire = single_wire(*wanted)
            except (ValueError, RuntimeError) as error:
                # With PIO, running out of machines would make that way send nothing, silently.
                out_of_machines = on_board and isinstance(error, RuntimeError)
                if out_of_machines or not (may_be_original and has_neopixel_write()):
                    raise
                self._wire = single_wire(*wanted, NeopixelWrite)  # as on a Raspberry Pi's GPIO 18
        self._power = _switch_on(pin)

    def write(self) -> None:
        self.show()

    def deinit(self) -> None:
        super().deinit()
        if self._power:
            self._power.deinit()
            self._power = None


def _switch_on(pin: "Pin") -> "DigitalInOut | None":
    """Some boards power their own LED through a pin. Returns that pin, driven."""
    try:
        import board
    except (ImportError, NotImplementedError):
        return None
    if pin is None or getattr(board, "NEOPIXEL", None) is not pin:
        return None
    for name, level in (("NEOPIXEL_POWER_INVERTED", False), ("NEOPIXEL_POWER", True)):
        if hasattr(board, name):
            from digitalio import DigitalInOut

            try:
                power = DigitalInOut(getattr(board, name))
            except ValueError:
                break  # the program drives it itself
            power.switch_to_output(value=level)
            return power
    return None

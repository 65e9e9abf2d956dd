"""The strip: pixels, with the calls that show them and the options that shape them."""

import struct

from .pixels import Pixels, load

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from ._types import Connect, Pin
    from .output import Output
    from .parts import Part


class _Option:
    """An attribute that the `options` module checks and applies."""

    def __init__(self, name: str) -> None:
        self.name = name

    def __get__(self, strip: "Any", _: object = None) -> "Any":
        return load("options").read(strip._encoder, self.name) if strip is not None else self

    def __set__(self, strip: "Any", value: "Any") -> None:
        load("options").change(strip._encoder, self.name, value)


class Strip(Pixels):
    """`count` LEDs of one part on each data pin. docs/strip.md describes every option."""

    part: "Part"
    lanes: int
    _output: "Output"
    _encoder: "Any"
    _float: bytearray

    def __init__(
        self,
        part: "str | Part",
        count: int,
        data: "Pin" = None,
        clock: "Pin" = None,
        *,
        brightness: float = 1.0,
        auto_write: bool = False,
        freq: "int | None" = None,
        end_frame: "str | int | None" = None,
        spi: "Any" = None,
        transport: "Connect | None" = None,
        **options: "Any",
    ) -> None:
        from .setup import build

        build(self, part, count, data, clock, brightness, freq, end_frame, spi, transport, options)
        self.auto_write = auto_write

    # Again here: failing to find it in this class would cost a sixth of the call.
    __setitem__ = Pixels.__setitem__

    gamma = _Option("gamma")
    white_balance = _Option("white_balance")
    max_ma = _Option("max_ma")
    hd = _Option("hd")
    dither = _Option("dither")
    auto_sleep = _Option("auto_sleep")
    order = _Option("order")

    @property
    def brightness(self) -> float:
        return self._brightness

    @brightness.setter
    def brightness(self, value: float) -> None:
        if not ((isinstance(value, float) or isinstance(value, int)) and 0 <= value <= 1):
            load("options").check_number("brightness", value, 0, 1)
        # The float's own bits give value * 16384 with no arithmetic, so a fade allocates nothing.
        bits = self._float
        struct.pack_into("<f", bits, 0, value)
        shift = 128 - (bits[3] << 1 & 255 | bits[2] >> 7)
        # Rounded up, so that a half step such as 255 * 0.1 goes up as it does on paper.
        self._encoder.dim(-(-((bits[2] | 128) << 8 | bits[1]) >> shift) if shift < 16 else 0)
        self._brightness = value
        if self._layout[5]:
            self.show()

    def show(self) -> None:
        """Snapshot the pixels and start the frame. Blocks only while the last is being read."""
        while self._output.start():
            pass

    async def ashow(self) -> None:
        """Show the pixels, and let other tasks run until the LEDs have them."""
        import asyncio

        more = 1
        while more or self.busy:
            if more and not self.busy:
                more = self._output.start()
            await asyncio.sleep(0)

    @property
    def busy(self) -> bool:
        """Whether a frame or its reset is still on the wire."""
        return bool(self._output.frames) and self._output.transport.busy()

    def wait(self) -> None:
        """Block until the LEDs have the last frame."""
        self._output.wait()

    def set_dimming(self, level: int, start: int = 0, stop: "int | None" = None) -> None:
        """Set the 5-bit current field of dual-wire LEDs, for the next frame."""
        load("lamps").set_dimming(self, level, start, stop)

    def sleep(self, start: int = 0, stop: "int | None" = None) -> None:
        """Put lamps to sleep now. They stay asleep until they are woken."""
        load("lamps").sleep(self, start, stop)

    def wake(self, start: int = 0, stop: "int | None" = None) -> None:
        """Wake lamps now, keep the pause that they need, and restore their colours."""
        load("lamps").wake(self, start, stop)

    @property
    def current_ma(self) -> float:
        """The datasheet current of the last frame, idle current included."""
        return load("encode.budget").current_ma(self._output)

    def deinit(self) -> None:
        """Let the frame in flight finish, then give the hardware back with the lines low."""
        output = self._output
        if output.frames:
            output.wait()
            output.transport.close()
            output.release()

    def __enter__(self) -> "Strip":
        return self

    def __exit__(self, *_: object) -> None:
        self.deinit()

    def __repr__(self) -> str:
        return "<Strip of %d %s>" % (self.n, self.part.name)

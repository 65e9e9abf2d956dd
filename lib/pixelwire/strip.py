"""The strip: its pixels, its two outgoing frames, and the calls that send them."""

import sys

from .pixels import Pixels

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from ._types import Connect, Pin
    from .part import Part

# The strip on each pin. DMA holds only addresses, so this also keeps a dropped strip's frames alive.
_holders: "dict[Any, Any]" = {}


def _load(name: str) -> "Any":
    """A module that a plain strip never needs."""
    return __import__("pixelwire." + name, None, None, ("",))


def _option(name: str) -> "Any":
    return property(
        lambda self: _load("options").read(self._encoder, name),
        lambda self, value: _load("options").change(self._encoder, name, value),
    )


class Strip(Pixels):
    """`count` LEDs of one part on each data pin. docs/strip.md describes every option."""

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
        loaded = list(sys.modules)
        try:
            setup = _load("setup")
            self._encoder, self._transport, pixels, self._frames = setup.build(
                part, count, data, clock, freq, end_frame, spi, transport, options
            )
            self.part = self._encoder.part
            self.lanes = self._encoder.lanes
            super().__init__(memoryview(pixels), len(self.part.order))
            self._turn = -1  # which frame was sent last
            self._waking = 0
            self._showing = False
            self.brightness = brightness
            self.auto_write = auto_write
            setup.take_over(self, _holders)
        finally:
            _unload(loaded)

    gamma = _option("gamma")
    white_balance = _option("white_balance")
    max_ma = _option("max_ma")
    hd = _option("hd")
    dither = _option("dither")
    auto_sleep = _option("auto_sleep")
    order = _option("order")

    @property
    def brightness(self) -> float:
        return self._brightness

    @brightness.setter
    def brightness(self, value: float) -> None:
        if not isinstance(value, (int, float)):
            raise TypeError("brightness is a number from 0 to 1, not %r" % (value,))
        if not 0 <= value <= 1:
            raise ValueError("brightness runs from 0 to 1, not %r" % value)
        self._encoder.light.dim(value)
        self._brightness = value
        if self._layout[5]:
            self.show()

    def show(self) -> None:
        """Snapshot the pixels and start the frame. Blocks only while an earlier one is being read."""
        while self._start():
            pass

    async def ashow(self) -> None:
        """Show the pixels, and let other tasks run until the LEDs have them."""
        import asyncio

        more = True
        while more or self.busy:
            if more and not self.busy:
                more = self._start()
            await asyncio.sleep(0)

    @property
    def busy(self) -> bool:
        """Whether a frame or its reset is still on the wire."""
        return bool(self._frames) and self._transport.busy()

    def wait(self) -> None:
        """Block until the LEDs have the last frame."""
        if self._frames:
            self._transport.wait()

    def set_dimming(self, level: int, start: int = 0, stop: "int | None" = None) -> None:
        """Set the 5-bit current field of dual-wire LEDs, for the next frame."""
        _load("lamps").set_dimming(self, level, start, stop)

    def sleep(self, start: int = 0, stop: "int | None" = None) -> None:
        """Put lamps to sleep now. They stay asleep until they are woken."""
        _load("lamps").sleep(self, start, stop)

    def wake(self, start: int = 0, stop: "int | None" = None) -> None:
        """Wake lamps now, keep the pause that they need, and restore their colours."""
        _load("lamps").wake(self, start, stop)

    @property
    def current_ma(self) -> float:
        """The datasheet current of the last frame, idle current included."""
        self._check()
        return _load("encode.budget").current_ma(self._encoder, self._frames[self._turn])

    def deinit(self) -> None:
        """Let the frame in flight finish, then give the hardware back with the lines low."""
        if self._frames:
            self._transport.wait(self._waking and self.part.wake_us)
            self._transport.close()
            self._retire()

    def __enter__(self) -> "Strip":
        return self

    def __exit__(self, *_: object) -> None:
        self.deinit()

    def __repr__(self) -> str:
        return "<Strip of %d %s>" % (self.n, self.part.name)

    def _retire(self) -> None:
        self._frames = ()
        sleeper = self._encoder.sleeper
        for pin in self._transport.pins:
            del _holders[pin]
            if sleeper and sleeper.asleep:
                _holders[pin] = None  # tells the next strip here that it has lamps to wake

    def _check(self) -> None:
        if not self._frames:
            raise ValueError("this strip is closed: by deinit(), or by a newer Strip on its pins")

    def _start(self) -> int:
        """Send one frame. Nonzero means that it woke lamps, and that another must follow."""
        if self._showing:
            return 0  # a timer's callback has interrupted a show, which will finish the job
        self._check()
        self._showing = True
        try:
            if self._waking:
                self._transport.wait(self.part.wake_us)
            turn = self._turn + 1 & 1
            frame = self._frames[turn]
            self._waking = self._encoder.encode(frame, self._buf)
            self._transport.send(frame)
            self._turn = turn
        finally:
            self._showing = False
        return self._waking


def _unload(keep: "list[str]") -> None:
    """Give back the RAM of the modules that only a constructor needs."""
    for name in ("setup", "parts", "pio", "transports.rp2_setup"):
        name = "pixelwire." + name
        if name not in keep and name in sys.modules and sys.implementation.name != "cpython":
            package, name = name.rsplit(".", 1)
            del sys.modules[package + "." + name]
            delattr(sys.modules[package], name)

"""The strip: pixels, with the calls that show them and the options that shape them.

The way of a frame: `Strip.show` calls `Output.send` (output/__init__.py), which has
`Encoder.encode` (encode/__init__.py) write the wire's bytes into a spare frame, and hands that to
`Transport.send` (transports/; output/wiring.py picks the platform's).
"""

from .encode import Encoder
from .output import Output
from .output.wiring import Wiring
from .pixels import Pixels
from .support import MOST_LEDS, check_stack, const

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from ._types import Balance, Bus, Pin
    from .parts import Part
    from .transports import Connect


class _Option:
    """An attribute that the encoder's `Options` (encode/options.py) holds, checks and applies."""

    def __init__(self, name: str) -> None:
        self._name = name

    def __get__(self, strip: "Strip | None", _class: object = None) -> object:
        return self if strip is None else getattr(strip._encoder.options(), self._name)

    def __set__(self, strip: "Strip", value: object) -> None:
        options = strip._encoder.options()
        try:
            getattr(options, "set_" + self._name)(value)
        except BaseException:
            options.relight()  # by the old value or the new, whichever it was left with
            raise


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
        gamma: float = 1.0,
        white_balance: "Balance" = None,
        order: "str | None" = None,
        hd: bool = False,
        dither: bool = False,
        max_ma: "float | None" = None,
        auto_sleep: bool = False,
        auto_write: bool = False,
        background: "bool | None" = None,
        freq: "float | None" = None,
        end_frame: "str | int | None" = None,
        spi: "Bus | None" = None,
        transport: "Connect | None" = None,
    ) -> None:
        check_stack()
        if type(count) is not int or count < 1:
            from .output.checks import check_count

            count = check_count(count)
        wiring = Wiring(part, data, clock, freq, spi, transport, background)
        self.part, self.lanes = wiring.part, wiring.lanes
        if end_frame is not None:
            from .output.checks import check_end_frame

            end_frame = check_end_frame(self.part, end_frame)
        try:
            if count * self.lanes > MOST_LEDS:
                raise MemoryError
            self._encoder = encoder = Encoder(self.part, count, self.lanes, end_frame)
            super().__init__(encoder.pixels, len(self.part.order))
            self.brightness = brightness
            if gamma != 1 or hd or dither or not (order is white_balance is max_ma is None):
                self.order, self.gamma, self.white_balance = order, gamma, white_balance
                self.hd, self.dither, self.max_ma = hd, dither, max_ma
            if auto_sleep:
                self.auto_sleep = True
            self.auto_write = bool(auto_write)
            # Last, because it takes the pins over from any older strip.
            self._output = Output(encoder, wiring.connect(encoder.shape.size), wiring.blocking)
        except MemoryError:
            leds = count * self.lanes
            raise ValueError("not enough RAM for %d LEDs, at 9 to 13 bytes each; use fewer" % leds)

    # Again here: failing to find them in this class would cost a sixth of the call.
    __getitem__ = Pixels.__getitem__
    __setitem__ = Pixels.__setitem__

    def show(self) -> None:
        """Snapshot the pixels and start the frame. Blocks only while the last is being read."""
        if self.on_show or self.lent:
            self.before_show()
        while self._output.send():
            pass  # a frame that wakes lamps, or an interrupt's show(), needs another after it

    async def ashow(self) -> None:
        """Show the pixels, and let other tasks run until the LEDs have them."""
        import asyncio

        self.before_show()
        more = True
        while more or self.busy:
            if more and not self.busy:
                more = self._output.send()
            await asyncio.sleep(0)

    @property
    def busy(self) -> bool:
        """Whether a frame or its reset is still on the wire."""
        return self._output.busy()

    def wait(self) -> None:
        """Block until the LEDs have the last frame."""
        self._output.wait()

    def deinit(self) -> None:
        """Let the frame in flight finish, then give the hardware back with the lines low."""
        self._output.close()

    @property
    def closed(self) -> bool:
        """Whether `deinit()` or a newer strip has taken the pins."""
        return self._output.closed

    def set_dimming(self, level: int, start: int = 0, stop: "int | None" = None) -> None:
        """Set the 5-bit current field of dual-wire LEDs, for the next frame."""
        from .encode.sleep import set_dimming

        set_dimming(self.part, self._encoder.lamps, level, start, stop)
        if self.auto_write:
            self.show()

    def sleep(self, start: int = 0, stop: "int | None" = None) -> None:
        """Put lamps to sleep now. They stay asleep until they are woken."""
        self._output.check()
        self._encoder.options().sleeper().sleep(start, stop)
        self.show()

    def wake(self, start: int = 0, stop: "int | None" = None) -> None:
        """Wake lamps now, keep the pause that they need, and restore their colours."""
        self._output.check()
        sleeper = self._encoder.options().sleeper()
        if not self._output.has_sent:
            sleeper.assume_asleep(start, stop)  # lamps stay asleep while the board restarts
        sleeper.wake(start, stop)
        self.show()

    @property
    def current_ma(self) -> float:
        """The datasheet current of the last frame, idle current included."""
        self._output.check()
        return self._encoder.current_ma(self._output.last)

    @property
    def brightness(self) -> float:
        return self._encoder.brightness

    @brightness.setter
    def brightness(self, value: float) -> None:
        try:
            self._encoder.set_brightness(value)
        except BaseException:
            self._encoder.set_brightness(self.brightness)  # as for an `_Option`
            raise
        if self.auto_write:
            self.show()

    gamma = _Option("gamma")
    white_balance = _Option("white_balance")
    order = _Option("order")
    hd = _Option("hd")
    dither = _Option("dither")
    max_ma = _Option("max_ma")
    auto_sleep = _Option("auto_sleep")

    def __setattr__(self, name: str, value: object) -> None:
        if hasattr(self, "_output") and not hasattr(self, name):
            from .output.checks import check_attribute

            check_attribute(name)
        object.__setattr__(self, name, value)

    def __enter__(self) -> "Strip":
        return self

    def __exit__(self, *_: object) -> None:
        self.deinit()

    def __repr__(self) -> str:
        return "<Strip of %d %s>" % (self.n, self.part.name)

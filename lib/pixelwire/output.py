"""The two outgoing frames: one is encoded while the transport reads the other."""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from .encode import Encoder
    from .transports import Transport

# The output on each pin. DMA holds only addresses, so this also keeps the frames of a dropped
# strip alive. None marks a pin whose lamps were left asleep.
holders: "dict[Any, Any]" = {}


class Output:
    """Kept apart from `Strip`, whose properties make every attribute store four times slower."""

    transport: "Transport"

    def __init__(self, encoder: "Encoder", pixels: memoryview) -> None:
        self.encoder = encoder
        self.pixels = pixels
        self.frames: "Any" = (encoder.new_frame(), encoder.new_frame())
        self.turn = -1  # which frame was sent last
        self.waking = 0
        self.active = False

    def start(self) -> int:
        """Send one frame. Nonzero means that it woke lamps, and that another must follow."""
        if self.active:
            return 0  # a timer's callback has interrupted a show, which will finish the job
        if self.waking or not self.frames:
            self.check()
            self.wait()
        encoder = self.encoder
        frame = self.frames[self.turn + 1 & 1]
        try:
            self.active = True
            if encoder.stages:
                self.waking = encoder.stages.encode(frame, self.pixels)
            else:
                encoder.paint(frame, self.pixels, encoder.level, False)
            self.transport.send(frame)
            self.turn = self.turn + 1 & 1
        finally:
            self.active = False
        return self.waking

    def check(self) -> None:
        if not self.frames:
            raise ValueError("this strip is closed: by deinit(), or by a newer Strip on its pins")

    def wait(self) -> None:
        if self.frames:
            self.transport.wait(self.waking and self.encoder.part.wake_us)

    def release(self) -> None:
        """Give up the pins, once the transport is closed."""
        self.frames = ()
        sleeper = self.encoder.sleeper
        for pin in self.transport.pins:
            del holders[pin]
            if sleeper and sleeper.asleep:
                holders[pin] = None

"""The two outgoing frames: one is encoded while the transport reads the other."""

from .encode import run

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

    def __init__(self, encoder: "Encoder") -> None:
        self.encoder = encoder
        self.frames: "Any" = [encoder.new_frame(), encoder.new_frame()]  # the next, the last
        self.active = False

    def start(self) -> int:
        """Send one frame. Nonzero means that it woke lamps, and that another must follow.

        With one more local, MicroPython would keep them on the heap, which is slow.
        """
        if self.active:
            return 0  # a timer's callback has interrupted a show, which will finish the job
        if self.encoder.waking or not self.frames:
            self.check()
            self.wait()
        try:
            self.active = True
            run(self.frames[0], self.encoder.steps)
            self.transport.send(self.frames[0])
            self.frames.reverse()
        finally:
            self.active = False
        return self.encoder.waking

    def check(self) -> None:
        if not self.frames:
            raise ValueError("this strip is closed: by deinit(), or by a newer Strip on its pins")

    def wait(self) -> None:
        if self.frames:
            self.transport.wait(self.encoder.waking and self.encoder.part.wake_us)

    def release(self) -> None:
        """Give up the pins, once the transport is closed."""
        self.frames = ()
        sleeper = self.encoder.sleeper
        for pin in self.transport.pins:
            del holders[pin]
            if sleeper and sleeper.asleep:
                holders[pin] = None

"""Transports put a frame's bytes on the wire. They know nothing of pixels or colour.

Each platform here offers `connect(part, size, data, clock, freq)`, which checks its arguments,
touches no hardware and returns a `Transport`:

    size   bytes in every frame
    data   a tuple of pins, one per lane
    clock  the clock pin, or None
    freq   the fastest that a dual-wire clock may run, in Hz; 0 for a single-wire part

On one lane a frame is the wire's bytes. On 2 to 8 it is one byte per bit time, and on 9 to 16
one little-endian halfword, with lane k in bit k.
"""

from ..support import const

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Callable

    from .._types import Pin
    from ..parts import Part

    Connect = Callable[[Part, int, tuple[Pin, ...], Pin, int], "Transport"]

# Stands in for the platform's own `connect` when set; the simulator does so.
override: "Connect | None" = None


class Transport:
    """The contract. A transport whose `send` blocks needs neither `busy` nor `wait`."""

    # What it occupies. A new strip that shares any of these takes over from the older one.
    pins: "tuple[object, ...]" = ()

    def open(self) -> None:
        """Claim the hardware and drive the lines low. If this raises, `close` is called."""

    def send(self, frame: bytearray) -> None:
        """Start `frame` once the one before has been read, with a reset between the two.

        The caller leaves `frame` alone until the next `send` has returned.
        """
        raise NotImplementedError

    def busy(self) -> bool:
        """Whether a frame or its reset is still on the wire. It must not say so for ever."""
        return False

    def wait(self, pause_us: int = 0) -> None:
        """Block until the wire is idle, and then for `pause_us` more."""
        while self.busy():
            pass
        if pause_us:
            from ..support.clock import sleep_us

            sleep_us(pause_us)

    def close(self) -> None:
        """Give the hardware back and leave the lines low. `open` may follow.

        It also follows an `open` or a `close` that raised, and then frees what is still held.
        """

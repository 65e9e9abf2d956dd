"""The two outgoing frames: one is encoded while the transport reads the other."""

from ..support import const

try:
    from _thread import allocate_lock, get_ident
except ImportError:
    from .no_threads import allocate_lock, get_ident  # type: ignore[assignment]

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from .._types import FrameSource
    from ..transports import Transport

# The output on each pin. DMA holds only addresses, so this also keeps the frames of a dropped
# strip alive. A closed output stays here if it left lamps asleep, so that the next can wake them.
holders: "dict[object, Output]" = {}


class Output:
    """Opens a transport, and closes older outputs on its pins. On failure those stay open.

    Threads take turns to send. An interrupt cannot wait for the code that it has interrupted, so
    its `send` or `close` is left owing, and that code does it afterwards.
    """

    def __init__(self, source: "FrameSource", transport: "Transport", blocking: bool) -> None:
        self.source, self.transport, self._blocking = source, transport, blocking
        self._next, self.last = source.new_frame(), source.new_frame()
        self._turn = allocate_lock()
        self._sending = {get_ident(): False}  # by thread
        self.closed = self.has_sent = self._show_owed = self._close_owed = False
        self._pause_us = 0  # after a frame that wakes lamps, before the one that lights them
        source.rehearse(self._next)
        older = set(filter(None, map(holders.get, transport.pins)))
        if older:
            from .handover import take_over

            take_over(self, older)
        else:
            transport.open()
        for pin in transport.pins:
            holders[pin] = self

    def send(self) -> bool:
        """Send one frame, and say whether another must follow it."""
        thread = get_ident()
        if self._sending.get(thread):
            self._show_owed = True
            return False
        try:
            self._sending[thread] = True
            self._send_in_turn()
        finally:
            self._sending[thread] = False
        if self._show_owed or self._pause_us:
            return True
        if self._blocking:
            self.wait()
        if self._close_owed:
            self.close()
        return False

    def _send_in_turn(self) -> None:
        """Apart from `send`, because both blocks in one function would put it on the slow heap."""
        with self._turn:
            # An owed frame waits first too, so a fast timer has little time to owe yet another.
            if self.closed or self._pause_us or self._show_owed:
                self.check()
                self.wait()
            self._show_owed = False
            self._pause_us = self.source.encode(self._next)
            self.transport.send(self._next)
            self._next, self.last, self.has_sent = self.last, self._next, True

    def busy(self) -> bool:
        return not self.closed and self.transport.busy()

    def wait(self) -> None:
        if not self.closed:
            self.transport.wait(self._pause_us)

    def check(self) -> None:
        if self.closed:
            raise ValueError("this strip is closed: by deinit(), or by a newer Strip on its pins")

    def interrupted(self) -> bool:
        """Whether the caller is an interrupt that has come in the middle of `send`."""
        return self._sending.get(get_ident(), False)

    def close(self) -> None:
        self._close_owed = self.interrupted()
        if not (self._close_owed or self.closed):
            self.stop()
            self.release()

    def stop(self) -> None:
        """The half of `close` that can be undone."""
        self.closed = True  # first, so that nothing starts another frame
        while True in self._sending.values():
            pass  # another thread's frame
        try:
            self.transport.wait(self._pause_us)
        except RuntimeError:
            pass  # other code has taken what the last frame needed
        self.transport.close()

    def release(self) -> None:
        self._next = self.last = bytearray()
        for pin in () if self.source.asleep() else self.transport.pins:
            del holders[pin]

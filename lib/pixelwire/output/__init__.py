"""The two outgoing frames: one is encoded while the transport reads the other."""

try:
    from _thread import allocate_lock, get_ident
except ImportError:
    from .no_threads import allocate_lock, get_ident  # type: ignore[assignment]

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .._types import Source
    from ..transports import Transport

# The output on each pin. DMA holds only addresses, so this also keeps the frames of a dropped
# strip alive.
holders: "dict[object, Output]" = {}
# The pins of closed outputs whose lamps were left asleep.
_left_asleep: "set[object]" = set()


class Output:
    """Opens a transport, and closes older outputs on its pins. On failure those stay open.

    Threads take turns to send. An interrupt cannot wait for the code that it has interrupted, so
    its `send` or `close` is left owing, and that code does it afterwards.
    """

    def __init__(self, source: "Source", transport: "Transport", blocking: bool) -> None:
        self.source, self._transport, self._blocking = source, transport, blocking
        self._next, self._last = source.new_frame(), source.new_frame()
        self._turn = allocate_lock()
        self._sending = {get_ident(): False}  # by thread
        self.closed = self.has_sent = self._show_owed = self._close_owed = False
        self._pause_us = 0  # after a frame that wakes lamps, before the one that lights them
        source.rehearse(self._next)
        self._take_over()

    def send(self) -> bool:
        """Send one frame, and say whether another must follow it."""
        thread = get_ident()
        if self._sending.get(thread):
            self._show_owed = True
            return False
        try:
            self._sending[thread] = True
            self._turn.acquire()
            # An owed frame waits first too, so a fast timer has little time to owe yet another.
            if self.closed or self._pause_us or self._show_owed:
                self.check()
                self.wait()
            self._show_owed = False
            self._pause_us = self.source.encode(self._next)
            self._transport.send(self._next)
            self._next, self._last, self.has_sent = self._last, self._next, True
        except BaseException:  # `finally` would take this function's locals to the slow heap
            self._turn.release()
            self._sending[thread] = False
            raise
        self._turn.release()
        self._sending[thread] = False
        if self._show_owed or self._pause_us:
            return True
        if self._blocking:
            self.wait()
        if self._close_owed:
            self.close()
        return False

    def busy(self) -> bool:
        return not self.closed and self._transport.busy()

    def wait(self) -> None:
        if not self.closed:
            self._transport.wait(self._pause_us)

    def last_frame(self) -> bytearray:
        self.check()
        return self._last

    def check(self) -> None:
        if self.closed:
            raise ValueError("this strip is closed: by deinit(), or by a newer Strip on its pins")

    def close(self) -> None:
        self._close_owed = bool(self._sending.get(get_ident()))
        if not (self._close_owed or self.closed):
            self._stop()
            self._release()

    def _take_over(self) -> None:
        pins = self._transport.pins
        older = {holders[pin] for pin in pins if pin in holders}
        for old in older:
            if old._sending.get(get_ident()):
                raise RuntimeError("an interrupt cannot take the pins of a strip in its show()")
        for old in older:
            old._stop()
        try:
            self._transport.open()
        except Exception:
            for old in older:
                old._transport.open()
                old.closed = False
            raise
        for old in older:
            old._release()
        for pin in pins:
            holders[pin] = self
        if _left_asleep.intersection(pins):
            _left_asleep.difference_update(pins)
            self.source.assume_asleep()

    def _stop(self) -> None:
        self.closed = True  # first, so that nothing starts another frame
        while True in self._sending.values():
            pass  # another thread's frame
        try:
            self._transport.wait(self._pause_us)
        except RuntimeError:
            pass  # other code has taken what the last frame needed
        self._transport.close()

    def _release(self) -> None:
        self._next = self._last = bytearray()
        for pin in self._transport.pins:
            del holders[pin]
        if self.source.asleep():
            _left_asleep.update(self._transport.pins)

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

# The states of an output. Ctrl-C or a lack of RAM can leave it at _AJAR or _SENDING.
_SHUT = const(0)
_AJAR = const(1)  # the transport may hold some of its hardware
_OPENED = const(2)
_SENDING = const(3)
_SENT = const(4)

# The output on each pin. DMA holds only addresses, so this also keeps the frames of a dropped
# strip alive. A closed output stays here if it left lamps asleep, so that the next can wake them.
holders: "dict[object, Output]" = {}


def finish_frames() -> None:
    """Wait for every frame in flight. A write to flash cuts DMA off from a frame in PSRAM."""
    for output in holders.values():
        output.wait()


class Output:
    """Opens a transport, and closes older outputs on its pins. On failure those stay open.

    Threads take turns to send. An interrupt cannot wait for the code that it has interrupted, so
    its `send` or `close` is left owing, and that code does it afterwards. A call that an
    exception cuts short is mended by the next one.
    """

    def __init__(self, source: "FrameSource", transport: "Transport", blocking: bool) -> None:
        self.source, self.transport, self._blocking = source, transport, blocking
        self._next, self.last = source.new_frame(), source.new_frame()
        self._turn = allocate_lock()
        self._sending = {get_ident(): False}  # by thread
        self._senders = self._sending.values()  # made now, since `stop` may find no RAM
        self.closed = self.has_sent = self._show_owed = self._close_owed = False
        self._state = _SHUT
        self._pause_us = 0  # after a frame that wakes lamps, before the one that lights them
        source.rehearse(self._next)
        older = set(filter(None, map(holders.get, transport.pins)))
        try:
            if older:
                from .handover import take_over

                take_over(self, older)
            self.open()
            for pin in transport.pins:
                holders[pin] = self
            return  # leaving by the end is a jump, at which Ctrl-C would find no handler
        except BaseException as error:
            try:
                self.close()
                for old in older:
                    old.open()
            finally:
                raise error

    def open(self) -> None:
        """Claim the hardware, unless that is done or the output is closed."""
        if self._state < _OPENED and not self.closed:
            self._shut()
            self._state = _AJAR
            self.transport.open()
            self._state = _OPENED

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
            if self._state != _SENT or self.closed or self._pause_us or self._show_owed:
                self.check()
                self.open()
                self._settle()
                self._show_owed, self.has_sent = False, True
            self._state = _SENDING
            frame = self._next
            self._pause_us = self.source.encode(frame)
            self.transport.send(frame)
            self._next, self.last = self.last, frame
            self._state = _SENT

    def _settle(self) -> None:
        """Wait for the wire. Of a frame that was cut short, nobody knows whether it went out."""
        if self._state == _SENDING:
            self.source.recover()
        self.transport.wait(self._pause_us)

    def busy(self) -> bool:
        return not self.closed and self._state >= _OPENED and self.transport.busy()

    def wait(self) -> None:
        if not self.closed and self._state >= _OPENED:
            self.transport.wait(self._pause_us)

    def check(self) -> None:
        if self.closed:
            raise ValueError("this strip is closed: by deinit(), or by a newer Strip on its pins")

    def interrupted(self) -> bool:
        """Whether the caller is an interrupt that has come in the middle of `send`."""
        return self._sending.get(get_ident(), False)

    def close(self) -> None:
        self._close_owed = self.interrupted()
        if not self._close_owed:
            try:
                self.stop()
            finally:
                self.stop()  # what is left of it, if Ctrl-C came
                self.release()

    def stop(self) -> None:
        """The half of `close` that can be undone."""
        self.closed = True  # first, so that nothing starts another frame
        while True in self._senders:
            pass  # another thread's frame
        try:
            if self._state >= _OPENED:
                self._settle()
        except RuntimeError:
            pass  # other code has taken what the last frame needed
        self._shut()

    def _shut(self) -> None:
        if self._state != _SHUT:
            self._state = _AJAR
            self.transport.close()
            self._state = _SHUT

    def release(self) -> None:
        for pin in () if self.source.asleep() else self.transport.pins:
            if holders.get(pin) is self:
                del holders[pin]
        self._next = self.last = bytearray()

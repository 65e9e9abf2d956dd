"""One client's socket, with what has come from it and what is still to go. It never waits."""

import errno

from ..support import const
from ..support.clock import ticks_ms, ticks_since
from ..support.sockets import Inbox

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Iterable, Iterator

    from .._types import Socket
    from .lwip import Lwip

PATIENCE_MS = 5000  # for a request to arrive, and for each piece of its reply to be taken
PIECE = 800  # bytes, which fill one of a Pico W's packets
_WOULD_WAIT = (errno.EAGAIN, errno.ETIMEDOUT, 10035)  # the last is Windows's


class Connection:
    """Its methods raise OSError once the client has gone."""

    def __init__(self, socket: "Socket", peer: str, lwip: "Lwip | None") -> None:
        socket.setblocking(False)
        self._socket, self._inbox, self.peer, self._lwip = socket, Inbox(socket), peer, lwip
        self.received = b""
        self.ended = False  # whether the client has said all that it will
        self.opened = self.heard = self.moved = ticks_ms()
        self._out = b""
        self._pieces: "Iterator[bytes] | None" = None
        self._unanswered = 0  # bytes sent since the client was last heard

    def receive(self) -> bool:
        """Take one more piece, and say whether there was one."""
        try:
            data = None if self.ended else self._inbox.receive(PIECE)
        except OSError as error:
            if error.args[0] not in _WOULD_WAIT:
                raise
            data = None
        if data is not None:
            self.received += data
            self.ended, self.heard, self._unanswered = not data, ticks_ms(), 0
        return bool(data)

    def take(self, size: int) -> bytes:
        taken, self.received = self.received[:size], self.received[size:]
        return taken

    def send(self, pieces: "Iterable[bytes]") -> None:
        """Only when it is not `sending`."""
        self._pieces, self.moved = iter(pieces), ticks_ms()
        self.flush()

    def sending(self) -> bool:
        return bool(self._out) or self._pieces is not None

    def flush(self) -> None:
        while self.sending():
            while self._pieces is not None and len(self._out) < PIECE:
                try:
                    self._out += next(self._pieces)
                except StopIteration:
                    self._pieces = None
            if self._out and not self._send_piece():
                if ticks_since(self.moved, ticks_ms()) > PATIENCE_MS:
                    raise OSError(errno.ETIMEDOUT)
                return

    def close(self) -> None:
        try:
            self._socket.close()
        except OSError:
            pass  # it is gone already

    def _send_piece(self) -> bool:
        if self._lwip and not self._lwip.has_room(self._unanswered):
            return False
        try:
            sent = self._socket.send(self._out[:PIECE])
        except OSError as error:
            if error.args[0] not in _WOULD_WAIT:
                raise
            return False
        if sent:
            self._out, self.moved = self._out[sent:], ticks_ms()
            self._unanswered += sent
        return bool(sent)

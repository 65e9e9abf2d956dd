"""One client's socket, with what has come from it and what is still to go. It never waits."""

import errno
import os

from ..support import const
from ..support.clock import ticks_ms, ticks_since
from ..support.sockets import Inbox

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Sequence
    from socket import socket as Socket

    from .lwip import Lwip

    Part = bytes | memoryview | str  # a file's path, which stays on flash until its turn

PATIENCE_MS = 5000  # for a request to arrive, and for each piece of its reply to be taken
_PIECE = const(800)  # bytes, which fill one of a Pico W's packets
_CRUMB = const(60)
_FILE_SIZE = const(6)  # its place in `os.stat`
_WOULD_WAIT = (errno.EAGAIN, errno.ETIMEDOUT, 10035)  # the last is Windows's

_packet = memoryview(bytearray(_PIECE))  # one for all, so that sending needs no more RAM


def size_of(part: "Part") -> int:
    return int(os.stat(part)[_FILE_SIZE]) if isinstance(part, str) else len(part)


class Connection:
    """Its methods raise OSError once the client has gone."""

    def __init__(self, socket: "Socket", peer: str, lwip: "Lwip | None") -> None:
        socket.setblocking(False)
        self._socket, self._inbox, self.peer, self._lwip = socket, Inbox(socket), peer, lwip
        self.received = b""
        self.ended = False  # whether the client has said all that it will
        self.opened = self.moved = ticks_ms()
        self._parts: "list[tuple[Part, int]]" = []  # each with its size
        self._sent = 0  # of the first
        self.unanswered = 0  # bytes given to `send` since the client last showed that it reads

    def receive(self) -> bool:
        """Take one more piece, and say whether there was one."""
        try:
            data = None if self.ended else self._piece()
        except OSError as error:
            if error.args[0] not in _WOULD_WAIT:
                raise
            data = None
        if data is not None:
            self.received += data
            self.ended = not data
        return bool(data)

    def take(self, size: int) -> bytes:
        taken, self.received = self.received[:size], self.received[size:]
        return taken

    def send(self, parts: "Sequence[Part]") -> None:
        if not self._parts:
            self.moved = ticks_ms()
        sized = [(part, size_of(part)) for part in parts if part]
        self._parts += sized
        self.unanswered += sum([size for _, size in sized])
        try:
            self.flush()
        except MemoryError:
            pass  # the server flushes again, once it has made room

    def sending(self) -> bool:
        return bool(self._parts)

    def flush(self) -> None:
        while self._parts and self._send_packet():
            self.moved = ticks_ms()
        if self._parts and ticks_since(self.moved, ticks_ms()) > PATIENCE_MS:
            raise OSError(errno.ETIMEDOUT)

    def close(self) -> None:
        try:
            self._socket.close()
        except OSError:
            pass  # it is gone already

    def _piece(self) -> "bytes | None":
        """A socket takes its RAM before it reads, so a failure has lost nothing."""
        try:
            return self._inbox.receive(_PIECE)
        except MemoryError:
            return self._inbox.receive(_CRUMB)

    def _send_packet(self) -> bool:
        try:
            if self._lwip and not self._lwip.has_room(self.unanswered):
                return False
            sent = self._socket.send(self._filled_packet())
        except OSError as error:
            if error.args[0] not in _WOULD_WAIT:
                raise
            return False
        self._sent += sent
        while self._parts and self._sent >= self._parts[0][1]:
            self._sent -= self._parts.pop(0)[1]
        return bool(sent)

    def _filled_packet(self) -> memoryview:
        filled, start = 0, self._sent
        for part, size in self._parts:
            room = _packet[filled : filled + size - start]
            if not room:
                break
            if isinstance(part, str):
                with open(part, "rb") as file:  # which takes over 1 kB, so it is not left open
                    file.seek(start)
                    file.readinto(room)
            else:
                room[:] = memoryview(part)[start : start + len(room)]
            filled, start = filled + len(room), 0
        return _packet[:filled]

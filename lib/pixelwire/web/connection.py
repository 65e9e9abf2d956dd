"""One client's socket, as the streams that Microdot reads and writes.

There is no event loop. The scheduler calls `step`, which runs each coroutine until it would wait,
so a client can never hold up the light or the prompt.
"""

import errno

from ..support import const
from ..support.clock import ticks_ms, ticks_since
from .sockets import Inbox

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Coroutine, Generator

    from .._types import ReadOnly
    from ..console.json_file import Table
    from ._types import Socket

    Task = Coroutine[None, None, None]

_LONGEST_HEAD = const(3000)  # the request line and the headers
LONGEST_BODY = 4096  # and the longest WebSocket message
_REQUEST_MS = const(5000)  # for a request to arrive, and for each piece of its reply to be taken
_LINGER_MS = const(300)  # a close with input unread would reset the connection, and lose the reply
_PIECE = const(1024)
_WOULD_WAIT = (errno.EAGAIN, errno.ETIMEDOUT, 10035)  # the last is Windows's


class Refusal(Exception):
    """Its arguments are an HTTP status and the cause."""


class _Pause:
    def __await__(self) -> "Generator[None, None, None]":
        yield

    __iter__ = __await__  # MicroPython's name for it


pause = _Pause()


class Connection:
    def __init__(self, socket: "Socket", peer: str) -> None:
        socket.setblocking(False)
        self._socket, self._inbox, self.peer = socket, Inbox(socket), peer
        self.tasks: "list[Task]" = []
        self.heard = self._moved = self._opened = ticks_ms()
        self.answering = False  # once its request is in
        self._ended = False  # whether the client has said all that it will
        self._in = self._out = b""
        self.write: "Table | None" = None  # of the state, waiting for the server
        self.fault: "Exception | None" = None  # why that was refused
        self._head_left = _LONGEST_HEAD

    def step(self) -> bool:
        """Do what can be done now, and say whether the connection goes on."""
        try:
            self._flush()
            self._receive()
            for task in list(self.tasks):
                try:
                    task.send(None)
                except StopIteration:
                    self._end_tasks()
                    self._moved = ticks_ms()
                    break
            self._flush()
        except (EOFError, OSError):
            return False
        now = ticks_ms()
        if self._out:
            return ticks_since(self._moved, now) < _REQUEST_MS
        if not self.tasks:
            self._in = b""
            return not self._ended and ticks_since(self._moved, now) < _LINGER_MS
        return self.answering or ticks_since(self._opened, now) < _REQUEST_MS

    def spare(self, after_ms: int) -> bool:
        """Whether it has been answered, or has had this long to ask and has not."""
        if not self.tasks:
            return not self._out
        return not self.answering and ticks_since(self._opened, ticks_ms()) >= after_ms

    def backed_up(self) -> bool:
        return bool(self._out)

    def close(self) -> None:
        self._socket.close()
        self._end_tasks()

    async def have_written(self, write: "Table") -> None:
        """Have the server give this to the light, and raise what that raises.

        Loading an effect takes most of a Pico's 8 kB of stack, and these coroutines the rest.
        """
        self.write, self.fault = write, None
        while self.write is not None:
            await pause
        fault, self.fault = self.fault, None
        if fault:
            raise fault

    async def readline(self) -> bytes:
        while True:
            size = self._in.find(b"\n") + 1
            if (size or len(self._in)) > self._head_left:
                raise Refusal(431, "the headers may take %d bytes" % _LONGEST_HEAD)
            if size:
                self._head_left -= size
                return self._take(size)
            await self._more()

    async def readexactly(self, size: int) -> bytes:
        if not 0 <= size <= LONGEST_BODY:
            raise Refusal(413, "a body may take %d bytes" % LONGEST_BODY)
        while len(self._in) < size:
            await self._more()
        return self._take(size)

    async def read(self, size: int) -> bytes:
        """Microdot reads each WebSocket frame's start so. One a step keeps a flood in its place."""
        await pause
        return await self.readexactly(size)

    async def awrite(self, data: "ReadOnly") -> None:
        if not self._out:
            self._moved = ticks_ms()
        self._out += data if isinstance(data, bytes) else bytes(data)
        while len(self._out) >= _PIECE and not self._flush():
            await pause

    def _end_tasks(self) -> None:
        while self.tasks:
            self.tasks.pop().close()

    def _take(self, size: int) -> bytes:
        taken, self._in = self._in[:size], self._in[size:]
        return taken

    async def _more(self) -> None:
        if not self._receive():
            if self._ended:
                raise EOFError
            await pause

    def _receive(self) -> bool:
        if self._ended or len(self._in) > LONGEST_BODY:
            return False
        try:
            data = self._inbox.receive(_PIECE)
        except OSError as error:
            if error.args[0] in _WOULD_WAIT:
                return False
            raise EOFError  # which, unlike some of OSError, Microdot lets through
        if data is None:
            return False
        self._in += data
        self._ended, self.heard = not data, ticks_ms()
        return bool(data)

    def _flush(self) -> bool:
        """Send what the socket will take, and say whether that was all."""
        if self._out:
            try:
                sent = self._socket.send(self._out)
            except OSError as error:
                if error.args[0] in _WOULD_WAIT:
                    return False
                raise EOFError
            if sent:
                self._out, self._moved = self._out[sent:], ticks_ms()
        return not self._out

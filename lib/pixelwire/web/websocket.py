"""One client of /ws, who sends writes and is told of every change.

Each message to it ends with a ping, and the next waits for an answer. So a client that has gone,
or does not read, holds one message's worth of the network's memory and no more.
"""

# CircuitPython has only `hashlib.new`, and MicroPython only `hashlib.sha1`.
# mypy: disable-error-code="attr-defined"

import binascii
import hashlib
import json

from ..support import const
from ..support.clock import ticks_ms, ticks_since
from .device import cause, changes_anything, parse
from .http import LONGEST_BODY, Refusal, Reply

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from .connection import Connection
    from .device import Device
    from .http import Request

_QUIET_MS = const(15_000)  # after which a client is pinged, and after as long again, dropped
_NEWS_MS = const(100)  # the least between two states, and between two pictures
_CURRENT_MS = const(1000)
_BYTES_IN_A_MS = const(20)  # of pictures, at the most
# From RFC 6455.
_ACCEPT = b"258EAFA5-E914-47DA-95CA-C5AB0DC85B11"
_LAST = const(0x80)  # a flag beside the kind
_MASKED = const(0x80)  # and one beside the size
_KIND = const(0x0F)
_MORE = const(0)
_TEXT = const(1)
_BINARY = const(2)
_CLOSE = const(8)
_PING = const(9)
_PONG = const(10)
_SIZE_FOLLOWS = const(126)
_LONG_SIZE_FOLLOWS = const(127)
_SIZE_BYTES = {_SIZE_FOLLOWS: 2, _LONG_SIZE_FOLLOWS: 8}
_MASK_BYTES = const(4)
_BURST = const(4)  # frames in one step, of which one may be a message


def handshake(request: "Request") -> Reply:
    key = request.header("sec-websocket-key")
    if not key:
        raise Refusal(400, "this is a WebSocket")
    digest = hashlib.sha1() if hasattr(hashlib, "sha1") else hashlib.new("sha1")
    digest.update(key.encode() + _ACCEPT)
    proof = binascii.b2a_base64(digest.digest()).decode().strip()
    headers = "Upgrade: websocket\r\nConnection: Upgrade\r\nSec-WebSocket-Accept: %s\r\n"
    return Reply(status=101, headers=headers % proof)


class WebSocket:
    def __init__(self, device: "Device", connection: "Connection") -> None:
        self._device, self._connection = device, connection
        self._message = b""  # its fragments so far
        self._told = -1  # the light's version
        self._ignored: "list[str]" = []
        self._watching: object = False  # its `lv`
        self._pinged = self.closed = False
        self._sent = self._measured = ticks_ms() - _CURRENT_MS

    def silent_for(self, ms: int) -> bool:
        """Whether it has left a ping unanswered for so long."""
        return self._pinged and ticks_since(self._sent, ticks_ms()) >= ms

    def step(self) -> None:
        connection = self._connection
        for _ in range(_BURST):
            frame = None if connection.sending() or self.closed else self._frame()
            if not frame:
                break
            if self._take(*frame):
                message, self._message = self._message, b""
                self._obey(message)
                break
        if self.silent_for(_QUIET_MS) or connection.ended and not frame:
            self.closed = True
        if not (self.closed or self._pinged or connection.sending()):
            try:
                self._tell()
            except MemoryError:
                self._device.light.make_room()
                self._sent = ticks_ms()  # it is told later

    def _frame(self) -> "tuple[int, bytes] | None":
        """Its first byte and its payload, once it is whole."""
        connection = self._connection
        while True:
            data = connection.received
            if len(data) >= 2:
                size, masked = data[1] & ~_MASKED, data[1] & _MASKED
                mask_at = 2 + _SIZE_BYTES.get(size, 0)
                size = int.from_bytes(data[2:mask_at], "big") if mask_at > 2 else size
                if size + len(self._message) > LONGEST_BODY:
                    return _CLOSE, b""
                start = mask_at + _MASK_BYTES * bool(masked)
                if len(data) >= start + size:
                    head = connection.take(start)
                    return head[0], _unmasked(connection.take(size), head[mask_at:])
            if not connection.receive():
                return None

    def _take(self, first: int, payload: bytes) -> bool:
        """Act on a frame, and say whether it ended a message."""
        kind, self._pinged = first & _KIND, False
        if kind == _PING and len(payload) < _SIZE_FOLLOWS:
            self._connection.send(_framed(_PONG, payload))
        elif kind in (_MORE, _TEXT, _BINARY):
            self._message += payload
            return bool(first & _LAST)
        elif kind == _PONG:
            self._connection.unanswered = 0
        else:
            self._connection.send(_framed(_CLOSE, b""))
            self.closed = True
        return False

    def _obey(self, message: bytes) -> None:
        if message == b"p":  # the heartbeat of WLED's page, since a browser cannot ping
            self._connection.send(_framed(_TEXT, b"pong"))
            return
        try:
            write = parse(message)
            self._watching = write.pop("lv", self._watching)
            if changes_anything(write):
                self._device.light.write(write)
            self._ignored = self._device.ignored(write)
            if write:
                self._told, self._sent = -1, self._sent - _NEWS_MS
        except (TypeError, ValueError) as error:
            self._told = -1
            self._connection.send(_framed(_TEXT, json.dumps({"error": cause(error)}).encode()))
        except MemoryError:
            self._device.light.make_room()
            self._told = -1  # the state says whether it was done

    def _tell(self) -> None:
        device, now = self._device, ticks_ms()
        since = ticks_since(self._sent, now)
        if since < _NEWS_MS:
            return
        version = device.light.version
        if self._told != version:
            state = device.state(self._ignored)
            pieces = _framed(_TEXT, b'{"state":', state, b',"info":', device.info(), b"}")
        elif self._watching:
            pieces = _framed(_BINARY, *self._picture())
            if since < sum(map(len, pieces)) // _BYTES_IN_A_MS:
                return
            if ticks_since(self._measured, now) >= _CURRENT_MS:
                self._measured = now
                pieces += _framed(_TEXT, ('{"pwr":%d}' % device.current_ma()).encode())
        elif since >= _QUIET_MS:
            pieces = []
        else:
            return
        self._connection.send(pieces + _framed(_PING))
        self._pinged, self._sent, self._told, self._ignored = True, now, version, []

    def _picture(self) -> "list[bytes | memoryview]":
        strips = self._device.light.strips
        if self._watching == "raw":
            return [b"P"] + [strip.buf for strip in strips]
        from .live_view import picture

        return picture(strips)


def _framed(kind: int, *parts: "bytes | memoryview") -> "list[bytes | memoryview]":
    size = sum(map(len, parts))
    mark = _LONG_SIZE_FOLLOWS if size >> 16 else min(size, _SIZE_FOLLOWS)
    rest = size.to_bytes(_SIZE_BYTES[mark], "big") if mark in _SIZE_BYTES else b""
    return [bytes((_LAST | kind, mark)) + rest] + list(parts)


def _unmasked(payload: bytes, mask: bytes) -> bytes:
    plain = bytearray(payload)
    for at in range(len(plain) if mask else 0):
        plain[at] ^= mask[at % _MASK_BYTES]
    return bytes(plain)

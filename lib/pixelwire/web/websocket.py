"""One client of /ws, who sends writes and is told of every change."""

import binascii
import hashlib
import json

from microdot.websocket import WebSocket, WebSocketError

from ..support import const
from ..support.clock import ticks_ms, ticks_since
from . import fields
from .connection import Refusal, pause

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from microdot import Request

    from .connection import Connection
    from .device import Device

_MOST_WEBSOCKETS = const(3)
_QUIET_MS = const(15_000)  # after which a client is pinged, and after as long again, dropped
_NEWS_MS = const(100)  # the least between two states, and between two pictures
_CURRENT_MS = const(1000)
_ACCEPT = b"258EAFA5-E914-47DA-95CA-C5AB0DC85B11"  # from RFC 6455


class Client:
    def __init__(self, device: "Device", request: "Request", connection: "Connection") -> None:
        self._device, self._connection = device, connection
        self._key = request.headers.get("Sec-WebSocket-Key")
        self._socket = WebSocket(request)
        self._told = -1  # the light's version
        self._watching = False

    async def serve(self) -> None:
        if not self._key:
            raise Refusal(400, "this is a WebSocket")
        if self._device.websockets >= _MOST_WEBSOCKETS:
            raise Refusal(503, "the light serves %d WebSockets at a time" % _MOST_WEBSOCKETS)
        await self._connection.awrite(_handshake(self._key))
        self._connection.tasks.append(self._tell())
        self._device.websockets += 1
        try:
            while True:
                fault = await self._take(await self._socket.receive())
                if fault:
                    await self._socket.send(fault)
        except (Refusal, UnicodeError, WebSocketError):
            await self._socket.close()
        finally:
            self._device.websockets -= 1

    async def _take(self, message: "str | bytes") -> "str | None":
        if message == "p":  # the heartbeat of WLED's page, since a browser cannot ping
            return "pong"
        try:
            write = fields.parse(message)
            self._watching = fields.flag("lv", write.get("lv", self._watching))
            if [key for key in write if key not in ("v", "lv")]:
                await self._connection.have_written(write)
        except (TypeError, ValueError) as error:
            self._told = -1
            return json.dumps({"error": fields.cause(error)})
        if write.get("v"):
            self._told = -1
        return None

    async def _tell(self) -> None:
        connection, device, send = self._connection, self._device, self._socket.send
        sent = measured = ticks_ms() - _CURRENT_MS
        pinged = None
        while ticks_since(connection.heard, ticks_ms()) < 2 * _QUIET_MS:
            now = ticks_ms()
            if connection.backed_up() or ticks_since(sent, now) < _NEWS_MS:
                pass
            elif self._told != device.light.version:
                self._told, sent = device.light.version, now
                await send(json.dumps({"state": device.light.report(), "info": device.info()}))
            elif ticks_since(connection.heard, now) > _QUIET_MS and pinged != connection.heard:
                pinged = connection.heard
                await send(b"", WebSocket.PING)
            elif self._watching:
                sent = now
                await send(device.picture())
                if ticks_since(measured, now) >= _CURRENT_MS:
                    measured = now
                    await send('{"pwr":%d}' % device.current_ma())
            await pause


def _handshake(key: str) -> bytes:
    """Microdot's own needs `hashlib.sha1`, which CircuitPython spells another way."""
    digest = hashlib.sha1() if hasattr(hashlib, "sha1") else hashlib.new("sha1")  # type: ignore[attr-defined]
    digest.update(key.encode() + _ACCEPT)
    return (
        b"HTTP/1.1 101 Switching Protocols\r\nUpgrade: websocket\r\nConnection: Upgrade\r\n"
        + b"Sec-WebSocket-Accept: "
        + binascii.b2a_base64(digest.digest()).strip()
        + b"\r\n\r\n"
    )

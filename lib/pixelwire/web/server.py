"""Listens on the board's address, which may come, go and change, and steps each client."""

import sys

from ..light.scheduler import Service
from ..support import const
from ..support.clock import ticks_ms, ticks_since
from ..support.sockets import Inbox, bound, peer_of
from . import routes, websocket
from .connection import PATIENCE_MS, Connection
from .device import Device
from .guard import Guard
from .http import VERSION, Reader, Refusal, refusal

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Callable
    from socket import socket as Socket

    from .._types import Network
    from ..light.light import Light
    from ..light.streams import Streams
    from ..support.json_file import Table
    from .http import Reply, Request
    from .lwip import Lwip

_USUAL_PORT = const(80)
MOST_CONNECTIONS = 5  # as many as a Pico W has
_MOST_WEBSOCKETS = const(3)
_STALLED_MS = const(500)  # after this, a client that has not asked gives way to a new one
_GONE_MS = const(2000)  # and after this, a WebSocket that has not answered
_LINGER_MS = const(300)  # a close with input unread would reset the connection, and lose the reply
_IDLE_MS = const(10)
_BUSY_MS = const(3)
_NO_RAM = 503, "there is not enough RAM for this request now"


class Client:
    """It has a `reader` until it is answered, and may then have a `socket`."""

    def __init__(self, connection: Connection) -> None:
        self.connection = connection
        self.reader: "Reader | None" = Reader(connection)
        self.socket: "websocket.WebSocket | None" = None
        self.begun = False  # whether its reply's first bytes have gone ahead

    def reply(self, reply: "Reply", with_body: bool = True) -> None:
        self.connection.send([b"" if self.begun else VERSION, reply.head] + reply.body * with_body)
        self.reader = None

    def talking(self) -> bool:
        return bool(self.socket and not self.socket.closed)

    def spare(self, patience_ms: int, linger_ms: int) -> bool:
        """Whether it has had its time to ask, or to take its reply."""
        connection, now = self.connection, ticks_ms()
        if self.reader:
            return connection.ended or ticks_since(connection.opened, now) >= patience_ms
        if self.talking() or connection.sending():
            return False
        return connection.ended or ticks_since(connection.moved, now) >= linger_ms


class Server(Service):
    """`settings` is the [web] table, as `settings.web_of` gives it."""

    name = "the web server"

    def __init__(
        self, light: "Light", streams: "Streams", network: "Network", settings: "Table"
    ) -> None:
        self._scheduler, self._network = light.scheduler, network
        self._port, host = settings["port"], settings["hostname"]
        names = [host, host + ".local", "localhost"] + settings.get("hosts", [])
        self._guard = Guard(settings.get("allow", ()), names)
        self.device = Device(light, streams, network, settings)
        streams.obey(light, self._guard.admits)
        self._address: "str | None" = None
        self._listener: "Socket | None" = None
        self._lwip: "Lwip | None" = None
        self._clients: "list[Client]" = []
        self._complained = False
        self.portal: "Callable[[Request, str | None], Reply | None] | None" = None

    def poll(self) -> int:
        self.device.uptime()
        if self._network.address != self._address:
            self._listen(self._network.address)
        if self._listener and self._knocks.may_have_any():
            self._accept(self._listener)
        ms = _IDLE_MS
        for client in self._clients:
            self._scheduler.keep_showing()
            if self._step(client) and (client.reader or client.connection.sending()):
                ms = _BUSY_MS
        asked = self.device.restart_asked
        if asked is not None and ticks_since(asked, ticks_ms()) >= _LINGER_MS:
            self._restart()
        return ms

    def take(self, socket: "Socket", peer: str) -> None:
        """Serve a client's socket, or refuse it at once."""
        client = Client(Connection(socket, peer, self._lwip))
        for old in self._clients:
            if len(self._clients) >= MOST_CONNECTIONS - 1 and old.spare(_STALLED_MS, 0):
                self._drop(old)
        if len(self._clients) >= MOST_CONNECTIONS:
            client.reply(refusal(503, "the light is busy: try again"))
            client.connection.close()
            return
        self._clients = self._clients + [client]

    def close(self) -> None:
        for client in self._clients:
            self._drop(client)
        for held in (self._listener, self._lwip):
            if held:
                held.close()
        self._listener = self._lwip = self._address = None

    def _step(self, client: Client) -> bool:
        """Do what can be done now, and say whether the client stays."""
        connection, stays = client.connection, False
        try:
            try:
                request = self._request_of(client)
                reply = request and self._admit(request)
                if request and not reply and request.path == "/ws":
                    self._upgrade(client, request)
                elif request:
                    reply = reply or routes.answer(self.device, request)
                    client.reply(reply, request.method != "HEAD")
            except (Refusal, MemoryError) as error:
                if not client.reader:
                    raise
                connection.received = b""
                if isinstance(error, MemoryError):
                    self.device.light.make_room()  # for its next try
                client.reply(refusal(*error.args if isinstance(error, Refusal) else _NO_RAM))
            if client.socket and client.talking():
                client.socket.step()
            stays = not client.spare(PATIENCE_MS, _LINGER_MS)
        except OSError:
            pass  # it has gone
        except Exception as error:  # the next request may fare better
            print("A request failed: %s: %s" % (type(error).__name__, error))
        finally:
            if not stays:
                self._drop(client)
        return stays

    def _request_of(self, client: Client) -> "Request | None":
        """None until it is whole, and once it is answered. Raises Refusal."""
        connection = client.connection
        self.device.light.with_room(connection.flush)
        if not client.reader:
            if not client.talking() and connection.receive():
                connection.received = b""
            return None
        if not self._guard.admits(connection.peer):
            raise Refusal(403, "this address is not in the light's `allow` list")
        request = client.reader.whole_request()
        silent = not (request or client.begun or connection.received or connection.ended)
        if silent and self._lwip:
            # lwIP holds back a request that came before `accept`, for up to 250 ms or until the
            # client's next packet. Its acknowledgement of the reply's first bytes is one.
            connection.send([VERSION])
            client.begun = True
        return request

    def _admit(self, request: "Request") -> "Reply | None":
        """Set-up's own reply, if it has one. Raises Refusal."""
        objection = self._guard.objection(request.header("host"), request.header("origin"))
        reply = self.portal(request, objection) if self.portal else None
        if objection and not reply:
            raise Refusal(403, objection)
        return reply

    def _upgrade(self, client: Client, request: "Request") -> None:
        reply = websocket.handshake(request)
        for old in self._clients:
            if self._count() >= _MOST_WEBSOCKETS and old.socket and old.socket.silent_for(_GONE_MS):
                self._drop(old)
        if self._count() >= _MOST_WEBSOCKETS:
            raise Refusal(503, "the light serves %d WebSockets at a time" % _MOST_WEBSOCKETS)
        client.socket = websocket.WebSocket(self.device, client.connection)
        client.reply(reply)
        self._count()

    def _count(self) -> int:
        self.device.websockets = len([client for client in self._clients if client.talking()])
        return self.device.websockets

    def _listen(self, address: "str | None") -> None:
        self.close()
        try:
            if address:
                if not self._complained:
                    self.device.light.stand_aside()
                self._listener = bound(address, self._port, MOST_CONNECTIONS)
                self._knocks = Inbox(self._listener)
                if sys.platform == "rp2":
                    from .lwip import Lwip

                    self._lwip = Lwip()
                self._network.announce(self._port)
                port = "" if self._port == _USUAL_PORT else ":%d" % self._port
                print("The light is at http://%s%s/" % (address, port))
            self._address = address
        except OSError as error:
            if not self._complained:
                print("The light cannot listen on port %d: %s" % (self._port, error))
            self._complained = True

    def _accept(self, listener: "Socket") -> None:
        try:
            socket, origin = listener.accept()
        except OSError:
            return
        try:
            self.take(socket, peer_of(origin))
        except (MemoryError, OSError):
            socket.close()

    def _drop(self, client: Client) -> None:
        client.connection.close()
        self._clients = [other for other in self._clients if other is not client]
        self._count()

    def _restart(self) -> None:
        self.device.restart_asked = None
        self.device.light.close()
        if sys.implementation.name == "circuitpython":
            import microcontroller

            microcontroller.reset()
        elif sys.implementation.name == "micropython":
            import machine

            machine.reset()

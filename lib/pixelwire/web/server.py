"""Listens on the board's address, which may come, go and change, and steps each connection."""

import sys

from ..console.scheduler import Service
from ..support import const
from ..support.clock import ticks_ms, ticks_since
from ..support.heap import scarce
from . import open_site
from .connection import Connection
from .device import Device
from .guard import Guard
from .light import NoRoom
from .sockets import bound, peer_of
from .streams import Streams

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from ..console.json_file import Table
    from ._types import Network, Socket
    from .light import Light

NAME, PORT = "pixelwire", 80
MOST_CONNECTIONS = 5  # as many as a Pico W has
_STALLED_MS = const(500)  # after this, a client that has not asked gives way to a new one
_LEAST_FREE = const(12_000)  # bytes, without which requests begin to fail
_POLL_MS = const(10)
_CHECK_MS = 1000  # no `const`, so that tests can shorten it
_BUSY = b"HTTP/1.0 503 Busy\r\nRetry-After: 1\r\nContent-Length: 0\r\n\r\n"


def hostname(settings: "Table") -> str:
    """The light's name as a network takes it: "Desk lamp" is desk-lamp."""
    name = settings.get("hostname") or settings.get("name", NAME)
    letters = [c if "a" <= c <= "z" or "0" <= c <= "9" else " " for c in name.lower()]
    return "-".join("".join(letters).split()) or NAME


class Server(Service):
    """`stored` is the settings, with their [web] table."""

    name = "the web server"

    def __init__(self, light: "Light", network: "Network", stored: "Table") -> None:
        open_site()
        from .routes import Routes

        settings, budgets = stored["web"], [strip.get("max_ma") for strip in stored["strips"]]
        budget_ma = round(sum(budgets)) if all(budgets) else 0
        name = settings.get("name", NAME)
        self._light, self._network, self._port = light, network, settings.get("port", PORT)
        host = hostname(settings)
        names = [host, host + ".local", "localhost"] + settings.get("hosts", [])
        guard = Guard(settings.get("allow", ()), names)
        self.streams = Streams(light, guard)
        self._device = Device(light, self.streams, network, name, budget_ma)
        self._routes = Routes(self._device, guard)
        self._listener: "Socket | None" = None
        self._connections: "list[Connection]" = []
        self._complained = False
        self._judged = -1  # the light's version when its free RAM was last looked at
        self._polled = self._checked = ticks_ms() - _CHECK_MS

    def start(self) -> None:
        with self._light.scheduler:
            self._light.scheduler.serve(self.streams)
            self._light.scheduler.serve(self)

    def poll(self) -> None:
        now = ticks_ms()
        if ticks_since(self._polled, now) < _POLL_MS:
            return
        self._polled = now
        if ticks_since(self._checked, now) >= _CHECK_MS:
            self._checked = now
            self._check()
        if self._listener:
            self._accept(self._listener)
        self.step()

    def step(self) -> None:
        for connection in self._connections:
            try:
                going = connection.step()
                if going and connection.write:
                    try:
                        self._light.write(connection.write)
                    except NoRoom as fault:
                        connection.fault, self._judged = fault, -1
                        if self._light.bequeath(fault.args[1]):
                            connection.fault = ValueError(
                                "the light restarts to make room for this"
                            )
                            self._device.restart_asked = True
                    except (TypeError, ValueError) as fault:
                        connection.fault = fault
                    connection.write = None
                    going = connection.step()
            except Exception as error:  # such as no RAM for this reply: the next may fit
                print("A request failed: %s: %s" % (type(error).__name__, error))
                going = False
                # Enough may be free, but in pieces.
                if isinstance(error, MemoryError) and self._light.has_idle_effects():
                    self._device.restart_asked = True
            if not going:
                self._drop(connection)

    def take(self, socket: "Socket", peer: str) -> None:
        """Serve a client's socket, or refuse it at once."""
        connection = Connection(socket, peer)
        for old in self._connections:
            if len(self._connections) >= MOST_CONNECTIONS - 1 and old.spare(_STALLED_MS):
                self._drop(old)
        if len(self._connections) < MOST_CONNECTIONS:
            connection.tasks.append(self._routes.serve(connection))
            self._connections = self._connections + [connection]
        else:
            connection.tasks.append(connection.awrite(_BUSY))
            connection.step()
            connection.close()

    def listen(self, address: str) -> None:
        self._listener = bound(address, self._port, MOST_CONNECTIONS)
        self._device.address = address
        self.streams.listen(address)
        self._network.announce(self._port)
        port = "" if self._port == PORT else ":%d" % self._port
        print("The light is at http://%s%s/" % (address, port))

    def close(self) -> None:
        for connection in self._connections:
            self._drop(connection)
        if self._listener:
            self._listener.close()
            self.streams.close()
        self._listener = self._device.address = None

    def _check(self) -> None:
        self._device.uptime()
        if self._judged != self._light.version and self._light.has_idle_effects():
            self._judged = self._light.version
            if scarce(_LEAST_FREE):
                print("The light restarts, to free the RAM of the effects that it has played.")
                self._device.restart_asked = True
        if self._device.restart_asked:
            self._device.restart_asked = False
            self._light.close()
            _restart()
        address = self._network.address()
        if address != self._device.address:
            self.close()
            try:
                if address:
                    self.listen(address)
            except OSError as error:
                if not self._complained:
                    print("The light cannot listen on port %d: %s" % (self._port, error))
                self._complained = True

    def _accept(self, listener: "Socket") -> None:
        for _ in range(MOST_CONNECTIONS):
            try:
                socket, origin = listener.accept()
                self.take(socket, peer_of(origin))
            except (MemoryError, OSError):
                return

    def _drop(self, connection: Connection) -> None:
        self._connections = [other for other in self._connections if other is not connection]
        try:
            connection.close()
        except OSError:
            pass  # it is gone already


def _restart() -> None:
    if sys.implementation.name == "circuitpython":
        import microcontroller

        microcontroller.reset()
    elif sys.implementation.name == "micropython":
        import machine

        machine.reset()

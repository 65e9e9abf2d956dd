"""The streams that WLED's clients send unasked, and what `live` and `lor` do to any stream."""

from ..console.scheduler import Service
from ..support import const
from ..support.clock import ticks_ms, ticks_since
from . import sockets

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from ..pixels import Pixels
    from ..stream import Receiver
    from ._types import Socket
    from .guard import Guard
    from .light import Light

# As in `stream`, which takes 13 kB and so is loaded only when a packet comes.
PORTS = {"ddp": 4048, "wled": 21324}
_ROOM = const(1473)  # one more than any packet, so that a longer one shows
_BURST = const(32)  # packets in one read, so that a flood cannot hold the scheduler
_IDLE_POLL_MS = const(10)


class _Port:
    """Feeds a receiver with the packets of the allowed addresses."""

    def __init__(self, protocol: str, socket: "Socket", light: "Light", guard: "Guard") -> None:
        self._protocol, self._socket, self._light, self._guard = protocol, socket, light, guard
        self.receiver: "Receiver | None" = None
        self._inbox = sockets.Inbox(socket)
        self._first: "bytes | None" = None

    def wake(self) -> "Receiver | None":
        """The receiver, which the first packet brings in."""
        if not self.receiver:
            self._first = self._next()
            if self._first:
                from ..stream import receiver

                self.receiver = receiver(self._light.strips, self._protocol)
                self.receiver.source = self
        return self.receiver

    def read(self) -> bool:
        receiver = self.receiver
        assert receiver
        frames = receiver.frames
        for _ in range(_BURST):
            packet, self._first = self._first or self._next(), None
            if packet is None:
                return False
            receiver.feed(packet)
            if receiver.frames != frames:
                break
        return True

    def close(self) -> None:
        self._socket.close()

    def _next(self) -> "bytes | None":
        try:
            found = self._inbox.receive_from(_ROOM)
        except (MemoryError, OSError):
            return None
        return found[0] if found and self._guard.admits(found[1]) else None


class Streams(Service):
    """`live` is the receiver that is showing. While one is, the others are ignored."""

    name = "the light's streams"

    def __init__(self, light: "Light", guard: "Guard") -> None:
        self._light, self._guard = light, guard
        self.ports = dict(PORTS)
        self.live: "Receiver | None" = None
        self._asked: "Receiver | None" = None
        self._open: "list[_Port]" = []
        self._polled = ticks_ms()

    def share(self, receiver: "Receiver", port: "int | None") -> None:
        """Leave this protocol to the settings' [stream], which the console polls."""
        self._asked = receiver
        if port and receiver.protocol in self.ports:
            self.ports[receiver.protocol] = port

    def listen(self, address: str) -> None:
        for protocol, port in self.ports.items():
            try:
                if not (self._asked and self._asked.protocol == protocol):
                    socket = sockets.bound(address, port)
                    self._open.append(_Port(protocol, socket, self._light, self._guard))
            except OSError as error:
                print("The light cannot receive %s on port %d: %s" % (protocol, port, error))

    def poll(self) -> None:
        due = ticks_since(self._polled, ticks_ms()) >= _IDLE_POLL_MS
        if due:
            self._polled = ticks_ms()
        for port in self._open if due or self.live else ():
            try:
                receiver = port.wake() if due else port.receiver
            except MemoryError:
                print("The light has no RAM for a stream beside this effect.")
                receiver = None
            if receiver and (due or receiver is self.live):
                endings = receiver.endings  # a stream may begin and end within one poll
                self._steer(receiver)
                receiver.poll()
                if receiver.endings != endings and not receiver.live:
                    self._restore()
                self._notice(receiver)
        if due and self._asked:
            self._notice(self._asked)
            self._steer(self._asked)

    def holds(self, strip: "Pixels") -> bool:
        return self.live is not None and strip in self._light.strips

    def urgent(self) -> bool:
        return self.live is not None

    def close(self) -> None:
        if self.live and self.live is not self._asked:
            self._restore()
        for port in self._open:
            port.close()
        self._open, self.live = [], None

    def _steer(self, receiver: "Receiver") -> None:
        state = self._light.state
        released = receiver.hold and not state.hold and receiver.live  # which ends it at once
        receiver.hold = state.hold
        receiver.ignore = bool(state.override or released or self.live not in (None, receiver))

    def _notice(self, receiver: "Receiver") -> None:
        if self.live in (None, receiver) and receiver.live != bool(self.live):
            self.live = receiver if receiver.live else None
            self._light.version += 1

    def _restore(self) -> None:
        for strip in self._light.strips:
            self._light.scheduler.restore(strip)

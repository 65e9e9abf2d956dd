"""The multicast groups of E1.31's universes. A board has room for very few."""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from socket import socket as Socket

    from .._types import SocketPool
    from .base import Receiver

_IPPROTO_IP = 0
_ANY_INTERFACE = bytes(4)
_NO_ROOM = (
    "could join only %d multicast groups, and a Pico W has room for about six:"
    " turn multicast off, and send to the board's address"
)


class Groups:
    """Keeps a socket in the groups that its receiver needs."""

    def __init__(
        self, receiver: "Receiver", socket: "Socket", pool: "SocketPool", interface: bytes
    ) -> None:
        self._receiver, self._socket, self._interface = receiver, socket, interface
        self._add = pool.IP_ADD_MEMBERSHIP
        self._drop = getattr(pool, "IP_DROP_MEMBERSHIP", None)  # ESP32 has none
        self._joined: "list[int]" = []
        self._universes, self._sync = receiver.universes, 0
        try:
            for universe in self._universes:
                self._join(universe)
        except OSError as error:
            message = _NO_ROOM % len(self._joined)
            self.leave()
            raise OSError(error.args[0], message)

    def follow(self) -> None:
        """The sender names the sync universe, and its layout decides the others."""
        receiver = self._receiver
        sync = receiver.sync_universe or self._sync
        if receiver.universes is not self._universes or sync != self._sync:
            self._universes, self._sync = receiver.universes, sync
            self._change(list(self._universes) + ([sync] if sync else []))

    def leave(self) -> None:
        """Closing the socket would not: on a board, groups belong to the interface."""
        self._change([])

    def _change(self, wanted: "list[int]") -> None:
        for universe in self._joined[:]:
            if universe not in wanted:
                self._leave(universe)
        try:
            for universe in wanted:
                if universe not in self._joined:
                    self._join(universe)
        except OSError:
            self._receiver.advice.give(_NO_ROOM, len(self._joined))

    def _join(self, universe: int) -> None:
        self._socket.setsockopt(_IPPROTO_IP, self._add, _group(universe) + self._interface)
        self._joined.append(universe)

    def _leave(self, universe: int) -> None:
        if self._drop is None:
            return
        self._joined.remove(universe)
        for interface in (self._interface, _ANY_INTERFACE):  # the board may have lost its address
            try:
                self._socket.setsockopt(_IPPROTO_IP, self._drop, _group(universe) + interface)
                return
            except OSError:
                pass


def _group(universe: int) -> bytes:
    return bytes((239, 255, universe >> 8, universe & 255))

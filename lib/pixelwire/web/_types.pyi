"""Names for the type checker. Boards never see this file."""

from socket import socket
from typing import Protocol, TypeAlias

Socket: TypeAlias = socket

class Network(Protocol):
    """Wi-Fi, or the simulator's loopback."""

    def address(self) -> str | None: ...
    def mac(self) -> str: ...
    def rssi(self) -> int: ...
    def announce(self, port: int) -> None: ...

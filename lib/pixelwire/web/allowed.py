"""The addresses and networks of `allow` in [web]."""

from ..support import const

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Iterable


class Allowed:
    def __init__(self, allow: "Iterable[str]") -> None:
        self._networks = [network(text) for text in allow]

    def admits(self, peer: str) -> bool:
        address = _number(peer)
        return any(address >> spare == first >> spare for first, spare in self._networks)


def network(text: str) -> "tuple[int, int]":
    """An address, or a network such as 192.168.1.0/24: its number, and how many bits are spare."""
    address, _, bits = text.partition("/")
    if "/" in text and not (bits.isdigit() and int(bits) <= 32):
        raise ValueError("a network is written as 192.168.1.0/24, not %r" % text)
    return _number(address), 32 - int(bits or 32)


def _number(address: str) -> int:
    parts = address.split(".")
    if len(parts) != 4 or not all(part.isdigit() and int(part) < 256 for part in parts):
        raise ValueError("an address is written as 192.168.1.20, not %r" % address)
    return int.from_bytes(bytes([int(part) for part in parts]), "big")

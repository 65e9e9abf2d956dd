"""Who may talk to the light: which addresses, and which web pages."""

from ..support import const

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Iterable


class Guard:
    """`allow` lists addresses and networks, or nothing for all. `names` are the light's own."""

    def __init__(self, allow: "Iterable[str]", names: "Iterable[str]") -> None:
        self._networks = [network(text) for text in allow]
        self._names = [name.lower() for name in names]

    def admits(self, peer: str) -> bool:
        if not self._networks:
            return True
        address = _number(peer)
        return any(address >> spare == first >> spare for first, spare in self._networks)

    def objection(self, host: "str | None", origin: "str | None") -> "str | None":
        """Why a request with these headers may come from a foreign page, if it may."""
        if host is not None:
            # A foreign name that resolves to the light would make it that site's own.
            name = host.lower().split(":")[0].rstrip(".")
            if name not in self._names and not name.replace(".", "").isdigit():
                return "this is not one of the light's names: add it to `hosts` in [web]"
        if origin is not None and origin.lower() != "http://" + (host or "").lower():
            return "only the light's own page may use it from a browser"
        return None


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

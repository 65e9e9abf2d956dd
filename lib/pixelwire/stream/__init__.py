"""Frames from other light software: Adalight, DDP, E1.31 and Art-Net. See docs/streaming.md."""

from ..pixels import load

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from .base import Receiver

PROTOCOLS = ("adalight", "ddp", "e131", "artnet")
PORTS = {"ddp": 4048, "e131": 5568, "artnet": 6454}
_CLASSES = ("Adalight", "DDP", "E131", "ArtNet")


def receiver(strip: "Any", protocol: str, **options: "Any") -> "Receiver":
    """A receiver that opens nothing: `feed` it. `strip` may be a view, or a list of either."""
    if protocol not in PROTOCOLS:
        raise ValueError("protocol is one of %s, not %r" % (", ".join(PROTOCOLS), protocol))
    kind = getattr(load("stream." + protocol), _CLASSES[PROTOCOLS.index(protocol)])
    return kind(strip, **options)


def listen(strip: "Any", protocol: str, **options: "Any") -> "Receiver":
    """A receiver on its serial or UDP port: `poll` it. UDP is on loopback unless told otherwise."""
    udp = protocol in PORTS
    names = ("address", "port", "sender", "multicast", "pool") if udp else ("serial",)
    where = {name: options.pop(name) for name in names if name in options}
    made = receiver(strip, protocol, **options)
    made.source = (load("stream.udp").Udp if udp else load("stream.serial").Serial)(made, **where)
    return made

"""Frames from light software: Adalight, DDP, E1.31, Art-Net and WLED. See docs/streaming.md."""

from .base import PORTS, Receiver

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from .base import Targets

__all__ = ("PORTS", "PROTOCOLS", "Receiver", "listen", "receiver")

PROTOCOLS = ("adalight", "ddp", "e131", "artnet", "wled")


def receiver(strip: "Targets", protocol: str, **options: "Any") -> Receiver:
    """A receiver that opens nothing: `feed` it. `strip` may be a view, or a list of either."""
    if protocol == "adalight":
        from .adalight import Adalight

        return Adalight(strip, **options)
    if protocol == "ddp":
        from .ddp import DDP

        return DDP(strip, **options)
    if protocol == "e131":
        from .e131 import E131

        return E131(strip, **options)
    if protocol == "artnet":
        from .artnet import ArtNet

        return ArtNet(strip, **options)
    if protocol == "wled":
        from .wled import Wled

        return Wled(strip, **options)
    raise ValueError("protocol is one of %s, not %r" % (", ".join(PROTOCOLS), protocol))


def listen(strip: "Targets", protocol: str, **options: "Any") -> Receiver:
    """A receiver on its serial or UDP port: `poll` it. UDP is on loopback unless told otherwise."""
    udp = protocol in PORTS
    names = ("address", "port", "sender", "multicast", "pool") if udp else ("serial",)
    where = {name: options.pop(name) for name in names if name in options}
    made = receiver(strip, protocol, **options)
    if udp:
        from .udp import Udp

        made.source = Udp(made, **where)
    else:
        from .serial import Serial

        made.source = Serial(made, **where)
    return made

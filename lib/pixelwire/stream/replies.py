"""How a board describes itself to senders that look for one."""

import struct

from .. import __version__
from .base import PORTS

_NAME = "pixelwire"
_DDP_REPLY, _DDP_STATUS = 0x45, 251  # version 1, a reply, and its last packet
_MOST_ART_REPLIES = 8
_PORTS_IN_A_REPLY = 4


def ddp_status() -> bytes:
    text = '{"status":{"man":"%s","mod":"%s","ver":"%s","push":true}}' % (_NAME, _NAME, __version__)
    return struct.pack(">BBBBIH", _DDP_REPLY, 0, 0, _DDP_STATUS, 0, len(text)) + text.encode()


def art_poll_replies(address: bytes, universes: range, leds: int) -> "list[bytes]":
    """An ArtPollReply for each few universes, which must share all but their lowest four bits."""
    replies: "list[bytes]" = []
    first, stop = universes[0], universes[-1] + 1
    while first < stop and len(replies) < _MOST_ART_REPLIES:
        count = min(_PORTS_IN_A_REPLY, stop - first, 16 - first % 16)
        replies.append(_art_poll_reply(address, first, count, leds, len(replies) + 1))
        first += count
    return replies


def _art_poll_reply(address: bytes, first: int, count: int, leds: int, index: int) -> bytes:
    reply = bytearray(239)
    fields = (
        (0, b"Art-Net\0\0\x21"),
        (10, address + struct.pack("<H", PORTS["artnet"])),
        (18, bytes((first >> 8, first >> 4 & 15))),  # NetSwitch and SubSwitch
        (20, b"\0\xff"),  # Oem: unknown
        (23, b"\xd0"),  # Status1: indicators normal, and addresses set on the board
        (26, _NAME.encode()),
        (44, ("%s %s, %d LEDs" % (_NAME, __version__, leds)).encode()),
        (173, bytes((count,))),  # NumPorts
        (174, b"\x80" * count),  # PortTypes: DMX outputs
        (182, b"\x80" * count),  # GoodOutput
        (190, bytes([first % 16 + port for port in range(count)])),  # SwOut
        (207, address + bytes((index,))),  # BindIp and BindIndex
        (212, b"\x0e"),  # Status2: 15-bit addresses, and DHCP
    )
    for at, value in fields:
        reply[at : at + len(value)] = value
    return bytes(reply)

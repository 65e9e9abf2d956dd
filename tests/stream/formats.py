"""Packets built from the protocols' own figures, with none of the product's code."""

import socket

from sacn.messages.data_packet import DataPacket
from sacn.messages.sync_packet import SyncPacket

ARTSYNC = b"Art-Net\0\x00\x52\x00\x0e\0\0"
ARTPOLL = b"Art-Net\0\x00\x20\x00\x0e\x02\0"
DDP_QUERY = b"\x42\0\0\xfb" + bytes(6)


def ddp(data, offset=0, push=True, sequence=0, kind=0x0B, flags=0x40, to=1):
    head = bytes((flags | push, sequence, kind, to)) + offset.to_bytes(4) + len(data).to_bytes(2)
    return head + b"TIME" * bool(flags & 0x10) + data


def artnet(data, universe=0, sequence=0):
    head = b"Art-Net\0\x00\x50\x00\x0e" + bytes((sequence, 0)) + universe.to_bytes(2, "little")
    return head + len(data).to_bytes(2) + data


def e131(data, universe=1, sequence=0, source=1, name="test", **options):
    packet = DataPacket((source,) * 16, name, 1, tuple(data), sequence=sequence, **options)
    raw = bytearray(packet.getBytes())[: 126 + len(data)]  # it pads to 512 channels
    raw[113:115], raw[123:125] = universe.to_bytes(2), (len(data) + 1).to_bytes(2)
    return bytes(raw)


def e131_sync(universe):
    return bytes(SyncPacket((1,) * 16, universe).getBytes())


def adalight(data, ledfx=False):
    high, low = divmod(len(data) // 3 - (not ledfx), 256)
    return b"Ada" + bytes((high, low, high ^ low ^ 0x55)) + data


def awa(data, magic=b"Awa"):
    high, low = divmod(len(data) // (4 if magic == b"AWa" else 3) - 1, 256)
    data += b"\xff\xa0\xa0\xa0" * (magic == b"AwA")
    second = sum(value * (len(data) - at) for at, value in enumerate(data)) % 255
    third = sum(value ^ at % 256 for at, value in enumerate(data)) % 255
    check = bytes((sum(data) % 255, second, 0xAA if third == 0x41 else third))
    return magic + bytes((high, low, high ^ low ^ 0x55)) + data + check


def wled(data, first=None, seconds=2, rgbw=False):
    if first is None:
        return bytes((2 + rgbw, seconds)) + data
    return bytes((4 + rgbw, seconds)) + first.to_bytes(2) + data


def warls(*leds, seconds=2):
    return bytes((1, seconds)) + b"".join(bytes([number]) + colour for number, colour in leds)


def frame(protocol, data, number=1, size=510):
    """A whole frame's packets."""
    if protocol == "adalight":
        return [adalight(data)]
    size = {"ddp": 1440, "wled": 1467}.get(protocol, size)
    parts = [(at, data[at : at + size]) for at in range(0, len(data), size)]
    if protocol == "ddp":
        return [ddp(part, at, at == parts[-1][0], number % 15 + 1) for at, part in parts]
    if protocol == "wled":
        return [wled(part, at // 3) for at, part in parts]
    make, first = {"artnet": (artnet, 0), "e131": (e131, 1)}[protocol]
    return [make(part, first + at // size, number % 256) for at, part in parts]


def udp(address="127.0.0.1"):
    made = socket.socket(socket.AF_INET, socket.SOCK_DGRAM)
    made.bind((address, 0))
    made.settimeout(60)
    return made


def free_port():
    with udp() as probe:
        return probe.getsockname()[1]

"""A frame as each program sends it with its defaults, going by that program's source."""

from stream.formats import artnet, awa, ddp, e131, wled


def _parts(picture, size):
    return [(at, picture[at : at + size]) for at in range(0, len(picture), size)]


def _ddp(picture, number, kind, start=0, push_all=False, to=1):
    return [
        ddp(part, start + at, push_all or at + 1440 >= len(picture), number % 16, kind, to=to)
        for at, part in _parts(picture, 1440)
    ]


def _e131(picture, number, size, name, source=1, padded=False):
    return [
        e131(part.ljust(512 * padded, b"\0"), 1 + at // size, number % 256, source, name)
        for at, part in _parts(picture, size)
    ]


def _artnet_unpadded(picture, number, size):
    return [
        artnet(part + bytes(len(part) % 2), 1 + at // size, number % 256)[: 18 + len(part)]
        for at, part in _parts(picture, size)
    ]


def hyperion_ddp(picture, number, rgbw=False):
    return _ddp(picture, number, 0x9B if rgbw else 0x8B)


def hyperion_e131(picture, number, size=512):
    return _e131(picture, number, size, "hyperion on tv", source=2)


def hyperion_artnet(picture, number):
    return _artnet_unpadded(picture, number, 510)


def hyperhdr_e131(picture, number):
    return _e131(picture, number, 512, "hyperhdr on tv", source=3)


def hyperhdr_artnet(picture, number):
    return _artnet_unpadded(picture, number, 512)


def hyperhdr_adalight(picture, number):
    return [awa(picture)]


def hyperhdr_wled(picture, number):
    if len(picture) <= 1470:
        return [wled(picture, seconds=255)]
    return [wled(part, at // 3, 255) for at, part in _parts(picture, 1467)]


def xlights_ddp(picture, number, start=0):
    return _ddp(picture, number, 0, start)


def xlights_e131(picture, number):
    return _e131(picture, number, 510, "xLights", source=4)


def openrgb_ddp(picture, number):
    return _ddp(picture, number, 1, push_all=True)


def openrgb_e131(picture, number):
    return _e131(picture, number, 512, "", source=0, padded=True)


def qlc_artnet(picture, number):
    parts = _parts(picture, 510)
    return [artnet(part.ljust(512, b"\0"), at // 510, number % 256) for at, part in parts]


def ledfx_ddp(picture, number, to=7):
    return _ddp(picture, number, 0x0B, to=to)


def ledfx_e131(picture, number):
    return _e131(picture, number, 510, "LedFx", source=5, padded=True)


ALL = [
    *(hyperion_ddp, hyperion_e131, hyperion_artnet),
    *(hyperhdr_e131, hyperhdr_artnet, hyperhdr_adalight, hyperhdr_wled),
    *(xlights_ddp, xlights_e131, openrgb_ddp, openrgb_e131, qlc_artnet, ledfx_ddp, ledfx_e131),
]


def protocol_of(sender):
    return sender.__name__.split("_")[1]

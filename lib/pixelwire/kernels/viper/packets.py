"""`packets` in viper."""

import micropython
from micropython import const

# The bytes of AWA's `sums`.
_FIRST = const(0)
_SECOND = const(1)
_THIRD = const(2)
_PLACE = const(3)


@micropython.viper
def place(buf: ptr8, bpp: int, packet: ptr8, at: int, stop: int, to: int, width: int):
    if width == bpp:
        while at < stop:
            buf[to] = packet[at]
            to += 1
            at += 1
        return
    channel = to % width
    to = to // width * bpp
    while at < stop:
        if channel < bpp:
            buf[to + channel] = packet[at]
        if channel == 2 and bpp == 4:
            buf[to + 3] = 0
        at += 1
        channel += 1
        if channel == width:
            channel = 0
            to += bpp


@micropython.viper
def scatter(buf: ptr8, bpp: int, packet: ptr8, at: int, size: int, first: int, stop: int) -> int:
    stored = 0
    while at + 4 <= size:
        led = packet[at]
        if led >= first and led < stop:
            to = (led - first) * bpp
            buf[to] = packet[at + 1]
            buf[to + 1] = packet[at + 2]
            buf[to + 2] = packet[at + 3]
            if bpp == 4:
                buf[to + 3] = 0
            stored += 1
        at += 4
    return stored


@micropython.viper
def matches(packet: ptr8, at: int, text: ptr8, count: int) -> bool:
    for i in range(count):
        if packet[at + i] != text[i]:
            return False
    return True


@micropython.viper
def fletcher(sums: ptr8, packet: ptr8, at: int, stop: int):
    first = sums[_FIRST]
    second = sums[_SECOND]
    third = sums[_THIRD]
    place = sums[_PLACE]
    while at < stop:
        first += packet[at]
        if first >= 255:
            first -= 255
        second += first
        if second >= 255:
            second -= 255
        third += packet[at] ^ place
        if third >= 255:
            third -= 255
        place = place + 1 & 255
        at += 1
    sums[_FIRST] = first
    sums[_SECOND] = second
    sums[_THIRD] = third
    sums[_PLACE] = place


@micropython.viper
def drain(buf: ptr8, most: int, ipoll: object, readinto: object, one: object) -> int:
    byte = ptr8(one)
    count = 0
    while count < most:
        before = count
        for _ in ipoll(0):  # type: ignore[operator]
            readinto(one)  # type: ignore[operator]
            buf[count] = byte[0]
            count += 1
        if count == before:
            break
    return count

"""Takes bytes out of packets and serial ports, with no slices."""

from ...support import const

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Callable, Iterable

    from ..._types import Bytes, ReadOnly

# The bytes of AWA's `sums`.
_FIRST = const(0)
_SECOND = const(1)
_THIRD = const(2)
_PLACE = const(3)


def place(
    buf: "Bytes", bpp: int, packet: "ReadOnly", at: int, stop: int, to: int, width: int
) -> None:
    """Copy `packet[at:stop]`, which begins at byte `to` of a row of `width`-byte pixels.

    White is dropped where `buf` has none, and cleared where the packet has none.
    """
    if width == bpp:
        buf[to : to + stop - at] = memoryview(packet)[at:stop]
        return
    for i in range(at, stop):
        channel = to % width
        place = to // width * bpp + channel
        if channel < bpp:
            buf[place] = packet[i]
        if channel == 2 and bpp == 4:
            buf[place + 1] = 0
        to += 1


def scatter(
    buf: "Bytes", bpp: int, packet: "ReadOnly", at: int, size: int, first: int, stop: int
) -> int:
    """Store each LED number, R, G and B from `at` on, and count those that `buf` has.

    It has the LEDs from `first` up to `stop`. White is cleared.
    """
    stored = 0
    for i in range(at, size - 3, 4):
        if first <= packet[i] < stop:
            place(buf, bpp, packet, i + 1, i + 4, (packet[i] - first) * 3, 3)
            stored += 1
    return stored


def matches(packet: "ReadOnly", at: int, text: "ReadOnly", count: int) -> bool:
    """Whether the first `count` bytes of `text` are in the packet at `at`."""
    for i in range(count):
        if packet[at + i] != text[i]:
            return False
    return True


def fletcher(sums: bytearray, packet: "ReadOnly", at: int, stop: int) -> None:
    """Add `packet[at:stop]` to AWA's three sums. The fourth byte of `sums` counts the bytes."""
    first, second, third, place = sums
    for i in range(at, stop):
        first = (first + packet[i]) % 255
        second = (second + first) % 255
        third = (third + (packet[i] ^ place)) % 255
        place = place + 1 & 255
    sums[_FIRST], sums[_SECOND], sums[_THIRD], sums[_PLACE] = first, second, third, place


def drain(
    buf: "Bytes",
    most: int,
    ipoll: "Callable[[int], Iterable[object]]",
    readinto: "Callable[[bytearray], object]",
    one: bytearray,
) -> int:
    """Read what waits in a port that would block if it were asked for more, and count it."""
    for count in range(most):
        for _ in ipoll(0):
            readinto(one)
            buf[count] = one[0]
            break
        else:
            return count
    return most

"""Reading and writing pixels in every form, with every check. The kernels are a short cut."""

from ..kernels import load, store
from ..support.checks import plain
from .channels import SEQUENCES, channels

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..kernels.rows import Extent, Read

_NUMBERS = (int, float)


class Access:
    """The pixels in `buf`, as a row of their own."""

    def __init__(self, buf: memoryview, bpp: int) -> None:
        self._buf, self._bpp, self._leds = buf, bpp, range(len(buf) // bpp)
        self.extent: "Extent" = buf, bpp, self._leds, None, self

    auto_write = False
    read = load.load

    def show(self) -> None:
        """There is no wire here."""

    def load_checked(self, index: object) -> "Read":
        if isinstance(index, slice):
            read = load.load
            return [read(self, led) for led in self._leds[index]]  # type: ignore[misc]
        at = self._led(index) * self._bpp
        return tuple(self._buf[at : at + self._bpp])

    def store_checked(self, index: object, value: object) -> None:
        if isinstance(index, slice):
            self._assign(self._leds[index], value)
        else:
            at = self._led(index) * self._bpp
            self._buf[at : at + self._bpp] = bytes(channels(value, self._bpp))

    def _led(self, index: object) -> int:
        count, index = len(self._leds), plain(index)
        if not isinstance(index, int):
            raise TypeError("an index is a whole number or a slice, not %r" % (index,))
        if not -count <= index < count:
            raise IndexError("there is no LED %d: they run from 0 to %d" % (index, count - 1))
        return index % count

    def _assign(self, leds: range, value: object) -> None:
        # Every colour is checked before the first is stored, so an error changes nothing.
        buf, bpp, packed = self._buf, self._bpp, _packed(value, len(leds), self._bpp)
        if leds and leds.step == 1:
            buf[leds[0] * bpp : (leds[-1] + 1) * bpp] = packed
        else:
            for i, led in enumerate(leds):
                buf[led * bpp : (led + 1) * bpp] = packed[i * bpp : (i + 1) * bpp]


def _packed(value: object, count: int, bpp: int) -> "bytes | memoryview":
    """The bytes of `count` LEDs, from one colour for them all or one for each."""
    colours = _as_colours(value, count)
    if colours is None:
        return bytes(channels(value, bpp)) * count
    if len(colours) != count:
        raise ValueError(
            "a slice of %d LEDs takes one colour or %d, not %d" % (count, count, len(colours))
        )
    packed = memoryview(bytearray(count * bpp))
    scratch, write = Access(packed, bpp), store.store
    for i in range(count):
        write(scratch, i, colours[i])
    return packed


def _as_colours(value: object, count: int) -> "list[object] | None":
    """What is assigned to a slice of `count` LEDs, or None if it is one colour for them all."""
    if isinstance(value, str):
        return None
    if hasattr(value, "shape") and len(value.shape) == 3:  # a picture, row by row
        return [colour for line in plain(value) for colour in line]  # type: ignore[attr-defined]
    try:
        items = iter(value)  # type: ignore[call-overload]
    except TypeError:
        return None
    colours = list(items)
    if 3 <= len(colours) <= 4 and (isinstance(value, SEQUENCES) or hasattr(value, "shape")):
        numbers = [plain(item) for item in colours]
        # Three or four whole numbers may also be a 0xRRGGBB each. A list that fits is that.
        if isinstance(value, list) and len(value) == count:
            if all(isinstance(number, int) for number in numbers):
                return colours
        if all(isinstance(number, _NUMBERS) for number in numbers):
            return None
    return colours

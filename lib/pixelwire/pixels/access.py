"""Reading and writing pixels in every form, with every check. The `store` kernel is a short cut."""

from ..kernels import core, own
from .channels import channels

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable

    from .canvas import Canvas


class Access:
    def __init__(self, canvas: "Canvas") -> None:
        self._buf, self._bpp, self._count = canvas.buf, canvas.bpp, canvas.count

    def read(self, index: "int | slice") -> "tuple[int, ...] | list[tuple[int, ...]]":
        if isinstance(index, slice):
            return [self._colour(i) for i in range(self._count)[index]]
        return self._colour(index)

    def write(self, index: "int | slice", value: object) -> None:
        if isinstance(index, slice):
            _assign(self._buf, self._bpp, range(self._count)[index], value)
        else:
            at = self._offset(index)
            for channel in channels(value, self._bpp):
                self._buf[at] = channel
                at += 1

    def fill(self, colour: object) -> None:
        _assign(self._buf, self._bpp, range(self._count), tuple(channels(colour, self._bpp)))

    def _colour(self, index: int) -> "tuple[int, ...]":
        at = self._offset(index)
        return tuple(self._buf[at : at + self._bpp])

    def _offset(self, index: int) -> int:
        count = self._count
        if not isinstance(index, int):
            raise TypeError("an index is a whole number or a slice, not %r" % (index,))
        if not -count <= index < count:
            raise IndexError("there is no LED %d: they run from 0 to %d" % (index, count - 1))
        return index % count * self._bpp


def _assign(buf: memoryview, bpp: int, places: range, value: object) -> None:
    count = len(places)
    # Every colour is checked before the first is stored, so an error changes nothing.
    colours = _as_colours(value, count)
    if colours is None:
        packed = bytes(channels(value, bpp))
        if count and places.step == 1:
            run = buf[places.start * bpp :]
            run[:bpp] = packed
            own(core.repeat)(run, bpp, count * bpp)
            return
        packed *= count
    else:
        packed = b"".join([bytes(channels(colour, bpp)) for colour in colours])
        if len(packed) != count * bpp:
            raise ValueError(
                "a slice of %d LEDs takes one colour or %d, not %d"
                % (count, count, len(packed) // bpp)
            )
    for i, place in enumerate(places):
        buf[place * bpp : (place + 1) * bpp] = packed[i * bpp : (i + 1) * bpp]


def _as_colours(value: object, count: int) -> "Iterable[object] | None":
    """What is assigned to a slice of `count` LEDs, or None if it is one colour for them all."""
    if not isinstance(value, (tuple, list, bytes, bytearray, memoryview)):
        try:
            return iter(value)  # type: ignore[call-overload]
        except TypeError:
            return None
    if not 3 <= len(value) <= 4 or not all(isinstance(item, (int, float)) for item in value):
        return value
    # Three or four numbers may also be a 0xRRGGBB each. A list that fits the slice is that.
    return value if isinstance(value, list) and len(value) == count else None

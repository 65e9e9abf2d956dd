"""Whole-picture operations on a strip or a view. After a first call, only `gradient` allocates."""

from array import array

from . import kernels
from .access import channels
from .canvas import surface, whole
from .palette import Palette

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from ._types import Colour

_BYTES = (bytes, bytearray, memoryview)
_mix = kernels.load("mix")
_sweep = kernels.load("sweep")
_shift = kernels.load("shift").shift
_job = array("i", (0, 0, 0, 0))
_scratch = memoryview(bytearray())


def fade(strip: "Any", amount: int) -> None:
    """Dim every LED: 0 changes nothing and 255 leaves black."""
    _mix.fade(_bytes(strip), strip.n * strip.bpp, 256 - _fraction(amount))
    _painted(strip)


def blend(strip: "Any", other: "Any", amount: int) -> None:
    """Mix in another strip's colours, or their bytes: 0 changes nothing and 255 copies them."""
    buf = _bytes(strip)
    source = other if isinstance(other, _BYTES) else _bytes(other)
    if len(source) != len(buf):
        raise ValueError("these LEDs blend with %d bytes, not %d" % (len(buf), len(source)))
    _mix.blend(buf, _copy(source), len(buf), _fraction(amount))
    _painted(strip)


def shift(strip: "Any", by: int = 1, wrap: bool = True) -> None:
    """Move the picture towards the end. What falls off comes round, or else black comes in."""
    buf, count, bpp = _bytes(strip), strip.n, strip.bpp
    by = whole("by", by, -0x3FFFFFFF, 0x3FFFFFFF)
    source = _copy(buf)
    if not wrap:
        first = max(count - by, 0) if by > 0 else 0
        stop = count if by > 0 else min(-by, count)
        _sweep.sweep(source, b"\0\0\0\0", bpp, first, stop, 0, 0)
    _job[3] = -by % count * bpp
    _shift(buf, source, _job)
    _painted(strip)


def gradient(strip: "Any", *colours: "Colour") -> None:
    """Lead evenly through the colours, from the first LED to the last."""
    buf, bpp = _bytes(strip), strip.bpp
    if len(colours) < 2:
        raise ValueError("a gradient takes two colours or more")
    stops = [bytes(channels(colour, bpp)) for colour in colours]
    before = 0
    for i, stop in enumerate(stops):
        at = i * (strip.n - 1) // (len(stops) - 1)
        buf[at * bpp : (at + 1) * bpp] = stop
        _sweep.gradient(buf, bpp, before, at)
        before = at
    _painted(strip)


def sweep(strip: "Any", palette: Palette, start: int = 0, span: int = 256) -> None:
    """Lay `span` entries of a palette along the LEDs, from entry `start`. Entries wrap."""
    buf = _bytes(strip)
    step = (whole("span", span, -16383, 16383) << 16) // strip.n & 0xFFFFFF
    position = (whole("start", start, -0x3FFFFFFF, 0x3FFFFFFF) & 255) << 16
    _sweep.sweep(buf, _entries(palette, strip), strip.bpp, 0, strip.n, position, step)
    _painted(strip)


def colourise(strip: "Any", palette: Palette, field: "Any") -> None:
    """Give each LED the palette entry that its byte of the field names."""
    buf = _bytes(strip)
    if not isinstance(field, _BYTES):
        raise TypeError("a field is a bytearray, not %s" % type(field).__name__)
    if len(field) != strip.n:
        raise ValueError(
            "the field needs a byte for each of %d LEDs, not %d" % (strip.n, len(field))
        )
    _sweep.colourise(buf, _entries(palette, strip), field, strip.bpp, strip.n, 1, 0)
    _painted(strip)


def _fraction(amount: int) -> int:
    return whole("amount", amount, 0, 255) + (amount >> 7)


def _entries(palette: Palette, strip: "Any") -> memoryview:
    if not isinstance(palette, Palette):
        raise TypeError("this takes a Palette, as in Palette('heat'), not %r" % (palette,))
    return palette._table(strip.bpp)


def _bytes(strip: "Any") -> memoryview:
    """The picture as it stands."""
    if getattr(strip, "_mirror", None):
        strip._mirror.merge()
    return surface(strip)


def _copy(source: "Any") -> memoryview:
    """`source` in a scratch buffer, which may be longer, so that nothing overlaps."""
    global _scratch
    size = len(source)
    if len(_scratch) < size:
        _scratch = memoryview(bytearray(size))
    _job[0] = _job[2] = size
    _job[3] = 0
    _shift(_scratch, source, _job)
    return _scratch


def _painted(strip: "Any") -> None:
    mirror = getattr(strip, "_mirror", None)
    if mirror:
        mirror.push()
    if strip.auto_write:
        strip.show()

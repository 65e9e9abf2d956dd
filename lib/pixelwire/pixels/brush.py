"""Paints a canvas from a palette. The kernels' long rows of arguments stay in here."""

from ..kernels import sweep
from ..support import const

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .._types import ReadOnly
    from .canvas import Canvas

LED = const(64)  # a *place* along a row is in 64ths of an LED, so that things move smoothly
ENTRY = const(65536)  # a *position* in a palette is in 65536ths of an entry


class Brush:
    """`palette` is 256 pixels, as `Palette.table` gives."""

    def __init__(self, canvas: "Canvas", palette: "ReadOnly") -> None:
        self._buf, self._bpp, self._palette = canvas.buf, canvas.bpp, palette
        self._count, self._width = canvas.count, canvas.width

    def fill(self, entry: int, stop: int) -> None:
        """Give the LEDs before `stop` one colour."""
        sweep.sweep(self._buf, self._palette, self._bpp, 0, stop, entry * ENTRY, 0)

    def sweep(self, first: int, stop: int, position: int, step: int) -> None:
        """Walk the palette from `position`, by `step` for each LED."""
        sweep.sweep(self._buf, self._palette, self._bpp, first, stop, position, step)

    def ramp(self, start: int, end: int, entry: int, rise: int) -> None:
        """Paint the first row from place `start` up to `end`, going `rise` entries on."""
        first = max(start + LED - 1, 0) // LED
        stop = min((end + LED - 1) // LED, self._width)
        if first < stop:
            step = rise * ENTRY * LED // (end - start)
            position = entry * ENTRY + ENTRY // 2 + (first * LED - start) * step // LED
            self.sweep(first, stop, position, step)

    def colourise(self, field: "ReadOnly", gain: int = 1, offset: int = 0) -> None:
        """Give each LED the entry `its byte of the field * gain + offset`, which wraps."""
        sweep.colourise(self._buf, self._palette, field, self._bpp, self._count, gain, offset)


def reordered(palette: "ReadOnly", bpp: int, entries: "ReadOnly") -> memoryview:
    """A palette of these 256 entries of another."""
    colours = memoryview(bytearray(256 * bpp))
    sweep.colourise(colours, palette, entries, bpp, 256, 1, 0)
    return colours

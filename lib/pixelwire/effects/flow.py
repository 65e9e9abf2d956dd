"""A palette that travels along the strip, and across a matrix."""

from array import array

from .. import kernels
from ..canvas import whole
from ..palette import _table
from .base import Effect

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any


class Flow(Effect):
    """Every picture is worked out once, so a frame is one copy: fast even with no compiler."""

    def __init__(self, strip: "Any", period_ms: int) -> None:
        super().__init__(strip, period_ms)
        self._shift = kernels.load("shift").shift

    def _lay(self, palette: "Any", length: "int | None") -> None:
        """Spread the palette over `length` LEDs, or over a row."""
        length = self._width if length is None else whole("length", length, 1, 45_000)
        bpp = self._bpp
        table = _table(palette, bpp, True)
        # A short ring is kept at several fractions of an LED, so that it still glides.
        rings = 255 // length + 1
        self._rings = memoryview(bytearray(rings * length * bpp))
        sweep, step = kernels.load("sweep").sweep, (1 << 24) // length
        for ring in range(rings):
            first = ring * length
            sweep(self._rings, table, bpp, first, first + length, ring * step // rings, step)
        self._job = array("i", (self._width * bpp, 0, length * bpp, 0))
        self._shape = rings, rings * length, length * bpp, bpp

    def paint(self, phase: int) -> None:
        rings, steps, size, bpp = self._shape
        job = self._job
        step = (-phase >> 2 & 16383) * steps >> 14
        if rings > 1:
            job[1] = start = step % rings * size
            job[2] = start + size
            job[3] = start + step // rings * bpp
        else:
            job[3] = step * bpp
        self._shift(self._buf, self._rings, job)
        if self._height > 1:
            self._copy_first_row()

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

    def _lay(self, palette: "Any", length: "int | None") -> None:
        """Spread the palette over `length` LEDs, or over a row."""
        length = self._width if length is None else whole("length", length, 1, 45_000)
        bpp, loop = self._bpp, self._loop_ms
        table = _table(palette, bpp, True)
        # A short ring is kept at several fractions of an LED, so that it still glides.
        rings = 255 // length + 1
        self._pictures = pictures = memoryview(bytearray(rings * length * bpp))
        sweep, step = kernels.load("sweep").sweep, (1 << 24) // length
        for ring in range(rings):
            first = ring * length
            sweep(pictures, table, bpp, first, first + length, ring * step // rings, step)
        steps = rings * length
        tick = loop // (0x3FFFFFFF // steps) + 1  # in ms: coarse enough for the small integers
        self._timing = tick, steps, (loop - 1) // tick + 1
        self._rings: "Any" = (rings, length * bpp) if rings > 1 else None
        self._job = array("i", (self._width * bpp, 0, length * bpp, 0))
        self._finish = self._copy_rows_and_push if self._height > 1 else self._push

    def draw(self, ms: int) -> None:
        """`Effect.draw` in one piece, because its calls would cost more than the copy does.

        With any more locals, MicroPython would keep them on the heap, which is slow.
        """
        step = self._at + (ms - self._ms & 0x1FFFFFFF ^ 0x10000000) - 0x10000000
        self._at = step = step % self._loop_ms
        self._ms = ms
        tick, steps, ticks = self._timing
        step = -(step // tick * steps // ticks) % steps
        if self._rings:
            self._pick_ring(step)
        else:
            self._job[3] = step * self._bpp
        self._shift(self._buf, self._pictures, self._job)
        if self._finish:
            self._finish()

    def _pick_ring(self, step: int) -> None:
        rings, size = self._rings
        job = self._job
        job[1] = start = step % rings * size
        job[2] = start + size
        job[3] = start + step // rings * self._bpp

    def _copy_rows_and_push(self) -> None:
        self._copy_first_row()
        if self._push:
            self._push()

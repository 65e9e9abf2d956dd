"""A palette that travels along the strip, and across a matrix."""

from ..palette import table_of
from ..pixels.brush import ENTRY, Brush
from ..pixels.canvas import Canvas
from ..support.checks import LARGEST_SMALL_INT
from .base import Effect

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..palette import AnyPalette


class Flow(Effect):
    """Every picture is worked out once, so a frame is one copy: fast even with no compiler."""

    def _lay(self, palette: "AnyPalette", length: "int | None") -> None:
        """Spread the palette over a ring of `length` LEDs, or of a row's."""
        bpp = self._canvas.bpp
        length = length or self._canvas.width
        # A short ring is kept at several fractions of an LED, so that it still glides.
        self._rings = rings = 255 // length + 1
        self._ring_size, self._row = length * bpp, self._canvas.buf[: self._canvas.width * bpp]
        self._pictures = memoryview(bytearray(rings * length * bpp))
        brush = Brush(Canvas(self._pictures, bpp), table_of(palette, bpp, wrap=True))
        step = 256 * ENTRY // length
        for ring in range(rings):
            brush.sweep(ring * length, (ring + 1) * length, ring * step // rings, step)
        # Time is counted in ticks that are coarse enough for the small integers.
        self._steps = rings * length
        self._tick_ms = self._cycle.loop_ms // (LARGEST_SMALL_INT // self._steps) + 1
        self._ticks = (self._cycle.loop_ms - 1) // self._tick_ms + 1

    def draw(self, ms: int) -> None:
        # From the time itself, because a long ring has more steps than a phase has.
        step = -(self._cycle.follow(ms) // self._tick_ms * self._steps // self._ticks) % self._steps
        self._unroll(step % self._rings * self._ring_size, step // self._rings * self._canvas.bpp)
        if self._canvas.height > 1:  # asked here too, to spare a strip the call
            self._copy_first_row()
        self._canvas.push()

    def _unroll(self, start: int, offset: int) -> None:
        self._copier.unroll(
            self._row, self._pictures, start, start + self._ring_size, start + offset
        )

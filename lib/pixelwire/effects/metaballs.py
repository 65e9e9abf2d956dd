"""Blobs that wander, reach for each other and melt together."""

from ..kernels import mix
from ..palette import table_of
from ..pixels.brush import LED, Brush, reordered
from .base import Effect
from .cycle import SWING, TURN, swing
from .options import takes_options
from .spots import FULL, Spots, field_for, soft

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..palette import AnyPalette
    from ..pixels import Row


_SWAYS = (7, -5, 4, -9, 6, -3)  # of each blob, in one turn of the phase
_BOBS = (4, 9, -7, -5, 11, 8)
_SKIN = 50  # the strength at which a blob's edge begins


class Metaballs(Effect):
    """`period_ms` is for a blob to cross and come back, roughly."""

    periods = 7

    @takes_options(count=(1, len(_SWAYS)))
    def __init__(
        self,
        strip: "Row",
        period_ms: int = 9000,
        *,
        palette: "AnyPalette" = (0x200050, 0xA010A0, 0xFF3040, 0xFFA010, 0xFFF0A0),
        count: int = 4,
    ) -> None:
        super().__init__(strip, period_ms)
        self._count = count
        table, bpp = table_of(palette, strip.bpp), strip.bpp
        # The palette climbs steeply at the edge, which gives the blobs a skin.
        entries = bytes(value * 2 // 3 + min(max(value - _SKIN, 0) * 3, 85) for value in range(256))
        self._brush = Brush(self._canvas, reordered(table, bpp, entries))
        self._field = field_for(self._canvas)
        self._blobs = blobs = Spots(self._field, b"\x90", count, soft())
        self._radius = LED * 2 + (
            (blobs.right + blobs.top) // 9 if blobs.right else blobs.top // 11
        )

    def _paint(self, phase: int) -> None:
        mix.fade(self._field.buf, self._field.count, 0)
        for blob in range(self._count):
            self._place(blob, phase + blob * TURN // 11)
        self._blobs.draw()
        self._brush.colourise(self._field.buf)

    def _place(self, blob: int, phase: int) -> None:
        x = _wander(self._blobs.right, phase * _SWAYS[blob])
        y = _wander(self._blobs.top, phase * _BOBS[blob])
        self._blobs.add(x, y, self._radius, 0, FULL)


def _wander(end: int, phase: int) -> int:
    """To and fro, over all but a tenth at each end."""
    return end // 10 + (end // LED + 1) * swing(phase) // (SWING // LED) * 4 // 5

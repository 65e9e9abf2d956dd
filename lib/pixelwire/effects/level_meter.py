"""Bars that jump to a level and sink, under peak marks that sink more slowly."""

from array import array

from .. import kernels
from ..access import channels
from ..canvas import whole
from ..noise import _SHUFFLE
from ..palette import _table
from .field import Field

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from .._types import Colour

_ROWS = (list, tuple, bytes, bytearray, memoryview)
_BEATS = 128  # in the made-up tune that plays until there is a level


class LevelMeter(Field):
    """Set `level`, or give a `source` to call at each frame. A matrix has a bar in each column."""

    def __init__(
        self,
        strip: "Any",
        period_ms: int = 600,
        *,
        level: "Any" = None,
        source: "Any" = None,
        palette: "Any" = "meter",
        peak: "Colour" = 0xFFFFFF,
        background: "Colour" = 0,
    ) -> None:
        super().__init__(strip, period_ms, _BEATS // 2)
        if source is not None and not callable(source):
            raise TypeError("source is a function that returns the level, not %r" % (source,))
        bpp, width, height = self._bpp, self._width, self._height
        colours = bytes(_table(palette, bpp)[bpp : 255 * bpp])
        self._palette = bytes(channels(background, bpp)) + colours + bytes(channels(peak, bpp))
        shape = (width, height, self._count - width) if height > 1 else (1, width, 0)
        self._up = -width if height > 1 else 1
        self._columns = shape[0]
        self._job = array("i", (1,) + shape + ((253 << 16) // (shape[1] - 1 or 1),))
        self._held = array("i", (0, 0) * self._columns)
        self._levels = bytearray(self._columns)
        notes = bytes(56 + _SHUFFLE[i & 255] * 25 // 32 for i in range(256 + self._columns))
        self._tune = notes + bytes(self._columns)  # and a silence
        self._period_ms = period_ms
        self._rate = (255 << 10) // period_ms + 1  # of a peak's fall, per ms
        self._marks = kernels.load("marks")
        self._source = source
        self.level = level
        if level is not None:
            self._read(level)

    def draw(self, ms: int) -> None:
        level = self._source() if self._source else self.level
        if level is not None:
            bands = self._read(level)
            since = min(ms - self._ms & 0x1FFFFFFF, 4 * self._period_ms)
            self._marks.hold(self._held, self._levels, 0, bands, since * self._rate)
            self._job[0] = bands
        self._playing = level is None
        Field.draw(self, ms)

    def _paint(self, phase: int) -> None:
        if self._playing:
            self._play_tune(phase)
        self._marks.bars(self._field, self._held, self._job, self._up)
        self._colourise()

    def _read(self, level: "Any") -> int:
        """Check and store one level or a row of them, and count them."""
        if not isinstance(level, _ROWS):
            self._levels[0] = whole("level", level, 0, 255)
            return 1
        bands = whole("the number of levels", len(level), 1, self._columns)
        for band in range(bands):
            value = level[band]
            if not isinstance(value, int) or value >> 8:
                whole("level", value, 0, 255)
            self._levels[band] = value
        return bands

    def _play_tune(self, phase: int) -> None:
        """Replay the beats that still show, so that the picture depends on the time alone."""
        marks, held, bands = self._marks, self._held, self._columns
        beat = phase >> 9
        fall = 1 << 20  # all the way
        for earlier in range(beat - 7, beat + 1):
            marks.hold(held, self._tune, _SHUFFLE[earlier % _BEATS], bands, fall)
            fall = 255 << 9  # half a period's worth
        marks.hold(held, self._tune, 256 + bands, bands, (phase & 511) * 255)
        self._job[0] = bands

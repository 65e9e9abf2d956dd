"""Bars that jump to a level and sink, under peak marks that sink more slowly."""

from ..palette import table_of
from ..pixels.brush import Brush
from ..pixels.channels import channels
from ..support import heard
from ..support.checks import plain, whole
from ..support.clock import ticks_since
from ..support.shuffle import SHUFFLE
from .bars import FULL_FALL, Bars
from .base import Effect
from .cycle import TURN
from .options import OR_NONE, takes_options

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Sequence

    from .._types import Colour
    from ..palette import AnyPalette
    from ..pixels import Row

    Level = int | Sequence[int] | None


_ROWS = (list, tuple, bytes, bytearray, memoryview)
# The made-up tune that plays until there is a level has two beats in a period.
_BEATS = 128
_BEAT = TURN // _BEATS  # in phase
_BEATS_IN_SIGHT = 8  # after these, even a peak has sunk


class LevelMeter(Effect):
    """It shows `level`, or a `source` that each frame calls, or the microphone."""

    periods = _BEATS // 2

    @takes_options(level=(0, 255, OR_NONE) + _ROWS)
    def __init__(
        self,
        strip: "Row",
        period_ms: int = 600,
        *,
        level: "Level" = None,
        source: "Callable[[], Level] | None" = None,
        palette: "AnyPalette" = "meter",
        peak: "Colour" = 0xFFFFFF,
        background: "Colour" = 0,
    ) -> None:
        super().__init__(strip, period_ms)
        if source is not None and not callable(source):
            raise TypeError("source is a function that returns the level, not %r" % (source,))
        bpp = strip.bpp
        colours = bytes(table_of(palette, bpp)[bpp : 255 * bpp])
        colours = bytes(channels(background, bpp)) + colours + bytes(channels(peak, bpp))
        self._brush = Brush(self._canvas, colours)
        self._bars = Bars(self._canvas.width, self._canvas.height)
        columns = self._bars.columns
        self._levels = bytearray(columns)
        self._silence = bytes(columns)
        self._notes = bytes(56 + SHUFFLE[i % 256] * 25 // 32 for i in range(256 + columns))
        self._period_ms = period_ms
        self._fall_per_ms = FULL_FALL // period_ms + 1
        self._drawn_ms = 0
        self._source = source
        self.level = level
        if level is not None:
            self._read(level)

    def _paint(self, phase: int) -> None:
        level = self._source() if self._source else self.level
        now = self._cycle.last_ms
        if level is None and not heard.meters[heard.LISTENING]:
            self._play_tune(phase)
        else:
            count = heard.fill(self._levels) if level is None else self._read(level)
            since = min(ticks_since(self._drawn_ms, now), 4 * self._period_ms)
            self._bars.move(self._levels, count, fall=since * self._fall_per_ms)
        self._drawn_ms = now
        self._brush.colourise(self._bars.draw())

    def _read(self, level: "int | Sequence[int]") -> int:
        """Check and store one level or a row of them, and count them."""
        level = plain(level)  # type: ignore[assignment]
        if not isinstance(level, _ROWS):
            self._levels[0] = whole("level", level, 0, 255)
            return 1
        bands = whole("the number of levels", len(level), 1, self._bars.columns)
        for band in range(bands):
            value = level[band]
            if not isinstance(value, int) or value >> 8:
                whole("level", value, 0, 255)
            self._levels[band] = value
        return bands

    def _play_tune(self, phase: int) -> None:
        """Replay the beats that still show, so that the picture depends on the time alone."""
        bars, bands, beat = self._bars, self._bars.columns, phase // _BEAT
        bars.move(self._silence, bands, fall=5 * FULL_FALL)
        for earlier in range(beat - _BEATS_IN_SIGHT + 1, beat + 1):
            bars.move(self._notes, bands, fall=FULL_FALL // 2, first=SHUFFLE[earlier % _BEATS])
        bars.move(self._silence, bands, fall=phase % _BEAT * (FULL_FALL // 2 // _BEAT))

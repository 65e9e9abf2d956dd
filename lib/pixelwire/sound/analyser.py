"""Turns samples into a level, bands and a beat, each with its automatic gain."""

import math
from array import array

from ..kernels import spectrum
from ..support import const
from ..support.heard import BEAT, LEVEL, bands, meters

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from .._types import Numbers, Words

RATE = const(16_000)
POINTS = const(256)
_BANDS = const(16)
# In points of 62.5 Hz: the first and the one past the last of each band, of the bass and of all.
_EDGES = (1, 2, 3, 4, 5, 7, 9, 12, 16, 21, 28, 37, 48, 62, 80, 102, 128)
_RANGES = bytes([_EDGES[at + 1 >> 1] for at in range(2 * _BANDS)] + [1, 4, 1, 128])
_BASS = const(16)
_ALL = const(17)
_ONE = const(1 << 14)
# Loudnesses, of which 8 are 3 dB.
_OF_A_UNIT_TONE = const(180)  # whose peaks are 1 away from its mean
_SPAN = const(80)  # from a level of 0 to one of 255
_LEVEL_SPAN = const(64)
_ONSET = const(16)  # above the bass's recent peak
_NEAR_THE_TOP = const(20)  # of the bass's loudest
_BELOW_THE_REST = const(32)  # or it is only the bass's share of some other sound
_GAIN_MS = const(125)  # for the gain to rise by one
_RECENT_MS = const(8)  # for that peak to sink by one
_BETWEEN_BEATS_MS = const(220)
_BEAT_MS = const(300)


class Analyser:
    """Sound whose peaks are under `gate` does not reach the top, however long it stays so quiet."""

    def __init__(self, gate: int) -> None:
        turn = (math.cos(2 * math.pi * at / POINTS) for at in range(POINTS))
        self._cosines = array("H", (round(_ONE + _ONE * cosine) for cosine in turn))
        self._work, self.loudness = array("i", range(2 * POINTS)), array("i", range(_ALL + 1))
        self._all = memoryview(self.loudness)[_ALL:]
        self._level = memoryview(meters)[LEVEL:]
        # These three are in ms of their own fall, so that a short step is not lost.
        self._least = (_OF_A_UNIT_TONE + round(16 * math.log(gate, 2))) * _GAIN_MS
        self._top, self._bass_top = self._least, self._least
        self._recent = 0
        self._since_beat_ms = _BEAT_MS

    def hear(self, samples: "Numbers", job: "Words", ms: int) -> None:
        """The arguments are `spectrum.window`'s, and the time since the last call."""
        doublings = spectrum.window(self._work, samples, self._cosines, job)
        spectrum.transform(self._work, self._cosines)
        most = spectrum.weigh(self.loudness, self._work, _RANGES, _ALL + 1, doublings)
        self._top = max(self._top - ms, most * _GAIN_MS, self._least)
        spectrum.scale(bands, self.loudness, _BANDS, self._top // _GAIN_MS, _SPAN)
        spectrum.scale(self._level, self._all, 1, self._top // _GAIN_MS, _LEVEL_SPAN)
        self._follow_beat(self.loudness[_BASS], ms)

    def _follow_beat(self, bass: int, ms: int) -> None:
        self._bass_top = max(self._bass_top - ms, bass * _GAIN_MS, self._least)
        self._since_beat_ms = min(self._since_beat_ms + ms, _BEAT_MS)
        top = max(self._bass_top, self._top - _BELOW_THE_REST * _GAIN_MS) // _GAIN_MS
        sudden = bass >= self._recent // _RECENT_MS + _ONSET and bass >= top - _NEAR_THE_TOP
        if sudden and self._since_beat_ms >= _BETWEEN_BEATS_MS:
            self._since_beat_ms = 0
        self._recent = max(self._recent - ms, bass * _RECENT_MS)
        meters[BEAT] = 255 - 255 * self._since_beat_ms // _BEAT_MS

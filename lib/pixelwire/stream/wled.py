"""WLED's realtime formats: a byte for the format, one for the seconds to last, then pixels."""

from ..kernels import packets
from .base import FOR_EVER, LARGEST_PACKET, Receiver

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .._types import ReadOnly

_WARLS, _DRGB, _DRGBW, _DNRGB, _DNRGBW = 1, 2, 3, 4, 5
_WITH_WHITE = (_DRGBW, _DNRGBW)
_NO_TIMEOUT = 255


class Wled(Receiver):
    protocol = "wled"

    def _parse(self, packet: "ReadOnly", size: int) -> "str | None":
        if size < 2:
            return "short"
        kind, seconds = packet[0], packet[1]
        if not _WARLS <= kind <= _DNRGBW:
            return "foreign"  # such as the state that WLED's own boards broadcast on this port
        if size > LARGEST_PACKET:
            return "oversized"
        if not seconds:
            self._release()
            return None
        cause = self._listed(packet, size) if kind == _WARLS else self._run(packet, size, kind)
        if not cause:
            self._lasts_ms = FOR_EVER if seconds == _NO_TIMEOUT else seconds * 1000
        return cause

    def _run(self, packet: "ReadOnly", size: int, kind: int) -> "str | None":
        """Consecutive LEDs: a whole frame, or the part of one that begins at a numbered LED."""
        width = 4 if kind in _WITH_WHITE else 3
        numbered = kind >= _DNRGB
        at = 4 if numbered else 2
        if size < at + width:
            return "short"
        first = packet[2] << 8 | packet[3] if numbered else 0
        cause = self._take(packet, at, (size - at) // width * width, first * width, width)
        if not numbered:
            self._show()
        return cause

    def _listed(self, packet: "ReadOnly", size: int) -> "str | None":
        """Each LED behind its own number. With none, the picture is as it was."""
        if self.ignore:
            return "ignored"
        stored = 0
        for target in self._targets:
            canvas = target.canvas
            stored += packets.scatter(
                canvas.buf, canvas.bpp, packet, 2, size, target.first, target.stop
            )
        if stored:
            self.live = self._unshown = True
        self._heard = self._now
        self._show()
        return None if stored or size == 2 else "elsewhere"

"""Adalight: "Ada", the LED count less one, a checksum, then R, G and B for each LED.

LedFx sends the count itself, so its frames seem one LED short. A frame's last three bytes are
therefore held back, until it is clear whether they are an LED or the next frame's "Ada".

AWA has the same header with other letters: "Awa", "AwA" with calibration, and "AWa" for RGBW.
"""

from ..kernels import packets
from .awa import Check
from .base import FOR_EVER, Receiver

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .._types import ReadOnly
    from .base import Targets

_MAGIC = b"Ada"
_AWA_CALIBRATED, _AWA_RGBW = b"AwA", b"AWa"
_MAGICS = (_MAGIC, b"Awa", _AWA_CALIBRATED, _AWA_RGBW)
_QUIET_MS = 200  # below the 250 ms between the Ctrl-Cs of `pixelwire deploy`
_MOST_LEDS = 4096  # or a false header could swallow 196 kB


class Adalight(Receiver):
    protocol = "adalight"

    def __init__(self, strip: "Targets", **options: int) -> None:
        super().__init__(strip, **options)
        self._last_byte = self._now
        self._header = bytearray(6)
        self._have = 0  # bytes in `_header`
        self._left = 0  # pixel bytes to come, but for those that are held back
        self._width = 3
        self._check = Check()
        self._ending = False  # `_header` may begin with the last LED
        self._lost = False

    def _parse(self, packet: "ReadOnly", size: int) -> None:
        self.quiet, self._last_byte = False, self._now
        at = 0
        while at < size:
            count = min(self._left, size - at)
            if count:
                self._write(packet, at, count, self._position, self._width)
                self._position += count
                self._left -= count
                if self._check.left:
                    self._check.add(packet, at, count)
                elif not self._left and self._position >= self._stop * 3:
                    self._show()
            elif self._check.left:
                self._check.end_with(packet, at)
                if not self._check.left:
                    self._checked()
            else:
                self._byte(packet[at])
            at += count or 1

    def _byte(self, byte: int) -> None:
        header, have = self._header, self._have
        header[have] = byte
        if have < 3 and not self._ending and not self._is_magic(have + 1):
            self._lose("foreign")
            self._have = 0
            if have:
                self._byte(byte)
            return
        self._have = have + 1
        if have == 2 and self._ending and not packets.matches(header, 0, _MAGIC, 3):
            self._last_led()
        elif have == 5:
            self._whole_header(header[3], header[4], byte)

    def _is_magic(self, count: int) -> bool:
        for magic in _MAGICS:
            if packets.matches(self._header, 0, magic, count):
                return True
        return False

    def _whole_header(self, high: int, low: int, check: int) -> None:
        self._have = 0
        count = high << 8 | low
        valid = high ^ low ^ 0x55 == check
        if valid and count <= max(self._stop, _MOST_LEDS):
            self._show()
            self._begin(count)
            return
        if self._ending and not valid:
            self._last_led()  # its colour spelt "Ada"
        else:
            self._ending = False
            self._show()
            self._lose("oversized" if valid else "foreign")
        self._byte(high)
        self._byte(low)
        self._byte(check)

    def _begin(self, count: int) -> None:
        header = self._header
        self._position, self._lost = 0, False
        self._width = 4 if packets.matches(header, 0, _AWA_RGBW, 3) else 3
        self._ending = packets.matches(header, 0, _MAGIC, 3)
        if self._ending:
            self._left = count * 3
            self._outlast(self._timeout_ms)
        else:
            self._left = (count + 1) * self._width
            self._check.begin(packets.matches(header, 0, _AWA_CALIBRATED, 3))

    def _checked(self) -> None:
        if self._check.passed:
            self._outlast(FOR_EVER)  # HyperHDR sends nothing while the picture is still
            self._show()
        else:
            self._unshown, self._lost = False, True
            self.dropped["corrupt"] += 1

    def _last_led(self) -> None:
        self._write(self._header, 0, 3, self._position, 3)
        self._have, self._ending = 0, False
        self._show()

    def _lose(self, cause: str) -> None:
        """Count a run of stray bytes once."""
        if not self._lost:
            self._lost = True
            self.dropped[cause] += 1

    def _rest(self) -> None:
        if self._ending and not self._left and not self._have:
            super()._rest()
        if not self.quiet and self._since(self._last_byte) >= _QUIET_MS:
            if self._ending and self._have == 3:
                self._last_led()
            elif self._left or self._have or self._check.left:
                self.dropped["short"] += 1
            self._left = self._have = self._check.left = 0
            self._ending = self._lost = self._unshown = False
            self.quiet = True

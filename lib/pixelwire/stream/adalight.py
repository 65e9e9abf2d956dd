"""Adalight: "Ada", the LED count less one, a checksum, then R, G and B for each LED.

LedFx sends the count itself, so its frames seem one LED short. A frame's last three bytes are
therefore held back, until it is clear whether they are an LED or the next frame's "Ada".
"""

from ..kernels import packets
from .base import Receiver

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .._types import ReadOnly
    from .base import Targets

_MAGIC = b"Ada"
_QUIET_MS = 200  # below the 250 ms between the Ctrl-Cs of `pixelwire deploy`
_MOST_LEDS = 4096  # or a false header could swallow 196 kB


class Adalight(Receiver):
    protocol = "adalight"

    def __init__(self, strip: "Targets", **options: int) -> None:
        super().__init__(strip, **options)
        self._last_byte = self._now
        self._header = bytearray(6)
        self._have = 0  # bytes in `_header`
        self._left = 0  # pixel bytes to come before the last LED
        self._ending = False  # `_header` may begin with the last LED
        self._lost = False

    def _parse(self, packet: "ReadOnly", size: int) -> None:
        self.quiet, self._last_byte = False, self._now
        at = 0
        while at < size:
            count = min(self._left, size - at)
            if count:
                self._write(packet, at, count, self._position, 3)
                self._position += count
                self._left -= count
                if not self._left and self._position >= self._stop * 3:
                    self._show()
            else:
                self._byte(packet[at])
            at += count or 1

    def _byte(self, byte: int) -> None:
        header, have = self._header, self._have
        if have < 3 and not self._ending and byte != _MAGIC[have]:
            self._lose("foreign")
            self._have = 0
            if have:
                self._byte(byte)
            return
        header[have] = byte
        self._have = have + 1
        if have == 2 and self._ending and not packets.matches(header, 0, _MAGIC, 3):
            self._last_led()
        elif have == 5:
            self._whole_header(header[3], header[4], byte)

    def _whole_header(self, high: int, low: int, check: int) -> None:
        self._have = 0
        count = high << 8 | low
        valid = high ^ low ^ 0x55 == check
        if valid and count <= max(self._stop, _MOST_LEDS):
            self._show()
            self._position, self._left = 0, count * 3
            self._ending, self._lost = True, False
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
            elif self._left or self._have:
                self.dropped["short"] += 1
            self._left = self._have = 0
            self._ending = self._lost = self._unshown = False
            self.quiet = True

"""What Adafruit's NeoPixel and DotStar have in common."""

import sys

try:
    if sys.implementation.name != "circuitpython":
        raise ImportError  # Adafruit's Python version dims a DotStar's headers, not its colours
    from adafruit_pixelbuf import PixelBuf  # type: ignore[import-not-found]  # built in, in C
except ImportError:
    from ._pixelbuf import PixelBuf  # type: ignore[assignment]

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ._wire import Wire


class AdafruitPixels(PixelBuf):
    _wire: "Wire"

    @property
    def n(self) -> int:
        return len(self)  # type: ignore[arg-type]  # the stubs leave out __len__

    def wait(self) -> None:
        """Block until the LEDs have the last frame."""
        self._wire.wait()

    def deinit(self) -> None:
        """Turn the LEDs off and give the pins back."""
        if not self._wire.closed:
            self.fill(0)
            self.show()
        self._wire.close()

    def __enter__(self) -> "AdafruitPixels":
        return self

    def __exit__(self, *_: object) -> None:
        self.deinit()

    def __repr__(self) -> str:
        return "[%s]" % ", ".join([str(self[i]) for i in range(self.n)])

    def _transmit(self, buffer: bytearray) -> None:
        # The constructor may show before there is a wire.
        if buffer and hasattr(self, "_wire"):
            self._wire.send(buffer)

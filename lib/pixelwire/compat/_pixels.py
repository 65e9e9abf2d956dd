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
    from typing import Any


class AdafruitPixels(PixelBuf):
    _wire: "Any" = None

    @property
    def n(self) -> int:
        return len(self)  # type: ignore[arg-type]  # the stubs leave out __len__

    def wait(self) -> None:
        """Block until the LEDs have the last frame."""
        self._wire.strip.wait()

    def deinit(self) -> None:
        """Turn the LEDs off and give the pins back."""
        if self._wire.strip._output.frames:
            self.fill(0)
            self.show()
            self._wire.strip.deinit()

    def __enter__(self) -> "Any":
        return self

    def __exit__(self, *_: object) -> None:
        self.deinit()

    def __repr__(self) -> str:
        return "[%s]" % ", ".join([str(self[i]) for i in range(self.n)])

    def _transmit(self, buffer: "Any") -> None:
        if self._wire and buffer:  # the constructor may show before there is a wire
            self._wire.send(buffer)

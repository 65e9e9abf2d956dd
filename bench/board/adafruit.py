"""The usual rainbow loop on Adafruit's drivers."""

from rainbowio import colorwheel

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any


pixels: "Any" = None
count = 0


def their_frame() -> None:
    """The per-LED loop of the tutorials, with their C colour wheel."""
    for i in range(count):
        hue = i * 256 // count + 7
        pixels[i] = colorwheel(hue & 255)
    pixels.show()

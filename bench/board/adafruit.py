"""The usual rainbow loop on Adafruit's drivers."""

from rainbowio import colorwheel

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any


def their_animation(pixels: "Any") -> "Any":
    turn = [0]

    def frame() -> None:
        turn[0] += 1
        count, offset = len(pixels), turn[0]
        for i in range(count):
            pixels[i] = colorwheel(i * 256 // count + offset & 255)
        pixels.show()

    return frame

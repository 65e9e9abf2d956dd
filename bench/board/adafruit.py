"""CircuitPython: a microsecond clock, and the usual rainbow loop on Adafruit's drivers."""

import struct

import memorymap
from rainbowio import colorwheel

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

_timer = memorymap.AddressRange(start=0x40054028, length=4)  # TIMERAWL


def now() -> int:
    return struct.unpack("<I", _timer[0:4])[0]


def their_animation(pixels: "Any") -> "Any":
    turn = [0]

    def frame() -> None:
        turn[0] += 1
        count, offset = len(pixels), turn[0]
        for i in range(count):
            pixels[i] = colorwheel(i * 256 // count + offset & 255)
        pixels.show()

    return frame

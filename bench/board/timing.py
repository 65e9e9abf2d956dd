"""Stopwatches for both runtimes."""

import gc
import time

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any

    from pixelwire import Strip

now: "Any"  # in microseconds; the stubs give ticks a type that cannot be subtracted
try:
    from time import ticks_us as now
except ImportError:
    import struct

    _timer = __import__("memorymap").AddressRange(start=0x40054028, length=4)  # TIMERAWL

    def now() -> int:  # type: ignore[no-redef]
        return struct.unpack("<I", _timer[0:4])[0]


COLOUR = (10, 20, 30)


def held(strip: "Strip", call: "Callable[[], object]", rounds: int = 3, warm_up: int = 2) -> int:
    """How long `call` keeps the CPU when the wire is idle, once it has been called before."""
    total = 0
    for turn in range(-warm_up, rounds):
        if hasattr(strip, "wait"):
            strip.wait()
        else:
            time.sleep(0.003)  # Adafruit's driver would otherwise wait out its own reset
        began = now()
        call()
        if turn >= 0:
            total += now() - began
    return total // rounds


def period(frame: "Callable[[], object]", rounds: int = 5) -> int:
    """The time from one frame to the next, once the pipeline is full."""
    for _ in range(3):
        frame()
    began = now()
    for _ in range(rounds):
        frame()
    return (now() - began) // rounds


def allocated(call: "Callable[[], object]") -> int:
    gc.collect()
    before = gc.mem_alloc()
    call()
    return gc.mem_alloc() - before


def fill(strip: "Strip") -> int:
    began = now()
    for _ in range(4):
        strip.fill(COLOUR)
    return (now() - began) // 4


def store(strip: "Strip") -> float:
    """Per LED, the loop included."""
    colour = COLOUR
    began = now()
    for i in range(300):
        strip[i] = colour
    return (now() - began) / 300


class Animation:
    """Draws the rainbow anew, 9 ms on, and shows it."""

    def __init__(self, strip: "Strip") -> None:
        from pixelwire.effects import Rainbow

        self.strip = strip
        self.effect = Rainbow(strip)
        self.ms = 0
        self.levels = [0.05 + step / 160 for step in range(32)]

    def frame(self) -> None:
        self.ms += 9
        self.effect.draw(self.ms)
        self.strip.show()

    def fading_frame(self) -> None:
        self.strip.brightness = self.levels[self.ms // 9 & 31]
        self.frame()

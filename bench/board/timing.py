"""Stopwatches for both runtimes. The caller defines `now()`, in microseconds."""

import gc

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    now: Any

COLOUR = (10, 20, 30)


def held(strip: "Any", call: "Any", rounds: int = 3) -> int:
    """How long `call` keeps the CPU when the wire is idle, once it has been called before."""
    total = 0
    for turn in range(-2, rounds):
        if hasattr(strip, "wait"):
            strip.wait()
        began = now()
        call()
        if turn >= 0:
            total += now() - began
    return total // rounds


def period(frame: "Any", rounds: int = 5) -> int:
    """The time from one frame to the next, once the pipeline is full."""
    for _ in range(3):
        frame()
    began = now()
    for _ in range(rounds):
        frame()
    return (now() - began) // rounds


def allocated(call: "Any") -> int:
    gc.collect()
    before = gc.mem_alloc()
    call()
    return gc.mem_alloc() - before


def fill(strip: "Any") -> int:
    began = now()
    for _ in range(4):
        strip.fill(COLOUR)
    return (now() - began) // 4


def store(strip: "Any") -> float:
    """Per LED, the loop included."""
    colour = COLOUR
    began = now()
    for i in range(300):
        strip[i] = colour
    return (now() - began) / 300


def animation(strip: "Any", fade: bool = False) -> "Any":
    """A function that draws the rainbow anew, 9 ms on, and shows it."""
    from pixelwire.effects import Rainbow

    effect = Rainbow(strip)
    levels = [0.15 + step / 320 for step in range(32)]
    count = [0]

    def frame() -> None:
        count[0] += 1
        if fade:
            strip.brightness = levels[count[0] & 31]
        effect.draw(count[0] * 9)
        strip.show()

    return frame

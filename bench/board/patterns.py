"""Patterns as users write them, and their stopwatches. bench/patterns.py runs timing.py first."""

import gc

from pixelwire.layout import Matrix
from pixelwire.pattern import (
    Pattern,
    hsv,
    led_random,
    noise,
    ramp,
    rgb,
    sin,
    sqrt,
    wave,
)
from pixelwire.pattern.plain import Plain
from pixelwire.pattern.where import Places
from pixelwire.pixels import Pixels

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from pixelwire.pixels import Row

    EachFrame = Callable[[float], None] | None

    def now() -> int: ...


DAY_MS = 86_400_000
WARM_UP = 4  # frames, in which a pattern may find that a number has a wider range


def rainbow(x: float, y: float, t: float) -> object:
    return hsv(x - t * 0.2)


def sea(x: float, y: float, t: float, speed: float = 0.4) -> object:
    swell = wave(x * 3 - t * speed)
    return hsv(0.55 + swell * 0.1, 1, swell * swell)


def plasma(x: float, y: float, t: float) -> object:
    distance = sqrt(x * x + y * y)
    level = sin(x * 10 + t) + sin(y * 8 - t * 1.3) + sin(distance * 12 + t * 0.7)
    return hsv(level / (4 + distance))


def embers(x: float, y: float, t: float) -> object:
    return ramp("heat", noise(x * 6, y * 4 + t) * y)


def stars(x: float, y: float, t: float) -> object:
    glow = wave(t * (0.2 + led_random()))
    if glow > 0.8:
        return rgb(glow, glow, 0.6)
    return rgb(0, 0, glow * 0.1)


def canvas(width: int, height: int) -> "Row":
    """Pixels with no wire, since only the drawing is timed."""
    return Matrix(Pixels(memoryview(bytearray(3 * width * height)), 3), width, height)


def started(view: "Row", function: "Callable[..., object]") -> "tuple[Pattern, int]":
    """A compiled pattern, and the microseconds that it took."""
    gc.collect()
    began = now()
    pattern = Pattern(view, function)
    compile_us = now() - began
    check(pattern)
    return pattern, compile_us


def first(view: "Row") -> "tuple[int, int]":
    """The microseconds that the first pattern takes, and the bytes that stay once it is gone."""
    gc.collect()
    before = gc.mem_alloc()
    taken = started(view, rainbow)[1]
    gc.collect()
    return taken, gc.mem_alloc() - before


def check(pattern: Pattern) -> None:
    """Stop at once if it fell back to plain Python, whose frames take long and say nothing."""
    if not pattern.compiled:
        raise RuntimeError(pattern.reason)


def frame_us(pattern: Pattern, frames: int) -> int:
    began = now()
    for frame in range(frames):
        pattern.draw(DAY_MS + 9 * frame)
    taken = now() - began
    check(pattern)
    return taken // frames


def measure(view: "Row", function: "Callable[..., object]", frames: int) -> "list[int]":
    """Microseconds to compile, and a frame's bytes and microseconds, each the mean of so many."""
    pattern, compile_us = started(view, function)
    frame_us(pattern, 1)
    gc.collect()
    before = gc.mem_alloc()
    taken = frame_us(pattern, frames)
    return [compile_us, (gc.mem_alloc() - before) // frames, taken]


def steady(
    view: "Row", function: "Callable[..., object]", each_frame: "EachFrame", frames: int
) -> "list[int]":
    """The mean and the longest `draw`, 100 ms apart, or else the bytes that a fallback leaves.

    Neither the user's `each_frame` nor a garbage collection is timed.
    """
    gc.collect()
    before = gc.mem_alloc()
    pattern = Pattern(view, function)
    if not pattern.compiled:
        gc.collect()
        return [gc.mem_alloc() - before]
    taken = [0] * frames
    for frame in range(-WARM_UP, frames):
        if not frame:
            gc.collect()
        if each_frame:
            each_frame(frame / 10)
        began = now()
        pattern.draw(DAY_MS + 100 * frame)
        taken[frame] = now() - began
    check(pattern)
    return [sum(taken) // frames, max(taken)]


def plain_us(view: "Row", function: "Callable[..., object]") -> int:
    """For each LED, with floats."""
    plain = Plain(function, {}, view.canvas, Places(view.canvas, None))
    plain.colour(0, 0.0)  # a palette's table is made here
    gc.collect()
    began = now()
    plain.paint(range(len(view)), 1000)
    return (now() - began) // len(view)

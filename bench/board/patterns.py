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
from pixelwire.pattern.places import Places
from pixelwire.pattern.plain import Plain
from pixelwire.pixels import Pixels

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from pixelwire.pixels import Row

    def now() -> int: ...


DAY_MS = 86_400_000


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


def measure(view: "Row", function: "Callable[..., object]", frames: int) -> "tuple[int, ...]":
    """Microseconds to compile, for a frame and for a pure one; and the bytes of a frame."""
    gc.collect()
    began = now()
    pattern = Pattern(view, function)
    compile_us = now() - began
    pattern.draw(DAY_MS)
    gc.collect()
    before = gc.mem_alloc()
    pattern.draw(DAY_MS + 1)
    allocated = gc.mem_alloc() - before
    frame_us = []
    for pure in (False, True):
        pattern.pure = pure
        began = now()
        for frame in range(frames):
            pattern.draw(DAY_MS + 9 * frame)
        frame_us.append((now() - began) // frames)
    if not pattern.compiled:
        raise RuntimeError(pattern.reason)
    return compile_us, frame_us[0], frame_us[1], allocated


def plain_us(view: "Row", function: "Callable[..., object]") -> int:
    """For each LED, with floats."""
    leds = range(0, len(view), 10)
    plain = Plain(function, {}, view.canvas, Places(view.canvas, None))
    gc.collect()
    began = now()
    plain.paint(leds, 1000)
    return (now() - began) // len(leds)

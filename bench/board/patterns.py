"""Patterns as users write them, and their stopwatches. bench/patterns.py runs timing.py first."""

import gc

from pixelwire import Strip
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

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from pixelwire.pixels import Row

    def now() -> int: ...


FRAMES = 40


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
    return Matrix(Strip("sk6812", width * height, data=2), width, height)


def measure(view: "Row", function: "Callable[..., object]") -> "tuple[int, int, int, bool]":
    """Microseconds to compile and for a frame, the bytes of a frame, and whether it compiled."""
    gc.collect()
    began = now()
    pattern = Pattern(view, function)
    pattern.draw(0)
    compile_us = now() - began
    gc.collect()
    before = gc.mem_alloc()
    pattern.draw(1000)
    allocated = gc.mem_alloc() - before
    began = now()
    for frame in range(FRAMES):
        pattern.draw(86_400_000 + 9 * frame)
    return compile_us, (now() - began) // FRAMES, allocated, pattern.compiled


def plain_us(view: "Row", function: "Callable[..., object]") -> int:
    """For each LED, with floats."""
    leds = range(0, len(view), 10)
    plain = Plain(function, {}, view.canvas, Places(view.canvas, None))
    gc.collect()
    began = now()
    plain.paint(leds, 1000)
    return (now() - began) // len(leds)

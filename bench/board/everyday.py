"""Everyday calls, as users write them. Each loop goes once over 300 LEDs."""

import gc
from time import ticks_diff, ticks_us

from pixelwire.colour import hsv

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from pixelwire._types import Colour
    from pixelwire.layout import Matrix
    from pixelwire.strip import Strip

LEDS = 300


def per_led(loop: "Callable[..., None]", *arguments: object) -> float:
    """Microseconds, the loop included, once anything that it needs has been imported."""
    loop(*arguments)
    gc.collect()
    began = ticks_us()
    loop(*arguments)
    return ticks_diff(ticks_us(), began) / LEDS


def store(strip: "Strip", colour: "Colour") -> None:
    for i in range(300):
        strip[i] = colour


def store_from_the_end(strip: "Strip", colour: "Colour") -> None:
    for i in range(-300, 0):
        strip[i] = colour


def store_backwards(strip: "Strip", colour: "Colour") -> None:
    for i in range(300):
        strip[299 - i] = colour


def read(strip: "Strip") -> None:
    for i in range(300):
        strip[i]


def store_at_x_y(matrix: "Matrix", colour: "Colour") -> None:
    for y in range(15):
        for x in range(20):
            matrix[x, y] = colour


def store_serpentine(strip: "Strip", colour: "Colour") -> None:
    for y in range(15):
        for x in range(20):
            strip[y * 20 + (19 - x if y & 1 else x)] = colour


def store_hsv(strip: "Strip") -> None:
    for i in range(300):
        strip[i] = hsv(i)


def wheel(position: int) -> "tuple[int, int, int]":
    """The three-part colour wheel that tutorials have."""
    if position < 85:
        return 255 - position * 3, position * 3, 0
    if position < 170:
        position -= 85
        return 0, 255 - position * 3, position * 3
    position -= 170
    return position * 3, 0, 255 - position * 3


def store_wheel(strip: "Strip") -> None:
    for i in range(300):
        strip[i] = wheel(i & 255)


def shift_by_slice(strip: "Strip") -> None:
    strip[:-1] = strip[1:]


def shift_by_loop(strip: "Strip") -> None:
    for i in range(299):
        strip[i] = strip[i + 1]

"""Run in this folder: pixelwire sim --width 40 --gif pattern.gif pattern.py"""

import time

from pixelwire import Strip
from pixelwire.pattern import Pattern, hsv, wave

FRAME_MS = 100


def sea(x: float, y: float, t: float, speed: float = 0.4) -> object:
    swell = wave(x * 3 - t * speed)
    return hsv(0.55 + swell * 0.1, 1, swell * swell)


strip = Strip("sk6812", 40, data=2, gamma=2.2)
pattern = Pattern(strip, sea)

for ms in range(0, 2500, FRAME_MS):
    pattern.draw(ms)
    strip.show()
    time.sleep_ms(FRAME_MS)

"""Run in this folder: pixelwire sim --gif gallery-strips.gif gallery-strips.py"""

import time
from copy import copy

from pixelwire import Strip
from pixelwire.effects import create
from pixelwire.parts import find

FRAME_MS = 80
LOOP_MS = 2400

# The periods fit the loop, so that all but twinkle repeat without a jump.
PERIODS_MS = {
    "rainbow": 2400,
    "breathe": 2400,
    "chase": 800,
    "comet": 2400,
    "scanner": 2400,
    "wipe": 600,
    "twinkle": 1500,
    "palette_flow": 2400,
}

shows = []
for pin, (name, period_ms) in enumerate(PERIODS_MS.items(), 2):
    part = copy(find("sk6812"))
    part.name = name  # the simulator labels a strip with its part's name
    strip = Strip(part, 16, data=pin, gamma=2.2)
    shows.append((strip, create(name, strip, period_ms=period_ms)))

for ms in range(0, LOOP_MS, FRAME_MS):
    for strip, effect in shows:
        effect.draw(ms)
        strip.show()
    time.sleep_ms(FRAME_MS)

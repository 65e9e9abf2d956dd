"""Run in this folder: pixelwire sim --width 76 --gif gallery-more.gif gallery-more.py"""

import time

from pixelwire import Strip
from pixelwire.effects import NAMES, create
from pixelwire.layout import Matrix

FRAME_MS = 110
ACROSS, DOWN, SIDE = 7, 4, 10
PITCH = SIDE + 1
OPTIONS = {"sunrise": {"period_ms": 2800}}

width, height = ACROSS * PITCH - 1, DOWN * PITCH - 1
matrix = Matrix(Strip("sk6812", width * height, data=2, gamma=2.2), width, height)
effects = []
for i, name in enumerate(NAMES[NAMES.index("meteors") :]):
    window = matrix.window(i % ACROSS * PITCH, i // ACROSS * PITCH, SIDE, SIDE)
    effects.append(create(name, window, **OPTIONS.get(name, {})))

for ms in range(600, 2600, FRAME_MS):
    for effect in effects:
        effect.draw(ms)
    matrix.show()
    time.sleep_ms(FRAME_MS)

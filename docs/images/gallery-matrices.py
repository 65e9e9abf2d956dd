"""Run in this folder: pixelwire sim --width 61 --gif gallery-matrices.gif gallery-matrices.py"""

import time

from pixelwire import Strip
from pixelwire.effects import create
from pixelwire.layout import Matrix

FRAME_MS = 100
NAMES = ("fire", "plasma", "level_meter", "scrolling_text")

matrix = Matrix(Strip("sk6812", 61 * 8, data=2, gamma=2.2), 61, 8)
effects = [create(name, matrix.window(16 * i, 0, 13, 8)) for i, name in enumerate(NAMES)]

for ms in range(0, 2700, FRAME_MS):
    for effect in effects:
        effect.draw(ms)
    matrix.show()
    time.sleep_ms(FRAME_MS)

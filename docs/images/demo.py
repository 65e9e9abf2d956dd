"""The script behind demo.gif. In this folder, these make the pictures of the simulator:

pixelwire sim --frames 40 --gif demo.gif demo.py
pixelwire sim --part 587-1024-147F --part sk6812 --part 587-2056-247F --waveform waveform.png
"""

import time

from pixelwire import Strip
from pixelwire.effects import create

FRAME_MS = 80
LOOP_MS = 40 * FRAME_MS

strips = (
    Strip("587-1024-147F", 24, data=2, gamma=2.2),
    Strip("sk6812", 24, data=3, gamma=2.2),
    Strip("587-2056-247F", 24, data=5, clock=4, gamma=2.2),
    Strip("587-2086-247F", 24, data=7, clock=6, gamma=2.2),
    Strip("0808-ic", 24, data=9, clock=8, gamma=2.2),
)
names = ("rainbow", "comet", "palette_flow", "scanner", "plasma")
effects = [create(name, strips[i], period_ms=LOOP_MS) for i, name in enumerate(names)]

for ms in range(0, LOOP_MS, FRAME_MS):
    for effect in effects:
        effect.draw(ms)
    for strip in strips:
        strip.show()
    time.sleep_ms(FRAME_MS)

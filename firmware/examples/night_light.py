"""A smooth, dim fade on dual-wire LEDs, which then sleep."""

import time

from pixelwire import Strip

with Strip("587-2056-247F", 8, data=3, clock=2, gamma=2.2, hd=True) as strip:
    strip.fill((255, 160, 60))
    for step in range(50, -1, -1):
        strip.brightness = step / 500
        strip.show()
        time.sleep(0.04)
    strip.sleep()

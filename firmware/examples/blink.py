"""The least that lights a strip: red, green, blue and off."""

import time

from pixelwire import Strip

with Strip("sk6812", 8, data=2, brightness=0.2) as strip:
    for colour in ((255, 0, 0), (0, 255, 0), (0, 0, 255), (0, 0, 0)):
        strip.fill(colour)
        strip.show()
        time.sleep(1)

from microcontroller import pin

MOSI, SCK = pin.GPIO10, pin.GPIO11
NEOPIXEL, NEOPIXEL_POWER = pin.GPIO20, pin.GPIO21

import microcontroller
import wire


class DigitalInOut:
    def __init__(self, pin):
        microcontroller.claim(pin)
        self.pin = pin

    def switch_to_output(self, value=False):
        wire.level(self.pin.number, int(value))

    def deinit(self):
        microcontroller.release(self.pin)

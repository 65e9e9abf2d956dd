"""The espressif port's two buses."""

import bitbangio
import wire

buses = []


class SPI(bitbangio.SPI):
    def __init__(self, clock, MOSI=None, MISO=None):
        if len(buses) == 2:
            raise ValueError("All SPI peripherals are in use")
        super().__init__(clock, MOSI)
        buses.append(self)
        self.frequency = 250_000

    def _divisor(self, baudrate):
        divisor = wire.apb_divisor(baudrate)
        self.frequency = wire.APB_HZ // divisor // 1000 * 1000
        return divisor

    def deinit(self):
        super().deinit()
        buses.remove(self)

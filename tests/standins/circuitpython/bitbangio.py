import microcontroller
import wire


class SPI:
    def __init__(self, clock, MOSI=None, MISO=None):
        microcontroller.claim(clock, MOSI)
        self.pins, self.locked = (clock, MOSI), False
        self.divisor, self.phase = 320, 0

    def try_lock(self):
        was, self.locked = self.locked, True
        return not was

    def unlock(self):
        self.locked = False

    def configure(self, *, baudrate, polarity, phase, bits):
        assert self.locked and (polarity, bits) == (0, 8)
        self.divisor, self.phase = self._divisor(baudrate), phase

    def _divisor(self, baudrate):
        return max(-(-wire.APB_HZ // baudrate), 160)

    def write(self, data):
        assert self.locked
        sck, mosi = [pin.number for pin in self.pins]
        limits = (wire.TRANSACTION, wire.TRANSACTION_GAP_NS)
        wire.shift(mosi, None if self.phase else sck, wire.APB_HZ, self.divisor, data, *limits)

    def deinit(self):
        microcontroller.release(*self.pins)

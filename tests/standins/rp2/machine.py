"""`machine` of the rp2 port, with the few registers that a driver reads."""

import wire

PERIPHERAL_HZ = 48_000_000
_SIO = 5
functions = bytearray([31] * 48)
gpios = 30
_hz = 125_000_000
_peripheral_hz = PERIPHERAL_HZ


def freq(hz=None, peripheral_hz=PERIPHERAL_HZ):
    global _hz, _peripheral_hz
    if hz is None:
        return _hz
    _hz, _peripheral_hz = hz, peripheral_hz
    wire.log("freq", hz)
    return None


class Pin:
    IN, OUT = 0, 1

    def __init__(self, id, mode=None, value=None):
        if not isinstance(id, int) or not 0 <= id < gpios:
            raise ValueError("invalid pin")
        self.id = id
        if mode is not None:
            self.init(mode, value)

    def init(self, mode, value=None):
        functions[self.id] = _SIO
        if wire.events is not None and value is not None:
            wire.log("gpio", self.id, value)

    def __repr__(self):
        return "Pin(GPIO%d, mode=ALT, pull=PULL_DOWN, alt=31)" % self.id


class _Memory:
    def __getitem__(self, address):
        return rp2.registers[address](None)

    def __setitem__(self, address, value):
        rp2.registers[address](value)


mem32 = _Memory()


class SPI:
    """The PL022: an even prescaler times a divider, never faster than asked."""

    def __init__(self, id, baudrate=1_000_000, *, sck, mosi):
        self.sck, self.mosi = sck.id, mosi.id
        self.init(baudrate=baudrate, phase=0)

    def init(self, *, baudrate, polarity=0, phase=None):
        assert polarity == 0
        self.divisor = -(-_peripheral_hz // (2 * baudrate)) * 2
        self.baudrate = _peripheral_hz // self.divisor
        if phase is not None:
            self.phase = phase

    def write(self, data):
        if wire.events is not None:
            sck, gap = (None, 0) if self.phase else (self.sck, 1.5)
            wire.shift(self.mosi, sck, _peripheral_hz, self.divisor, data, byte_gap=gap)

    def __repr__(self):
        return "SPI(0, baudrate=%d, polarity=0, phase=%d)" % (self.baudrate, self.phase)


import rp2  # noqa: E402 (each needs the other)

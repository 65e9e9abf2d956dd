"""`machine` of the ESP32 port, after its machine_bitstream.c and machine_hw_spi.c."""

import wire

step_ns = 25  # of RMT
buses = 2
_hz = 160_000_000
_pins = {}
_buses = {}


def freq(hz=None):
    global _hz
    if hz is None:
        return _hz
    if hz // 1_000_000 not in (20, 40, 80, 160, 240):
        raise ValueError("frequency must be 20MHz, 40MHz, 80Mhz, 160MHz or 240MHz")
    _hz = hz
    return None


def _slowed():
    """Below 80 MHz, the peripherals' clock is the CPU's."""
    return max(wire.APB_HZ // _hz, 1)


class Pin:
    IN, OUT = 1, 3

    def __init__(self, id, mode=None, value=None):
        if not isinstance(id, int) or not 0 <= id < 40 or id in (24, 28, 29, 30, 31):
            raise ValueError("invalid pin")
        self.id = id
        self.init(mode, value=value)

    def init(self, mode=None, value=None):
        if mode == self.OUT and self.id >= 34:
            raise ValueError("pin can only be input")
        if mode:
            _pins[self.id] = mode
        if value is not None:
            wire.level(self.id, value)

    def __repr__(self):
        return "Pin(%d%s)" % (self.id, ", mode=Pin.OUT" if _pins.get(self.id) == self.OUT else "")


def bitstream(pin, encoding, timing, data):
    assert encoding == 0 and len(timing) == 4 and _pins[pin.id] == Pin.OUT
    if wire.events is not None:
        wire.pulses(pin.id, [ns // step_ns * step_ns * _slowed() for ns in timing], data)


class _Bus:
    def __init__(self, id):
        self.id = id

    def init(self, baudrate=None, *, polarity=0, phase=None):
        assert polarity == 0
        self.live = True
        if baudrate:
            self.divisor = wire.apb_divisor(baudrate)
        if phase is not None:
            self.phase = phase

    def deinit(self):
        self.live = False

    def write(self, data):
        if not self.live:
            raise OSError("transfer on deinitialized SPI")
        if wire.events is not None:
            rate = (wire.APB_HZ, self.divisor * _slowed())
            limits = (wire.TRANSACTION, wire.TRANSACTION_GAP_NS)
            # In phase 1 the data changes on the rising edge, which no LED can sample.
            wire.shift(self.mosi, None if self.phase else self.sck, *rate + (data,) + limits)

    def __repr__(self):
        return "SPI(id=%d, baudrate=%d, polarity=0)" % (self.id, wire.APB_HZ // self.divisor)


def SPI(id, baudrate=500_000, *, sck, mosi, miso=None):
    """There is one object for each bus, handed out again whoever has it."""
    if not 1 <= id <= buses:
        raise ValueError("SPI(%d) doesn't exist" % id)
    bus = _buses.setdefault(id, _Bus(id))
    bus.sck, bus.mosi = sck.id, mosi.id
    bus.init(baudrate, phase=0)
    return bus


class SoftSPI(_Bus):
    def __init__(self, *, sck, mosi, miso):
        self.sck, self.mosi = sck.id, mosi.id
        self.init(500_000, phase=0)

    def __repr__(self):
        return "SoftSPI(baudrate=%d, polarity=0)" % (wire.APB_HZ // self.divisor)


def claimed():
    return [number for number, bus in _buses.items() if bus.live]

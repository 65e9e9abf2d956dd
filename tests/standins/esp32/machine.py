"""`machine` of the ESP32 port, after its sources and its stock firmware."""

import esp32
import soc
import spi_unit
import wire

mem32 = soc.Memory()
# The MHz that `bitstream` counts in, and that RMT then runs at.
_RMT_MHZ = {"ESP32H2": (16, 16), "ESP32P4": (45, 40), "ESP32C5": (20, 20)}
if soc.version >= (1, 27):
    _RMT_MHZ["ESP32C6"] = (20, 20)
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


def _number(pin):
    id = pin.id if isinstance(pin, Pin) else pin
    missing = (24, 28, 29, 30, 31) if soc.name == "ESP32" else ()
    if not isinstance(id, int) or not 0 <= id < soc.facts["pins"] or id in missing:
        raise ValueError("invalid pin")
    return id


def _only_input(id):
    return soc.name == "ESP32" and id >= 34


class Pin:
    """There is one object for each pin."""

    IN, OUT = 1, 3

    def __new__(cls, id, mode=None, pull=-1, *, value=None):
        id = _number(id)
        if id not in _pins:
            _pins[id] = object.__new__(cls)
        return _pins[id]

    def __init__(self, id, mode=None, pull=-1, *, value=None):
        self.id = _number(id)
        self.init(mode, value=value)

    def init(self, mode=None, pull=-1, *, value=None):
        if mode == self.OUT and _only_input(self.id):
            raise ValueError("pin can only be input")
        if value is not None:
            soc.latch[self.id] = value
        if mode:
            soc.output[self.id] = mode == self.OUT
            soc.route(self.id)

    def value(self, value=None):
        if value is None:
            return soc.level_of(self.id)
        soc.set_pins(1 << self.id, value)
        return None

    __call__ = value

    def __repr__(self):
        return "Pin(%d)" % self.id


def _in_steps(ns):
    counted, real = _RMT_MHZ.get(soc.name, (40, 40))
    return ns * counted // 1000 * 1000 / real * _slowed()


def bitstream(pin, encoding, timing, data):
    id = _number(pin)
    if encoding or len(timing) != 4:
        raise ValueError("encoding" if encoding else "timing")
    if wire.events is None:
        return
    if soc.name and esp32.serves_bitstream():
        soc.latch[id], soc.output[id] = 0, True
        soc.route(id)
        timing = list(map(_in_steps, timing))
    elif not all(channel.wait_done() for channel in esp32.held.values()):
        wire.fault("bit-banging with interrupts off starves RMT")
    mine = soc.output[id] and soc.signal_of(id) == soc.facts["gpio"]
    wire.pulses(id if mine else None, timing, data)
    soc.latch[id] = 0


class _Bus:
    MSB, LSB = 0, 1

    def __init__(self, id):
        self.id, self.unit, self.live = id, spi_unit.Unit(id), False
        self.asked = self.divisor = self.polarity = self.phase = self.firstbit = self.bits = 0
        self.pins = (-1, -1, -1)

    def init(self, baudrate=None, *, polarity=None, phase=None, bits=None, firstbit=None, pins=()):
        """Any change frees the bus and makes it anew. With none, even the pins stay as they are."""
        changed = not self.live
        if baudrate and baudrate != self.asked:
            self.asked, before = baudrate, self.divisor
            self.divisor = wire.apb_divisor(baudrate)
            changed |= self.divisor != before
        changed |= self._set("polarity", polarity) | self._set("phase", phase)
        changed |= self._set("bits", bits) | self._set("firstbit", firstbit)
        if changed or pins and pins != self.pins:
            self.deinit()
            self.pins = pins or self.pins
            self._connect()

    def _set(self, name, value):
        if value is None or value == getattr(self, name):
            return False
        setattr(self, name, value)
        return True

    def _connect(self):
        sck, mosi, _ = self.pins
        if _only_input(sck) or _only_input(mosi):
            raise OSError("invalid configuration")
        native = zip(self.pins, soc.NATIVE_PINS[self.id])
        direct = soc.name == "ESP32" and all(pin in (-1, own) for pin, own in native)
        soc.levels[self.unit.mosi] = 0
        for pin, signal in ((sck, self.unit.clock), (mosi, self.unit.mosi)):
            if pin >= 0:
                soc.route(pin, signal, direct)
        spi_unit.power_dma(True)
        self.live = True

    def deinit(self):
        if self.live:
            self.live = False
            spi_unit.power_dma(False)
            self.unit.stop()
            for pin in self.pins:
                if pin >= 0:
                    Pin(pin, Pin.IN)

    def write(self, data):
        if not self.live:
            raise OSError("transfer on deinitialized SPI")
        if not data:
            raise ValueError("buffer too short")
        assert spi_unit.dma_runs(), "this waits for ever"
        if self.polarity or self.bits != 8 or self.firstbit != self.MSB:
            wire.fault("SPI is in another mode")
        self.unit.set_up(self.divisor * _slowed(), self.phase)
        self.unit.shift(data, wire.TRANSACTION, wire.TRANSACTION_GAP_NS)

    def __repr__(self):
        text = "SPI(id=%d, baudrate=%d, polarity=%d, phase=%d, bits=%d, firstbit=%d, "
        text %= self.id, wire.APB_HZ // self.divisor, self.polarity, self.phase, self.bits, 0
        return text + "sck=%d, mosi=%d, miso=%d)" % self.pins


def SPI(id, baudrate=500_000, *, polarity=0, phase=0, bits=8, firstbit=0, **pins):
    """There is one object for each bus, handed out again whoever has it."""
    if not 1 <= id <= len(soc.facts["spi"]):
        raise ValueError("SPI(%d) doesn't exist" % id)
    given = [pins.get(*pair) for pair in zip(("sck", "mosi", "miso"), soc.NATIVE_PINS[id])]
    numbers = tuple([-1 if pin is None else _number(pin) for pin in given])
    if id not in _buses:
        _buses[id] = _Bus(id)
    _buses[id].init(
        baudrate, polarity=polarity, phase=phase, bits=bits, firstbit=firstbit, pins=numbers
    )
    return _buses[id]


class SoftSPI:
    def __init__(self, *, sck, mosi, miso):
        self._sck, self._mosi = Pin(sck), Pin(mosi)
        self.init(500_000)

    def init(self, baudrate, *, polarity=0, phase=0):
        assert polarity == phase == 0
        self._half_us = -(-500_000 // baudrate)
        self._sck.init(Pin.OUT, value=0)
        self._mosi.init(Pin.OUT)

    def write(self, data):
        for byte in data:
            for place in range(7, -1, -1):
                self._mosi(byte >> place & 1)
                for level in (1, 0):
                    wire.sleep_us(self._half_us)
                    self._sck(level)

    def __repr__(self):
        return "SoftSPI(baudrate=%d, polarity=0, phase=0)" % (500_000 // self._half_us)


def claimed():
    buses = sorted(number for number, bus in _buses.items() if bus.live)
    return buses + ["RMT %d" % number for number in sorted(esp32.held)]

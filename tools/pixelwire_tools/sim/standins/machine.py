"""The classes and functions of MicroPython's `machine`."""

import math
from collections.abc import Callable
from typing import NoReturn

from pixelwire_tools.sim import pins
from pixelwire_tools.sim.simulator import current
from pixelwire_tools.sim.standins.absent import nothing

_FIRST_ADC_PIN, _ADC_CHANNELS = 26, 4  # a Pico's; the next channel is its thermometer
_ROOM_TEMPERATURE = 0.706 / 3.3
_SUPPLY_UV = 3_300_000
_FULL = 65535


def number_of(pin: object) -> int:
    return pins.named(pin) if isinstance(pin, str) else pins.gpio(pin)


class PinNames:
    """Has a pin of every name in capitals."""

    def __getattr__(self, name: str) -> "Pin":
        if not name[0].isupper():
            raise AttributeError(name)
        return Pin(name)


class Pin:
    IN, OUT, OPEN_DRAIN, ALT, PULL_UP, PULL_DOWN, IRQ_FALLING, IRQ_RISING = 0, 1, 2, 3, 1, 2, 4, 8
    PULL_HOLD = 4
    board = cpu = PinNames()
    _KEEP = -1

    def __init__(
        self,
        id: object,
        mode: int = _KEEP,
        pull: int | None = _KEEP,
        value: object = None,
        **_: int,
    ) -> None:
        self.id = number_of(id)
        self._line = current().inputs[self.id]
        Pin.init(self, mode, pull, value)

    def init(
        self, mode: int = _KEEP, pull: int | None = _KEEP, value: object = None, **_: int
    ) -> None:
        if mode not in (None, Pin._KEEP):
            self._line.is_output = mode in (Pin.OUT, Pin.OPEN_DRAIN)
        if pull != Pin._KEEP:
            self._line.pulled_up = pull == Pin.PULL_UP
        if value is not None:
            self._line.driven = bool(value)

    def value(self, level: object = None) -> int | None:
        if level is None:
            return int(self._line.level(current().poll()))
        self._line.driven = bool(level)
        current().poll()
        return None

    __call__ = value

    def on(self) -> None:
        self.value(1)

    def off(self) -> None:
        self.value(0)

    high, low = on, off

    def toggle(self) -> None:
        self.value(not self._line.driven)

    def irq(
        self,
        handler: Callable[["Pin"], object] | None = None,
        trigger: int = IRQ_FALLING | IRQ_RISING,
        **_: object,
    ) -> "Interrupt":
        interrupt = Interrupt(self, handler, trigger)
        current().alarms.pop(interrupt, None)
        interrupt.arm(current().now_ns)
        return interrupt

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Pin) and other.id == self.id

    def __hash__(self) -> int:
        return self.id

    def __repr__(self) -> str:
        return f"Pin({pins.label(self.id).replace('GP', 'GPIO', 1)})"


class Interrupt:
    """The alarm for a pin's next edge. A pin has only one, so those of one pin are equal."""

    def __init__(self, pin: Pin, handler: Callable[[Pin], object] | None, trigger: int) -> None:
        self._pin, self._handler, self._trigger = pin, handler, trigger
        self._flags = 0

    def arm(self, after_ns: float) -> None:
        simulator = current()
        for ns, level in simulator.inputs[self._pin.id].edges(after_ns) if self._handler else ():
            self._edge = Pin.IRQ_RISING if level else Pin.IRQ_FALLING
            if self._edge & self._trigger:
                simulator.alarms[self] = math.ceil(ns / simulator.cycle_ns) + 1
                return

    def flags(self) -> int:
        return self._flags

    def __call__(self) -> None:
        self._flags = self._edge
        self.arm(current().now_ns)
        if self._handler:
            self._handler(self._pin)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Interrupt) and other._pin == self._pin

    def __hash__(self) -> int:
        return hash(self._pin)


class Signal:
    def __init__(self, pin: object, *args: int, invert: bool = False, **options: int) -> None:
        self._pin, self._invert = Pin(pin, *args, **options), invert

    def value(self, level: object = None) -> int | None:
        if level is None:
            return int(bool(self._pin.value()) != self._invert)
        return self._pin.value(bool(level) != self._invert)

    __call__ = value

    def on(self) -> None:
        self.value(1)

    def off(self) -> None:
        self.value(0)


class ADC:
    """A small number is a channel, as on a Pico. `read` has an ESP8266's 10 bits there."""

    CORE_TEMP = _ADC_CHANNELS
    ATTN_0DB, ATTN_2_5DB, ATTN_6DB, ATTN_11DB = range(4)
    WIDTH_9BIT, WIDTH_10BIT, WIDTH_11BIT, WIDTH_12BIT, WIDTH_13BIT = range(9, 14)
    init = atten = deinit = nothing

    def __init__(self, id: object, **_: int) -> None:
        self._bits = 12
        if isinstance(id, int) and 0 <= id < _ADC_CHANNELS:
            id, self._bits = _FIRST_ADC_PIN + id, 10
        self._line = None if id == ADC.CORE_TEMP else current().inputs[number_of(id)]

    def width(self, bits: int) -> None:
        self._bits = bits

    def read(self) -> int:
        return self.read_u16() >> 16 - self._bits

    def read_u16(self) -> int:
        ns = current().poll()
        return round(_FULL * (self._line.share(ns) if self._line else _ROOM_TEMPERATURE))

    def read_uv(self) -> int:
        return self.read_u16() * _SUPPLY_UV // _FULL


class PWM:
    """Keeps its settings. No picture shows what it drives."""

    deinit = nothing

    def __init__(self, pin: object, freq: int = 1000, **options: int) -> None:
        number_of(pin)
        self._duty = 0.0
        self.init(freq=freq, **options)

    def init(self, **options: int) -> None:
        for setting in (self.freq, self.duty, self.duty_u16, self.duty_ns):
            if setting.__name__ in options:
                setting(options[setting.__name__])

    def freq(self, hz: int | None = None) -> int | None:
        if hz is None:
            return self._hz
        self._hz: int = hz
        return None

    def duty(self, value: int | None = None) -> int | None:
        return self._share(value, 1023)

    def duty_u16(self, value: int | None = None) -> int | None:
        return self._share(value, _FULL)

    def duty_ns(self, value: int | None = None) -> int | None:
        return self._share(value, 1e9 / self._hz)

    def _share(self, value: int | None, full: float) -> int | None:
        current().poll()
        if value is None:
            return round(self._duty * full)
        self._duty = min(max(value / full, 0), 1)
        return None


class Timer:
    ONE_SHOT, PERIODIC = 0, 1

    def __init__(self, id: int = -1, **options: object) -> None:
        if options:
            self.init(**options)  # type: ignore[arg-type]

    def init(
        self,
        *,
        mode: int = PERIODIC,
        period: float = 1000,
        freq: float = 0,
        tick_hz: float = 1000,
        callback: Callable[["Timer"], object] | None = None,
        hard: bool = False,
    ) -> None:
        simulator = current()
        self._cycles = max(round(simulator.system_hz * (1 / freq if freq else period / tick_hz)), 1)
        self._repeat, self._callback = mode == self.PERIODIC, callback
        simulator.alarms[self._ring] = simulator.cycle + self._cycles

    def deinit(self) -> None:
        current().alarms.pop(self._ring, None)

    def _ring(self) -> None:
        if self._repeat:
            current().alarms[self._ring] = current().cycle + self._cycles
        if self._callback:
            self._callback(self)


class WDT:
    """A watchdog that never bites."""

    __init__ = feed = nothing


def freq(hz: int | None = None) -> int:
    """The simulated clock is fixed, and a request for another is let pass."""
    return current().system_hz


def idle() -> None:
    current().advance(1e6)


def lightsleep(ms: float = 1) -> None:
    current().advance(ms * 1e6)


def reset(*_: object) -> NoReturn:
    """Ends the run, with its timers."""
    raise SystemExit

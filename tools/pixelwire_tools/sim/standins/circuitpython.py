"""The classes of CircuitPython's modules for buttons, knobs and plain outputs."""

from collections.abc import Sequence
from enum import Enum
from itertools import takewhile
from typing import Self

from pixelwire_tools.sim import pins
from pixelwire_tools.sim.inputs import Line
from pixelwire_tools.sim.simulator import current

_FULL = 65535
_TICKS = 1 << 29

Direction = Enum("Direction", "INPUT OUTPUT")
Pull = Enum("Pull", "UP DOWN")
DriveMode = Enum("DriveMode", "PUSH_PULL OPEN_DRAIN")


class Peripheral:
    def deinit(self) -> None:
        """A simulated pin is never in use."""

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.deinit()


def line_of(pin: object) -> Line:
    return current().inputs[pins.gpio(pin)]


def edges_of(lines: Sequence[Line], after_ns: float, now: float) -> list[tuple[float, int, bool]]:
    """Those of several lines, in order: when, on which of them, and to what level."""
    return sorted(
        (ns, index, level)
        for index, line in enumerate(lines)
        for ns, level in takewhile(lambda edge: edge[0] <= now, line.edges(after_ns))
    )


class DigitalInOut(Peripheral):
    def __init__(self, pin: object) -> None:
        self.id = pins.gpio(pin)
        self._line = line_of(pin)
        self.drive_mode = DriveMode.PUSH_PULL
        self.switch_to_input()

    def switch_to_input(self, pull: Pull | None = None) -> None:
        self._line.is_output, self.pull = False, pull

    def switch_to_output(
        self, value: object = False, drive_mode: DriveMode = DriveMode.PUSH_PULL
    ) -> None:
        self._line.is_output, self._line.driven, self.drive_mode = True, bool(value), drive_mode

    @property
    def direction(self) -> Direction:
        return Direction.OUTPUT if self._line.is_output else Direction.INPUT

    @direction.setter
    def direction(self, direction: Direction) -> None:
        if direction is Direction.OUTPUT:
            self.switch_to_output()
        else:
            self.switch_to_input()

    @property
    def pull(self) -> Pull | None:
        return self._pull

    @pull.setter
    def pull(self, pull: Pull | None) -> None:
        self._pull, self._line.pulled_up = pull, pull is Pull.UP

    @property
    def value(self) -> bool:
        return self._line.level(current().poll())

    @value.setter
    def value(self, value: object) -> None:
        if not self._line.is_output:
            raise AttributeError("an input's value cannot be set: make its direction OUTPUT")
        self._line.driven = bool(value)
        current().poll()


class AnalogIn(Peripheral):
    reference_voltage = 3.3

    def __init__(self, pin: object) -> None:
        self._line = line_of(pin)

    @property
    def value(self) -> int:
        return round(_FULL * self._line.share(current().poll()))


class AnalogOut(Peripheral):
    def __init__(self, pin: object) -> None:
        pins.gpio(pin)
        self.value = 0


class PWMOut(Peripheral):
    def __init__(
        self,
        pin: object,
        *,
        duty_cycle: int = 0,
        frequency: int = 500,
        variable_frequency: bool = False,
    ) -> None:
        pins.gpio(pin)
        self.duty_cycle, self.frequency = duty_cycle, frequency


class TouchIn(Peripheral):
    _UNTOUCHED, _TOUCHED = 1000, 4000

    def __init__(self, pin: object, pull: Pull | None = None) -> None:
        self._line = line_of(pin)
        self.threshold = self._UNTOUCHED + 100

    @property
    def raw_value(self) -> int:
        return self._TOUCHED if self._line.level(current().poll()) else self._UNTOUCHED

    @property
    def value(self) -> bool:
        return self.raw_value > self.threshold


class IncrementalEncoder(Peripheral):
    """Counts up when `pin_a` leads."""

    def __init__(self, pin_a: object, pin_b: object, divisor: int = 4) -> None:
        self.divisor = divisor
        self._lines = line_of(pin_a), line_of(pin_b)
        for line in self._lines:
            line.pulled_up = True
        self._counted_ns = current().now_ns
        self._position = self._quarters = 0

    @property
    def position(self) -> int:
        self._count()
        return self._position

    @position.setter
    def position(self, position: int) -> None:
        self._count()
        self._position = position

    def _count(self) -> None:
        now = current().poll()
        for ns, index, level in edges_of(self._lines, self._counted_ns, now):
            leads = level != self._lines[1 - index].level(ns)
            self._quarters += 1 if leads == (index == 0) else -1
            if abs(self._quarters) >= self.divisor:
                self._position += 1 if self._quarters > 0 else -1
                self._quarters = 0
        self._counted_ns = now


def ticks_at(ns: float) -> int:
    return int(ns // 1e6) % _TICKS


def ticks_ms() -> int:
    return ticks_at(current().poll())


def colorwheel(position: float) -> int:
    """Red at 0, green at 85 and blue at 170, and round again from 256."""
    position %= 256
    third = min(int(position // 85), 2)
    rising = min(int((position - 85 * third) * 3), 255)
    channels = [0, 0, 0]
    channels[third], channels[(third + 1) % 3] = 255 - rising, rising
    return int.from_bytes(channels)

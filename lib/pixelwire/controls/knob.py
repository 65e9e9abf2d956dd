"""Things to turn: a potentiometer, and a rotary encoder."""

import sys

from ..support import const
from ..support.checks import whole
from .contact import Contact

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Callable

_TOP = const(65_535)
_SAMPLES = const(8)
_END = const(1000)  # so near an end counts as that end, which a cheap one may not reach
_WAKING = const(1300)  # a change that shows a hand on the knob, and not just noise
_FOLLOWING = const(260)
_POLLS_TO_REST = const(50)
# By the two contacts before and after: a quarter of a click forwards (2), back (0), or neither.
_QUARTERS = b"\1\0\2\1\2\1\1\0\0\1\1\2\1\2\0\1"
_HALF_A_CLICK = const(2)
_COUNTS = const(1 << 16)


class Knob:
    """A potentiometer. `poll` calls `turn` with its `position`, from 0 to 1, when it moves."""

    def __init__(self, pin: int, turn: "Callable[[float], object] | None" = None) -> None:
        self.pin, self._turn = whole("pin", pin, 0, 255), turn
        try:
            from machine import ADC, Pin
        except ImportError:
            from analogio import AnalogIn

            from ..transports.circuitpython.pins import find_pin

            line = AnalogIn(find_pin(pin))
            self._read: "Callable[[], int]" = lambda: line.value
            self.close: "Callable[[], None]" = line.deinit
        else:
            adc = ADC(Pin(pin))
            if sys.platform == "esp32":
                adc.atten(ADC.ATTN_11DB)  # or it reads only the first third of the turn
            self._read, self.close = adc.read_u16, lambda: None
        self._told = self._mean()
        self._awake = 0  # polls

    @property
    def position(self) -> float:
        return self._told / _TOP

    def poll(self) -> None:
        value, self._awake = self._mean(), max(self._awake - 1, 0)
        change = abs(value - self._told)
        if change >= _WAKING or self._awake and change >= (_FOLLOWING if value % _TOP else 1):
            self._told, self._awake = value, _POLLS_TO_REST
            if self._turn:
                self._turn(self.position)

    def _mean(self) -> int:
        total = 0
        for _ in range(_SAMPLES):
            total += self._read()
        inner = min(max(total // _SAMPLES - _END, 0), _TOP - 2 * _END)
        return inner + inner * 2 * _END // (_TOP - 2 * _END)


class Dial:
    """A rotary encoder. `poll` calls `turn` with the clicks since the last, negative if back."""

    def __init__(self, a: int, b: int, turn: "Callable[[int], object] | None" = None) -> None:
        if a == b:
            raise ValueError("an encoder has two pins, not GPIO %r twice" % (a,))
        self.pin, self._turn = a, turn
        self._counted = self._told = self._quarters = self._state = 0
        if sys.implementation.name == "circuitpython":  # which counts by itself
            from rotaryio import IncrementalEncoder

            from ..transports.circuitpython.pins import find_pin

            encoder = IncrementalEncoder(find_pin(a), find_pin(b))
            self._count: "Callable[[], int]" = lambda: encoder.position
            self.close: "Callable[[], None]" = encoder.deinit
        else:
            self._a, self._b = Contact(a), Contact(b)
            self._count, self.close = self._noted, self._release
            self._listen()

    def poll(self) -> None:
        count = self._count()
        clicks, self._told = (count - self._told + _COUNTS // 2) % _COUNTS - _COUNTS // 2, count
        if clicks and self._turn:
            self._turn(clicks)

    def _listen(self) -> None:
        self._note(None)
        self._a.listen(self._note)
        self._b.listen(self._note)

    def _noted(self) -> int:
        if self._a.closed() * 2 + self._b.closed() != self._state:
            self._listen()  # the firmware drops a handler that found no stack
        return self._counted

    def _note(self, _pin: object) -> None:
        """Bounce goes to and fro, and cancels out. A click counts when both contacts are open."""
        state = self._a.closed() * 2 + self._b.closed()
        self._quarters += _QUARTERS[self._state * 4 + state] - 1
        self._state = state
        if not state:
            if abs(self._quarters) >= _HALF_A_CLICK:
                self._counted = (self._counted + (1 if self._quarters > 0 else -1)) % _COUNTS
            self._quarters = 0

    def _release(self) -> None:
        self._a.release()
        self._b.release()

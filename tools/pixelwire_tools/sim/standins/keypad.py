"""CircuitPython's `keypad`: keys that queue their presses and releases."""

from collections import deque
from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import product

from pixelwire_tools.sim.inputs import Line
from pixelwire_tools.sim.simulator import current
from pixelwire_tools.sim.standins.circuitpython import Peripheral, edges_of, line_of, ticks_at


@dataclass(unsafe_hash=True)
class Event:
    key_number: int = 0
    pressed: bool = True
    timestamp: int = field(default=0, compare=False)

    @property
    def released(self) -> bool:
        return not self.pressed


class EventQueue:
    """Watches keys, each of which is down while all its lines are at `pressed_level`."""

    overflowed = False

    def __init__(self, keys: Sequence[Sequence[Line]], pressed_level: bool) -> None:
        self._keys, self._pressed_level = keys, pressed_level
        self._lines = [line for key in keys for line in key]
        for line in self._lines:
            line.pulled_up = not pressed_level
        self.restart()

    def restart(self) -> None:
        """Keys that are down already count as just pressed."""
        self._events: deque[Event] = deque()
        self._down = [False] * len(self._keys)
        self._seen_ns = current().now_ns
        self._scan(self._seen_ns)

    def get(self) -> Event | None:
        return self._events.popleft() if len(self) else None

    def get_into(self, event: Event) -> bool:
        if found := self.get():
            vars(event).update(vars(found))
        return bool(found)

    def clear(self) -> None:
        self._catch_up()
        self._events.clear()

    def __len__(self) -> int:
        self._catch_up()
        return len(self._events)

    def _catch_up(self) -> None:
        now = current().poll()
        for ns, _, _ in edges_of(self._lines, self._seen_ns, now):
            self._scan(ns)
        self._seen_ns = now

    def _scan(self, ns: float) -> None:
        for number, key in enumerate(self._keys):
            down = {line.level(ns) for line in key} == {self._pressed_level}
            if down != self._down[number]:
                self._down[number] = down
                self._events.append(Event(number, down, ticks_at(ns)))


class _Scanner(Peripheral):
    def __init__(self, keys: Sequence[Sequence[Line]], pressed_level: bool) -> None:
        self.key_count = len(keys)
        self.events = EventQueue(keys, pressed_level)

    def reset(self) -> None:
        self.events.restart()


class Keys(_Scanner):
    def __init__(self, pins: Sequence[object], *, value_when_pressed: bool, **_: float) -> None:
        super().__init__([[line_of(pin)] for pin in pins], bool(value_when_pressed))


class KeyMatrix(_Scanner):
    """A key is down while the pins of its row and its column both are."""

    def __init__(
        self,
        row_pins: Sequence[object],
        column_pins: Sequence[object],
        columns_to_anodes: bool = True,
        **_: float,
    ) -> None:
        self._columns = len(column_pins)
        super().__init__(list(product(map(line_of, row_pins), map(line_of, column_pins))), False)

    def key_number_to_row_column(self, key_number: int) -> tuple[int, int]:
        return divmod(key_number, self._columns)

    def row_column_to_key_number(self, row: int, column: int) -> int:
        return row * self._columns + column

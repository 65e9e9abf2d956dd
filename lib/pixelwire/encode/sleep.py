"""Dimming, sleep and wake for a range of dual-wire lamps, kept in a state byte for each."""

from ..kernels.formats import ASLEEP, DIMMED, TOLD_TO_SLEEP
from ..support.checks import plain

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..parts import Part
    from .dual_wire import Lamps


def set_dimming(
    part: "Part", lamps: "Lamps | None", level: object, start: int, stop: "int | None"
) -> None:
    if not lamps:
        raise ValueError("%s has no dimming field; use brightness" % part.name)
    level = plain(level)
    if not isinstance(level, int):
        raise TypeError("dimming is a whole number from 0 to 31, not %r" % (level,))
    if not 0 <= level <= 31:
        raise ValueError("dimming runs from 0 to 31, not %d" % level)
    for i in _between(len(lamps.states), start, stop):
        lamps.states[i] = lamps.states[i] & ~DIMMED | 31 - level


class Sleeper:
    def __init__(self, lamps: "Lamps", wake_us: int) -> None:
        from ..kernels import sleep

        self.when_black = False
        self._states, self._plan, self._wake_us = lamps.states, lamps.plan, wake_us
        self._doze, self._rouse = sleep.doze, sleep.rouse

    def sleep(self, start: int, stop: "int | None") -> None:
        for i in _between(len(self._states), start, stop):
            self._states[i] |= TOLD_TO_SLEEP

    def wake(self, start: int, stop: "int | None") -> None:
        for i in _between(len(self._states), start, stop):
            self._states[i] &= ~TOLD_TO_SLEEP

    def assume_asleep(self, start: int, stop: "int | None") -> None:
        for i in _between(len(self._states), start, stop):
            self._states[i] |= ASLEEP

    def assume_all_asleep(self) -> int:
        """Count them. This does not allocate, since it is on the way of a frame."""
        for i in range(len(self._states)):
            self._states[i] |= ASLEEP
        return len(self._states)

    def doze(self, frame: bytearray) -> int:
        """Write the sleep word for every lamp that is to sleep, and count them."""
        return self._doze(frame, self._states, self._plan, self.when_black)

    def rouse(self, frame: bytearray) -> int:
        """Blacken the lamps that this frame wakes, and return the pause that they need, or 0."""
        return self._wake_us if self._rouse(frame, self._states, self._plan) else 0


def _between(count: int, start: int, stop: "int | None") -> range:
    start, stop = _end(count, start), count if stop is None else _end(count, stop)
    if start > stop:
        raise ValueError("start (%d) is past stop (%d)" % (start, stop))
    return range(start, stop)


def _end(count: int, end: object) -> int:
    end = plain(end)
    if not isinstance(end, int):
        raise TypeError("start and stop are whole numbers, not %r" % (end,))
    if not -count <= end <= count:
        raise IndexError("start and stop run from 0 to %d, not %d" % (count, end))
    return end + count if end < 0 else end

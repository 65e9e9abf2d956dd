"""The scheduler's timer."""

import sys

from ..support import const

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Callable

    from machine import Timer

_SOFT = const(-1)
# Without soft timers, the last hardware timer, since other programs take the first.
_IDS = (_SOFT, 3, 1)
_TICK_MS = const(10)
_LOST_MS = const(200)


class Ticker:
    """MicroPython queues only eight callbacks, and the user's share them.

    So a soft timer is set for one call at a time, and a slow `steady` one makes up for any call
    that is lost. Each start of an ESP32's timer raises a count in the firmware, whose wrap resets
    other timers. So a hardware timer is the `steady` one alone, and is left running.
    """

    def __init__(
        self, steady: "Timer", once: "Timer | None", call: "Callable[[object], None]"
    ) -> None:
        self._steady, self._once, self._call = steady, once, call
        self._running = False

    def wake(self, ms: int) -> None:
        """Call back after about so long."""
        steady, once = self._steady, self._once
        if not self._running:
            period = _LOST_MS if once else _TICK_MS
            steady.init(mode=steady.PERIODIC, period=period, callback=self._call)
            self._running = True
        if once:
            once.init(mode=once.ONE_SHOT, period=ms, callback=self._call)

    def rest(self) -> None:
        if self._once and self._running:
            self._running = False
            self._steady.deinit()
            self._once.deinit()


def find_ticker(call: "Callable[[object], None]") -> "Ticker | None":
    try:
        from machine import Timer
    except ImportError:
        return None
    for number in _IDS:
        try:
            # Older ESP32 firmware takes -1 for one of its hardware timers.
            soft = number == _SOFT and sys.platform != "esp32"
            return Ticker(Timer(number), Timer(number) if soft else None, call)
        except ValueError:
            pass
    return None

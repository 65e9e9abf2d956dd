"""The scheduler's timer."""

import sys

from ..support import const

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Callable

    import machine

_SOFT = const(-1)
# Without soft timers, the last hardware timer, since other programs take the first.
_IDS = (_SOFT, 3, 1)


class Ticker:
    """Calls back at a steady rate. It is started once, not for each frame.

    Each start of an ESP32's timer raises a count in the firmware, whose wrap resets other timers.
    So a hardware timer, once started, is left running.
    """

    def __init__(self, timer: "machine.Timer", soft: bool) -> None:
        self._timer, self._soft = timer, soft
        self._period_ms = 0  # while it runs

    def run(self, period_ms: int, callback: "Callable[[object], None]") -> None:
        """Call back at least this often."""
        if not self._period_ms or period_ms < self._period_ms:
            self._period_ms = period_ms
            self._timer.init(mode=self._timer.PERIODIC, period=period_ms, callback=callback)

    def rest(self) -> None:
        if self._soft and self._period_ms:
            self._period_ms = 0
            self._timer.deinit()


def find_ticker() -> "Ticker | None":
    try:
        from machine import Timer
    except ImportError:
        return None
    for number in _IDS:
        try:
            # Older ESP32 firmware takes -1 for one of its hardware timers.
            return Ticker(Timer(number), soft=number == _SOFT and sys.platform != "esp32")
        except ValueError:
            pass
    return None

"""MicroPython's tick functions, on every runtime."""

# No one runtime's `time` has all of these functions.
# mypy: disable-error-code="attr-defined, operator"

import time

from . import const

# Ticks wrap at 2**29, CircuitPython's period, so that they never leave the small integers.
_TICKS = const(0x1FFFFFFF)
_HALF = const(0x10000000)


def ticks_ms() -> int:
    if hasattr(time, "ticks_ms"):
        return time.ticks_ms() & _TICKS
    if hasattr(time, "monotonic_ns"):
        return time.monotonic_ns() // 1_000_000 & _TICKS
    import supervisor  # CircuitPython without long integers

    return supervisor.ticks_ms()


def ticks_diff(later: int, earlier: int) -> int:
    """The signed step between two ticks, of any counter that wraps at 2**29 or above."""
    return ((later - earlier) & _TICKS ^ _HALF) - _HALF


def ticks_since(earlier: int, now: int) -> int:
    """As `ticks_diff`, for a time that is known to be past. It reaches twice as far."""
    return (now - earlier) & _TICKS


def sleep_ms(ms: int) -> None:
    if hasattr(time, "sleep_ms"):
        time.sleep_ms(ms)
    else:
        time.sleep(ms / 1000)


def sleep_us(us: int) -> None:
    """Pause for at least `us` microseconds."""
    if hasattr(time, "sleep_us"):
        time.sleep_us(us)
    elif hasattr(time, "perf_counter"):
        time.sleep(us / 1e6)
    else:
        import microcontroller

        # CircuitPython's `time.sleep` counts ticks of about 1 ms and may come back early.
        microcontroller.delay_us(us)


class Countdown:
    """Its share falls steadily to 0."""

    def __init__(self, ms: int, share: float = 1) -> None:
        self._ms, self._share, self._began = ms, share, ticks_ms()

    def left_ms(self) -> int:
        left = self._ms - ticks_since(self._began, ticks_ms())
        if left <= 0:
            self._ms = left = 0  # so that it stays over when the ticks come round
        return left

    def share(self) -> float:
        left = self.left_ms()
        return self._share * left / self._ms if left else 0

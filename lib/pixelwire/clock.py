"""MicroPython's tick functions, on every runtime.

Ticks wrap at 2**29, CircuitPython's period, so that they never leave the small integers.
"""

import time

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

_time: "Any" = time


def ticks_ms() -> int:
    if hasattr(_time, "ticks_ms"):
        return _time.ticks_ms() & 0x1FFFFFFF
    if hasattr(_time, "monotonic_ns"):
        return _time.monotonic_ns() // 1_000_000 & 0x1FFFFFFF
    return __import__("supervisor").ticks_ms()  # CircuitPython without long integers


def ticks_diff(later: int, earlier: int) -> int:
    return (later - earlier + 0x10000000 & 0x1FFFFFFF) - 0x10000000


def sleep_us(us: int) -> None:
    """Pause for at least `us` microseconds."""
    if hasattr(_time, "sleep_us"):
        _time.sleep_us(us)
    elif hasattr(_time, "perf_counter"):
        _time.sleep(us / 1e6)
    else:
        # CircuitPython's `time.sleep` counts ticks of about 1 ms and may come back early.
        __import__("microcontroller").delay_us(us)

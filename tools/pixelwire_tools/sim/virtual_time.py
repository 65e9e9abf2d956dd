"""`time` and `asyncio` as board code knows them, running on the simulator's clock."""

import asyncio
import selectors
import sys
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from typing import Any
from unittest.mock import patch

from pixelwire_tools.sim.timeline import POLL_NS, Timeline

_TICKS = 1 << 30  # MicroPython's period

# Code that serves the host keeps the real time, even while a simulator is entered.
_HOST = sys.stdlib_module_names | {"pixelwire_tools", "rich", "rp2040py", "rig", "_pytest"}
_entered: list[tuple[Timeline, threading.Thread]] = []


def entered() -> Timeline:
    """The simulator that was entered last."""
    return _entered[-1][0]


def _read(simulator: Timeline) -> int:
    return int(simulator.poll())


def _virtual(name: str, call: Callable[..., Any]) -> Callable[..., Any]:
    real = getattr(time, name, None)

    # A module may keep this function, so it looks for the simulator at every call.
    def function(*args: Any) -> Any:
        if _entered:
            simulator, thread = _entered[-1]
            caller = sys._getframe(1).f_globals.get("__name__", "").partition(".")[0]
            if real is None or (thread is threading.current_thread() and caller not in _HOST):
                return call(simulator, *args)
        if real is None:
            raise RuntimeError(f"time.{name} exists only inside a simulator")
        return real(*args)

    return function


_CALLS: dict[str, Callable[..., Any]] = {
    "sleep": lambda simulator, seconds: simulator.advance(max(seconds * 1e9, POLL_NS)),
    "sleep_ms": lambda simulator, ms: simulator.advance(max(ms * 1e6, POLL_NS)),
    "sleep_us": lambda simulator, us: simulator.advance(max(us, 1) * 1e3),
    "monotonic": lambda simulator: _read(simulator) / 1e9,
    "monotonic_ns": _read,
    "time": lambda simulator: _read(simulator) / 1e9,
    "time_ns": _read,
    "ticks_ms": lambda simulator: _read(simulator) // 10**6 % _TICKS,
    "ticks_us": lambda simulator: _read(simulator) // 10**3 % _TICKS,
    "ticks_cpu": lambda simulator: int(_read(simulator) / simulator.cycle_ns) % _TICKS,
    "ticks_add": lambda _, ticks, delta: (ticks + delta) % _TICKS,
    "ticks_diff": lambda _, later, earlier: (later - earlier + _TICKS // 2) % _TICKS - _TICKS // 2,
}
_TIME = {name: _virtual(name, call) for name, call in _CALLS.items()}


class _Selector(selectors.DefaultSelector):
    """Passes virtual time where the event loop would block."""

    def __init__(self, simulator: Timeline) -> None:
        super().__init__()
        self._simulator = simulator

    def select(self, timeout: float | None = None) -> list[tuple[selectors.SelectorKey, int]]:
        ready = super().select(0)
        wait_ns = 0 if ready else 1e6 if timeout is None else timeout * 1e9
        self._simulator.advance(max(wait_ns, POLL_NS))
        return ready


class _Loop(asyncio.SelectorEventLoop):
    def __init__(self, simulator: Timeline) -> None:
        super().__init__(_Selector(simulator))
        self._simulator = simulator

    def time(self) -> float:
        return self._simulator.now_ns / 1e9

    def default_exception_handler(self, context: dict[str, Any]) -> None:
        # A task that was running when the simulation was stopped has done nothing wrong.
        if not isinstance(context.get("exception"), SystemExit):
            super().default_exception_handler(context)


@contextmanager
def virtual_time(simulator: Timeline) -> Iterator[None]:
    additions: dict[str, Callable[..., Any]] = {
        "new_event_loop": lambda: _Loop(simulator),
        "sleep_ms": lambda ms: asyncio.sleep(ms / 1000),
        "wait_for_ms": lambda awaitable, ms: asyncio.wait_for(awaitable, ms / 1000),
    }
    with ExitStack() as stack:
        for module, members in ((time, _TIME), (asyncio, additions)):
            for name, member in members.items():
                stack.enter_context(patch.object(module, name, member, create=True))
        stack.enter_context(patch("asyncio.events.new_event_loop", additions["new_event_loop"]))
        _entered.append((simulator, threading.current_thread()))
        stack.callback(_entered.pop)
        yield

"""Runs a board's script on the host, with stand-ins for the modules that a board has built in."""

import asyncio
import builtins
import importlib
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from types import CodeType, ModuleType
from typing import Any

from pixelwire import Strip, console
from pixelwire_tools.sim.link import gpio
from pixelwire_tools.sim.virtual_time import current


class Pin:
    """Names a GPIO. Nothing is wired to it, so it reads as it was set or pulled."""

    IN, OUT, OPEN_DRAIN, PULL_UP, PULL_DOWN, IRQ_FALLING, IRQ_RISING = 0, 1, 2, 1, 2, 4, 8

    def __init__(self, id: Any, *args: Any, **options: Any) -> None:
        if isinstance(id, str):
            id = 25 if id == "LED" else int(id.removeprefix("GPIO").removeprefix("GP"))
        self.id = gpio(id)
        self.init(*args, **options)

    def init(self, mode: int = IN, pull: int | None = None, value: Any = None, **_: Any) -> None:
        self._level = int(pull == self.PULL_UP if value is None else bool(value))

    def value(self, level: Any = None) -> int | None:
        current().advance(1000)
        if level is None:
            return self._level
        self._level = int(bool(level))
        return None

    __call__ = value

    def on(self) -> None:
        self.value(1)

    def off(self) -> None:
        self.value(0)

    high, low = on, off

    def toggle(self) -> None:
        self.value(not self._level)

    def irq(self, *_: Any, **__: Any) -> None:
        """No input ever changes, so the handler is never due."""

    def __repr__(self) -> str:
        return f"Pin(GPIO{self.id})"


class Timer:
    ONE_SHOT, PERIODIC = 0, 1

    def __init__(self, id: int = -1, **options: Any) -> None:
        if options:
            self.init(**options)

    def init(
        self, *, mode: int = PERIODIC, period: float = 1000, freq: float = 0, callback: Any = None
    ) -> None:
        simulator = current()
        self._cycles = max(round(simulator.system_hz * (1 / freq if freq else period / 1000)), 1)
        self._repeat, self._callback = mode == self.PERIODIC, callback
        simulator.alarms[self._ring] = simulator.cycle + self._cycles

    def deinit(self) -> None:
        current().alarms.pop(self._ring, None)

    def _ring(self) -> None:
        if self._repeat:
            current().alarms[self._ring] = current().cycle + self._cycles
        if self._callback:
            self._callback(self)


def _freq(hz: int | None = None) -> int:
    system_hz = current().system_hz
    if hz not in (None, system_hz):
        raise ValueError(f"the simulated clock is fixed; run with --system-mhz {hz / 1e6:g}")
    return system_hz


def _unchanged(value: Any) -> Any:
    return value


def _nothing(*_: Any) -> None:
    pass


def _module(name: str, **members: Any) -> ModuleType:
    module = ModuleType(name)
    vars(module).update(members)
    return module


@contextmanager
def _board_modules() -> Iterator[None]:
    modules = {
        "machine": _module(
            "machine",
            Pin=Pin,
            Timer=Timer,
            freq=_freq,
            idle=lambda: current().advance(1e6),
            lightsleep=lambda ms: current().advance(ms * 1e6),
        ),
        "micropython": _module(
            "micropython",
            **dict.fromkeys(("const", "native"), _unchanged),
            **dict.fromkeys(("heap_lock", "heap_unlock", "mem_info", "kbd_intr"), _nothing),
            alloc_emergency_exception_buf=_nothing,
            schedule=lambda function, argument: function(argument),
        ),
        "board": _module("board", **{f"GP{number}": Pin(number) for number in range(30)}),
        "utime": time,
        "uasyncio": asyncio,
        **{f"u{name}": importlib.import_module(name) for name in ("random", "struct", "json")},
    }
    # Not patch.dict, which would also forget every module that the script imports.
    before = {name: sys.modules[name] for name in modules if name in sys.modules}
    sys.modules.update(modules)
    try:
        yield
    finally:
        for name in modules:
            sys.modules.pop(name, None)
        sys.modules.update(before)


class _Prompt(dict[str, Any]):
    """The built-in names, and those of a deployed board's prompt, made when first used."""

    def __init__(self, make_strip: Callable[[], Strip], names: dict[str, Any]) -> None:
        super().__init__(vars(builtins), Strip=Strip, const=_unchanged)
        self._make_strip, self._names = make_strip, names

    def __missing__(self, name: str) -> Any:
        if name not in ("strip", "strips", "play", "stop"):
            raise KeyError(name)
        if "strip" not in self._names:
            self._names["strip"] = self._make_strip()
        self._names.setdefault("strips", [self._names["strip"]])
        if name.startswith("strip"):
            return self._names[name]
        console.prompt.define(self._names)
        return self._names[name]


def run_script(code: str | CodeType, make_strip: Callable[[], Strip], linger: bool = False) -> None:
    """Run `code` inside the entered simulator. `make_strip` serves a script that expects `strip`.

    With `linger`, timers that the script leaves running go on, as they do at a board's prompt.
    """
    names: dict[str, Any] = {"__name__": "__main__"}
    with _board_modules():
        names["__builtins__"] = _Prompt(make_strip, names)
        try:
            exec(code, names)
            while linger and current().alarms:
                current().advance(1e6)
        finally:
            current().alarms.clear()
            console.stop()

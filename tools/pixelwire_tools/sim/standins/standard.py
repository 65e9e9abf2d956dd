"""Standard modules that differ on a board. Only a script and its own modules get these."""

import _thread
import array
import asyncio
import gc
import struct
import sys
import time
import traceback
from collections.abc import Callable, Coroutine, Iterable
from contextlib import ExitStack
from functools import cache
from types import ModuleType, SimpleNamespace
from typing import Self, TextIO

from pixelwire_tools.sim.runtimes import MICROPYTHON
from pixelwire_tools.sim.standins import packing
from pixelwire_tools.sim.standins.absent import absent, nothing

_HEAP = 200_000  # about what a Pico has free
_NETWORK = ("open_connection", "start_server", "open_unix_connection", "start_unix_server")


class _Amended(ModuleType):
    """A module of the host's, with some members added or replaced."""

    def __init__(self, real: ModuleType, **members: object) -> None:
        super().__init__(real.__name__)
        public = [name for name in dir(real) if not name.startswith("_")]
        vars(self).update(members, _real=real, __all__=[*public, *members])

    def __getattr__(self, name: str) -> object:
        return getattr(self._real, name)

    def __setattr__(self, name: str, value: object) -> None:
        setattr(self._real, name, value)


class _Array(array.array):  # type: ignore[type-arg]  # it takes no subscript before Python 3.12
    """A board's long has 32 bits, and an item keeps the low bits of a number that is too big."""

    def __new__(cls, typecode: str, items: Iterable[int] = ()) -> Self:
        return super().__new__(cls, {"l": "i", "L": "I"}.get(typecode, typecode), items)

    def __setitem__(self, index: int, value: int) -> None:  # type: ignore[override]
        try:
            super().__setitem__(index, value)
        except OverflowError:
            size = 1 << 8 * self.itemsize
            least = -size // 2 if self.typecode.islower() else 0
            super().__setitem__(index, (value - least) % size + least)


class _ThreadSafeFlag(asyncio.Event):
    async def wait(self) -> bool:  # type: ignore[override]
        await super().wait()
        self.clear()
        return True


def _asyncio(cleanup: ExitStack) -> ModuleType:
    """A board has one event loop, which takes tasks before it runs and keeps them after."""
    runner = cleanup.enter_context(asyncio.Runner())
    loop = runner.get_loop()

    def run(main: Coroutine[object, object, object], debug: object = None) -> object:
        return loop.run_until_complete(main)

    return _Amended(
        asyncio,
        run=run,
        create_task=loop.create_task,
        get_event_loop=lambda *_, **__: loop,
        new_event_loop=lambda: loop,
        ThreadSafeFlag=_ThreadSafeFlag,
        **{name: absent(f"network, which asyncio.{name} needs") for name in _NETWORK},
    )


def _time(runtime: str) -> ModuleType:
    if runtime != MICROPYTHON:
        return time
    return _Amended(
        time,
        gmtime=lambda seconds=None: time.gmtime(seconds)[:8],
        localtime=lambda seconds=None: time.localtime(seconds)[:8],
        mktime=lambda moment: int(time.mktime(time.struct_time((*moment[:8], -1)))),
    )


def _print_exception(error: BaseException, file: TextIO | None = None) -> None:
    traceback.print_exception(error, file=file or sys.stdout)


def modules(runtime: str, cleanup: ExitStack) -> dict[str, Callable[[], ModuleType]]:
    """What makes each, when it is first imported."""
    implementation = SimpleNamespace(**vars(sys.implementation) | {"name": runtime})
    makers: dict[str, Callable[[], ModuleType]] = {
        "array": lambda: _Amended(array, array=_Array),
        "asyncio": cache(lambda: _asyncio(cleanup)),
        "struct": lambda: _Amended(struct, **packing.FUNCTIONS),
        "time": lambda: _time(runtime),
        "sys": lambda: _Amended(
            sys, implementation=implementation, print_exception=_print_exception
        ),
    }
    return {
        **makers,
        **{f"u{name}": maker for name, maker in makers.items()},
        # A real collection takes the host milliseconds, and programs ask for one in every frame.
        "gc": lambda: _Amended(
            gc, collect=nothing, threshold=nothing, mem_free=lambda: _HEAP, mem_alloc=int
        ),
        # A second thread would step the wires in real time, in the midst of the first.
        "_thread": lambda: _Amended(_thread, start_new_thread=absent("_thread.start_new_thread")),
    }
